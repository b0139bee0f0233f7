"""The results of Esmaeili, Yazdani and Gulliver on codes that contain [6,5,2] x [3,1,3]."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from helpers import design

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes.cosets import cosets_of
from hdlgen.codes.families.e18 import PRODUCT_ROWS
from hdlgen.codes.trellis import minimal_trellis

PRINTED = {
    "8-6": (8, {0: 1, 6: 46, 8: 81}),
    "9-5-4": (4, {0: 1, 5: 22, 6: 46, 7: 56, 8: 81, 9: 100}),
    "9-5-8": (8, {0: 1, 5: 20, 6: 46, 7: 64, 8: 81, 9: 88}),
    "9-5-16": (16, {0: 1, 5: 22, 6: 46, 7: 56, 8: 81, 9: 100}),
}


@pytest.mark.parametrize("nonsystematic", [False, True])
@pytest.mark.parametrize("variant", PRINTED)
def test_weights_and_parallel_subtrellises(variant, nonsystematic):
    code, (parallel, half) = hdlgen.e18(variant, nonsystematic=nonsystematic), PRINTED[variant]
    assert Counter(word.bit_count() for word in gf2.span(code.g_rows)) == half | {
        18 - w: half[w] for w in half
    }
    assert (code.k, code.d) == tuple(map(int, variant.split("-")[:2]))
    parity_space = [sum(bits >> 1 << 2 * at for at, bits in enumerate(c.patterns)) for c in cosets_of(code)]
    assert minimal_trellis(parity_space, 12, 3).parallel_subtrellises == parallel
    assert hdlgen.trellis(code).parallel_subtrellises == parallel
    assert code.g_rows[:5] == PRODUCT_ROWS if nonsystematic else code.encode(0xA5) % 2**code.k == 0xA5


def test_theorem_1():
    """The one (18,9,6) code, extended quadratic-residue, has no coset with the six triples that C5 needs."""
    generator = 0b1_0011_1001
    rows = [generator << shift | 1 << 17 for shift in range(9)]
    assert min(word.bit_count() for word in gf2.span(rows)[1:]) == 6
    checks = gf2.null_space(rows, 18)
    assert max(Counter(gf2.apply(checks, gf2.mask(t)) for t in combinations(range(18), 3)).values()) == 4
    assert sum((word ^ 0b111).bit_count() == 3 for word in gf2.span(PRODUCT_ROWS)) == 6


def far_cosets(distance, zero_blocks=0):
    """Every coset of C5 with no lighter word, by its member whose first five blocks start with 0."""
    free = [bit for bit in range(3 * zero_blocks, 18) if bit % 3 or bit == 15]
    leaders = np.array(gf2.span([1 << bit for bit in free]))
    weights = np.bitwise_count(leaders[:, None] ^ np.array(gf2.span(PRODUCT_ROWS))).min(axis=1)
    return {
        int(word): int(weight) for word, weight in zip(leaders, weights, strict=True) if weight >= distance
    }


def test_corollary_1_and_lemma_2():
    """A subtrellis is lost for each dimension of the cosets that are zero on an outer section."""
    assert set(far_cosets(6).values()) == {6, 7}
    assert not far_cosets(6, zero_blocks=2)
    short = far_cosets(5, zero_blocks=2)
    assert short and not any(first ^ second in short for first, second in combinations(short, 2))


def test_shortening():
    code = hdlgen.e18("9-5-4", 8)
    assert (code.n, code.k, code.d) == (17, 8, 5)


def test_stored_bits_stay():
    assert [design("e18", variant=variant).fingerprint for variant in PRINTED] == [
        "0226268a90a54011",
        "a9736035bce8c6ca",
        "986476741950e2e8",
        "9c39e838882fa8b4",
    ]
    assert design("e18", soft_bits=3).fingerprint == design("e18").fingerprint
