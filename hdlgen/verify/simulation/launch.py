"""The commands that build HDL files and run them with cocotb attached.

cocotb's own runner takes its settings from the process's environment and has no time limit. It would need
a process of its own, which takes about as long to start as a short simulation takes to run.
"""

import os
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from cocotb_tools import config
from find_libpython import find_libpython

from hdlgen.support.errors import ToolError

Command = list[str]

_TIMESCALE = "1ns/1ps"
_TRACER = "hdlgen_tracer"


def commands(simulator: str, folder: Path, sources: Sequence[str], top: str, waves: bool) -> list[Command]:
    """To be run in turn in `folder`, which holds the sources and gets any other file that is needed."""
    steps = {"icarus": _icarus, "verilator": _verilator, "ghdl": _ghdl}[simulator]
    # As paths, so that no file's name can pass for an option.
    return steps(folder, [str(folder / source) for source in sources], top, waves)


def cocotb_variables(simulator: str, top: str, test_module: str) -> dict[str, str]:
    return {
        "GPI_USERS": f"{os.environ.get('LIBPYTHON_LOC') or _libpython()};{config.pygpi_entry_point()}",
        "PYGPI_PYTHON_BIN": sys.executable,
        "COCOTB_TOPLEVEL": top,
        "COCOTB_TEST_MODULES": test_module,
        "COCOTB_TRUST_INERTIAL_WRITES": "0" if simulator == "icarus" else "1",
        "COCOTB_REWRITE_ASSERTION_FILES": "",
        "COCOTB_LOG_LEVEL": "WARNING",
    }


@cache
def _libpython() -> str:
    path = find_libpython()
    if path is None:
        raise ToolError("cocotb needs Python's shared library; install it (apt install libpython3-dev)")
    return str(path)


def _icarus(folder: Path, sources: list[str], top: str, waves: bool) -> list[Command]:
    (folder / "settings.f").write_text(f"+timescale+{_TIMESCALE}\n")
    build = ["iverilog", "-g2012", "-f", "settings.f", "-o", "sim.vvp", "-s", top]
    if waves:
        tracer = f'module {_TRACER}; initial begin $dumpfile("trace.fst"); $dumpvars(0, {top}); end endmodule'
        (folder / f"{_TRACER}.v").write_text(tracer + "\n")
        build, sources = [*build, "-s", _TRACER], [*sources, f"{_TRACER}.v"]
    run = ["vvp", "-m", config.lib_entry("vpi", "icarus"), "sim.vvp", "-fst" if waves else "-none"]
    return [build + sources, run]


def _verilator(folder: Path, sources: list[str], top: str, waves: bool) -> list[Command]:
    trace = ["--trace"] * waves
    link = f"-Wl,-rpath,{config.libs_dir} -L{config.libs_dir} -lcocotbvpi_verilator"
    translate = ["verilator", "--cc", "--exe", "--vpi", "--public-flat-rw", "-Wno-fatal", *trace]
    translate += ["--top-module", top, "--timescale", _TIMESCALE, "-LDFLAGS", link]
    translate += ["-Mdir", ".", "--prefix", "Vtop", "-o", "Vtop"]
    # Verilator has no X, so what would be X is made random.
    translate += ["--x-assign", "unique", "--x-initial", "unique"]
    # Verilator's headers take most of a compiler's time, so the design and cocotb's main are one unit.
    main = config.share_dir / "lib" / "verilator" / "verilator.cpp"
    (folder / "main.cpp").write_bytes(main.read_bytes())
    (folder / "Makefile").write_text("VM_SUPPORT_FAST += main\ninclude Vtop.mk\n")
    return [
        translate + sources,
        ["make", "-j", str(min(4, os.cpu_count() or 1)), "VM_PARALLEL_BUILDS=0", f"VM_TRACE={int(waves)}"],
        ["./Vtop", *trace, "+verilator+rand+reset+2", "+verilator+seed+1"],
    ]


def _ghdl(folder: Path, sources: list[str], top: str, waves: bool) -> list[Command]:
    library = ["--std=08", "--work=top"]
    run = ["ghdl", "-r", *library, top, f"--vpi={config.lib_entry('vpi', 'ghdl')}"]
    return [
        ["ghdl", "-i", *library, *sources],
        ["ghdl", "-m", *library, top],
        run + ["--wave=trace.ghw"] * waves,
    ]
