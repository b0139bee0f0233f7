from itertools import combinations
from math import comb
from random import Random

import komm
import pytest
from helpers import assert_netlists_match_model, design

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.families.ols import ols


@pytest.mark.parametrize("side", [5, 7, 8, 9, 16, 25, 27, 64])
@pytest.mark.parametrize("errors", [1, 2, 3])
def test_a_square_has_the_check_bits_of_hsiao_bossen_and_chien(side, errors):
    assert ols(side * side, errors).r == 2 * errors * side


@pytest.mark.parametrize("errors", [1, 2, 3])
def test_checks_are_orthogonal_at_every_width(errors):
    for k in [*range(1, 70), 100, 128, 256]:
        code = ols(k, errors)
        data = code.columns[:k]
        assert {column.bit_count() for column in data} == {2 * errors}
        assert all((a & b).bit_count() <= 1 for a, b in combinations(data, 2))
        assert code.r <= ols(k + 1, errors).r


@pytest.mark.parametrize(("k", "errors"), [(7, 1), (9, 2), (12, 2), (6, 3)])
def test_komm_finds_the_same_distance(k, errors):
    code = ols(k, errors)
    outside = komm.BlockCode(generator_matrix=[[row >> j & 1 for j in range(code.n)] for row in code.g_rows])
    assert outside.minimum_distance() == code.d == 2 * errors + 1


@pytest.mark.parametrize(("k", "errors"), [(7, 1), (9, 2), (3, 3)])
def test_the_model_keeps_the_total_rule(k, errors):
    """Flags from a list of all light errors, and data from the votes, in plain Python."""
    made, random = design("ols", k=k, correct=errors), Random(1)
    code = made.code
    light = (gf2.mask(bits) for weight in range(errors + 1) for bits in combinations(range(code.n), weight))
    leaders = {gf2.combine(code.columns, error): error for error in light}
    stored = [*leaders.values(), *(random.getrandbits(code.n) for _ in range(2000))]
    result, harmed = hdlgen.Model(made).decode(stored), 0
    for index, word in enumerate(stored):
        syndrome = gf2.combine(code.columns, word)
        votes = gf2.mask(bit for bit in range(k) if (syndrome & code.columns[bit]).bit_count() > errors)
        assert result.data[index] == word % 2**k ^ votes
        assert result.error[index] == leaders.get(syndrome, 0)
        assert result.uncorrectable[index] == (syndrome not in leaders)
        assert result.corrected[index] == (syndrome != 0 and syndrome in leaders)
        harmed += bool(votes) and syndrome not in leaders
    assert harmed


@pytest.mark.parametrize(
    ("errors", "data_depth", "flag_depth", "gates"), [(1, 6, 11, 299), (2, 8, 24, 1523), (3, 10, 29, 2727)]
)
def test_ceilings_at_64_bits(errors, data_depth, flag_depth, gates):
    decoder = hdlgen.figures(hdlgen.ols(64, correct=errors))["decoder"]
    assert decoder["data_depth"] <= data_depth and decoder["flag_depth"] <= flag_depth
    assert decoder["gates"] <= gates


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("ols", {"k": 1}),
        ("ols", {"k": 23, "outputs": "codeword,mask,position", "detect_only_input": True}),
        ("ols", {"k": 14, "correct": 2, "invert": True, "address_bits": 3, "poison": True}),
        ("ols", {"k": 7, "correct": 3}),
        ("ols", {"k": 20, "granule": 8, "interleave": 2, "poison": True}),
        ("ols", {"k": 4, "nested": True}),
        ("ols", {"k": 9, "detect_only": True}),
        ("interleaved", {"lane": ["ols -k 4", "rm --order 1 --log-length 3 --nonsystematic"]}),
        ("product", {"rows": "ols -k 4", "columns": "hamming -k 3"}),
    ],
    ids=str,
)
def test_the_circuits_match_the_model(family, options):
    assert_netlists_match_model(design(family, **options))


@pytest.mark.parametrize("options", [{"k": 16}, {"k": 25, "correct": 3}, {"k": 16, "granule": 8}], ids=str)
def test_poison_wins_no_vote(options):
    model = hdlgen.Model(design("ols", poison=True, **options))
    result = model.decode(model.encode(0x1234, poison=1))
    assert (result.data, result.uncorrectable) == (0x1234, True)


def test_analysis_agrees_with_the_closed_form_for_rows_and_columns():
    """Two errors pass for one where they are part of a data bit with its two checks: 3 pairs for each bit."""
    double = next(row for row in hdlgen.analyze(hdlgen.ols(16))["random_errors"] if row["bits"] == 2)
    assert double["miscorrected"]["count"] == 3 * 16
    assert double["flagged"]["count"] == comb(24, 2) - 3 * 16


def test_the_data_sheet_gives_the_rule_and_parity_flags_are_refused(cli, tmp_path):
    assert cli("generate ols -k 16 --name x -o .").status == 0
    assert "flipped where the votes say" in (tmp_path / "x.md").read_text()
    assert cli("generate ols -k 16 --flags parity").refuses("--flags exact")
    assert cli("generate ols -k 16 --correct 4").refuses("--correct")
