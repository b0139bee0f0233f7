"""A module's cost on an FPGA: python benchmarks/fpga.py FILE... --top MODULE [--family F] [--mhz]"""

import json
import re
import shutil
import statistics
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import click

from hdlgen.report.fpga import FAMILIES, fpga_netlist
from hdlgen.support.errors import InputError, ToolError
from hdlgen.support.tools import first_error, run_tool

SEEDS = (1, 2, 3)
MOST_SECONDS = 600


class Cost(NamedTuple):
    luts: int
    flip_flops: int
    block_rams: int
    other: dict[str, int]
    """Carries, distributed RAM and the rest, by cell type."""
    mhz: float | None


def measure(files: Sequence[Path], top: str, family: str = "ice40", *, mhz: bool = False) -> Cost:
    """The cells are those of the module alone. The clock rate is the median over SEEDS on an iCE40 HX8K."""
    if mhz and family != "ice40":
        raise InputError("the clock rate is measured on ice40 only")
    if mhz and not shutil.which("nextpnr-ice40"):
        raise InputError("the clock rate needs nextpnr-ice40; run scripts/setup")
    chosen = FAMILIES[family]
    sources = {f"{number:03}.sv": file.read_text() for number, file in enumerate(files)}
    module = json.loads(fpga_netlist(sources, top, chosen, MOST_SECONDS))["modules"][top]
    cells = Counter(cell["type"] for cell in module["cells"].values())
    luts, flip_flops, block_rams = (
        sum(cells.pop(name) for name in list(cells) if name.startswith(beginnings))
        for beginnings in (chosen.luts, chosen.flip_flops, chosen.block_rams)
    )
    rate = None
    if mhz:
        sources["harness.sv"] = _between_registers(top, module["ports"])
        rate = _routed_mhz(fpga_netlist(sources, "harness", chosen, MOST_SECONDS))
    return Cost(luts, flip_flops, block_rams, dict(cells), rate)


def _between_registers(top: str, ports: dict[str, Any]) -> str:
    """Times the paths through the ports too. A shift register feeds the inputs, so three pins will do."""
    connections, widths = [], Counter[str]()
    for name, port in ports.items():
        vector, width = f"{port['direction']}s", len(port["bits"])
        if vector == "inputs" and "clk" in name:
            connections.append(f".{name}(clk)")
            continue
        connections.append(f".{name}({vector}[{widths[vector]} +: {width}])")
        widths[vector] += width
    last_input, last_output = widths["inputs"] - 1, widths["outputs"] - 1
    return "\n".join(
        [
            "module harness (input clk, input serial_in, output serial_out);",
            f"  reg [{last_input}:0] inputs;",
            f"  wire [{last_output}:0] outputs;",
            f"  (* keep *) reg [{last_output}:0] held;",
            "  always @(posedge clk) {inputs, held} <= {inputs, serial_in, outputs};",
            "  assign serial_out = held[0];",
            f"  {top} measured ({', '.join(connections)});",
            "endmodule",
        ]
    )


def _routed_mhz(netlist: str) -> float:
    # A goal out of reach keeps the placer working on the longest path.
    command = ["nextpnr-ice40", "--hx8k", "--package=ct256", "--freq=300", "--timing-allow-fail"]
    rates = []
    with TemporaryDirectory() as scratch:
        Path(scratch, "netlist.json").write_text(netlist)
        for seed in SEEDS:
            options = ["--json=netlist.json", f"--seed={seed}"]
            run = run_tool("nextpnr", [*command, *options], Path(scratch), MOST_SECONDS)
            estimates = re.findall(r"Max frequency for clock .*: ([\d.]+) MHz", run.stdout)
            if run.returncode or not estimates:
                raise ToolError(f"nextpnr gave no clock rate: {first_error(run.stdout)}")
            rates.append(float(estimates[-1]))  # the earlier ones come before routing
    return statistics.median(rates)


@click.command()
@click.argument(
    "files", nargs=-1, required=True, type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
@click.option("--top", required=True, help="The module to measure.")
@click.option("--family", type=click.Choice(list(FAMILIES)), default="ice40", show_default=True)
@click.option("--mhz", is_flag=True, help="Also place and route, for the clock rate.")
def main(files: tuple[Path, ...], top: str, family: str, mhz: bool) -> None:
    try:
        print(json.dumps(measure(files, top, family, mhz=mhz)._asdict()))
    except (InputError, ToolError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
