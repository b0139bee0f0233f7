"""The encoder: one XOR network."""

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.registry import architecture_for
from hdlgen.circuits.linear import xor_rows
from hdlgen.circuits.notes import mask_note
from hdlgen.design.design import Design
from hdlgen.logic.netlist import Netlist
from hdlgen.logic.xor.network import Guard, through


def build_encoder(design: Design, guard: Guard | None = None) -> Netlist:
    """The guard is asked about masks of stored bits."""
    code, marks, net = design.code, design.marks, Netlist()
    inputs, images = architecture_for(code).stored_data(net, net.input("data_i", code.k)), list(code.g_rows)
    word = dict(zip(code.data_positions, inputs, strict=True)) if code.systematic else {}
    if marks.address:
        inputs += net.input("addr_i", len(marks.address))
        images += marks.address
    if marks.poison:
        inputs.append(net.scalar_input("poison_i"))
        images.append(marks.poison)
    computed = [position for position in range(code.n) if position not in word]
    rows = gf2.transpose(images, code.n)
    stem, what = ("check", "Check") if code.systematic else ("stored", "Codeword")
    with net.section(
        "shared", f"Shared terms: each enters several {what.lower()} bits, and is named for them."
    ):
        own = [rows[position] for position in computed]
        sums = xor_rows(net, own, inputs, design.circuit, last=True, guard=through(guard, computed))
    with net.section("encode", f"{what} bits: each is the XOR of the data bits in its mask."):
        widths = {"mask": code.k, "address mask": len(marks.address), "poison": 1}
        notes = [mask_note(rows[position], widths) for position in computed]
        word.update(zip(computed, net.name_each(sums, stem, notes), strict=True))
    stored = [word[position] ^ (marks.invert >> position & 1) for position in range(code.n)]
    net.output("code_o", stored)
    if "check" in design.codec.outputs:
        net.output("check_o", [stored[position] for position in code.check_positions])
    return net
