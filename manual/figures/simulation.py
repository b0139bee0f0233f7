"""Running freshly generated Verilog in Icarus, with one sample of each port in each cycle."""

import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from hdlgen.support.errors import ToolError
from hdlgen.support.tools import first_error, run_tool
from manual.figures.subject import Subject

Sample = dict[str, str]
"""The hex digits of each signal, just before the edge that ends a cycle."""

_SETTLING_CYCLES = 8
"""Between the reset and cycle 0, so that every block is ready."""
_SECONDS = 120


@dataclass(frozen=True)
class Stimulus:
    cycles: int
    inputs: Mapping[int, Mapping[str, int]]
    """By cycle. An input that is not named has its value in `idle`, or else 0."""
    idle: Mapping[str, int] = field(default_factory=dict)
    memory: str = ""
    """Verilog beside the design `dut`. It drives the inputs in `memory_drives`."""
    upsets: Mapping[int, str] = field(default_factory=dict)
    """By cycle, a Verilog statement that damages the memory."""
    memory_drives: Sequence[str] = ()


def simulate(subject: Subject, stimulus: Stimulus, signals: Sequence[str]) -> list[Sample]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        modules = subject.generate(folder)
        *_, top = modules
        (folder / "bench.v").write_text(_bench(top, modules[top], stimulus, signals))
        _run(["iverilog", "-o", "bench", "bench.v", *(f"{module}.v" for module in modules)], folder)
        lines = _run(["vvp", "-n", "bench"], folder).splitlines()
    samples = [line.split()[1:] for line in lines if line.startswith("sample ")]
    return [dict(zip(signals, values, strict=True)) for values in samples]


def _run(command: list[str], folder: Path) -> str:
    result = run_tool(command[0], command, folder, _SECONDS)
    if result.returncode:
        raise ToolError(f"{command[0]} failed: {first_error(result.stdout)}")
    return result.stdout


def _bench(top: str, ports: Mapping[str, str], stimulus: Stimulus, signals: Sequence[str]) -> str:
    inputs = [name for name, direction in ports.items() if direction == "input"]
    driven = [name for name in inputs if name not in ("clk_i", "rst_ni", *stimulus.memory_drives)]
    shown = ", ".join(f"dut.{name}" for name in signals)

    def drive(values: Mapping[str, int]) -> str:
        given = dict.fromkeys(driven, 0) | dict(stimulus.idle) | dict(values)
        return " ".join(f"{name} <= 1024'h{value:x};" for name, value in given.items())

    steps = [
        f"{drive(stimulus.inputs.get(cycle, {}))} {stimulus.upsets.get(cycle, '')}\n"
        f'@(negedge clk_i) $display("sample{" %h" * len(signals)}", {shown}); @(posedge clk_i);'
        for cycle in range(stimulus.cycles)
    ]
    # Every input is driven by a register that is wide enough for any port; Icarus cuts it to size.
    return "\n".join(
        [
            "module bench;",
            *(f"reg [1023:0] {name} = 0;" for name in inputs),
            f"{top} dut ({', '.join(f'.{name}({name})' for name in inputs)});",
            "always #5 clk_i = !clk_i;",
            stimulus.memory,
            f"initial begin {drive({})}",
            "repeat (2) @(posedge clk_i); rst_ni <= 1;",
            f"repeat ({_SETTLING_CYCLES}) @(posedge clk_i);",
            *steps,
            "$finish; end endmodule\n",
        ]
    )
