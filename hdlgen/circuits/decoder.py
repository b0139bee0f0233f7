"""The frame of every decoder: the syndrome, an architecture's corrections, and the outputs."""

from collections.abc import Mapping, Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.location import Syndrome, shared_section
from hdlgen.circuits.decoders.registry import architecture_for
from hdlgen.circuits.linear import xor_rows
from hdlgen.circuits.notes import mask_note
from hdlgen.codes.erasures import ErasureInput
from hdlgen.design.design import Design
from hdlgen.logic.netlist import ZERO, Bit, Netlist
from hdlgen.logic.position import lowest_position


def build_decoder(design: Design) -> tuple[Netlist, list[Bit]]:
    """The netlist, and the signals that end its syndrome logic."""
    code, net = design.code, Netlist()
    stored = net.input("code_i", code.n)
    received = [bit ^ (design.invert >> position & 1) for position, bit in enumerate(stored)]
    syndrome = _syndrome(net, design, received)
    location, word, data = architecture_for(code).decode(syndrome, design, received)
    if net.sealed:
        net.seal(syndrome.bits)
    net.print_last("flags")
    net.output("data_o", data)
    net.output("syndrome_o", syndrome.bits)
    net.scalar_output("corrected_o", location.corrected)
    net.scalar_output("uncorrectable_o", location.uncorrectable)
    if location.devices:
        net.output("device_o", location.devices)
    _optional_outputs(net, design, word, location.errors)
    return net, syndrome.front


def _syndrome(net: Netlist, design: Design, received: Sequence[Bit]) -> Syndrome:
    code, address = design.code, design.marks.address
    inputs = [*received, *(net.input("addr_i", len(address)) if address else ())]
    rows = [row | gf2.apply(address, row) << code.n for row in code.h_rows]
    widths = {"mask": code.n, "address mask": len(address)}
    bits = named_syndrome(net, design, rows, inputs, widths, design.invert)
    parity_flags, erased = design.codec.flags == "parity", _erased(net, code.erasure_input)
    return Syndrome(net, code, design.circuit, bits, inputs, rows, list(bits), parity_flags, erased=erased)


def named_syndrome(
    net: Netlist,
    design: Design,
    rows: Sequence[int],
    inputs: Sequence[Bit],
    widths: Mapping[str, int],
    inverted: int,
) -> list[Bit]:
    """`widths` names the parts of a row, and `inverted` marks the inputs that come inverted."""
    with shared_section(net):
        bits = xor_rows(net, rows, inputs, design.circuit)
    with net.section(
        "syndrome", "Syndrome: each bit is the XOR of the codeword bits in its mask, a row of H."
    ):
        notes = [mask_note(row, widths, (row & inverted).bit_count() % 2 == 1) for row in rows]
        return net.name_each(bits, "syndrome", notes)


def _erased(net: Netlist, port: ErasureInput | None) -> list[Bit]:
    if not port:
        return []
    bits = net.input(port.name, port.width)
    return [ZERO if owner is None else bits[owner] for owner in port.owners]


def _optional_outputs(net: Netlist, design: Design, word: Sequence[Bit], errors: Sequence[Bit]) -> None:
    outputs = design.codec.outputs
    if "codeword" in outputs:
        net.output("codeword_o", [bit ^ (design.invert >> position & 1) for position, bit in enumerate(word)])
    if "mask" in outputs:
        net.output("error_o", errors)
    if "position" in outputs:
        with net.section("position", "Position: the number of the lowest corrected bit."):
            one_hot = architecture_for(design.code).flips_one_bit(design.code)
            net.output("position_o", lowest_position(net, errors, one_hot=one_hot))
