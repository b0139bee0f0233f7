"""The frame of every decoder: syndrome, locate, correct. The architectures differ in how they locate."""

from collections.abc import Callable

from hdlgen.circuits.golay_decoder import locate_golay
from hdlgen.circuits.linear import xor_rows
from hdlgen.circuits.location import Location, Syndrome, flags_section, shared_section
from hdlgen.circuits.match_decoder import locate_by_matching
from hdlgen.circuits.reed_decoder import locate_by_majority
from hdlgen.design.design import Design
from hdlgen.logic.netlist import ZERO, Netlist

_ARCHITECTURES: dict[str, Callable[[Syndrome], Location]] = {
    "golay": locate_golay,
    "reed": locate_by_majority,
}


def build_decoder(design: Design) -> Netlist:
    code, net = design.code, Netlist()
    stored = net.input("code_i", code.n)
    received = [bit ^ (design.invert >> position & 1) for position, bit in enumerate(stored)]
    with shared_section(net):
        bits = xor_rows(net, code.h_rows, received, design.circuit)
    with net.section("syndrome", "Syndrome: one parity check for each row of H."):
        net.name_each(bits, "syndrome")
    location = locate(Syndrome(net, code, design.circuit, bits, received, design.codec.flags == "parity"))
    with flags_section(net):
        net.name(location.corrected, "corrected")
    with net.section("correct", "Correct: flip the located bits."):
        word = [net.xor(*pair) for pair in zip(received, location.errors, strict=True)]
        if code.systematic:
            data = [word[position] for position in code.data_positions]
        else:
            data = xor_rows(net, code.data_rows, word, design.circuit)
    net.print_last("flags")
    net.output("data_o", data)
    net.output("syndrome_o", bits)
    net.scalar_output("corrected_o", location.corrected)
    net.scalar_output("uncorrectable_o", location.uncorrectable)
    return net


def locate(syndrome: Syndrome) -> Location:
    code, net = syndrome.code, syndrome.net
    if not code.promise.corrects:
        with flags_section(net):
            return Location([ZERO] * code.n, ZERO, net.or_tree(syndrome.bits))
    # One error is cheapest to find by its column, whatever else the code's structure offers.
    if code.promise.corrects > 1 and code.structure.get("kind") in _ARCHITECTURES:
        return _ARCHITECTURES[code.structure["kind"]](syndrome)
    return locate_by_matching(syndrome)
