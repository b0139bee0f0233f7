"""Han Vinck and Luo, "Optimum Distance Profiles of Linear Block Codes", by search."""

from functools import cache
from itertools import product
from random import Random

import numpy as np
import pytest

import hdlgen
from hdlgen.algebra.small_field import SmallField
from hdlgen.codes.search.profile.optimum import ORDERS

_FIRST = [1, 0, 1, 0, 0, 0, 1, 1, 1, 0, 1]
_CYCLIC = [np.roll(_FIRST, shift).tolist() for shift in range(11)]
TERNARY_11, TERNARY_12 = [*_CYCLIC, [1] * 11], [*([*row, 0] for row in _CYCLIC), [1] * 12]


def bits(rows, length):
    return [[row >> position & 1 for position in range(length)] for row in rows]


def spans(rows, q):
    """The code of the first row, of the first two, and so on."""
    field, code = SmallField(q), np.zeros((1, len(rows[0])), np.uint8)
    for row in rows:
        code = np.unique(
            np.concatenate([field.plus[code, field.times[a, list(row)]] for a in range(q)]), axis=0
        )
        yield code


def distances(rows, q=2):
    return tuple(int(np.count_nonzero(code[1:], axis=1).min()) for code in spans(rows, q))[::-1]


def searched(matrix, q, order, **budget):
    """The profile, once its generator matrix is seen to span the code and to have those distances."""
    profile = hdlgen.distance_profile(matrix, q, order, **budget)
    assert distances(profile.generator, q) == profile.distances
    *_, whole = spans(matrix, q)
    assert np.array_equal([*spans(profile.generator, q)][-1], whole) and len(whole) == q ** len(
        profile.generator
    )
    return profile


def assert_optimum(matrix, q, dictionary, inverse):
    for order, expected in zip(ORDERS, (dictionary, inverse), strict=True):
        if expected:
            profile = searched(matrix, q, order)
            assert (list(profile.distances), profile.proved) == (expected, True)


def scrambled(matrix, q, seed=1):
    """Another basis and another order of coordinates, so that the search gets no hint."""
    field, random, rows = SmallField(q), Random(seed), np.array(matrix, np.uint8)
    for _ in range(50 * (len(rows) > 1)):
        a, b = random.sample(range(len(rows)), 2)
        rows[a] = field.plus[rows[a], field.times[random.randrange(q), rows[b]]]
    return rows[:, random.sample(range(rows.shape[1]), rows.shape[1])].tolist()


def test_hamming_example():
    assert_optimum(bits(hdlgen.hamming(4).g_rows, 7), 2, [3, 4, 4, 4], [3, 3, 3, 7])


@pytest.mark.parametrize(
    "q, n, k",
    [(4, 4, 3), (5, 5, 3), (7, 6, 4), (8, 7, 4), (8, 8, 3), (9, 9, 4), (11, 10, 3), (16, 15, 3), (25, 20, 2)],
)
def test_proposition_1_generalised_reed_solomon(q, n, k):
    random, times = Random(q), SmallField(q).times
    points, rows = random.sample(range(q), n), [[random.randrange(1, q) for _ in range(n)]]
    while len(rows) < k:
        rows.append(times[rows[-1], points].tolist())
    expected = list(range(n - k + 1, n + 1))
    assert list(distances(rows, q)) == expected
    assert_optimum(scrambled(rows, q), q, expected, expected)


@pytest.mark.parametrize("k", range(2, 8))
def test_proposition_2_hadamard(k):
    n, half = 2**k, 2 ** (k - 1)
    sylvester = [[column >> bit & 1 for column in range(n)] for bit in range(k)]
    simplex = [row[1:] for row in sylvester]
    assert_optimum(scrambled(simplex, 2), 2, [half] * k, [half] * k)
    assert_optimum(
        scrambled([*simplex, [1] * (n - 1)], 2), 2, [half - 1] + [half] * k, [half - 1] * k + [n - 1]
    )
    assert_optimum(scrambled([*sylvester, [1] * n], 2), 2, [half] * k + [n], [half] * k + [n])


@pytest.mark.parametrize("seed", [1, 2])
def test_propositions_3_and_4_binary_golay(seed):
    long, short = (scrambled(bits(hdlgen.golay(n).g_rows, n), 2, seed) for n in (24, 23))
    assert_optimum(long, 2, [8] * 7 + [12] * 3 + [16] * 2, [8] * 8 + [12] * 3 + [24])
    assert_optimum(short, 2, [7] + [8] * 7 + [12] * 3 + [16], None)


