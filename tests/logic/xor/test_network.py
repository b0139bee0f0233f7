import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hdlgen.algebra.gf2 import ones, transpose
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import ONE, ZERO, Netlist, invert
from hdlgen.logic.xor.network import XorGoal, multiply
from hdlgen.support.errors import InputError

goals = st.builds(XorGoal, st.sampled_from([True, True, False]), st.sampled_from([2, 2, 2, 3, 4, 6]))


@st.composite
def matrices(draw):
    height, width = draw(st.integers(0, 9)), draw(st.integers(1, 24))
    rng = draw(st.randoms(use_true_random=True))
    columns = [rng.choice([0, 1, *[rng.getrandbits(9)] * 8]) % 2**height for _ in range(width)]
    rows = transpose(columns, height)
    return [*rows, *draw(st.lists(st.sampled_from([0, 1, *rows]), max_size=2))], width


def delayed(net, bit, levels, enable):
    """The same value while `enable` is one, but later."""
    for _ in range(levels):
        bit = net.and_(bit, enable)
    return bit


def tree_depth(levels, fan_in):
    """Level by level: the signals that are ready pair up as far as the gates allow."""
    level = waiting = 0
    while True:
        waiting += levels.count(level)
        if waiting <= 1 and level >= max(levels, default=0):
            return level
        level, waiting = level + 1, -(-waiting // fan_in)


@settings(max_examples=120)
@given(matrices(), goals, st.sampled_from([0, 0, 1, 3]), st.booleans(), st.randoms(use_true_random=True))
def test_a_network_equals_its_matrix_at_the_least_depth(matrix, goal, extra_depth, awkward, rng):
    rows, width = matrix
    net = Netlist()
    bits = net.input("x", width)
    enable = net.scalar_input("enable")
    if awkward:
        late = [delayed(net, bit, rng.choice([0, 0, 0, 1, 2, 4]), enable) for bit in bits]
        bits = [rng.choice([bit, bit, bit, invert(bit), rng.choice(late), ZERO, ONE]) for bit in late]
    sums = multiply(net, rows, bits, XorGoal(goal.share, goal.fan_in, extra_depth))
    net.output("bits", bits)
    net.output("sums", sums)

    words = [0, *(1 << index for index in range(width)), *(rng.getrandbits(width) for _ in range(8))]
    seen = evaluate(net, {"x": words, "enable": [1] * len(words)})
    for word, result in zip(seen["bits"], seen["sums"], strict=True):
        assert result == sum((row & word).bit_count() % 2 << index for index, row in enumerate(rows))

    least = 0
    for row in rows:
        terms = [bits[index] & ~1 for index in ones(row)]
        levels = [net.depth(bit) for bit in set(terms) - {ZERO} if terms.count(bit) % 2]
        least = max(least, tree_depth(levels, goal.fan_in))
    assert least <= max(map(net.depth, sums), default=0) <= least + extra_depth
    assert all(len(node.operands) <= goal.fan_in for node in net.nodes)


@settings(max_examples=30)
@given(matrices(), st.sampled_from([2, 3, 4]))
def test_sharing_and_extra_depth_never_cost_gates(matrix, fan_in):
    rows, width = matrix
    counts = []
    for goal in XorGoal(False, fan_in), XorGoal(True, fan_in), XorGoal(True, fan_in, 1):
        net = Netlist()
        counts.append(len(net.live_gates(multiply(net, rows, net.input("x", width), goal))))
    assert counts == sorted(counts, reverse=True)


@pytest.mark.parametrize("fan_in", [2, 4])
def test_a_very_late_bit_passes_one_gate(fan_in):
    net = Netlist()
    bits = net.input("x", 8)
    bits[0] = delayed(net, bits[0], 90, net.scalar_input("enable"))
    sums = multiply(net, [0b11110111, 0b01111111, 0b11011110, 0b10111011], bits, XorGoal(fan_in=fan_in))
    assert max(map(net.depth, sums)) == 91


def test_27_inputs_take_13_three_input_gates_in_3_levels():
    net = Netlist()
    sums = multiply(net, [2**27 - 1], net.input("x", 27), XorGoal(share=False, fan_in=3))
    assert (len(net.live_gates(sums)), net.depth(sums[0])) == (13, 3)


@pytest.mark.parametrize("options", [{"fan_in": 1}, {"extra_depth": -1}, {"effort": -1}])
def test_impossible_goals_are_refused(options):
    with pytest.raises(InputError, match="or more"):
        XorGoal(**options)
