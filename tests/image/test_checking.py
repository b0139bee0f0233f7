import json
import subprocess
from pathlib import Path
from random import Random

import pytest

from hdlgen.image import memory


@pytest.mark.parametrize("order", ["little", "big"])
@pytest.mark.parametrize("name", ["x.mem", "x.bin", "x.coe", "x.mif", "x.ihex", "x.srec"])
def test_every_format_reads_back(cli, ecc, name, order):
    ecc(invert=True, address_bits=8)
    firmware = Random(1).randbytes(400)
    Path("in.bin").write_bytes(firmware)
    cli(f"image m.json in.bin --byte-order {order} -o {name}")
    if name in ("x.ihex", "x.srec"):
        cli(f"image m.json in.bin --byte-order {order} -o x.bin")
        command = f"objcopy -I binary -O {name[2:]} --change-addresses 0x8000000 x.bin {name}"
        subprocess.run(command.split(), check=True, timeout=60)
    assert (
        cli(f"image m.json {name} --check --byte-order {order} -o back.bin --json").json()["counts"]["clean"]
        == 100
    )
    assert Path("back.bin").read_bytes() == firmware


def test_errors_are_listed_and_the_data_recovered(cli, ecc, monkeypatch):
    monkeypatch.setattr(memory, "_BATCH_BYTES", 10)
    encode = ecc(address_bits=4)
    words = [encode(7, 0), encode(8, 1) ^ 1 << 35, encode(9, 2) ^ 6, encode(5, 2), encode(6, 4) ^ 1]
    lines = [f"{word:010x}" for word in words]
    Path("dump").write_text("\n".join([*lines, "xxxxxxxxxx", "0x00000000", f"@8 {encode(3, 8):X}"]))
    result = cli("image m.json dump --check --base 0x100 --fill 0xee -o data.mem --json")
    found = json.loads(result.out)
    assert result.status == 1
    assert found["counts"] == {"clean": 2, "corrected": 2, "uncorrectable": 2, "unknown": 2, "absent": 1}
    assert [(w["index"], w["address"], w["bits"]) for w in found["corrected"]] == [
        (1, 0x104, [35]),
        (4, 0x110, [0]),
    ]
    assert [word["stored"] for word in found["uncorrectable"]] == lines[2:4]
    assert found["unknown"] == [[5, 6]]
    recovered = [int(line, 16) for line in Path("data.mem").read_text().split()]
    assert recovered == [7, 8, 9 ^ 6, 5, 6, *[0xEEEEEEEE] * 3, 3]
    text = cli("image m.json dump --check --list 1").out
    assert "word 0x1 at 0x4: corrected, bits 35" in text and "1 more uncorrectable" in text


def test_a_dump_that_icarus_writes(cli, ecc):
    ecc()
    Path("in.bin").write_bytes(bytes(range(80)))
    cli("image m.json in.bin -o in.mem")
    Path("t.v").write_text(
        'module t; reg [38:0] m [0:39]; initial begin $readmemh("in.mem", m, 0, 19);'
        'm[17][4] = ~m[17][4]; m[2][9] = 1\'bx; $writememh("dump.mem", m); end endmodule'
    )
    subprocess.run("iverilog t.v && vvp a.out", shell=True, check=True, timeout=60)
    found = cli("image m.json dump.mem --check --json").json()
    assert [(word["index"], word["bits"]) for word in found["corrected"]] == [(17, [4])]
    assert found["unknown"] == [[2, 2], [20, 39]] and found["counts"]["clean"] == 18


def test_a_debuggers_listing(cli, ecc):
    encode = ecc()
    rows = [
        "\t".join(f"0x{byte:02x}" for byte in word.to_bytes(5, "little"))
        for word in (encode(1), encode(2) ^ 8)
    ]
    Path("gdb.txt").write_text(f"0x2000 <ram>:\t{rows[0]}\n0x2005 <ram+5>:\t{rows[1]}\n")
    assert cli("image m.json gdb.txt --check").refuses("--input-width 8")
    found = cli("image m.json gdb.txt --check --input-width 8 --json").json()
    assert [(word["index"], word["bits"]) for word in found["corrected"]] == [(1, [3])]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("d.mem", b"xxxxxxxxxx\n", "no whole, known word"),
        ("d.mem", b"8000000000\n", "does not fit in 39 bits"),
        ("d.bin", bytes(8), "5-byte words"),
    ],
)
def test_dumps_that_say_nothing_are_refused(cli, ecc, name, content, message):
    ecc()
    Path(name).write_bytes(content)
    assert cli(f"image m.json {name} --check -o data").refuses(message)
    assert not Path("data").exists()


