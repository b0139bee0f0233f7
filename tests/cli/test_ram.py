import json
import subprocess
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


def test_the_header_and_the_manifest_give_the_register_map(cli):
    assert cli("ram hsiao -k 32 --depth 1024 --bus axi4lite --add lock --emit c --name m -o .").status == 0
    facts = {
        "M_CONTROL_OFFSET": 0x1000,
        "M_CONTROL_SCRUB": 1,
        "M_STATUS_OFFSET": 0x100C,
        "M_STATUS_INIT_DONE": 0x80,
        "M_SCRUB_INTERVAL_MASK": 0xFFFFFF,
        "M_LOCK_OFFSET": 0x1034,
        "M_INJECT_MASK1_OFFSET": 0x1048,
    }
    checks = [f'_Static_assert({macro} == {value}, "{macro}");' for macro, value in facts.items()]
    Path("check.c").write_text("\n".join(['#include "m.h"', *checks]))
    subprocess.run(["gcc", "-fsyntax-only", "check.c"], check=True, timeout=60)
    control = json.loads(Path("m.json").read_text())["registers"]["control"]
    assert control == {
        "address": "0x1000",
        "fields": {"scrub": {"lsb": 0, "bits": 1, "access": "read, write"}},
    }


def test_a_wishbone_sheet_has_what_b4_asks_for_and_only_the_bits_that_exist(cli):
    facts = cli("ram hsiao -k 32 --depth 16 --bus wishbone --name m -o . --json").json()["ram"]
    assert facts["cycles"]["read, or write of a whole word"] == {"response": 2, "period": 3}
    sheet = Path("m.md").read_text()
    assert all(words in sheet for words in ("B4", "SLAVE", "ERR_O", "granularity", "little endian"))
    rows = [[cell.strip() for cell in line.split("|")] for line in sheet.splitlines()]
    assert [row[3:5] for row in rows if row[2:3] == ["control"]] == [["0", "scrub"]]


def test_omitted_parts_take_their_registers_and_leave_the_others_in_place(cli):
    command = (
        "ram hsiao -k 32 --depth 32 --bus wishbone --omit inject,counters --add uncorrectable-log --json"
    )
    slots = {"control": 0, "scrub_interval": 1, "status": 3, "first_addr": 8, "first_syndrome0": 16}
    slots |= {"uncorrectable_status": 10, "uncorrectable_addr": 11, "uncorrectable_syndrome0": 19}
    assert cli(command).json()["ram"]["registers"] == {name: 0x80 + 4 * slot for name, slot in slots.items()}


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
        ("--depth 8 --read-latency 9", "from 1 to 8"),
        ("--depth 8 --omit parity", "scrubber"),
        ("--depth 8 --add lock", "add --bus"),
        ("--depth 8 --add register-port", "add --bus"),
        ("--depth 8 --on-error acknowledge", "add --bus"),
        ("--depth 8 --omit scrubber --add scrub-pass", "needs the scrubber"),
        ("--depth 8 --omit scrubber --scrub-deadline 9", "needs the scrubber"),
        ("--depth 8 --bus axi4lite --omit backpressure", "do not omit backpressure"),
        ("--depth 8 --granule 3", "multiple of 8"),
        ("--depth 8 --granule 8 --poison", "leave out --poison or --granule"),
        ("--depth 9 --address-bits 3", "use --address-bits 4"),
        ("--depth 8 --stages 1 --stall", "leave out --stall"),
        ("--depth 8 --bus apb", "axi4lite"),
        ("--depth 8 --name m --rename encoder=m_ram", "RAM's name"),
    ],
)
def test_refusals(cli, options, message):
    assert cli(f"ram hsiao -k 24 {options}").refuses(message)
    assert not Path("rtl_out").exists()


def test_ram_option_in_toml_needs_a_depth(cli):
    Path("designs.toml").write_text('[[design]]\nfamily = "hsiao"\nk = 8\nbus = "wishbone"\n')
    assert cli("build designs.toml").refuses("needs --depth")


@pytest.mark.parametrize("bus", ["axi4", "axi4lite", "wishbone"])
def test_a_data_sheet_says_which_transfers_fail(cli, tmp_path, bus):
    cli(f"ram hsiao -k 16 --depth 4 --bus {bus} --name m -o .")
    assert "an uncorrectable read, a partial write onto" in " ".join((tmp_path / "m.md").read_text().split())


@pytest.mark.parametrize(
    ("options", "phrases"),
    [
        ("", ["INIT_FILE preloads", "iCE40"]),
        ("--init-on-reset", ["INIT_FILE empty"]),
        ("--storage external", []),
    ],
)
def test_the_data_sheet_says_how_to_preload(cli, tmp_path, options, phrases):
    assert cli(f"ram hsiao -k 4 --depth 4 --name x -o . {options}").status == 0
    sheet = " ".join((tmp_path / "x.md").read_text().replace("\\", "").split())
    assert [each for each in ("INIT_FILE preloads", "iCE40", "INIT_FILE empty") if each in sheet] == phrases
