"""The entry point: multiply signals by a matrix."""

from collections.abc import Sequence
from dataclasses import dataclass

from hdlgen.algebra.gf2 import ones
from hdlgen.logic.netlist import Bit, Netlist


@dataclass(frozen=True)
class XorGoal:
    share: bool = True
    fan_in: int = 2
    """The most inputs of one XOR gate."""
    extra_depth: int = 0
    """Levels allowed beyond the least possible, to save gates."""


def multiply(net: Netlist, rows: Sequence[int], bits: Sequence[Bit], goal: XorGoal) -> list[Bit]:
    """Output i is the XOR of the bits that row i selects. The bits may be constant, repeated or late."""
    return [net.xor_tree(bits[index] for index in ones(row)) for row in rows]
