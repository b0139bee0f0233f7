import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import ROOT, RTL_OUT, edit


@pytest.fixture
def make(tmp_path):
    shutil.copytree(ROOT / "sim", tmp_path / "sim", ignore=shutil.ignore_patterns("sim_build*", "results*"))
    shutil.copytree(RTL_OUT, tmp_path / "rtl_out")
    environment = {"PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])}
    return lambda *arguments: subprocess.run(
        ["make", *arguments],
        cwd=tmp_path / "sim",
        env=environment,
        capture_output=True,
        text=True,
        timeout=300,
    )


def test_the_example_passes(make):
    result = make()
    assert result.returncode == 0 and "TESTS=4 PASS=4" in result.stdout, result.stdout + result.stderr


def test_the_example_fails_on_a_wrong_gate(make, tmp_path):
    edit(tmp_path / "rtl_out/hsiao_22_16_enc.v", r" \^ ", " & ")
    result = make("DESIGN=hsiao_22_16")
    assert result.returncode != 0 and "mismatch" in result.stdout
