"""From a mask to the number of its lowest set bit."""

from collections.abc import Sequence

from hdlgen.logic.netlist import ZERO, Bit, Netlist, invert


def lowest_position(net: Netlist, bits: Sequence[Bit], *, one_hot: bool) -> list[Bit]:
    """Zero for an empty mask. If at most one bit is ever set, no priority is needed."""
    width = max(1, (len(bits) - 1).bit_length())
    return _encode(net, [*bits, *[ZERO] * ((1 << width) - len(bits))], one_hot)[1]


def _encode(net: Netlist, bits: Sequence[Bit], one_hot: bool) -> tuple[Bit, list[Bit]]:
    """Whether any bit is set, and the position."""
    if len(bits) == 1:
        return bits[0], []
    half = len(bits) // 2
    (in_low, low), (in_high, high) = _encode(net, bits[:half], one_hot), _encode(net, bits[half:], one_hot)
    high = [bit if one_hot else net.and_(bit, invert(in_low)) for bit in [*high, in_high]]
    return net.role(net.or_(in_low, in_high), f"any_of{len(bits)}", f"none_of{len(bits)}"), [
        net.or_(*pair) for pair in zip([*low, ZERO], high, strict=True)
    ]
