"""The Verilog and the proof on the README's first screen are what its own command gives today."""

import re
import shlex
import subprocess
import sys

import pytest
from helpers import ROOT

FIRST_SCREEN = (ROOT / "README.md").read_text().split("\n## ")[0]


def quoted(language):
    (block,) = re.findall(rf"^```{language}\n(.+?)^```", FIRST_SCREEN, re.MULTILINE | re.DOTALL)
    return block.splitlines()


def hdlgen(*arguments, cwd):
    command = [sys.executable, "-m", "hdlgen", *arguments]
    return subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def manifest(tmp_path_factory):
    folder = tmp_path_factory.mktemp("readme")
    generate, verified = re.search(r"&& hdlgen (generate .+) && hdlgen verify (\S+)", FIRST_SCREEN).groups()
    hdlgen(*shlex.split(generate), cwd=folder)
    return folder / verified


def test_the_quoted_verilog_is_in_the_decoder(manifest):
    decoder = manifest.with_name(f"{manifest.stem}_dec.v").read_text().splitlines()
    lines = quoted("verilog")
    assert [line for line in decoder if line in lines] == lines


def test_the_proof_ends_as_quoted(manifest):
    lines = quoted("text")
    assert hdlgen("prove", manifest.name, cwd=manifest.parent).splitlines()[-len(lines) :] == lines
