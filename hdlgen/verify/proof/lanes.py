"""Covering every syndrome of a code with lanes without trying every combination of them.

An output that belongs to one lane must read that lane alone, so trying the lane's own syndromes settles it.
The other outputs see a group of lanes only through the signals that leave the group. Words of the group that
agree on those signals, and on what the specification makes of them, are interchangeable: one of each kind
is kept, and combined with every syndrome class of the next lane.
"""

from collections.abc import Sequence
from functools import reduce
from operator import or_

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import LinearMap, Words
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.support.progress import track
from hdlgen.verify.proof import planes
from hdlgen.verify.proof.comparison import Comparison
from hdlgen.verify.proof.kernel import MAX_INPUT_BITS
from hdlgen.verify.proof.sweep import Sweep

_MOST_TABLE_BITS = 17
_MOST_LEAVING_SIGNALS = 8
_MOST_WORDS = 1 << 17
_SHARED_OUTPUTS = ("corrected_o", "uncorrectable_o", "position_o", "fault_o")


def check_lane_by_lane(comparison: Comparison) -> bool:
    """Whether the method applies and has covered every syndrome. A wrong output raises Refuted."""
    code = comparison.model.design.code
    if not code.lanes or max(part.r for part in code.parts) > MAX_INPUT_BITS:
        return False
    reads = _lanes_read(comparison.net, code.lane_of)
    if not _outputs_keep_to_their_lanes(comparison, reads):
        return False
    kinds = words.zeros(1, code.n)
    for index, part in enumerate(track(code.parts, "lanes")):
        positions = code.lane_positions[index]
        if part.r <= _MOST_TABLE_BITS:
            word_of = LinearMap([gf2.scatter(word, positions) for word in part.check_patterns], code.n)
            every = word_of(np.arange(1 << part.r, dtype=np.uint64)[:, None])
            own = _check_and_thin(comparison, every, reads, 1 << index)
        else:
            leaving = [2 * node for node in _leaving(comparison.net, reads, 1 << index)]
            if len(leaving) > _MOST_LEAVING_SIGNALS or "position_o" in comparison.net.outputs:
                return False
            free = [positions[position] for position in part.check_positions]
            own = words.from_ints(Sweep(comparison, free, leaving).check(), code.n)
        if len(kinds) * len(own) > _MOST_WORDS:
            return False
        combined = (kinds[:, None] ^ own[None]).reshape(-1, own.shape[1])
        kinds = _check_and_thin(comparison, combined, reads, (2 << index) - 1)
    return True


def _lanes_read(net: Netlist, lane_of: Sequence[int]) -> dict[int, int]:
    """For each node, a mask of the lanes whose stored bits can reach it."""
    reads = {node_of(bit): 1 << lane for lane, bit in zip(lane_of, net.inputs["code_i"], strict=True)}
    for node in net.live_gates():
        reads[node] = reduce(or_, (reads.get(node_of(bit), 0) for bit in net.nodes[node].operands))
    return reads


def _outputs_keep_to_their_lanes(comparison: Comparison, reads: dict[int, int]) -> bool:
    code = comparison.model.design.code
    homes: dict[str, Sequence[int]] = {
        "data_o": code.data_positions,
        "syndrome_o": [next(gf2.ones(row)) for row in code.h_rows],
    }
    return all(
        reads.get(node_of(bit), 0) in (0, 1 << code.lane_of[position])
        for port, bits in comparison.net.outputs.items()
        if port not in _SHARED_OUTPUTS
        for bit, position in zip(bits, homes.get(port, range(code.n)), strict=True)
    )


def _leaving(net: Netlist, reads: dict[int, int], group: int) -> list[int]:
    """The nodes through which the shared outputs see the group's lanes."""
    shared = [bit for port in _SHARED_OUTPUTS for bit in net.outputs.get(port, ())]
    outside = [node for node in net.live_gates(shared) if reads[node] & ~group]
    read = {node_of(bit) for bit in [*shared, *(bit for node in outside for bit in net.nodes[node].operands)]}
    return [node for node in sorted(read) if 0 < reads.get(node, 0) == reads[node] & group]


def _check_and_thin(comparison: Comparison, errors: Words, reads: dict[int, int], group: int) -> Words:
    """Check these errors in the group's lanes, and return one of each kind."""
    net, design = comparison.net, comparison.model.design
    batch = {"code_i": errors ^ words.from_ints([design.invert], design.code.n)}
    comparison.check([batch])
    values, expected = comparison.simulate(batch), comparison.expected(batch)
    seen = [planes.from_plane(values[node], len(errors)) for node in _leaving(net, reads, group)]
    meant = [expected[port][:, 0] for port in _SHARED_OUTPUTS if port in expected]
    if "position_o" in expected:  # which is 0 both for bit 0 and for no bit
        meant.append(comparison.model.decode_words(batch["code_i"]).error[:, 0] & np.uint64(1))
    keys = np.concatenate(
        [words.from_bits(np.stack([*seen, np.zeros(len(errors), np.uint8)], 1)), np.stack(meant, 1)], 1
    )
    return errors[np.unique(words.sortable(keys), return_index=True)[1]]
