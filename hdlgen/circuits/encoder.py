"""The encoder: one XOR network."""

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.registry import architecture_for
from hdlgen.circuits.linear import xor_rows
from hdlgen.design.design import Design
from hdlgen.logic.netlist import Netlist


def build_encoder(design: Design) -> Netlist:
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
    with net.section("shared", "Shared terms: each enters more than one output."):
        sums = xor_rows(net, [rows[position] for position in computed], inputs, design.circuit)
    stem, what = ("check", "Check") if code.systematic else ("stored", "Codeword")
    with net.section("encode", f"{what} bits."):
        word.update(zip(computed, net.name_each(sums, stem), strict=True))
    stored = [word[position] ^ (marks.invert >> position & 1) for position in range(code.n)]
    net.output("code_o", stored)
    if "check" in design.codec.outputs:
        net.output("check_o", [stored[position] for position in code.check_positions])
    return net
