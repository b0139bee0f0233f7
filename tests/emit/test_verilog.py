import re
import shlex

import pytest
from helpers import RTL_OUT, assert_lints_clean, contents, design, write


@pytest.mark.parametrize("path", sorted(RTL_OUT.glob("*_??c.v")), ids=lambda path: path.stem)
def test_ready_made_codecs_lint_clean(path):
    assert_lints_clean(path)
    assert not re.search(r"lint_off|\\|/tmp|/home", path.read_text())


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"k": 1}),
        ("parity", {"k": 1}),
        ("hsiao", {"k": 4, "rename": "encoder=check_0,decoder=corrected,code_i=error_0"}),
        ("hsiao", {"k": 8, "check_bits": 32}),
        ("rm", {"order": 0, "log_length": 1}),
        ("rm", {"order": 1, "log_length": 4, "nonsystematic": True}),
    ],
)
def test_corner_cases_lint_clean(family, options, tmp_path):
    write(design(family, **options), tmp_path)
    for path in tmp_path.glob("*.v"):
        assert_lints_clean(path)


def test_the_command_in_the_header_rebuilds_the_files(cli, tmp_path):
    cli("generate hamming -k 9 --extended --flags parity --name mine -o first")
    command = re.search(r"//\s+hdlgen (generate .*)", (tmp_path / "first/mine_dec.v").read_text())[1]
    assert cli(shlex.join([*shlex.split(command), "-o", "second"])).status == 0
    assert contents(tmp_path / "first") == contents(tmp_path / "second")
