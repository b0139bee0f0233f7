"""What the frames of the encoder and the decoder ask of an architecture."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from hdlgen.circuits.decoders.location import Locate, Location, Syndrome, detect, flags_section
from hdlgen.circuits.linear import xor_rows
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.logic.netlist import Bit, Netlist, invert


class Correction(NamedTuple):
    location: Location
    word: list[Bit]
    data: list[Bit]


@dataclass(frozen=True)
class Architecture:
    """By itself, one that locates the errors from the syndrome and flips them."""

    locate: Locate

    def stored_data(self, net: Netlist, data: list[Bit]) -> list[Bit]:
        """What the encoder takes for the data."""
        return data

    def flips_one_bit(self, code: LinearCode) -> bool:
        return code.flips_one_bit

    def decode(self, syndrome: Syndrome, design: Design, received: Sequence[Bit]) -> Correction:
        net, code = syndrome.net, design.code
        # Logic on the check bits' errors hides equivalences between early sums and the syndrome, and those
        # stall synthesis tools.
        whole_word = set(design.codec.outputs) - {"check"}
        location = self._location(syndrome.alone(code, syndrome.bits) if whole_word else syndrome, design)
        with flags_section(net):
            net.name(location.corrected, "corrected")
        with net.section("correct", "Correct: flip the located bits."):
            causes = location.causes or [[error] for error in location.errors]
            word = [net.xor_tree([bit, *each]) for bit, each in zip(received, causes, strict=True)]
            early = location.data_errors
            read = [net.xor(*pair) for pair in zip(received, early, strict=True)] if early else word
            if code.systematic:
                data = [read[position] for position in code.data_positions]
            else:
                data = xor_rows(net, code.data_rows, read, design.circuit)
        return Correction(location, word, data)

    def _location(self, syndrome: Syndrome, design: Design) -> Location:
        net = syndrome.net
        if design.codec.detect_only:
            return detect(syndrome)
        if not design.codec.detect_only_input:
            return self.locate(syndrome)
        detect_only = net.scalar_input("detect_only_i")
        with net.section("enable", "While only detecting, the locator sees a zero syndrome."):
            seen = net.name_each((net.and_(bit, invert(detect_only)) for bit in syndrome.bits), "to_correct")
        location = self.locate(replace(syndrome, bits=seen, enable=invert(detect_only)))
        detected = detect(syndrome).uncorrectable
        with flags_section(net):
            return replace(
                location, uncorrectable=net.or_(location.uncorrectable, net.and_(detected, detect_only))
            )
