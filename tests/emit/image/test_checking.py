import json
import subprocess
from pathlib import Path
from random import Random

import pytest

from hdlgen.emit.image import memory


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
