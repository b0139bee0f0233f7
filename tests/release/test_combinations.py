"""Every pair of family, awkward width and option value: it lints, verifies and proves, or is refused."""

from itertools import combinations, product
from random import Random

import pytest
from codec_benches import check_both_quickly
from helpers import assert_lints_clean, design, write

import hdlgen
from hdlgen.codes.making import to_code
from hdlgen.verify.simulation.runner import Job, run_bench
from hdlgen.verify.simulation.simulators import find_simulator

WIDTHS = [1, 2, 3, 11, 12, 26, 27, 57, 58, 120, 121]

# The family's options for a width.
FAMILIES = {
    "hsiao": lambda k: {"k": k},
    "hamming": lambda k: {"k": k, "extended": k % 2 == 0, "bounded": 8 if k % 3 == 0 else None},
    "parity": lambda k: {"k": k},
    "panchenko": lambda k: {"k": k},
    "daec": lambda k: {"k": k},
    "s4ed": lambda k: {"k": k},
    "rs": lambda k: {"k": k, "symbol_bits": 4, "check_symbols": 3, "interleave": -(-k // 60)},
    "bch": lambda k: {"k": k, "extended": k % 2 == 1, "correct": 3 if k in (2, 11, 26, 57) else 2},
    "golay": lambda k: {"k": k, "length": 24 - k % 2, "interleave": -(-k // 12)},
    "rm": lambda k: {"k": k, "order": 2, "log_length": 4, "interleave": -(-k // 11), "nonsystematic": k < 12},
    "product": lambda k: {"rows": f"hamming -k {k}", "columns": "parity -k 1", "incomplete": k > 3},
    "ols": lambda k: {"k": k, "correct": 1 + k % 3 if k < 57 else 1 + k % 2},
}

OTHERS = [
    "d4 --length 16 -k 11",
    "e18 --variant 9-5-8 --nonsystematic",
    "qc --circulant 7 --polys 1,7,13",
    "interleaved --lane 'hsiao -k 4' --lane 'parity -k 7'",
    "plotkin --u 'parity -k 3' --v 'span --rows 1111' --nonsystematic",
    "dual --code 'hamming -k 26'",
    "puncture --code 'bch -k 3 --extended' --positions 0",
    "dram --devices 4 --pins 4 --beats 4 --data-devices 2 --dead-device",
    "dram --devices 3 --pins 3 --beats 16 --data-devices 2",
    "rs -k 8 --symbol-bits 4 --check-symbols 4 --erasures",
    "rs -k 12 --symbol-bits 4 --check-symbols 5 --correct 1",
]

OPTIONS = {
    "flags": ["exact", "parity"],
    "invert": [False, True, {"erased_valid": True}, {"invert_mask": "3"}],
    "address_bits": [0, 1, 7],
    "poison": [False, True],
    "detection": [{}, {"detect_only": True}, {"detect_only_input": True}],
    "outputs": ["", "check,codeword", "mask,position"],
    "timing": [
        {},
        {"register": "input,syndrome"},
        {"register": "output", "stall": True, "reset_style": "sync"},
        {"stages": 3, "reset_active": "high"},
    ],
    "circuit": [
        {},
        {"style": "plain"},
        {"target": "lut4"},
        {"target": "lut6"},
        {"xor_fan_in": 3, "extra_depth": 1},
    ],
}
LEVELS = [len(FAMILIES), len(WIDTHS), *map(len, OPTIONS.values())]


def pairs(row):
    return set(combinations(enumerate(row), 2))


def covering_rows():
    """One row for each family and width, with the options that cover the most new pairs."""
    random, covered, rows = Random(1), set(), []
    for start in product(range(LEVELS[0]), range(LEVELS[1])):
        drafts = [(*start, *map(random.randrange, LEVELS[2:])) for _ in range(30)]
        rows.append(max(drafts, key=lambda row: len(pairs(row) - covered)))
        covered |= pairs(rows[-1])
    return rows


ROWS = covering_rows()


def test_the_rows_cover_every_pair():
    assert len(set().union(*map(pairs, ROWS))) == sum(a * b for a, b in combinations(LEVELS, 2))


def accepted(code, settings):
    """The design with as many of the settings as go together; each refusal must give a remedy."""
    options = {}
    for setting in settings:
        try:
            hdlgen.Model(code, **options, **setting)
            options |= setting
        except hdlgen.InputError as error:
            assert "; " in str(error) and "\n" not in str(error)
    return hdlgen.Model(code, **options).design


def assert_lints_verifies_and_proves(code, row, folder):
    values = [(name, choices[level]) for (name, choices), level in zip(OPTIONS.items(), row[2:], strict=True)]
    settings = [value if isinstance(value, dict) else {name: value} for name, value in values]
    codec = accepted(code, Random(str(row)).sample(settings, len(settings)))
    manifest = write(codec, folder)
    for path in folder.glob("*.v"):
        assert_lints_clean(path)
    # One simulation for both modules: starting it takes longer than running it.
    (folder / "both.v").write_text(
        f"module both; {codec.name}_enc encoder (); {codec.name}_dec decoder (); endmodule"
    )
    result = run_bench(
        Job(sorted(folder.glob("*.v")), "both", check_both_quickly, [codec], find_simulator("icarus"))
    )
    assert result.failure is None, result.failure
    proof = hdlgen.prove(manifest)
    left = [claim.detail for claim in proof.claims if claim.verdict != "proved"]
    assert all("check bits pass the limit of 32" in detail for detail in left), str(proof)


@pytest.mark.parametrize(
    ("spec", "row"), list(zip(OTHERS, ROWS[::13], strict=False)), ids=lambda value: str(value)[:12]
)
def test_codes_whose_width_follows_from_other_options(spec, row, tmp_path):
    assert_lints_verifies_and_proves(to_code(spec), row, tmp_path)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{list(FAMILIES)[row[0]]}-{WIDTHS[row[1]]}")
def test_combination(row, tmp_path):
    family, width = list(FAMILIES)[row[0]], WIDTHS[row[1]]
    if family == "rs" and width % 4:
        with pytest.raises(hdlgen.InputError, match="tie the spare bits"):
            design(family, **FAMILIES[family](width))
    else:
        assert_lints_verifies_and_proves(design(family, **FAMILIES[family](width)).code, row, tmp_path)
