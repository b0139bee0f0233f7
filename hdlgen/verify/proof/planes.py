"""Simulating a netlist on many words at once: one numpy array for each signal, one bit for each word."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra.words import LIMB, Words
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of


def to_planes(batch: Words, width: int) -> Words:
    """Row j holds bit j of every word, in an order that depends only on the number of words."""
    if width == 1:
        return np.packbits(_padded(batch)[:, 0].astype(np.uint8).reshape(64, -1).T, bitorder="little").view(
            LIMB
        )[None]
    limbs = [_transposed(_padded(batch)[:, limb].reshape(64, -1).copy()) for limb in range(batch.shape[1])]
    return np.concatenate(limbs)[:width]


def from_plane(plane: Words, count: int) -> NDArray[np.uint8]:
    """The bit of each word."""
    return np.unpackbits(plane.view(np.uint8), bitorder="little").reshape(-1, 64).T.reshape(-1)[:count]


def word_index(limb: int, bit: int, count: int) -> int:
    """Which of `count` words a bit of a plane belongs to."""
    return min(bit * -(-count // 64) + limb, count - 1)


def _padded(batch: Words) -> Words:
    return np.pad(batch, ((0, -len(batch) % 64), (0, 0)), "edge") if len(batch) % 64 else batch


def _transposed(block: Words) -> Words:
    """Each column is a 64 by 64 matrix of bits; swap ever smaller corners."""
    for step in (32, 16, 8, 4, 2, 1):
        pairs = block.reshape(-1, 2, step, block.shape[1])
        low, high = pairs[:, 0], pairs[:, 1]
        difference = ((low >> np.uint64(step)) ^ high) & np.uint64((2**64 - 1) // (2**step + 1))
        high ^= difference
        low ^= difference << np.uint64(step)
    return block


class PlaneSimulator:
    def __init__(self, net: Netlist) -> None:
        self._net, self._gates = net, net.live_gates()

    def __call__(self, inputs: Mapping[str, Words]) -> dict[int, Words]:
        """The plane of every live node, from the planes of the input ports."""
        values = {0: np.zeros_like(next(iter(inputs.values()))[0])}
        for port, bits in self._net.inputs.items():
            values.update(zip(map(node_of, bits), inputs[port], strict=True))
        for node in self._gates:
            op, operands, _, _ = self._net.nodes[node]
            value = read(values, operands[0])
            for bit in operands[1:]:
                value = value ^ read(values, bit) if op is Op.XOR else value & read(values, bit)
            values[node] = value
        return values


def read(values: Mapping[int, Words], bit: Bit) -> Words:
    return ~values[node_of(bit)] if bit & 1 else values[node_of(bit)]
