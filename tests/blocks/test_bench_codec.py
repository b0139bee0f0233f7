"""What the benches expect of a word."""

from itertools import combinations

from helpers import design

from hdlgen.algebra import gf2
from hdlgen.blocks.common.bench.codec import Codec


def test_with_parity_flags_one_corrected_granule_does_not_excuse_another():
    ram = design("hsiao", data_bits=16, granule=8, flags="parity", depth=2)
    codec, (low, high) = Codec(ram), ram.code.lane_positions
    triples = (gf2.mask(bits) for bits in combinations(high, 3))
    beyond_repair = next(word for word in triples if codec.decode(word, 0).uncorrectable)
    assert codec.decode(1 << low[0], 0).corrected
    both = codec.decode(beyond_repair | 1 << low[0], 0)
    assert both.uncorrectable and not both.corrected
