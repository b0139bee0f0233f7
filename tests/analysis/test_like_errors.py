"""The same error in several devices or symbols, against what the sums of the points predict."""

from itertools import combinations
from math import comb

import pytest

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.analysis.like_errors import like_errors
from hdlgen.model.rules import CodecOptions

SMALL = "generate dram --devices 3 --pins 4 --beats 8 --data-devices 2 --detect-only --name x"


def outcomes(code):
    return {kind.inverted: +kind.outcomes for kind in like_errors(code, CodecOptions())}


def test_two_devices_are_eight_points_of_a_subspace_which_escape_seven_checks():
    found = outcomes(hdlgen.dram("ddr5-10x4", metadata_bits=16))
    assert found["2 devices in one beat"] == found["2 devices in all beats"] == {"unseen": comb(10, 2)}
    assert found["1 device and 1 more bit in one beat"] == {"miscorrected": 10 * 36}
    assert found["the whole burst"] == {"unseen": 1}


def test_three_devices_imitate_the_fourth_of_their_plane():
    planes = sum(a ^ b ^ c < 10 for a, b, c in combinations(range(10), 3))
    found = outcomes(hdlgen.dram("ddr5-10x4", protect="pins"))["3 devices in one beat"]
    assert found == {"miscorrected": planes, "flagged": comb(10, 3) - planes}


@pytest.mark.parametrize(("checks", "unseen"), [(7, 4), (8, 0)])
def test_the_eighth_check_sees_eight_symbols_but_not_sixteen(checks, unseen):
    found = outcomes(hdlgen.rs(256, check_symbols=checks))
    assert found["8 aligned symbols"]["unseen"] == unseen
    assert found["16 aligned symbols"] == {"unseen": 2}


@pytest.mark.parametrize("options", [{"layout": "ddr5-9x4"}, {"layout": "ddr5-10x4", "metadata_bits": 16}])
def test_with_multipliers_no_set_of_inverted_devices_is_a_codeword(options):
    code = hdlgen.dram(**options, multipliers=True)
    layout = code.structure.layout
    syndromes = [gf2.apply(code.h_rows, gf2.mask(layout.device_bits(d))) for d in range(layout.devices)]
    assert len(gf2.Basis(syndromes)) == layout.devices
    assert all(found.keys() == {"flagged"} for found in outcomes(code).values())
    assert code.promise == hdlgen.dram(**options).promise


def test_generate_and_the_data_sheet_warn_only_where_such_errors_pass(cli, tmp_path):
    printed = cli(f"{SMALL} -o .").out
    assert "inverting 2 devices in one beat does so in 3 of 3 cases" in printed and "--multipliers" in printed
    assert "give wrong data without uncorrectable_o" in " ".join((tmp_path / "x.md").read_text().split())
    assert "Beyond the promise" not in cli(f"{SMALL} -o . --multipliers --force").out
    assert "None of these" in (tmp_path / "x.md").read_text()
    assert hdlgen.load(tmp_path / "x.json").code.parts[0].structure.multipliers


def test_multipliers_need_three_checks(cli):
    assert cli("generate dram --layout ddr5-10x4 --multipliers").refuses("add --protect pins")
