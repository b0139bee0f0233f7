"""Files with more than one reading, and files that only seem to have."""

from pathlib import Path
from random import Random

import pytest
from image.forms import shell

OBJCOPY = "@00000400\r\n11223344 55667788\r\n"
TWO = [0x11223344, 0x55667788]
QUARTUS = ":020000000000FE\n:020001000000FD\n:020002000013E9\n:00000001FF\n"


def data_of(cli, k, options=""):
    result = cli(f"image m.json in -o out {options}")
    assert result.status == 0, result.err
    return [int(line, 16) % (1 << k) for line in Path("out").read_text().split()]


@pytest.mark.parametrize(
    ("k", "text", "options", "expected"),
    [
        (32, f"{5:032b}\n{19:032b}\n", "", [5, 19]),
        (32, "00000101\n00010011\n", "", [0x101, 0x10011]),
        (32, "1\n10\n" * 20000 + "2\n", "", [1, 16] * 20000 + [2]),
        (32, OBJCOPY, "--input-width 32 --base 0x1000", TWO),
        (32, OBJCOPY, "--input-width 32 --base 0xffc", [0, *TWO]),
        (32, OBJCOPY, "--base 0", [0] * 0x400 + TWO),
        (32, OBJCOPY, "--base 0x2000", [0] * 0x400 + TWO),
        (32, OBJCOPY.replace("00000400", "20000000"), "", TWO),
        (32, OBJCOPY.replace("00000400", "20000000"), "--base 0x80000000", TWO),
        (32, "@2 11223344 55667788", "--base 0x1000", [0, 0, *TWO]),
        (32, "@0 1 2 3 4 5 6 7 8 @10 9", "", [*range(1, 9), *[0] * 8, 9]),
        (32, "11223344\n1f\n", "--byte-order big --fill 0xff", [TWO[0], 0x1F]),
        (32, "00000001 00000002\n00000003\n", "", [1, 2, 3]),
        (32, "WIDTH=32;DEPTH=4;CONTENT BEGIN [0..3] : 0; 2 : F; END;", "", [0, 0, 15, 0]),
        (32, '$ hexdump -C a\n00000000  44 33 22 11   |D3".|\n00000004\n', "", TWO[:1]),
        (32, '=> md a000 2\n0000a000: 11223344 55667788    D3"..wfU\n', "", TWO),
    ],
    ids=lambda value: str(value)[:30],
)
def test_one_reading(cli, ecc, k, text, options, expected):
    ecc(k)
    Path("in").write_text(text)
    assert data_of(cli, k, options) == expected


