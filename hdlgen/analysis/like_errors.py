"""Trials of one and the same error in several symbols, as when devices or a beat are inverted.

Random faults almost never look like this, so their samples say nothing of it. Symbols that are all wrong by
e have the syndromes e x (the sum of their points^j). The points of `rs` are linear in a symbol's index, and
over an affine subspace of 2^m points that sum is zero for each j with fewer than m ones in binary. So 8
aligned symbols escape up to 7 checks, and 16 escape 8. The lanes of a burst are alike, and agree on it.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, combinations
from typing import NamedTuple

import numpy as np

from hdlgen.algebra.chance import Chance
from hdlgen.analysis.trials import Trials
from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.structure import PowerSums, ReedSolomon
from hdlgen.model.rules import CodecOptions

MOST_TRIED = 400

_Kind = tuple[str, Sequence[Sequence[int]]]
"""What is inverted, and the bits of each such error."""


class LikeErrors(NamedTuple):
    inverted: str
    patterns: int
    outcomes: Counter[str]

    @property
    def tried(self) -> int:
        return self.outcomes.total()

    @property
    def silent(self) -> int:
        return self.outcomes["miscorrected"] + self.outcomes["unseen"]


@lru_cache(maxsize=1)  # the data sheet and the summary both ask
def like_errors(code: LinearCode, codec: CodecOptions) -> list[LikeErrors]:
    """Empty unless the code is a DRAM burst or made of Reed-Solomon codewords."""
    kinds = _in_burst(code.structure) if isinstance(code.structure, Burst) else _in_symbols(code)
    trials, found = Trials(code, codec), []
    for inverted, errors in kinds:
        if errors:
            patterns = np.array(errors, np.int64)
            if len(errors) > MOST_TRIED:
                patterns = patterns[np.argsort(Chance(1).draw(len(errors)), kind="stable")[:MOST_TRIED]]
            found.append(LikeErrors(inverted, len(errors), trials.count(patterns)))
    return found


def _in_burst(burst: Burst) -> Iterator[_Kind]:
    layout, devices = burst.layout, range(burst.devices)
    beat = range(burst.devices * burst.pins)
    pins = [beat[low : low + burst.pins] for low in beat[:: burst.pins]]
    whole = list(map(layout.device_bits, devices))
    yield (
        "1 device and 1 more bit in one beat",
        [[*own, bit] for own in pins for bit in beat if bit not in own],
    )
    for count in (2, 3):
        for groups, extent in ((pins, "in one beat"), (whole, "in all beats")):
            yield f"{count} devices {extent}", [list(chain(*each)) for each in combinations(groups, count)]
    yield "one whole beat", [beat]
    yield "the whole burst", [range(layout.bits)]


def _in_symbols(code: LinearCode) -> Iterator[_Kind]:
    lane, positions = (code.lanes[0], code.lane_positions[0]) if code.lanes else (code, range(code.n))
    if not isinstance(lane.structure, PowerSums | ReedSolomon):
        return
    for count in (4, 8, 16):
        span = count * lane.promise.symbol_bits
        runs = [positions[low : low + span] for low in range(0, lane.n - span + 1, span)]
        yield f"{count} aligned symbols{' of one lane' * bool(code.lanes)}", runs
    yield "the whole word", [range(code.n)]
