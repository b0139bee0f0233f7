"""Rewriting keeps a network's function and its timing, whatever the matrix."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hdlgen.algebra.gf2 import transpose
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist
from hdlgen.logic.xor import rewrite
from hdlgen.logic.xor.network import XorGoal, multiply


@pytest.fixture(autouse=True, scope="module")
def short_rounds():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rewrite, "_MOST_STEPS", 4000)
        rewrite.rewritten_plan.cache_clear()
        yield
    rewrite.rewritten_plan.cache_clear()


def built(rows, arrivals, goal):
    """The gates and each output's level, of a network that is checked against its matrix."""
    net, width = Netlist(), len(arrivals)
    bits, enable = net.input("x", width), net.scalar_input("enable")
    for index, level in enumerate(arrivals):
        for _ in range(level):
            bits[index] = net.and_(bits[index], enable)
    net.output("y", multiply(net, rows, bits, goal))
    units = [1 << index for index in range(width)]
    assert evaluate(net, {"x": units, "enable": [1] * width})["y"] == transpose(rows, width)
    return [net.nodes[node] for node in net.live_gates()], [net.depth(bit) for bit in net.outputs["y"]]


@settings(max_examples=25)
@given(
    st.sampled_from([(3, 4), (10, 15), (16, 7), (6, 20)]),
    st.booleans(),
    st.sampled_from([[0], [0, 0, 0, 1, 2], [0, 0, 0, 0, 70]]),
    st.sampled_from([(0, False), (0, False), (0, True), (2, False)]),
    st.randoms(use_true_random=True),
)
def test_more_effort_costs_no_gate_and_no_level(shape, syndrome, delays, allowance, rng):
    (height, width), (extra_depth, last) = shape, allowance
    rows = [rng.getrandbits(width) | syndrome << width + row for row in range(height)]
    arrivals = [rng.choice(delays) for _ in range(width + height * syndrome)]
    results = [built(rows, arrivals, XorGoal(extra_depth=extra_depth, effort=n, last=last)) for n in range(3)]
    counts = [len(gates) for gates, _ in results]
    assert counts == sorted(counts, reverse=True)
    least = built(rows, arrivals, XorGoal())[1]
    for _, levels in results:
        assert max(levels) <= max(least) + extra_depth
        assert extra_depth or last or all(map(int.__le__, levels, least))


def test_terms_cancel():
    """Boyar and Peralta's example takes five gates if nothing cancels. Four copies are too wide for them."""
    rows = [row << 4 * copy for copy in range(4) for row in (0b0011, 0b0111, 0b1111, 0b1110)]
    quick, thorough = (built(rows, [0] * 16, XorGoal(extra_depth=2, effort=n))[0] for n in (0, 2))
    assert (len(quick), len(thorough)) == (4 * 5, 4 * 4)


def test_earlier_calls_do_not_change_a_network():
    rows = [(0x2B67 * 0x10001 >> turn) & 0xFFFF for turn in range(12)]
    goal = XorGoal(extra_depth=1, effort=2)
    alone = built(rows, [0] * 16, goal)
    rewrite.rewritten_plan.cache_clear()
    for other in XorGoal(effort=3), XorGoal(effort=2, last=True), XorGoal(extra_depth=2, effort=1):
        built(rows, [0] * 16, other)
    assert built(rows, [0] * 16, goal) == alone
