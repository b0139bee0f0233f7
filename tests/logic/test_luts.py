"""The mapper on random netlists, and LUT counts that have a closed form."""

import pytest
from helpers import lut_inputs
from hypothesis import given, settings
from hypothesis import strategies as st

from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.luts.mapping import mapped
from hdlgen.logic.luts.match import match_in_luts
from hdlgen.logic.luts.size import lut_size
from hdlgen.logic.netlist import Netlist

WIDTH = 8
WORDS = {"x_i": list(range(2**WIDTH))}
PICKS = st.lists(st.tuples(st.integers(0, 12), st.booleans()), min_size=1, max_size=9)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.booleans(), PICKS), max_size=30), PICKS, st.sampled_from([4, 6]))
def test_any_netlist_keeps_its_function_and_fits_its_luts(gates, outputs, size):
    net = Netlist()
    bits = net.input("x_i", WIDTH)

    def picked(picks):
        return [bits[-1 - back % len(bits)] ^ inverted for back, inverted in picks]

    for is_xor, picks in gates:
        bits.append(net.xor(*picked(picks)) if is_xor else net.and_(*picked(picks[:3])))
    net.output("y_o", picked(outputs))
    result = mapped(net, size, "y_o")
    assert evaluate(result, WORDS) == evaluate(net, WORDS)
    assert all(len(inputs) <= size for inputs in lut_inputs(result).values())


@pytest.mark.parametrize("size", [4, 6])
@pytest.mark.parametrize("tree", ["xor_tree", "or_tree"])
@pytest.mark.parametrize("levels", [1, 2, 3])
def test_a_full_tree_of_two_input_gates_is_regrouped(size, tree, levels):
    net = Netlist()
    net.scalar_output("y_o", getattr(net, tree)(net.input("x_i", size**levels)))
    found = lut_size(mapped(net, size))
    assert (found.count, found.levels) == ((size**levels - 1) // (size - 1), levels)


def test_an_output_that_inverts_an_input_costs_a_lut():
    net = Netlist()
    a, b = net.input("x_i", 2)
    net.output("y_o", [a, b ^ 1, net.and_(a, b) ^ 1])
    assert lut_size(mapped(net, 4)).count == 2


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.integers(0, 2**WIDTH - 1), min_size=1, max_size=40, unique=True), st.sampled_from([4, 6]))
def test_a_match_is_exact_and_leaves_an_input_free(values, size):
    net = Netlist()
    matches = match_in_luts(net, net.input("x_i", WIDTH), values, values[::2], size, "word")
    net.output("y_o", matches)
    assert evaluate(net, WORDS)["y_o"] == [1 << values.index(w) if w in values else 0 for w in WORDS["x_i"]]
    assert all(len(net.nodes[bit >> 1].operands) < size for bit in matches)
