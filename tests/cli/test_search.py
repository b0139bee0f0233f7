import json
import os
import signal
import subprocess
import sys

import pytest

import hdlgen


def test_the_printed_command_generates_the_code(cli, tmp_path):
    found = cli("search qc --circulant 8 --blocks 2 --target 5 -o best.json")
    assert found.status == 0 and "(16,8) code of distance 5" in found.out
    command = found.out.splitlines()[-1]
    assert json.loads((tmp_path / "best.json").read_text())["command"] == command
    assert cli(command.removeprefix("hdlgen ")).status == 0
    assert hdlgen.load(tmp_path / "rtl_out/qc_16_8.json").code.d == 5


def test_a_missed_target_fails_and_still_gives_the_best_code(cli):
    # The Griesmer bound allows a (16,8) code of distance 6, but there is none.
    found = cli("search qc --circulant 8 --blocks 2 --target 6 --steps 20 --json")
    record = json.loads(found.out)
    assert (found.status, record["d"], record["stopped_by"], record["steps"]) == (1, 5, "budget", 20)


@pytest.mark.parametrize(("jobs", "number"), [(1, signal.SIGTERM), (2, signal.SIGINT)])
def test_an_interrupt_keeps_the_best_code(tmp_path, jobs, number):
    arguments = (
        f"search qc --circulant 21 --blocks 7 --factor 3303 --seconds 100 -j {jobs} --json -o best.json"
    )
    with subprocess.Popen(
        [sys.executable, "-m", "hdlgen", *arguments.split()],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background shell ignores it
    ) as process:
        announced = int(process.stderr.readline().split()[1])
        os.killpg(process.pid, number)
        out, err = process.communicate(timeout=120)
    record = json.loads(out)
    assert (process.returncode, record["stopped_by"]) == (130, "interrupt") and "Traceback" not in err
    assert hdlgen.qc(21, record["polys"]).d == record["d"] >= announced
    assert [path.read_text() for path in tmp_path.iterdir()] == [out]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--circulant 8", "needs --blocks"),
        ("--circulant 65 --blocks 2", "2 to 64"),
        ("--circulant 21 --blocks 2", "limit of 16"),
        ("--circulant 21 --blocks 60 -k 6", "limit of 1024"),
        ("--circulant 8 --blocks 1", "no check bits"),
        ("--circulant 23 --blocks 2 -k 10", "-k 1, 11, 12"),
        ("--circulant 7 --blocks 2 --factor 7", "no proper divisor"),
        ("--circulant 7 --blocks 2 --factor 201", "no proper divisor"),
        ("--circulant 7 --blocks 2 --factor x", "octal digits"),
        ("--circulant 7 --blocks 2 --factor 13 -k 3", "leaves 4 data bits"),
        ("--circulant 8 --blocks 2 --target 7", "--target 6 or less"),
        ("--circulant 8 --blocks 2 --seconds 0", "--seconds cannot be 0"),
        ("--circulant 8 --blocks 2 -o .", "not a regular file"),
    ],
)
def test_bad_input(cli, tmp_path, arguments, message):
    assert cli(f"search qc {arguments}").refuses(message)
    assert not list(tmp_path.iterdir())
