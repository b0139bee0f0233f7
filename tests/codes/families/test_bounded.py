from dataclasses import replace

import numpy as np
import pytest
from helpers import design, write

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.families.hamming import hamming
from hdlgen.codes.structure import Bounded
from hdlgen.verify.proof.bounded import block_claims


def escapes(code, block):
    """Lists every error inside each block, and counts those that have the syndrome of a bit outside it."""
    count = 0
    for start in range(0, code.k, block):
        inside = range(start, min(start + block, code.k))
        syndromes = np.zeros(1, np.int64)
        for bit in inside:
            syndromes = np.concatenate([syndromes, syndromes ^ code.columns[bit]])
        count += np.isin(syndromes, [c for bit, c in enumerate(code.columns) if bit not in inside]).sum()
    return count


@pytest.mark.parametrize("extended", [False, True])
@pytest.mark.parametrize("block", [2, 3, 8, 12, 16])
def test_no_error_in_a_block_escapes(block, extended):
    for k in [1, 4, 11, 17, 26, 32, 57, 64, 100, 128]:
        code = hamming(k, extended, block)
        assert code.k == k and len({0, *code.columns}) == code.n + 1
        assert not extended or all(column.bit_count() % 2 for column in code.columns)
        assert not escapes(code, block), k
        assert [claim.verdict for claim in block_claims(code)] == ["proved"]


@pytest.mark.parametrize("block", [8, 16, 32])
def test_the_on_die_code_of_ddr5_takes_no_extra_check_bit(block):
    assert hamming(128, bounded=block).n == 136


def test_an_extra_check_bit_is_announced(cli):
    assert (
        "That takes 9 check bits, where the plain code has 8"
        in cli("generate hamming -k 128 --bounded 64").out
    )


def test_the_decoder_keeps_every_error_of_a_block_inside_it():
    errors = [pattern << 48 for pattern in range(1 << 16)]
    spoiled = [data & ~(0xFFFF << 48) for data in hdlgen.hamming(128, bounded=16).decode(errors).data]
    assert not any(spoiled)
    assert any(data & ~(0xFFFF << 48) for data in hdlgen.hamming(128).decode(errors).data)


def test_interleaved_lanes_bound_blocks_of_as_many_times_the_bits():
    code = hdlgen.hamming(64, bounded=4, interleave=2)
    for start in range(0, 64, 8):
        assert not any(data & ~(0xFF << start) for data in code.decode([e << start for e in range(256)]).data)


def test_prove_states_the_bound(tmp_path):
    proof = hdlgen.prove(write(design("hamming", k=32, bounded=4, granule=16), tmp_path))
    assert proof.passed and "bounded faults in a granule of 16 data bits: proved" in str(proof)


def test_a_false_bound_is_refuted_with_a_true_example():
    code = replace(hamming(128), structure=Bounded(16))
    (claim,) = block_claims(code)
    words = claim.detail.replace(",", "").split()
    error, bit = int(words[2], 16), int(words[words.index("bit") + 1])
    assert claim.verdict == "refuted" and gf2.combine(code.columns, error) == code.columns[bit]
    (block,) = {position // 16 for position in gf2.ones(error)}
    assert block != bit // 16


def test_refusals(cli):
    assert cli("generate hamming -k 8 --bounded 4 --nested").refuses("--bounded")
    assert cli("generate hamming -k 8 --bounded 1").refuses("--bounded")
