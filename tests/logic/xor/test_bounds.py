from itertools import combinations

import pytest

from hdlgen.algebra.gf2 import mask, transpose
from hdlgen.logic.xor.bounds import least_gates, levels_for


def test_the_gate_bound_holds_for_every_network_of_up_to_five_gates_on_four_inputs():
    networks = {frozenset([1, 2, 4, 8])}
    fewest = {}
    for gates in range(6):
        for signals in networks:
            for count in range(5):
                for rows in combinations(sorted(signals), count):
                    fewest.setdefault(rows, gates)
        networks = {signals | {a ^ b} for signals in networks for a, b in combinations(signals, 2)}
    assert len(fewest) > 1000
    assert all(least_gates(rows, 4) <= gates for rows, gates in fewest.items())


def test_the_usual_gate_bound_is_2k_minus_r():
    rows = transpose([mask(rows) for rows in combinations(range(7), 3)], 7)
    assert least_gates(rows, 35) == 2 * 35 - 7
    assert least_gates([row | 1 << 35 + index for index, row in enumerate(rows)], 42) == 2 * 35
    assert least_gates([*rows, 0, 1, rows[0]], 40) == 2 * 35 - 7


@pytest.mark.parametrize(
    ("weight", "fan_in", "levels"), [(0, 2, 0), (1, 2, 0), (32, 2, 5), (33, 2, 6), (27, 3, 3), (37, 6, 3)]
)
def test_least_depth(weight, fan_in, levels):
    assert levels_for(weight, fan_in) == levels
