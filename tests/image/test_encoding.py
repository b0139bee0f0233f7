import subprocess
from pathlib import Path
from random import Random

import pytest
from helpers import contents

from hdlgen.image import memory, source

WORDS = [0x04030201, 0x08070605]
TEXTS = {
    "ihex": ":020000040800F2\n:080000000102030405060708D4\n:00000001FF\n",
    "srec": "S0030000FC\nS10B10000102030405060708C0\nS5030001FB\nS9030000FC\n",
    "readmemh": "// boot\n@1 0807_0605 /* two\nlines */\n@0 4030201\n",
    "coe": "; boot\nmemory_initialization_radix = 10;\n"
    "memory_initialization_vector =\n67305985,\n134678021\n;\n",
    "mif": "-- boot\nDEPTH = 4; % a\nb %\nWIDTH = 32;\nCONTENT\nBEGIN\n0 : 04030201 08070605;\nEND;\n",
}
SAVED = {
    "plain": str.encode,
    "bom, crlf": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "cr, case": lambda text: text.swapcase().replace("\n", "\r").encode(),
    "spaces": lambda text: ("\n " + text.replace("\n", "\t\n\n ").rstrip() + "\x1a").encode(),
}


def image(cli, arguments):
    result = cli(f"image m.json {arguments} -o out.mem")
    assert result.status == 0, result.err
    return [int(line, 16) for line in Path("out.mem").read_text().splitlines()]


def shell(command):
    subprocess.run(command, shell=True, check=True, timeout=60)


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("kind", TEXTS)
def test_text_inputs(cli, ecc, kind, saved):
    encode = ecc()
    Path("in").write_bytes(SAVED[saved](TEXTS[kind]))
    assert image(cli, "in") == list(map(encode, WORDS))


@pytest.mark.parametrize("kind", ["ihex", "srec", "readmemh"])
def test_blocks_may_end_anywhere(cli, ecc, kind, monkeypatch):
    encode = ecc()
    monkeypatch.setattr(source, "BLOCK_BYTES", 1)
    Path("in").write_text(TEXTS[kind])
    assert image(cli, "in") == list(map(encode, WORDS))


@pytest.mark.parametrize("order", ["little", "big"])
@pytest.mark.parametrize("size", [3, 4, 16])
def test_byte_order_fill_inversion_and_address(cli, ecc, order, size, monkeypatch):
    monkeypatch.setattr(memory, "_BATCH_BYTES", 50)
    encode, firmware = ecc(8 * size, invert=True, address_bits=6), Random(1).randbytes(101)
    Path("in.bin").write_bytes(firmware)
    padded = firmware.ljust(40 * size, b"\xa5")
    expected = [encode(int.from_bytes(padded[i * size :][:size], order), i) for i in range(40)]
    assert image(cli, f"in.bin --byte-order {order} --fill 0xa5 --depth 40 --base 0x1001") == expected


