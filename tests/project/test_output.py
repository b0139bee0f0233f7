"""Designs of one name that store the same bits, but have different blocks."""

from pathlib import Path

import pytest
from helpers import contents

CODEC = "hsiao -k 4 -o ."


@pytest.mark.parametrize(("first", "second"), [("ram", "fifo"), ("fifo", "ram")])
def test_a_block_of_another_kind_needs_force(cli, tmp_path, first, second):
    assert cli(f"generate {CODEC}").status == 0
    assert cli(f"{first} {CODEC} --depth 8").status == 0
    assert cli(f"{first} {CODEC} --depth 4").status == 0
    before = contents(tmp_path)
    assert cli(f"{second} {CODEC} --depth 4").refuses(f"holds the {first.upper()} .*--name.*--force")
    assert contents(tmp_path) == before
    assert cli(f"{second} {CODEC} --depth 4 --force").status == 0


@pytest.mark.parametrize("command", [f"generate {CODEC} --name x", "build list.toml"])
def test_a_plain_codec_or_a_list_replaces_a_ram_with_a_warning(cli, monkeypatch, command):
    monkeypatch.setattr("hdlgen.support.progress._enabled", True)
    assert cli(f"ram {CODEC} --depth 4 --name x").status == 0
    Path("list.toml").write_text(
        '[[design]]\nname = "x"\nfamily = "hsiao"\ndata_bits = 4\nblock = "fifo"\ndepth = 4\n'
    )
    run = cli(command)
    assert run.status == 0 and "x.json no longer describes the RAM" in run.err
    assert "hdlgen ram hsiao -k 4 --depth 4" in Path("x_ram.v").read_text()
