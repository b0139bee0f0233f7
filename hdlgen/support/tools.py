"""Running outside tools, each under a time limit."""

import os
import signal
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from hdlgen.support.errors import ToolError

_running: set[int] = set()


def run_tool(
    label: str, command: Sequence[str], folder: Path, seconds: float, env: Mapping[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    """Run to the end and return the exit status, with both output streams in `stdout`."""
    with subprocess.Popen(
        command,
        cwd=folder,
        env=env,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        start_new_session=True,
    ) as process:
        _running.add(process.pid)
        try:
            output, _ = process.communicate(timeout=seconds)
        except BaseException as error:
            _stop(process.pid)
            if isinstance(error, subprocess.TimeoutExpired):
                raise ToolError(f"{label} gave no answer in {seconds:g} s; raise --timeout") from None
            raise
        finally:
            _running.discard(process.pid)
    return subprocess.CompletedProcess(command, process.returncode, output)


@contextmanager
def stopping_tools_on_error() -> Iterator[None]:
    """For tools started from threads, which Ctrl-C does not reach."""
    try:
        yield
    except BaseException:
        for process in list(_running):
            _stop(process)
        raise


def _stop(process: int) -> None:
    """The whole group: simulators and compilers run as the tool's own children."""
    with suppress(ProcessLookupError):
        os.killpg(process, signal.SIGKILL)


def first_error(log: str) -> str:
    """The line of a tool's log that best says what went wrong."""
    lines = [line.strip() for line in log.splitlines() if line.strip()]
    return next((line for line in lines if "error" in line.lower()), lines[-1] if lines else "no output")
