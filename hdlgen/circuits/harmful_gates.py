"""The encoder's harmful gates: if one is wrong, the stored word reads as wrong data and is not flagged.

The judge is the design's own decoder, with no erasure marked. It sees only the syndrome, so one codeword
stands for all.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_, xor

from hdlgen.algebra import gf2
from hdlgen.design.design import Design
from hdlgen.logic.netlist import Netlist, Op
from hdlgen.logic.pipeline import VALID_IN
from hdlgen.logic.planes import Planes, bit_sets
from hdlgen.logic.reach import reaches

_BITS_AT_ONCE = 14


class Misreads:
    """Which errors in a stored word give wrong data without `uncorrectable_o`, with or without poison."""

    def __init__(self, design: Design, decoder: Netlist) -> None:
        self.design, self._decoder = design, Planes(decoder, ("data_o", "uncorrectable_o"))
        self._widths = range(1, design.code.k + 1) if design.codec.nested else [0]

    def among(self, errors: Sequence[int], width: int | None = None) -> set[int]:
        """At this value of `width_i`, or else at any."""
        distinct, found = list(dict.fromkeys(errors)), set[int]()
        for start in range(0, len(distinct), 1 << _BITS_AT_ONCE):
            batch = distinct[start : start + (1 << _BITS_AT_ONCE)]
            # In a wide systematic code, all errors lie in the last few bits.
            skipped = next(gf2.ones(reduce(or_, batch)), 0)
            planes = gf2.transpose([error >> skipped for error in batch], self.design.code.n - skipped)
            found.update(batch[i] for i in gf2.ones(self._cases([0] * skipped + planes, len(batch), width)))
        return found

    def table(self, basis: Sequence[int], offset: int = 0, width: int | None = None) -> bytes:
        """Byte i tells whether the offset plus `gf2.combine(basis, i)` is such an error."""
        low, high = basis[:_BITS_AT_ONCE], basis[_BITS_AT_ONCE:]
        cases, planes = 1 << len(low), [0] * self.design.code.n
        for error, counter_bit in zip(low, bit_sets(len(low)), strict=True):
            for position in gf2.ones(error):
                planes[position] ^= counter_bit
        masks = (self._cases(planes, cases, width, offset ^ rest) for rest in gf2.span(high))
        digits = "".join(f"{mask:0{cases}b}"[::-1] for mask in masks)
        return digits.encode().translate(bytes.maketrans(b"01", b"\0\1"))

    def _cases(self, errors: Sequence[int], cases: int, width: int | None, offset: int = 0) -> int:
        design, every, found = self.design, (1 << cases) - 1, 0
        for value in self._widths if width is None else [width]:
            for poison in {0, design.marks.poison}:
                word = design.invert ^ poison ^ offset
                inputs = {
                    "code_i": [plane ^ every if word >> i & 1 else plane for i, plane in enumerate(errors)],
                    "width_i": _constant(value, design.code.k.bit_length(), every),
                    VALID_IN: [every],
                }
                self._decoder.run(inputs, cases)
                found |= (
                    reduce(or_, self._decoder.output("data_o")) & ~self._decoder.output("uncorrectable_o")[0]
                )
        return found


def harmful_gates(encoder: Netlist, misreads: Misreads) -> set[int]:
    """The nodes of the gates, or of the LUTs if the encoder is mapped."""
    gates = {
        node: reach
        for node, reach in reaches(encoder, "code_o").items()
        if encoder.nodes[node].op is not Op.REGISTER and node not in encoder.fences
        if node in encoder.luts or not encoder.luts
    }
    errors = misreads.among([reach for reach in gates.values() if reach])
    masking = [node for node, reach in gates.items() if reach is None]
    return {node for node, reach in gates.items() if reach in errors} | _masking(encoder, masking, misreads)


def _masking(encoder: Netlist, gates: list[int], misreads: Misreads) -> set[int]:
    """The harmful ones of the gates that select a nested code's data bits.

    At one width, the error of such a gate is affine in the data, so zero and the single bits give them all.
    """
    k, found, planes = misreads.design.code.k, set[int](), Planes(encoder, ["code_o"])
    for width in range(1 << k.bit_length()) if gates else ():
        every = (2 << k) - 1
        data = [2 << index for index in range(k)]
        planes.run({"data_i": data, "width_i": _constant(width, k.bit_length(), every)}, k + 1)
        left = [node for node in gates if node not in found]
        sound, faulty = planes.output("code_o"), planes.when_inverted(left, encoder.outputs["code_o"])
        seen = [gf2.transpose(list(map(xor, sound, each)), k + 1) for each in faulty]
        misread = misreads.among([error for errors in seen for error in errors], width)
        for node, errors in zip(left, seen, strict=True):
            basis = list(_independent(errors))
            if misread.intersection(errors) or (
                len(basis) > 1 and any(misreads.table(basis, errors[0], width))
            ):
                found.add(node)
    return found


def _independent(errors: Sequence[int]) -> Iterator[int]:
    """A basis of their differences."""
    return filter(gf2.Basis().add, (error ^ errors[0] for error in set(errors)))


def _constant(value: int, bits: int, every: int) -> list[int]:
    return [every * (value >> index & 1) for index in range(bits)]
