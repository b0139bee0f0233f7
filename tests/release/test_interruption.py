"""Real processes that run out of space or get a signal while they write."""

import resource
import signal
import subprocess
import sys

import pytest
from helpers import contents

# Runs the command, and sends itself a signal just before the given call of a step in writing.
SIGNALLED = """
import os, pathlib, signal, sys
from hdlgen.cli.main import main
signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job starts with it ignored
step, call, number = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
del sys.argv[1:4]
original, calls = getattr(pathlib.Path, step), []
def signalled(*arguments):
    calls.append(step)
    if len(calls) == call:
        os.kill(os.getpid(), number)
    return original(*arguments)
setattr(pathlib.Path, step, signalled)
main()
"""
NEW = "generate hsiao -k 64 --name x -o out --force"


@pytest.fixture
def old(cli, tmp_path):
    cli("generate hsiao -k 8 --name x -o out")
    (tmp_path / "firmware.bin").write_bytes(bytes(50_000))
    (tmp_path / "out/rom.mem").write_text("00\n")
    (tmp_path / "out/page.html").write_text("<p>")
    return contents(tmp_path / "out")


@pytest.mark.parametrize(
    "command", [NEW, "image out/x.json firmware.bin -o out/rom.mem", "report out/x.json --html out/page.html"]
)
def test_running_out_of_space_leaves_the_old_files(old, tmp_path, command):
    result = subprocess.run(
        [sys.executable, "-B", "-m", "hdlgen", *command.split()],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8000, 8000)),
        capture_output=True,
        text=True,
    )
    assert result.returncode == 2 and "Traceback" not in result.stderr, result.stderr
    assert contents(tmp_path / "out") == old


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_during_the_drafts_leaves_the_old_files(old, tmp_path, number):
    assert subprocess.run(
        [sys.executable, "-c", SIGNALLED, "write_bytes", "3", str(int(number)), *NEW.split()]
    ).returncode
    left = contents(tmp_path / "out")
    # Only a killed process cannot clear away its hidden drafts.
    assert left == old or (number == signal.SIGKILL and old.items() <= left.items())


def test_an_interrupt_between_two_renames_waits_for_the_last(cli, old, tmp_path):
    command = [sys.executable, "-c", SIGNALLED, "replace", "2", str(int(signal.SIGINT)), *NEW.split()]
    assert subprocess.run(command).returncode == 130
    assert cli("build out/x.json --check").status == 0 and cli("report out/x.json --json").json()["k"] == 64
