"""Images that would not do what their user expects, and the advice on --base."""

import re
import subprocess
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def _warnings_on(monkeypatch):
    monkeypatch.setattr("hdlgen.support.progress._enabled", True)


def link(address):
    Path("a.s").write_text(".globl _start\n_start: .fill 4, 4, 0x12345678\n")
    flags = f"-march=rv32i -mabi=ilp32 -nostdlib -Ttext={address:#x}"
    subprocess.run(["riscv64-unknown-elf-gcc", *flags.split(), "a.s", "-o", "a.elf"], check=True, timeout=60)


@pytest.mark.parametrize(
    ("options", "address", "arguments", "warning"),
    [
        ({"depth": 100}, 0x2000_0200, "", None),
        ({"depth": 100}, 0x2000_0100, "", "not aligned to the RAM's size of 0x200 .* --base 0x20000000"),
        ({"depth": 100}, 0x2000_0100, "--base 0x20000000", None),
        ({"depth": 100}, 0, "--depth 100", None),
        ({"depth": 100}, 0, "--depth 99", "fills 99 of the RAM's 100 words"),
        ({"depth": 100, "init_on_reset": True}, 0, "", "--init-on-reset, so every reset wipes"),
        ({"depth": 16, "block": "fifo"}, 0, "", "the FIFO m cannot be preloaded"),
        ({}, 0x2000_0100, "--depth 99", None),
    ],
)
def test_a_doubtful_image_is_written_with_a_warning(cli, ecc, options, address, arguments, warning):
    encode = ecc(**options)
    link(address)
    run = cli(f"image m.json a.elf -o out.hex {arguments}")
    assert run.status == 0 and f"{encode(0x12345678):010x}" in Path("out.hex").read_text()
    assert re.fullmatch(f"warning: .*{warning}.*\n" if warning else "", run.err)


@pytest.mark.parametrize(
    ("address", "arguments", "message"),
    [
        (0x2000_0040, "--base 0", "starts at 0x20000040 .* give --base 0x20000000, which would fit"),
        (0x2000_01F0, "--base 0", "give --base 0x200001f0, which would fit"),
        (0x2000_0040, "--base 20000000", "give --base 0x20000000, since 20000000 without 0x is decimal"),
        (0, "--base 0x20000000", "relink it for 0x20000000, or give --base 0x0"),
        (0x2000_0000, "--base 0 --depth 3", "the depth is 3; check --base, --depth"),
    ],
)
def test_a_wrong_base_gets_one_that_fits(cli, ecc, address, arguments, message):
    ecc(depth=100)
    link(address)
    run = cli(f"image m.json a.elf -o out.hex {arguments}")
    assert run.refuses(message)
    for base in re.findall(r"give (--base 0x\w+)", run.err):
        assert cli(f"image m.json a.elf -o out.hex {base}").status == 0


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.bin", bytes(range(200))), ("a.bin", bytes(range(204))), ("a.hex", b"12345678\n9abcdef0\n")],
    ids=["whole words", "a part of a word", "text"],
)
def test_checking_plain_firmware_says_that_it_has_no_check_bits(cli, ecc, name, content):
    ecc()
    Path(name).write_bytes(content)
    run = cli(f"image m.json {name} --check")
    assert run.status and "seems to have no check bits" in run.out + run.err
