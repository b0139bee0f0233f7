"""Running the command as a whole process, and measuring it."""

import os
import resource
import shlex
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    status: int
    seconds: float
    megabytes: float


def run_hdlgen(command: str, folder: Path | str, most_bytes: int = -1, most_seconds: int = -1) -> Run:
    """The caps are on address space and processor time; -1 is none."""

    def cap() -> None:
        for kind, most in ((resource.RLIMIT_AS, most_bytes), (resource.RLIMIT_CPU, most_seconds)):
            if most > 0:
                resource.setrlimit(kind, (most, most))

    start = time.perf_counter()
    arguments = [sys.executable, "-m", "hdlgen", *shlex.split(command)]
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(arguments, cwd=folder, stdout=quiet, stderr=quiet, preexec_fn=cap)
    _, status, usage = os.wait4(process.pid, 0)
    return Run(os.waitstatus_to_exitcode(status), time.perf_counter() - start, usage.ru_maxrss / 1024)
