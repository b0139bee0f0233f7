"""The results of Esmaeili and Gulliver on optimal codes of length 4L and distance 4."""

from itertools import product

import pytest

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.distance import minimum_distance
from hdlgen.codes.families.d4 import leading_bit_rows, optimal_rows, quasi_cyclic_rows
from hdlgen.codes.general import from_generator
from hdlgen.codes.trellis import Trellis, minimal_trellis

BLOCKS = [*range(2, 19), 32, 33]


def printed(*rows):
    return [int(row.replace(" ", "")[::-1], 2) for row in rows]


def most_data_bits(length):
    """Section 2: the redundancy is l + 1 where 2^(l-1) < n <= 2^l."""
    return max(0, length - 1 - next(log for log in range(12) if length <= 2**log))


def test_equation_1_is_the_generator_of_r4_and_is_trellis_oriented():
    rows = printed(
        *("1111 0000 0000 0000", "0000 1111 0000 0000", "0000 0000 1111 0000", "0000 0000 0000 1111"),
        *("1100 1100 0000 0000", "0000 1100 1100 0000", "0000 0000 1100 1100"),
        *("1010 1010 0000 0000", "0000 1010 1010 0000", "0000 0000 1010 1010"),
    )
    assert quasi_cyclic_rows(4) == rows
    as_printed = Trellis(tuple(rows), (4,) * 4, tuple(range(16)))
    assert as_printed.state_profile == minimal_trellis(rows, 16, 4).state_profile


@pytest.mark.parametrize("blocks", BLOCKS)
def test_lemma_1_and_the_quasi_cyclic_index(blocks):
    rows, n = quasi_cyclic_rows(blocks), 4 * blocks
    assert (gf2.rank(rows), from_generator(rows, n).d) == (3 * blocks - 2, 4)
    code = gf2.Basis(rows)
    shifts = (s for s in range(1, n) if all((row << s | row >> n - s) % 2**n in code for row in rows))
    assert next(shifts) == (2 if blocks == 2 else 4)


@pytest.mark.parametrize("blocks", BLOCKS)
def test_lemma_2_and_theorem_1(blocks):
    code, n = hdlgen.d4(4 * blocks), 4 * blocks
    assert (code.k, minimum_distance(code)) == (most_data_bits(n), 4)
    assert len(optimal_rows(blocks)) == most_data_bits(blocks)
    for sections in ([4] * blocks, [4, n - 4], *([[8] * (blocks // 2)] if blocks % 2 == 0 else [])):
        parts = minimal_trellis(quasi_cyclic_rows(blocks), n, sections)
        parts *= minimal_trellis(leading_bit_rows(blocks), n, sections)
        whole = hdlgen.trellis(code, sections)
        assert gf2.rank(parts.rows + whole.rows) == len(parts.rows) == code.k
        assert (parts.state_profile, parts.edge_profile) == (whole.state_profile, whole.edge_profile)


def test_example_1():
    assert optimal_rows(6) == printed("111100", "001111")
    code = hdlgen.d4(24, nonsystematic=True)
    blocks = ["1111"] * 6 + ["1100 1100"] * 5 + ["1010 1010"] * 5 + ["1000 1000 1000 1000"] * 2
    starts = [*range(6), *range(5), *range(5), 0, 2]
    assert list(code.g_rows) == printed(*("0000" * at + row for at, row in zip(starts, blocks, strict=True)))
    assert (code.n, code.k, code.d) == (24, 18, 4)
    as_printed = Trellis(code.g_rows, (4,) * 6, tuple(range(24)))
    assert as_printed.state_profile == hdlgen.trellis(code).state_profile == (0, 3, 3, 4, 3, 3, 0)


@pytest.mark.parametrize("blocks", BLOCKS[1:])
def test_state_complexity_and_parallel_subtrellises(blocks):
    regular = minimal_trellis(quasi_cyclic_rows(blocks), 4 * blocks, blocks)
    assert regular.state_profile == (0, *[2] * (blocks - 1), 0)
    for index in range(1, blocks - 1):
        assert {edge[:2] for edge in regular.edges(index)} == set(product(range(4), repeat=2))
    long, short = hdlgen.trellis(hdlgen.d4(4 * blocks)), minimal_trellis(optimal_rows(blocks), blocks)
    assert long.state_complexity == short.state_complexity + 2
    assert long.parallel_subtrellises == short.parallel_subtrellises <= 2
    if long.parallel_subtrellises == 2:
        assert most_data_bits(blocks) == 1 + most_data_bits(blocks - 2)


@pytest.mark.parametrize("blocks", [5, 9, 17])
def test_two_parallel_subtrellises_are_possible_one_past_a_power_of_two(blocks):
    """`d4` leaves the spare position zero. A copy of the first bit there gives a row that spans the code."""
    repeated = [row | (row & 1) << blocks - 1 for row in optimal_rows(blocks)]
    assert most_data_bits(blocks) == 1 + most_data_bits(blocks - 2)
    assert minimal_trellis(repeated, blocks).parallel_subtrellises == 2


def test_shortening_keeps_the_order_and_the_sections():
    code, full = hdlgen.d4(24, 16), hdlgen.d4(24)
    assert (code.n, code.data_positions, code.d) == (22, tuple(range(16)), 4)
    trellis = hdlgen.trellis(code)
    assert len(trellis.sections) == 6 and sum(trellis.sections) == 22
    assert all(map(int.__le__, trellis.state_profile, hdlgen.trellis(full).state_profile))


def test_stored_bits_stay(cli):
    assert cli("generate d4 --length 24 --json").json()["fingerprint"] == "37b7955485c9a438"


def test_refusals(cli):
    assert cli("generate d4 --length 22").refuses("no multiple of 4; use 24")
    assert cli("generate d4 --length 1028").refuses("4 to 1024")
    assert cli("generate d4 --length 24 -k 19").refuses("at most 18")
    assert cli("generate d4 --length 24 -k 16 --nonsystematic").refuses("cannot be shortened")
