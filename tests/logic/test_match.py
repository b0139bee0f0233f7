import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hdlgen.codes.search.columns import lightest_columns
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.match import classify, is_one_of, is_zero, match_values, parity
from hdlgen.logic.netlist import ONE, ZERO, Netlist, invert


def check(net, bits, values, inputs):
    """Builds every function, and compares it with its definition on the word that the bits carry."""
    net.output("word", bits)
    net.output("matches", match_values(net, bits, values))
    flags = [
        *classify(net, bits, values),
        is_one_of(net, bits, values),
        is_zero(net, bits),
        parity(net, bits),
    ]
    net.output("flags", flags)
    outputs = evaluate(net, {"x": inputs})
    places = {value: index for index, value in enumerate(values)}
    for word, matches, seen in zip(outputs["word"], outputs["matches"], outputs["flags"], strict=True):
        member = word in places
        assert matches == (1 << places[word] if member else 0)
        expected = [member, word != 0 and not member, member, word == 0, word.bit_count() % 2]
        assert [seen >> index & 1 for index in range(5)] == expected


def check_every_word(width, values):
    net = Netlist()
    check(net, net.input("x", width), values, range(1 << width))


def hsiao_syndromes(count):
    width = count.bit_length() + 1
    return width, [*lightest_columns(width, count, odd=True), *(1 << row for row in range(width))]


def late(net, bit, levels):
    for other in net.input(f"delay_{bit}", levels):
        bit = net.xor(bit, other)
    return bit


@pytest.mark.parametrize("width", [1, 2, 3])
def test_every_set_of_short_words(width):
    for table in range(1 << (1 << width)):
        check_every_word(width, [word for word in range(1 << width) if table >> word & 1])


@pytest.mark.parametrize("odd", [False, True])
@pytest.mark.parametrize(("width", "count"), [(4, 5), (5, 11), (6, 16), (7, 40), (8, 64), (12, 9)])
def test_random_sets(width, count, odd):
    words = [word for word in range(1, 1 << width) if word.bit_count() % 2 or not odd]
    check_every_word(width, random.Random(width).sample(words, count))


@pytest.mark.parametrize("width", [15, 33, 64])
def test_long_words_on_each_value_and_its_neighbours(width):
    source = random.Random(width)
    values = list({source.getrandbits(width) for _ in range(30)})
    near = [value ^ 1 << bit >> 1 for value in [0, *values] for bit in range(width + 1)]
    net = Netlist()
    check(net, net.input("x", width), values, near)


@given(st.data())
def test_bits_may_be_late_inverted_repeated_or_constant(data):
    net = Netlist()
    x = net.input("x", 6)
    signals = [ZERO, ONE, *x, net.xor(x[0], x[1]), net.and_(x[2], x[3]), net.xor_tree(x), net.or_tree(x[1:])]
    bits = data.draw(st.lists(st.sampled_from(signals + list(map(invert, signals))), min_size=1, max_size=6))
    values = data.draw(st.lists(st.integers(0, (1 << len(bits)) - 1), unique=True))
    check(net, bits, values, range(64))


@pytest.mark.parametrize(("delays", "depth"), [([0] * 8, 3), ([0, 0, 3, 0, 0], 4), ([1, 2, 0, 0], 3)])
def test_matches_have_the_least_depth(delays, depth):
    net = Netlist()
    bits = [late(net, bit, delay) for bit, delay in zip(net.input("x", len(delays)), delays, strict=True)]
    assert max(map(net.depth, match_values(net, bits, range(1 << len(bits))))) == depth


def test_a_full_decoder_shares_its_halves_and_zero_is_one_more_gate():
    net = Netlist()
    bits = net.input("x", 8)
    matches = match_values(net, bits, range(1, 256))
    assert len(net.live_gates(matches)) == 255 + 2 * 16 + 4 * 4
    assert len(net.live_gates([*matches, is_zero(net, bits)])) == 256 + 2 * 16 + 4 * 4


@pytest.mark.parametrize(
    ("count", "gates", "depth"), [(16, 50, 5), (32, 82, 6), (64, 128, 5), (128, 231, 7), (256, 382, 7)]
)
def test_hsiao_flags_are_right_and_within_their_ceilings(count, gates, depth):
    width, values = hsiao_syndromes(count)
    net = Netlist()
    bits = net.input("x", width)
    matches = match_values(net, bits, values[:count])
    verdict = classify(net, bits, values)
    net.output("verdict", verdict)
    words = range(1 << width)
    assert evaluate(net, {"x": words})["verdict"] == [1 if w in values else 2 if w else 0 for w in words]
    assert len(net.live_gates([*matches, *verdict])) <= gates
    assert max(map(net.depth, verdict)) <= depth
