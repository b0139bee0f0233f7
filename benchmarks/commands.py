"""Running hdlgen, a compiler or Icarus in a folder."""

import sys
from pathlib import Path

from hdlgen.support.errors import ToolError
from hdlgen.support.tools import first_error, run_tool

HDLGEN = (sys.executable, "-m", "hdlgen")


def simulate(folder: Path, *arguments: str | Path) -> str:
    """What the module `bench` prints."""
    run(folder, "iverilog", "-s", "bench", "-o", "bench.vvp", *arguments)
    return run(folder, "vvp", "-n", "bench.vvp")


def run(folder: Path, *command: str | Path) -> str:
    name = Path(command[0]).name
    try:
        finished = run_tool(name, list(map(str, command)), folder, 600)
    except FileNotFoundError:
        raise ToolError(f"there is no {name} on PATH; run scripts/setup") from None
    if finished.returncode:
        raise ToolError(f"{name} failed: {first_error(finished.stdout)}")
    return finished.stdout