def test_propositions_5_and_6_ternary_golay():
    assert_optimum(TERNARY_12, 3, [6, 6, 6, 6, 9, 9], [6, 6, 6, 6, 6, 12])
    assert_optimum(TERNARY_11, 3, [5, 6, 6, 6, 6, 9], [5, 5, 5, 6, 6, 11])


def test_the_bch_chain_is_a_lower_bound_in_both_orders():
    # m1 m3 m5 m7, m1 m3 m5, m1 m3 and m1, each with the shifts that complete its code.
    rows, generator = [], np.array([1])
    for factor in ([1, 1, 0, 0, 1], [1, 1, 1, 1, 1], [1, 1, 1], [1, 0, 0, 1, 1]):
        generator = np.convolve(generator, factor) % 2
        rows.append(np.pad(generator, (0, 15 - len(generator))))
    chain = [
        np.roll(row, shift)
        for row, count in zip(rows[::-1], (1, 4, 2, 4), strict=True)
        for shift in range(count)
    ]
    bound = distances(chain)
    assert [bound[i] for i in (0, 4, 6, 10)] == [3, 5, 7, 15]
    dictionary, inverse = (searched(scrambled(chain, 2), 2, order).distances for order in ORDERS)
    assert dictionary > bound and inverse[::-1] >= bound[::-1]
    assert [inverse[i] for i in (0, 4, 6, 10)] == [3, 5, 7, 15]


def every_profile(matrix, q):
    """By going through all chains of subcodes, with no bound and no shortcut."""
    field, (*_, whole) = SmallField(q), spans(matrix, q)
    number = {bytes(word): index for index, word in enumerate(whole)}
    plus = [[number[bytes(total)] for total in field.plus[word, whole]] for word in whole]
    lines = {frozenset(number[bytes(each)] for each in field.times[:, word]) for word in whole[1:]}
    weights = np.count_nonzero(whole, axis=1).tolist()

    @cache
    def above(code):
        larger = {frozenset(plus[a][b] for a, b in product(code, line)) for line in lines if not line <= code}
        return {(*rest, min(weights[w] for w in each if w)) for each in larger for rest in above(each)} or {
            ()
        }

    return above(frozenset([0]))


@pytest.mark.parametrize("q, k", [(2, 3), (2, 4), (2, 5), (3, 3), (3, 4), (4, 3), (5, 2)])
def test_proved_means_that_no_chain_is_better(q, k):
    for seed in range(25):
        random = Random(seed)
        n = random.randint(k + 1, 16)
        matrix = [[random.randrange(q) for _ in range(n)] for _ in range(k)]
        every = every_profile(matrix, q)
        assert_optimum(matrix, q, list(max(every)), list(max(every, key=lambda each: each[::-1])))


def test_a_search_that_runs_out_of_steps_says_so():
    profile = searched(bits(hdlgen.golay().g_rows, 24), 2, "dictionary", steps=1)
    assert not profile.proved and 5 in profile.unsettled


@pytest.mark.parametrize(
    "arguments, message",
    [
        (([[1, 2]],), "entries outside 0 to 1"),
        (([[1, 0], [1]],), "unequal length"),
        (([[0, 0]],), "not all zero"),
        (([5, 3],), "neither a code nor"),
        (([[0.5, 1]],), "neither a code nor"),
        (([[1] * 513],), "at most 512"),
        ((np.eye(11, dtype=int), 3), "at most 65536 codewords"),
        ((hdlgen.hsiao(32),), "at most 65536 codewords"),
        ((hdlgen.hsiao(4), 3), "is binary"),
        (([[1]], 2, "best"), "order cannot be"),
        (([[1]], 2, "inverse", 0), "steps cannot be"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(hdlgen.InputError, match=message):
        hdlgen.distance_profile(*arguments)


def test_analyze_prints_both_profiles(cli):
    cli("generate golay --name g -o .")
    facts = cli("analyze g.json --profile --json").json()
    assert facts["inverse"]["distances"][-2:] == [12, 24] and facts["inverse"]["proved"]
    assert distances(facts["dictionary"]["generator"])[-5:] == (12, 12, 12, 16, 16)
    assert cli("analyze g.json --profile").out.count("Proved optimal") == 2
    assert "Only found" in cli("analyze g.json --profile --profile-steps 1").out
    assert cli("analyze g.json --profile --trellis -").refuses("one at a time")
