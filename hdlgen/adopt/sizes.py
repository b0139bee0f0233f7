"""The old and the new encoder through the same synthesis."""

from typing import Any

from hdlgen.adopt.wiring import Wiring
from hdlgen.design.design import Design
from hdlgen.hdl.reader import Original
from hdlgen.report.synthesis import Synthesis, synthesise
from hdlgen.support import progress
from hdlgen.support.errors import ToolError
from hdlgen.support.yosys import run_yosys

_WRAPPER = "hdlgen_original"


def synthesised(
    original: Original, wiring: Wiring, design: Design, verilog: str, seconds: float
) -> dict[str, dict[str, Any]]:
    """For "old" and "new", the count and the depth, or else a note on why there are none."""
    target = design.circuit.target
    sizes = {}
    for side, top in (("old", _WRAPPER), ("new", design.module_name("encoder"))):
        progress.note(f"Synthesising the {side} encoder")
        try:
            text = _as_wired(original, wiring, seconds) if side == "old" else verilog
            sizes[side] = synthesise(text, top, Synthesis([target], seconds=seconds))[target]
        except ToolError as error:
            note = str(error).removeprefix(f"{top}: ").replace("--timeout", "--synth-timeout")
            sizes[side] = {"count": None, "depth": None, "note": note}
    return sizes


def _as_wired(original: Original, wiring: Wiring, seconds: float) -> str:
    """The original with its ties and without its other outputs, but with its operators as written."""
    script = [*original.commands, "proc", "read_verilog wrapper.v"]
    script += [f"hierarchy -check -top {_WRAPPER}", "flatten", "chformal -remove", "opt_clean -purge"]
    script += ["write_verilog -noattr wired.v"]
    files = original.files | {"wrapper.v": _wrapper(original, wiring)}
    return run_yosys(script, files, ["wired.v"], seconds=seconds)["wired.v"]


def _wrapper(original: Original, wiring: Wiring) -> str:
    signals = {pin: f"1'b{value}" for pin, value in wiring.tied.items()}
    signals |= {pin: f"data[{index}]" for index, pin in enumerate(wiring.data)}
    signals |= {pin: f"stored[{index}]" for index, pin in enumerate(wiring.stored)}
    spare, connections = 0, []
    for port, wires in (original.circuit.inputs | original.circuit.outputs).items():
        bits = [signals.get((port, index), f"spare[{spare + index}]") for index in range(len(wires))]
        connections.append(f".\\{port} ({{{', '.join(reversed(bits))}}})")
        spare += len(wires)
    return (
        f"module {_WRAPPER} (input [{len(wiring.data) - 1}:0] data, "
        f"output [{len(wiring.stored) - 1}:0] stored);\n"
        f"wire [{spare}:0] spare;\n\\{original.top} original ({', '.join(connections)});\nendmodule\n"
    )
