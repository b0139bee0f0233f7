"""Every pair of family, awkward width and option value: it lints, verifies and proves, or is refused.

The costly options are paired on small codes, and the blocks' options are only linted.
"""

from dataclasses import replace
from itertools import combinations

import pytest
from codec_benches import check_both_quickly
from helpers import assert_lints_clean, assert_netlists_match_model, design, slang_complaints, write
from release.combining import (
    CODEC,
    COSTLY,
    FIFO,
    FILES,
    RAM,
    SLOW,
    SMALL_CODES,
    accepted,
    chosen,
    covering_rows,
    pairs,
)

import hdlgen
from hdlgen.analysis.stuck_at.effects import analyse
from hdlgen.analysis.stuck_at.judging import Effect
from hdlgen.analysis.stuck_at.module import flowing_circuit
from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.codes import registry
from hdlgen.codes.making import to_code
from hdlgen.emit.written_gates import written_cells
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.support.options import parameters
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
    "dram --devices 3 --pins 3 --beats 8 --data-devices 2 --multipliers",
]

TABLE = [list(FAMILIES), WIDTHS, *CODEC, *FILES]
ROWS = covering_rows(TABLE, crossed=2)
GUARDED = [*CODEC, *FILES, *COSTLY]
GUARDED_ROWS = covering_rows(GUARDED)
BLOCKS = {"ram": RAM, "fifo": FIFO}


@pytest.mark.parametrize("table", [TABLE, GUARDED, RAM, FIFO])
def test_the_rows_cover_every_pair(table):
    rows = ROWS if table is TABLE else covering_rows(table)
    assert len(set().union(*map(pairs, rows))) == sum(len(a) * len(b) for a, b in combinations(table, 2))


def test_no_option_choice_or_family_is_left_out():
    owners = [(CATALOGUE.common_options, GUARDED + SLOW)]
    owners += [(parameters(kind.option_type), BLOCKS[kind.role]) for kind in CATALOGUE.wrappers]
    for known, table in owners:
        settings = [setting for choices in table for setting in choices]
        for name, parameter in known.items():
            tried = {part for each in settings if name in each for part in str(each[name]).split(",")}
            assert tried, f"add {name} to combining.py"
            assert set(map(str, parameter.option.choices)) - {str(parameter.default)} <= tried, name
    # A matrix file gives a code like those of `span`.
    assert {spec.split()[0] for spec in SMALL_CODES} | {"matrix"} == set(registry.FAMILIES)


def assert_lints_verifies_and_proves(codec, folder):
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
    ("spec", "row"),
    list(zip(OTHERS, ROWS[::13] + ROWS[1::13], strict=False)),
    ids=lambda value: str(value)[:12],
)
def test_codes_whose_width_follows_from_other_options(spec, row, tmp_path):
    assert_lints_verifies_and_proves(accepted(to_code(spec), chosen(TABLE, row)[2:]), tmp_path)


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{list(FAMILIES)[row[0]]}-{WIDTHS[row[1]]}")
def test_combination(row, tmp_path):
    family, width, *settings = chosen(TABLE, row)
    if family == "rs" and width % 4:
        with pytest.raises(hdlgen.InputError, match="tie the spare bits"):
            design(family, **FAMILIES[family](width))
    else:
        code = design(family, **FAMILIES[family](width)).code
        assert_lints_verifies_and_proves(accepted(code, settings), tmp_path)


def buildable(codec):
    """Whether a secure encoder exists shows only once the decoder is built."""
    try:
        encoder_module(codec)
    except hdlgen.InputError as error:
        assert str(error).startswith("no encoder is fault-secure here")
        return replace(codec, circuit=replace(codec.circuit, fault_secure=False))
    return codec


def stuck_wires(codec, module):
    circuit = flowing_circuit(codec, module.role, written_cells(codec, module))
    return [each for each in analyse(codec, module.role, circuit, 200, seed=1).faults if each.kind != "port"]


@pytest.mark.parametrize("number", range(max(len(SMALL_CODES), len(GUARDED_ROWS))))
def test_the_guards_hold_beside_every_option(number, tmp_path):
    settings = chosen(GUARDED, GUARDED_ROWS[number % len(GUARDED_ROWS)])
    settings += {1: SLOW[0], 4: SLOW[1]}.get(number, [])
    codec = buildable(accepted(to_code(SMALL_CODES[number % len(SMALL_CODES)]), settings))
    if number % 15 == 0:
        assert_lints_verifies_and_proves(codec, tmp_path)
    else:
        write(codec, tmp_path)
        assert slang_complaints(*tmp_path.glob("*.v")) == ""
        assert_netlists_match_model(codec)
    if codec.circuit.fault_secure:
        faults = stuck_wires(codec, encoder_module(codec))
        assert not [each for each in faults if each.kind == "gate" and each.clean is Effect.WRONG]
    if codec.codec.checker:
        faults = stuck_wires(codec, decoder_module(codec))
        assert not [f for f in faults if f.hides_error or Effect.WRONG in (f.clean, f.with_error)]


@pytest.mark.parametrize(
    ("block", "number", "row"),
    [(block, *each) for block, table in BLOCKS.items() for each in enumerate(covering_rows(table))],
    ids=lambda value: str(value)[:4],
)
def test_the_options_of_a_block(block, number, row, tmp_path):
    size, *settings = chosen(BLOCKS[block], row)
    settings += [choices[number % len(choices)] for choices in (*CODEC[:-1], COSTLY[0])]
    write(accepted(to_code(SMALL_CODES[number % 2]), settings, size), tmp_path)
    assert slang_complaints(*tmp_path.glob("*.v")) == ""
