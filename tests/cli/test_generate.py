import errno
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import contents


def test_generate_writes_four_files_into_rtl_out(cli, tmp_path):
    assert cli("generate hsiao -k 64").status == 0
    suffixes = (".json", ".md", "_dec.v", "_enc.v")
    assert sorted(contents(tmp_path / "rtl_out")) == [f"hsiao_72_64{suffix}" for suffix in suffixes]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("generate hsiao -k 0", "1 to 4096"),
        ("generate hsiao -k 4097", "1 to 4096"),
        ("generate hsiao -k many", "not a valid integer"),
        ("generate hsiao", "needs --data-bits"),
        ("generate hsiao -k 64 --check-bits 7", "--check-bits 8 or more"),
        ("generate rm --order 5 --log-length 4", "order below"),
        ("generate rm --order 1 --log-length 8", "1 to 7"),
        ("generate golay -k 13", "at most 12"),
        ("generate golay --length 25", "23, 24"),
        ("generate hamming -k 8 --flags parity", "--flags exact"),
        ("generate hsiao -k 8 --name module", "keyword"),
        ("generate hsiao -k 8 --name Entity", "keyword"),
        ("generate hsiao -k 8 --name ../up", "no HDL identifier"),
        ("generate hsiao -k 8 --name 'a\nb'", "no HDL identifier"),
        ("generate hsiao -k 8 --name ''", "no HDL identifier"),
        ("generate hsaio -k 8", "did you mean 'hsiao'"),
        ("generate hsiao -k 8 --bogus", "No such option"),
        ("genrate", "did you mean 'generate'"),
        ("report nothing.json", "cannot read"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(cli, tmp_path, arguments, message):
    assert cli(arguments).refuses(message)
    assert not list(tmp_path.iterdir())


def test_other_stored_bits_need_force(cli, tmp_path):
    cli("generate hsiao -k 8 --name x -o .")
    before = contents(tmp_path)
    assert cli("generate hsiao -k 9 --name x -o .").refuses("stores other bits.*--force")
    assert contents(tmp_path) == before
    assert cli("generate hsiao -k 8 --flags parity --name x -o .").status == 0
    assert cli("generate hsiao -k 9 --name x -o . --force").status == 0
    assert cli("report x.json --json").json()["k"] == 9


def test_a_users_own_file_is_never_overwritten(cli, tmp_path):
    (tmp_path / "README.md").write_text("mine")
    assert cli("generate hsiao -k 8 --name README -o .").refuses("not from this design")
    assert contents(tmp_path) == {"README.md": b"mine"}


def test_an_unwritable_folder_is_named(cli, tmp_path):
    (tmp_path / "file").write_text("")
    assert cli("generate hsiao -k 8 -o file/sub").refuses("cannot write in file/sub")


@pytest.mark.parametrize(
    ("fault", "status"), [(OSError(errno.ENOSPC, "No space left on device"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_write_that_stops_midway_leaves_the_old_design(cli, tmp_path, monkeypatch, fault, status):
    cli("generate hsiao -k 8 --name x -o .")
    before, write_bytes = contents(tmp_path), Path.write_bytes

    def fail_on_the_data_sheet(path, content):
        write_bytes(path, content[:100])
        if ".md" in path.name:
            raise fault

    monkeypatch.setattr(Path, "write_bytes", fail_on_the_data_sheet)
    assert cli("generate hsiao -k 9 --name x -o . --force").status == status
    assert contents(tmp_path) == before


def test_generate_loads_no_heavy_library(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "hdlgen", "generate", "hsiao", "-k", "8"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True).stderr
    loaded = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "click" in loaded
    assert not loaded & {"amaranth", "cocotb", "pydantic", "matplotlib"}


def test_a_file_that_the_design_no_longer_has_is_pointed_out(cli, monkeypatch):
    monkeypatch.setattr("hdlgen.support.progress._enabled", True)
    cli("generate hsiao -k 8 --name x --emit c --rename encoder=mine")
    warnings = cli("generate hsiao -k 9 --name x --force").err
    assert "x.h is from an earlier version" in warnings and "mine.v is from an earlier version" in warnings


def test_a_module_of_another_design_with_the_same_bits_is_not_overwritten(cli, tmp_path):
    assert cli("generate hsiao -k 4 -o . --name old --rename encoder=ecc").status == 0
    before = contents(tmp_path)
    for name in ("ecc", "old_dec"):
        outcome = cli(f"generate hsiao -k 4 -o . --name later --stages 1 --rename encoder={name}")
        assert outcome.refuses(f"{name}.v belongs to the design old")
    assert contents(tmp_path) == before
    assert cli("generate hsiao -k 4 -o . --name old --stages 1 --rename encoder=ecc").status == 0
