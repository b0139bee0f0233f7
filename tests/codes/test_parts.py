"""Codes as parts of other codes."""

import pytest

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.making import MAX_NESTING, MAX_SPEC_LENGTH, spec_of, to_code
from hdlgen.support.errors import InputError


def test_a_long_chain_of_constructions_keeps_only_specs_that_read_back(tmp_path):
    code, recorded = hdlgen.hamming(4), []
    for _ in range(12):
        part, code = code, hdlgen.extend(code)
        if spec := code.options["code"]:
            recorded.append(spec)
            assert len(spec) <= MAX_SPEC_LENGTH and to_code(spec).g_rows == part.g_rows
    assert len(recorded) > 3 and spec_of(code) is None
    assert hdlgen.load(hdlgen.generate(code, tmp_path)).code.g_rows == code.g_rows


def test_tables_nest_up_to_the_limit():
    table = "hamming -k 4"
    for _ in range(MAX_NESTING):
        table = {"family": "dual", "code": table}
    assert to_code(table).k == 4
    with pytest.raises(InputError, match="nested over 32"):
        to_code({"family": "dual", "code": table})


def test_a_soft_decoder_is_never_dropped_in_silence():
    with pytest.raises(InputError, match="one e18 code on its own"):
        hdlgen.extend("e18 --soft-bits 3")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("bch -k 2000 --interleave 2", "one lane, with 1000 of the 2000 data bits: .* 1 to 512"),
        ("rs -k 64 --interleave 3", "one lane, with 22 of the 64 data bits: .* use 24"),
        ("rs -k 22", "^error: 22 data bits"),
    ],
)
def test_a_refused_width_says_whether_it_is_a_lanes(cli, arguments, message):
    assert cli(f"generate {arguments}").refuses(message)


def test_an_incomplete_product_can_beat_its_formula():
    """No lightest word of the factor has a single data bit."""
    factor = hdlgen.span("10111,01111")
    code = hdlgen.product(factor, factor, incomplete=True)
    assert code.d == min(map(int.bit_count, gf2.span(code.g_rows)[1:])) > 2 * factor.d - 1
