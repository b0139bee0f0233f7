"""The frame of every decoder: syndrome, locate, correct. The architectures differ in how they locate."""

from collections.abc import Sequence
from dataclasses import replace

from hdlgen.algebra import gf2
from hdlgen.circuits.architectures import detect, locate
from hdlgen.circuits.linear import xor_rows
from hdlgen.circuits.location import Location, Syndrome, flags_section, shared_section
from hdlgen.design.design import Design
from hdlgen.logic.netlist import Bit, Netlist, invert
from hdlgen.logic.position import lowest_position


def build_decoder(design: Design) -> tuple[Netlist, list[Bit]]:
    """The netlist, and the signals that end its syndrome logic."""
    code, net = design.code, Netlist()
    stored = net.input("code_i", code.n)
    received = [bit ^ (design.invert >> position & 1) for position, bit in enumerate(stored)]
    syndrome = _syndrome(net, design, received)
    decode = _decode
    if design.codec.nested:
        from hdlgen.circuits.nested import decode_nested as decode
    location, word, data = decode(syndrome, design, received)
    net.print_last("flags")
    net.output("data_o", data)
    net.output("syndrome_o", syndrome.bits)
    net.scalar_output("corrected_o", location.corrected)
    net.scalar_output("uncorrectable_o", location.uncorrectable)
    _optional_outputs(net, design, word, location.errors)
    return net, syndrome.front


def _decode(
    syndrome: Syndrome, design: Design, received: Sequence[Bit]
) -> tuple[Location, list[Bit], list[Bit]]:
    """The errors, the corrected word and its data."""
    net, code = syndrome.net, design.code
    # Logic on the check bits' errors hides equivalences between early sums and the syndrome, and those
    # stall synthesis tools.
    whole_word = set(design.codec.outputs) - {"check"}
    location = _location(syndrome.alone(code, syndrome.bits) if whole_word else syndrome, design)
    with flags_section(net):
        net.name(location.corrected, "corrected")
    with net.section("correct", "Correct: flip the located bits."):
        causes = location.causes or [[error] for error in location.errors]
        word = [net.xor_tree([bit, *each]) for bit, each in zip(received, causes, strict=True)]
        if code.systematic:
            data = [word[position] for position in code.data_positions]
        else:
            data = xor_rows(net, code.data_rows, word, design.circuit)
    return location, word, data


def _syndrome(net: Netlist, design: Design, received: Sequence[Bit]) -> Syndrome:
    code, address = design.code, design.marks.address
    inputs = [*received, *(net.input("addr_i", len(address)) if address else ())]
    rows = [row | gf2.apply(address, row) << code.n for row in code.h_rows]
    with shared_section(net):
        bits = xor_rows(net, rows, inputs, design.circuit)
    with net.section("syndrome", "Syndrome: one parity check for each row of H."):
        net.name_each(bits, "syndrome")
    return Syndrome(net, code, design.circuit, bits, inputs, rows, list(bits), design.codec.flags == "parity")


def _location(syndrome: Syndrome, design: Design) -> Location:
    net = syndrome.net
    if design.codec.detect_only:
        return detect(syndrome)
    if not design.codec.detect_only_input:
        return locate(syndrome)
    detect_only = net.scalar_input("detect_only_i")
    with net.section("enable", "While only detecting, the locator sees a zero syndrome."):
        seen = net.name_each((net.and_(bit, invert(detect_only)) for bit in syndrome.bits), "to_correct")
    location = locate(replace(syndrome, bits=seen, enable=invert(detect_only)))
    detected = detect(syndrome).uncorrectable
    with flags_section(net):
        return replace(
            location, uncorrectable=net.or_(location.uncorrectable, net.and_(detected, detect_only))
        )


def _optional_outputs(net: Netlist, design: Design, word: Sequence[Bit], errors: Sequence[Bit]) -> None:
    outputs = design.codec.outputs
    if "codeword" in outputs:
        net.output("codeword_o", [bit ^ (design.invert >> position & 1) for position, bit in enumerate(word)])
    if "mask" in outputs:
        net.output("error_o", errors)
    if "position" in outputs:
        with net.section("position", "Position: the number of the lowest corrected bit."):
            one_hot = design.code.flips_one_bit and not design.codec.nested
            net.output("position_o", lowest_position(net, errors, one_hot=one_hot))
