from pathlib import Path

import pytest
from helpers import contents


def test_command_manifest_toml_and_header_all_give_the_same_files(cli):
    facts = cli("ram hsiao -k 8 --depth 10 --bus wishbone --flags parity --name m -o a --json").json()
    assert facts["ram"]["latency"] == 2 and facts["ram"]["registers"]["status"] == 0x8C
    files = contents(Path("a"))
    assert set(files) == {"m_ram.v", "m_enc.v", "m_dec.v", "m.md", "m.json"}
    assert facts["fingerprint"].encode() in files["m_ram.v"] and b"inject_mask0" in files["m.md"]
    command = next(line for line in files["m_ram.v"].decode().splitlines() if "hdlgen ram" in line)
    Path("designs.toml").write_text(
        '[[design]]\nfamily = "hsiao"\nname = "m"\nk = 8\nDepth = 10\nbus = "wishbone"\nflags = "parity"\n'
    )
    for index, words in enumerate(["build a/m.json", "build designs.toml", command.split("hdlgen ")[1]]):
        assert cli(words, "-o", index).status == 0
        assert contents(Path(str(index))) == files


def test_a_ram_stores_the_bits_of_its_codec(cli):
    ram, codec = cli("ram hsiao -k 8 --depth 4 --json").json(), cli("generate hsiao -k 8 -o b --json").json()
    assert all(ram[key] == codec[key] for key in ("fingerprint", "encoder", "decoder"))
    assert "ram" not in codec and "depth" not in codec["options"]


def test_prove_says_that_it_covers_the_codec_only(cli):
    cli("ram hsiao -k 4 --depth 4 --name m --reset-style sync")
    outcome = cli("prove rtl_out/m.json")
    assert outcome.status == 0 and "the codec only" in outcome.out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "needs --depth"),
        ("--depth 0", "from 2 to"),
        ("--depth 2000000", "--storage external"),
        ("--depth 8 --read-latency 2", "--storage external"),
        ("--depth 9 --address-bits 3", "use --address-bits 4"),
        ("--depth 8 --stages 1 --stall", "leave out --stall"),
        ("--depth 8 --bus apb", "axi4lite"),
        ("--depth 8 --name m --rename encoder=m_ram", "RAM's name"),
    ],
)
def test_refusals(cli, options, message):
    assert cli(f"ram hsiao -k 8 {options}").refuses(message)
    assert not Path("rtl_out").exists()


def test_ram_option_in_toml_needs_a_depth(cli):
    Path("designs.toml").write_text('[[design]]\nfamily = "hsiao"\nk = 8\nbus = "wishbone"\n')
    assert cli("build designs.toml").refuses("needs --depth")
