"""The encoder: one XOR network."""

from hdlgen.algebra import gf2
from hdlgen.circuits.linear import xor_rows
from hdlgen.design.design import Design
from hdlgen.logic.netlist import Netlist


def build_encoder(design: Design) -> Netlist:
    code, net = design.code, Netlist()
    data = net.input("data_i", code.k)
    word = dict(zip(code.data_positions, data, strict=True)) if code.systematic else {}
    computed = [position for position in range(code.n) if position not in word]
    rows = gf2.transpose(code.g_rows, code.n)
    with net.section("shared", "Shared terms: each enters more than one output."):
        sums = xor_rows(net, [rows[position] for position in computed], data, design.circuit)
    stem, what = ("check", "Check") if code.systematic else ("stored", "Codeword")
    with net.section("encode", f"{what} bits."):
        word.update(zip(computed, net.name_each(sums, stem), strict=True))
    net.output("code_o", [word[position] ^ (design.invert >> position & 1) for position in range(code.n)])
    return net
