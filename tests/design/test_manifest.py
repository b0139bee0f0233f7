import json

import pytest
from helpers import contents, design, edit, write

import hdlgen
from hdlgen.codes.families import hsiao


def test_the_manifest_has_the_documented_keys(tmp_path):
    record = json.loads(write(design("hamming", k=4), tmp_path).read_text())
    expected = {
        "format": 1,
        "name": "hamming_7_4",
        "family": "hamming",
        "n": 7,
        "k": 4,
        "d": 3,
        "invert": "00",
    }
    assert {key: record[key] for key in expected} == expected
    rows = [int(row, 16) for row in record["h_rows"]]
    columns = [sum((row >> j & 1) << i for i, row in enumerate(rows)) for j in range(7)]
    assert (sorted(columns), columns[4:]) == ([1, 2, 3, 4, 5, 6, 7], [1, 2, 4])


@pytest.mark.parametrize(
    "options",
    [
        "hsiao -k 20 --flags parity",
        "golay -k 8",
        "rm --order 1 --log-length 4 --nonsystematic",
        "bch -k 9 --interleave 2 --invert",
        "product --rows 'hsiao -k 2' --columns 'hamming -k 2'",
    ],
)
def test_a_manifest_rebuilds_its_design_with_no_search(cli, tmp_path, options, monkeypatch):
    cli(f"generate {options} --name x -o first")
    monkeypatch.delattr(hsiao, "lightest_columns")
    assert cli("build first/x.json -o second").status == 0
    assert contents(tmp_path / "first") == contents(tmp_path / "second")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_manifest_opens_however_it_was_saved(tmp_path, encoding):
    original = design("hsiao", k=8)
    path = write(original, tmp_path)
    text = json.dumps(json.loads(path.read_text()), indent=4, sort_keys=True)
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert hdlgen.load(path).code.h_rows == original.code.h_rows


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (r'"0', '"8', "checksum"),
        (r'"d": 4', '"d": 6', "checksum"),
        (r'"n": 13,', "", "checksum"),
        (r'"0', '"z', "checksum"),
        (r'"format": 1', '"format": 2', "upgrade"),
        (r"(?s)h_rows.*", "", "not JSON"),
        (r"(?s).*", "[]", "no manifest"),
    ],
)
def test_a_damaged_manifest_is_refused(cli, tmp_path, old, new, message):
    path = write(design("hsiao", k=8), tmp_path)
    edit(path, old, new)
    for command in ("report", "verify", "build"):
        assert cli(command, path).refuses(message)


@pytest.mark.parametrize("given", ["x", "x_enc.v", "x.md"])
def test_another_file_of_the_design_leads_to_its_manifest(cli, given):
    cli("generate parity -k 2 --name x")
    assert cli(f"report rtl_out/{given}").refuses("give rtl_out/x.json")
