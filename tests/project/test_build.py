import pytest
from helpers import contents, edit

LIST = """
# Två minnen
[[design]]
family = "hsiao"
data_bits = 8

[[design]]
name = "tag"
family = "hamming"
k = 5
extended = true
"""


def test_build_gives_the_files_of_generate(cli, tmp_path):
    (tmp_path / "designs.toml").write_text(LIST)
    assert cli("build designs.toml --jobs 2 -o built").status == 0
    cli("generate hsiao -k 8 -o generated")
    cli("generate hamming -k 5 --extended --name tag -o generated")
    assert contents(tmp_path / "built") == contents(tmp_path / "generated")


def test_check_fails_when_the_output_is_missing_or_stale(cli, tmp_path):
    (tmp_path / "designs.toml").write_text(LIST)
    assert cli("build designs.toml --check").status == 1
    cli("build designs.toml")
    assert cli("build designs.toml --check").status == 0
    edit(tmp_path / "tag_dec.v", r"\^", "|")
    before = contents(tmp_path)
    result = cli("build designs.toml --check")
    assert (result.status, result.out.splitlines()[0]) == (1, "stale tag_dec.v")
    assert contents(tmp_path) == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_list_opens_however_it_was_saved(cli, tmp_path, encoding):
    text = LIST.replace("data_bits", "Data-Bits").replace('"hsiao"', '"Hsiao"').replace("\n", "\r\n")
    (tmp_path / "designs.toml").write_bytes(text.encode(encoding))
    assert cli("build designs.toml").status == 0
    assert {path.name for path in tmp_path.glob("*.json")} == {"hsiao_13_8.json", "tag.json"}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("extended", "extnded", "design 2.*did you mean 'extended'"),
        ("k = 5", 'k = "5"', "whole number"),
        ("k = 5", "k = 5\ndata_bits = 6", "twice"),
        ("true", '"no"', "true or false"),
        ('"tag"', '"HSIAO_13_8"', "is taken"),
        ("k = 5", 'k = 5\nrename = "encoder=Hsiao_13_8_enc"', "module name 'Hsiao_13_8_enc' is taken"),
        ('"tag"', "5", "no HDL identifier"),
        ('family = "hamming"', "", "no family"),
        ("# Två minnen", "width = 3", "unknown key 'width'"),
        ("k = 5", "k 5", "not valid TOML.*line 10"),
        (LIST, "", "lists no designs"),
    ],
)
def test_a_bad_list_builds_nothing(cli, tmp_path, old, new, message):
    (tmp_path / "designs.toml").write_text(LIST.replace(old, new))
    assert cli("build designs.toml").refuses(message)
    assert list(contents(tmp_path)) == ["designs.toml"]


def test_a_file_of_the_users_own_is_not_called_left_over(cli, tmp_path):
    (tmp_path / "designs.toml").write_text(LIST)
    (tmp_path / "tag_ram.v").write_text("// Our own RAM, around the codec from hdlgen")
    result = cli("build designs.toml")
    assert result.status == 0 and "tag_ram.v" not in result.err


def test_a_design_can_start_from_a_manifest(cli, tmp_path):
    cli("generate hsiao -k 16 --invert --name old -o kept")
    entry = 'manifest = "kept/old.json"\nname = "fresh"\nregister = "output"\nrename = { data_i = "wdata" }'
    (tmp_path / "designs.toml").write_text(f"[[design]]\n{entry}")
    assert cli("build designs.toml").status == 0
    old, new = cli("report kept/old.json fresh.json --json").json()
    assert (new["fingerprint"], new["encoder"]["latency"]) == (old["fingerprint"], 1)
    assert "[15:0] wdata" in (tmp_path / "fresh_enc.v").read_text()
