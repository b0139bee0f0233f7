"""Liberty libraries, and the area and delay of a netlist of their cells."""

import gzip
import os
import re
import shutil
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from hdlgen.support.errors import InputError, ToolError
from hdlgen.support.text import decode, read_bytes
from hdlgen.support.tools import first_error, run_tool

MAX_LIBERTY_BYTES = 512 << 20
NO_TIMER = "Delay needs OpenSTA, and there is no sta on PATH."
_GZIP_MARK = b"\x1f\x8b"


@dataclass(frozen=True)
class Library:
    name: str
    text: str


@dataclass(frozen=True)
class Surroundings:
    """The cell that drives each input, and the load on each output."""

    driver: str
    load_ff: float


def read_library(path: Path) -> Library:
    if path.suffix.lower() == ".db":
        raise InputError(f"{path} is a compiled library; give the .lib file that it was made from")
    content = read_bytes(path, MAX_LIBERTY_BYTES)
    text = decode(_unzipped(content, path) if content.startswith(_GZIP_MARK) else content, str(path))
    if not (re.search(r"\blibrary\s*\(", text) and re.search(r"\bcell\s*\(", text)):
        raise InputError(f"{path} is not a Liberty library with cells; give a .lib or .lib.gz file")
    return Library(path.name, text)


def _unzipped(content: bytes, path: Path) -> bytes:
    try:
        content = gzip.GzipFile(fileobj=BytesIO(content)).read(MAX_LIBERTY_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError(f"{path} is a damaged gzip file; copy it again") from None
    if len(content) > MAX_LIBERTY_BYTES:
        raise InputError(f"{path} unpacks to over {MAX_LIBERTY_BYTES >> 20} MiB; use a smaller library")
    return content


def chip_area(statistics: str, library: Library) -> float:
    """From the output of Yosys's `stat -liberty`."""
    unknown = re.search(r"Area for cell type (?!\$scopeinfo)(\S+) is unknown", statistics)
    if unknown:
        raise InputError(f"{library.name} gives no area for {unknown[1]}; use a complete library")
    # A module of wires alone has no such line.
    areas = re.findall(r"Chip area .*: *([\d.]+)", statistics)
    return round(float(areas[-1]), 3) if areas else 0.0


def longest_path(
    netlist: str,
    top: str,
    clocks: Sequence[str],
    library: Library,
    seconds: float,
    surroundings: Surroundings | None = None,
) -> int | None:
    """Picoseconds between ports or flip-flops, whatever the library's time unit. None without OpenSTA."""
    program = shutil.which("sta")
    if program is None:
        return None
    if not all(re.fullmatch(r"\w+", name) for name in clocks):
        raise InputError(f"a clock of {top} has no plain name; build the design again")
    source = f"[get_ports {{{' '.join(clocks)}}}]" if clocks else ""
    script = [
        "read_liberty cells.lib",
        "read_verilog cells.v",
        f"link_design {top}",
        "set_cmd_units -time ns",
        f"create_clock -name cycle -period 100 {source}",
        "set_input_delay -clock cycle 0 [all_inputs]",
        "set_output_delay -clock cycle 0 [all_outputs]",
        *(_port_constraints(surroundings) if surroundings else ()),
        "report_checks -path_delay max -digits 4",
    ]
    files = {"cells.lib": library.text, "cells.v": netlist, "timing.tcl": "\n".join(script) + "\n"}
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        for name, text in files.items():
            Path(scratch, name).write_bytes(text.encode())
        command = [os.path.abspath(program), "-no_init", "-no_splash", "-exit", "timing.tcl"]
        run = run_tool("OpenSTA", command, Path(scratch), seconds)
    arrivals = re.findall(r"(-?[\d.]+) +data arrival time", run.stdout)
    # OpenSTA goes on after an error, and exits with 0.
    if run.returncode or not arrivals or re.search(r"^Error", run.stdout, re.MULTILINE):
        raise ToolError(f"OpenSTA could not time {top}: {first_error(run.stdout)}")
    return round(1000 * max(map(float, arrivals)))


def _port_constraints(surroundings: Surroundings) -> list[str]:
    return [
        "set_cmd_units -capacitance fF",
        f"set_driving_cell -lib_cell {surroundings.driver} [all_inputs]",
        f"set_load {surroundings.load_ff} [all_outputs]",
    ]
