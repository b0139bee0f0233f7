"""What type checkers and editors see."""

import re
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder
from helpers import ROOT

GOOD = """
from pathlib import Path
from typing import assert_type

import hdlgen

code = assert_type(hdlgen.hsiao(64, 9), hdlgen.Code)
hdlgen.hsiao(k=64, check_bits=9, interleave=2)
hdlgen.golay(23, k=8)
hdlgen.matrix(Path("h.txt"), data_positions="0-3", bit_zero="left")
hdlgen.product("hamming -k 4", {"family": "parity", "k": 3})
hdlgen.kronecker([code, "parity -k 3"])
hdlgen.Model(hdlgen.load("x.json"), poison=True).encode(1, poison=True)
hdlgen.Encoder(code, register="input,output", rename={"data_i": "d"}).poison_i
hdlgen.Decoder(code, register=["input"], outputs=("mask",)).latency + 1
hdlgen.WishboneRam(code, depth=4, init=[1]).wb_ack_o
hdlgen.analyze(code, ber=[1e-9, "1e-12"], upset_rate=50, flags="parity")
assert_type(hdlgen.generate(code, "out", depth=16, bus="axi4lite", emit="vhdl"), Path)
"""

BAD = [
    "hdlgen.hsiao(64, check_bit=9)",
    "hdlgen.hsaio",
    "hdlgen.hsiao()",
    "hdlgen.hsiao('64')",
    "hdlgen.rs(64, symbol_bits=5)",
    "hdlgen.Encoder(code, target='lut5')",
    "hdlgen.Decoder(code, register=['middle'])",
    "hdlgen.Model(code, poisson=True)",
    "hdlgen.Ram(code, depth=4, bus='wishbone')",
    "hdlgen.generate(code, dept=4)",
    "hdlgen.figures(code, stages='2')",
    "hdlgen.analyze(code, sample=100)",
    "hdlgen.simulate('x.json', wave=True)",
]


def test_the_stub_is_current(tmp_path):
    subprocess.run([ROOT / "scripts/write-stub", tmp_path / "stub"], check=True)
    assert (tmp_path / "stub").read_text() == (ROOT / "hdlgen/__init__.pyi").read_text(), (
        "run scripts/write-stub"
    )


def test_the_wheel_has_the_types(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        assert {"hdlgen/__init__.pyi", "hdlgen/py.typed"} <= set(archive.namelist())


def test_mypy_passes_the_manual_and_refuses_each_mistake(tmp_path):
    programs = {"good": GOOD, "bad": "\n".join(["import hdlgen; code = hdlgen.hsiao(8)", *BAD])}
    for page in [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]:
        blocks = re.findall(r"^```python\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
        programs |= {f"page_{page.stem.replace('-', '_')}_{index}": text for index, text in enumerate(blocks)}
    assert len(programs) > 8
    # The manual's functions have no annotations, and Amaranth's classes no types.
    relaxed = "# mypy: allow-untyped-defs, allow-untyped-calls, allow-subclassing-any\n"
    for name, text in programs.items():
        (tmp_path / f"{name}.py").write_text(f"{text}\n{relaxed}")
    command = [sys.executable, "-m", "mypy", *tmp_path.glob("*.py")]
    output = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    errors = re.findall(rf"{re.escape(tmp_path.name)}/(\w+)\.py:(\d+): error", output)
    assert set(errors) == {("bad", str(line)) for line in range(2, len(BAD) + 2)}, output