@pytest.mark.parametrize(
    ("k", "text", "options", "readings"),
    [
        (32, "1\n10\n", "", {"--input-format readmemb": [1, 2], "--input-format readmemh": [1, 16]}),
        (
            32,
            OBJCOPY,
            "--base 0x1000",
            {"--address-unit word": TWO, "--address-unit index": [0] * 0x400 + TWO},
        ),
        (32, OBJCOPY, "", {"--address-unit word": TWO, "--address-unit index": [0] * 0x400 + TWO}),
        (32, OBJCOPY, "--base 0x400", {"--address-unit byte": TWO}),
        (32, "@0 1\n@4 2\n@8 3\n@c 4\n", "", {"--address-unit byte": [1, 2, 3, 4]}),
        (32, "0: 1\n1: 2\n", "", {"--address-unit index": [1, 2]}),
        (32, "4: 1\n8: 2\n12: 3\n", "", {"--address-radix 10": [1, 2, 3]}),
        (
            64,
            "@00000000\r\n44332211 88776655 AA99\r\n",
            "--fill 0xff",
            {"--input-width 32": [0x8877665544332211, 0xFFFFFFFFFFFFAA99]},
        ),
        (
            32,
            "00000001 00000002 00000003 00000004\nAA99\n",
            "--byte-order big",
            {
                "--input-format verilog": [1, 2, 3, 4, 0xAA990000],
                "--input-format readmemh": [1, 2, 3, 4, 0xAA99],
            },
        ),
        (
            32,
            "0000 11223344\n0001 55667788\n",
            "",
            {"--input-format listing": TWO, "--input-format readmemh": [0, TWO[0], 1, TWO[1]]},
        ),
        (
            32,
            "000000 11223344 55667788\n000008\n",
            "",
            {"--input-order little": TWO, "--input-order big": [0x44332211, 0x88776655]},
        ),
        (
            8,
            "0000000 07\n*\n0000010\n",
            "",
            {"--address-radix 8": [7] * 8, "--address-radix 10": [7] * 10, "--address-radix 16": [7] * 16},
        ),
        (16, QUARTUS, "", {"--address-unit index": [0, 0, 0x13], "--address-unit byte": [0, 0x1300]}),
        (32, QUARTUS, "", {"--address-unit index --input-width 16": [0, 0x13]}),
        (
            16,
            ":020000001122CB\n:02000100334486\n:00000001FF\n",
            "",
            {"--address-unit index": [0x1122, 0x3344]},
        ),
    ],
    ids=lambda value: str(value)[:30],
)
def test_the_refusal_names_each_option_and_each_option_reads(cli, ecc, k, text, options, readings):
    ecc(k)
    Path("in").write_text(text)
    refusal = cli(f"image m.json in -o out {options}")
    for option, expected in readings.items():
        assert refusal.refuses(option)
        assert data_of(cli, k, f"{options} {option}") == expected


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("od -Ax -tx1 raw.bin | sed 3d", "line 3: .* does not follow"),
        ("hexdump -C raw.bin | sed '/^\\*/q'", "where the repeated lines end"),
        ("hexdump -C raw.bin; hexdump -C raw.bin", "follows the closing offset"),
        ("xxd raw.bin | sed '1s/: ..../: 7e7e/'", "line 1: .*--input-order"),
        ("od -Ax -tx4 raw.bin | head -2", "--input-format listing"),
        ("od -An -tx4 raw.bin", "od -v"),
        ("od -c raw.bin", "line 1"),
        ("srec_cat raw.bin -binary -o - -intel-hexadecimal-16", "--address-unit word --input-width 16"),
    ],
)
def test_files_that_cannot_be_trusted(cli, ecc, command, message):
    ecc()
    Path("raw.bin").write_bytes(b"The quick brown fox jumps over the lazy dog once" + bytes(64))
    shell(f"({command}) > in")
    assert cli("image m.json in -o out").refuses(message)


@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("hexdump -C raw.bin > in", ""),
        ("xxd -a raw.bin > in", ""),
        ("xxd -e raw.bin > in", ""),
        ("od -tx4z raw.bin > in", ""),
        ("od -An -v -td2 raw.bin > in", "--input-width 16 --input-radix 10"),
        (
            "objcopy -I binary -O verilog --change-addresses 0x1000 raw.bin in",
            "--input-width 8 --base 0x1000",
        ),
        (
            "srec_cat raw.bin -binary -offset 0x1f000 -o in -intel-hexadecimal-16",
            "--address-unit word --input-width 16",
        ),
    ],
)
def test_a_long_file(cli, ecc, monkeypatch, command, options):
    monkeypatch.setattr("hdlgen.image.source.BLOCK_BYTES", 10000)
    monkeypatch.setattr("hdlgen.image.listings._RUN_LINES", 100)
    ecc(8)
    content = Random(1).randbytes(5000) + bytes(3000) + Random(2).randbytes(5002)
    Path("raw.bin").write_bytes(content)
    shell(command)
    assert bytes(data_of(cli, 8, options)) == content


def test_a_binary_dump_whose_only_error_comes_late(cli, ecc):
    ecc()
    Path("t.v").write_text(
        "module t; reg [38:0] m [0:4095]; integer i; initial begin for (i = 0; i < 4096; i = i + 1) m[i] = 0;"
        'm[4000][20] = 1; m[4001][2] = 1; $writememb("in", m); end endmodule'
    )
    shell("iverilog t.v && vvp a.out")
    found = cli("image m.json in --check --json").json()
    assert [(word["index"], word["bits"]) for word in found["corrected"]] == [(4000, [20]), (4001, [2])]
    assert found["counts"]["clean"] == 4094


@pytest.mark.parametrize("viewer", ["hexdump -C", "od -Ad -tx1", "xxd -g1"])
def test_a_listing_of_stored_words(cli, ecc, viewer):
    encode = ecc()
    Path("raw.bin").write_bytes(
        b"".join((encode(i) ^ (i == 9) << 33).to_bytes(5, "little") for i in range(20))
    )
    shell(f"{viewer} raw.bin > in")
    found = cli("image m.json in --check --json").json()
    assert [(word["index"], word["bits"]) for word in found["corrected"]] == [(9, [33])]
    assert found["counts"]["clean"] == 19
