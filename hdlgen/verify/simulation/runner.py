"""Running one cocotb bench on HDL files, in a scratch folder and under a time limit."""

import pickle
import shlex
import shutil
import sys
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hdlgen.support.errors import InputError
from hdlgen.support.files import replacing
from hdlgen.support.tools import first_error, run_tool
from hdlgen.verify.simulation.heartbeat import HEARTBEAT_VARIABLE, watching
from hdlgen.verify.simulation.launch import cocotb_variables, commands
from hdlgen.verify.simulation.simulators import Simulator

BENCH_FILE = "bench.pickle"
RESULT_FILE = "result.pickle"
TIME_LIMIT = 1800

_ENTRY = "hdlgen.verify.simulation.entry"
_WAVE_SUFFIXES = (".fst", ".vcd", ".ghw")


@dataclass(frozen=True)
class Job:
    """Awaits `bench(dut, *arguments)`. The bench fails by raising AssertionError."""

    sources: Sequence[Path]
    top: str
    bench: Callable[..., Awaitable[Any]]
    arguments: Sequence[Any]
    simulator: Simulator
    waves: Path | None = None
    """The folder in which to keep a trace."""


@dataclass(frozen=True)
class BenchResult:
    failure: str | None = None
    value: Any = None
    trace: Path | None = None


def run_bench(job: Job, seconds: float = TIME_LIMIT) -> BenchResult:
    for source in job.sources:
        if not source.is_file():
            raise InputError(f"{source} is missing; keep it beside its manifest, or build the design again")
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        folder = Path(scratch)
        # Copies, because simulators' build scripts trip over spaces and quotes in paths.
        for source in job.sources:
            shutil.copyfile(source, folder / source.name)
        (folder / BENCH_FILE).write_bytes(pickle.dumps((job.bench, job.arguments)))
        name, sources = job.simulator.name, [source.name for source in job.sources]
        # One shell for all steps, so that one time limit covers them.
        script = " && ".join(map(shlex.join, commands(name, folder, sources, job.top, job.waves is not None)))
        environment = _environment(job.simulator) | cocotb_variables(name, job.top, _ENTRY)
        environment[HEARTBEAT_VARIABLE] = str(folder / "progress")
        with watching(folder / "progress", job.top):
            log = run_tool(name, ["/bin/sh", "-c", script], folder, seconds, environment).stdout
        trace = _keep_trace(folder, job)
        if not (folder / RESULT_FILE).exists():
            cause = first_error(log).replace(f"{folder}/", "")
            return BenchResult(f"the simulation did not run to its end: {cause}", trace=trace)
        failure, value = pickle.loads((folder / RESULT_FILE).read_bytes())
        return BenchResult(failure, value, trace)


def _environment(simulator: Simulator) -> dict[str, str]:
    """Without the caller's own cocotb, make or pytest settings, which could filter or redirect the test."""
    foreign = ("COCOTB_", "GPI_", "PYTEST_", "WAVES", "GUI", "MAKEFLAGS", "SIM_CMD_")
    kept = {key: value for key, value in simulator.environment().items() if not key.startswith(foreign)}
    search_path = [str(Path(entry).absolute()) for entry in sys.path]
    # Optimising the C++ takes longer than it saves.
    make_flags = "OPT_FAST=-O0 OPT_GLOBAL=-O0 OBJCACHE=" + ("ccache" if shutil.which("ccache") else "")
    return kept | {"PYTHONPATH": ":".join(search_path), "MAKEFLAGS": make_flags, "OPENBLAS_NUM_THREADS": "1"}


def _keep_trace(folder: Path, job: Job) -> Path | None:
    trace = next((path for path in folder.rglob("*") if path.suffix in _WAVE_SUFFIXES), None)
    if job.waves is None or trace is None:
        return None
    kept = job.waves / f"{job.top}{trace.suffix}"
    with replacing([kept]) as (draft,):
        shutil.copyfile(trace, draft)
    return kept