def test_an_elf_file_loads_where_objcopy_puts_it(cli, ecc):
    encode = ecc(address_bits=8)
    Path("a.c").write_text("int data = 0x11223344, zeros[99]; int start(void) { return data + zeros[3]; }")
    Path("a.ld").write_text(
        "SECTIONS { .text 0x0800fff0 : { *(.text*) } .data 0x20000000 : AT(0x08010101) { *(.data) } "
        ".bss : { *(.bss) } /DISCARD/ : { *(.eh_frame .note*) } }"
    )
    shell("gcc -c a.c && ld -T a.ld a.o -o a.elf && objcopy -O binary --gap-fill 0xff a.elf a.bin")
    shell("for kind in ihex srec verilog; do objcopy -O $kind a.elf a.$kind; done")
    flat = b"\xff" * 16 + Path("a.bin").read_bytes() + b"\xff" * 3
    expected = [encode(int.from_bytes(flat[4 * i :][:4], "little"), i) for i in range(len(flat) // 4)]
    for name in ("a.elf", "a.ihex", "a.srec", "a.verilog --input-width 8"):
        assert image(cli, f"{name} --base 0x0800ffe0 --fill 0xff") == expected
        assert cli(f"image m.json {name} -o x --json").json()["base"] == 0x0800FFF0
    assert cli("image m.json a.verilog -o x").refuses("--input-width 8")
    assert cli("image m.json a.o -o x").refuses("no loadable segment")
    Path("cut.elf").write_bytes(Path("a.elf").read_bytes()[:200])
    assert cli("image m.json cut.elf -o x").refuses("link")


def test_a_segment_of_intel_hex_wraps(cli, ecc):
    ecc(8)
    Path("in.hex").write_text(":020000021000EC\n:02FFFF00AABB9B\n:00000001FF\n")
    data = [word & 255 for word in image(cli, "in.hex")]
    assert data == [0xBB, *[0] * 0xFFFE, 0xAA]


def test_a_mif_range_repeats_its_values(cli, ecc):
    encode = ecc()
    Path("in.mif").write_text("WIDTH=32;DEPTH=16;DATA_RADIX=BIN;CONTENT BEGIN [1..3] : 1 10; 5 : 11; END;")
    assert image(cli, "in.mif") == list(map(encode, [0, 1, 2, 1, 0, 3]))


def test_output_formats(cli, ecc):
    first, second = map(ecc(), WORDS)
    Path("in.bin").write_bytes(bytes(range(1, 9)))
    expected = {
        "x.mem": f"{first:010x}\n{second:010x}\n".encode(),
        "x.bin": first.to_bytes(5, "little") + second.to_bytes(5, "little"),
        "x.coe": b"memory_initialization_radix=16;\nmemory_initialization_vector=\n%010x,\n%010x;\n"
        % (first, second),
        "x.mif": b"WIDTH=39;\nDEPTH=2;\nADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n"
        b"0 : %010x;\n1 : %010x;\nEND;\n" % (first, second),
    }
    for name, content in expected.items():
        assert cli(f"image m.json in.bin -o {name}").status == 0
        assert Path(name).read_bytes() == content


def test_a_width_that_is_no_whole_bytes(cli, ecc):
    encode = ecc(12)
    Path("in.bin").write_bytes(b"\xbc\x0a\x01")
    assert image(cli, "in.bin --fill 0xff") == [encode(0xABC), encode(0xF01)]
    assert cli("image m.json in.bin --byte-order big -o x").refuses("word 0x0 .* does not fit in 12 bits")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", "", "no data"),
        (TEXTS["ihex"].replace("D4", "D5"), "", "line 2: .* checksum"),
        (TEXTS["ihex"].replace(":02", "02"), "", "line 1: .* no whole"),
        (TEXTS["ihex"][:-12], "", "no end record"),
        (TEXTS["ihex"] * 2, "", "line 4: .* follows the end"),
        (TEXTS["ihex"], "--base 0x08000004", "below the base"),
        (TEXTS["ihex"], "--base 0", "4 address bits reach 16 words"),
        (TEXTS["ihex"], "--base 08000000", "--base cannot be"),
        (TEXTS["ihex"], "--depth 1", "the depth is 1"),
        (TEXTS["ihex"], "--depth 17", "smaller --depth"),
        (TEXTS["srec"].replace("S5030001FB", "S5030002FA"), "", "2 data records, not 1"),
        (TEXTS["coe"][:-3], "", "cut short"),
        (TEXTS["coe"].replace(",", ";"), "", "follows the semicolon"),
        (TEXTS["mif"][:-5], "", "cut short"),
        (TEXTS["mif"].replace("32", "16"), "", "WIDTH = 32"),
        ("1 2\n@1 3", "", "two values for the byte at 0x4"),
        ("1\n@10000000 2", "", "limit of 256 MiB"),
        ("1\n\n123456789", "", "line 3: .* does not fit"),
        ("1\n12xx", "", "line 2: .* unknown digits"),
        ("1 -2", "", "no number"),
        ("1 /* 2", "", "inside a comment"),
        ("1", "--input-width 12", "multiple of 8"),
        ("1", "-o in", "overwrite the input"),
        ("1", "-o ./m.json", "overwrite the input"),
    ],
)
def test_bad_input_changes_nothing(cli, ecc, tmp_path, text, options, message):
    ecc(address_bits=4)
    Path("in").write_text(text)
    Path("out").write_text("old")
    before = contents(tmp_path)
    assert cli(f"image m.json in -o out {options}").refuses(message)
    assert contents(tmp_path) == before


@pytest.mark.parametrize(("name", "tail"), [("in.bin", ""), ("in.dat", "\0"), ("in.gz", "")])
def test_an_ambiguous_file_needs_its_format(cli, ecc, name, tail):
    ecc(8)
    Path(name).write_text(TEXTS["ihex"] + tail)
    assert cli(f"image m.json {name} -o x").refuses("--input-format")
    assert len(image(cli, f"{name} --input-format binary")) == len(TEXTS["ihex"] + tail)
