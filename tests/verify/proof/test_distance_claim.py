from dataclasses import replace

import pytest

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.verify.proof.distance import distance_claim

LONG = {
    "bch": lambda: hdlgen.bch(256, correct=3),
    "extended bch": lambda: hdlgen.bch(256, correct=3, extended=True),
    "rs": lambda: hdlgen.rs(64, check_symbols=8),
    "rs in lanes": lambda: hdlgen.rs(128, check_symbols=8, interleave=2),
}


@pytest.mark.parametrize("name", LONG)
def test_a_long_code_has_at_least_its_stated_distance(name):
    code = LONG[name]()
    claim = distance_claim(code)
    assert claim.verdict == "proved" and f"{code.d} ones or more" in claim.detail


@pytest.mark.parametrize("name", ["bch", "extended bch", "rs"])
def test_one_light_codeword_spoils_the_bound(name):
    code = LONG[name]()
    columns = [gf2.combine(code.columns, 0b11 << 20 | 1 << 40), *code.columns[1:]]
    assert distance_claim(replace(code, h_rows=tuple(gf2.transpose(columns, code.r)))).verdict == "refuted"