def _gdb(content):
    slots = [int.from_bytes(content[low : low + 8], "little") for low in range(0, len(content), 8)]
    rows = [f"{0x2000 + 8 * i:#x} <ram+{8 * i}>:\t{slots[i]:#018x}\t{slots[i + 1]:#018x}\n" for i in (0, 2)]
    return "(gdb) x/4xg ram\n" + "".join(rows)


def _j_link(content):
    return "J-Link>mem8 2000 20\n" + "".join(
        f"{0x2000 + i:08X} = {content[i : i + 16].hex(' ')}\n" for i in (0, 16)
    )


@pytest.mark.parametrize(
    ("listing", "options"), [(_gdb, ""), (_gdb, "--input-width 64"), (_j_link, "--input-width 8")]
)
def test_a_listing_of_padded_words_gives_the_addresses_in_it(cli, ecc, listing, options):
    encode = ecc(address_bits=4)
    content = b"".join((encode(i, i) ^ (i == 3) << 33).to_bytes(8, "little") for i in range(4))
    Path("dump").write_text(listing(content))
    found = cli(f"image m.json dump --check --stride 8 --json {options}").json()
    assert found["counts"]["clean"] == 3
    assert [(word["address"], word["bits"]) for word in found["corrected"]] == [(0x2018, [33])]
    assert cli("image m.json dump --check").refuses("--stride 8" if listing is _gdb else "--input-width 8")


@pytest.mark.parametrize("order", ["little", "big"])
@pytest.mark.parametrize("stride", [5, 8, 20])
def test_padded_binary_images(cli, ecc, order, stride):
    encode = ecc()
    Path("in.mem").write_text("12345678 9abcdef0")
    options = f"--stride {stride} --byte-order {order}"
    cli(f"image m.json in.mem -o x.bin {options}")
    assert Path("x.bin").read_bytes() == b"".join(
        encode(w).to_bytes(stride, order) for w in (0x12345678, 0x9ABCDEF0)
    )
    cli(f"image m.json x.bin --check -o back.mem {options}")
    assert Path("back.mem").read_text().split() == ["12345678", "9abcdef0"]


def test_padding_does_not_hide_an_entry_that_is_too_wide(cli, ecc):
    ecc()
    Path("dump").write_text("0000008000000000\n")
    assert cli("image m.json dump --check --stride 8").refuses("does not fit in 39 bits")


def test_binary_digits_are_told_from_hex(cli, ecc):
    encode = ecc()
    Path("dump").write_text(f"// 0x00000000\n{encode(5):039b}\n{encode(6) ^ 4:039b}\n{'x' * 39}\n")
    found = cli("image m.json dump --check --json").json()
    assert (found["input_format"], found["corrected"][0]["bits"], found["unknown"]) == (
        "readmemb",
        [2],
        [[2, 2]],
    )
    ecc(8)
    Path("padded").write_text("00000010\n00000001\n")
    assert cli("image m.json padded -o x").refuses("--input-format readmemb or --input-format readmemh")


def test_a_misread_dump_comes_with_advice(cli, ecc):
    ecc()
    Path("in.bin").write_bytes(Random(1).randbytes(400))
    cli("image m.json in.bin -o x.bin")
    assert "--byte-order" in cli("image m.json x.bin --check --byte-order big").out
    assert "--byte-order" not in cli("image m.json x.bin --check").out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("m.json in.bin -o x.srec", "only read"),
        ("m.json in.bin --check -o x.ihex", "only read"),
        ("m.json in.bin -o -", "standard output"),
        ("m.json in.bin -o m_ram.v", "overwrite"),
        ("m.json in.bin -o x --depth 9", "the RAM has 8"),
        ("m.json in.bin -o x.mem --stride 8", "binary image"),
        ("m.json in.bin -o x.bin --stride 4", "at least 5"),
        ("in.bin m.json -o x", "manifest comes first"),
        ("m.json in.bin -o x --input-order big", "--input-order has no meaning"),
    ],
)
def test_hurried_commands_are_refused_and_write_nothing(cli, ecc, arguments, message):
    ecc(depth=8)
    files = {
        "in.bin": bytes(20),
        "m_ram.v": b"module",
    }
    for name, content in files.items():
        Path(name).write_bytes(content)
    assert cli(f"image {arguments}").refuses(message)
    assert {path.name: path.read_bytes() for path in Path().iterdir() if path.name != "m.json"} == files
