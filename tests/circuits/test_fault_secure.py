import json
import random
import subprocess
from functools import reduce
from operator import and_, xor

import pytest
from helpers import assert_lints_clean, design, lut_inputs, write

from hdlgen.algebra import gf2
from hdlgen.circuits import fault_secure
from hdlgen.circuits.codec import encoder_module
from hdlgen.design.model import Model
from hdlgen.logic.netlist import Op
from hdlgen.report.figures import figures
from hdlgen.support.errors import InputError

CASES = 256
EVERY = (1 << CASES) - 1


class Trial:
    """Random writes, with one signal inverted at a time, and the model as the judge."""

    def __init__(self, codec):
        code, options, chance = codec.code, codec.codec, random.Random(1)
        widths = {
            "data_i": code.k,
            "addr_i": options.address_bits,
            "poison_i": int(options.poison),
            "width_i": code.k.bit_length() * options.nested,
        }
        words = {port: [chance.getrandbits(n) for _ in range(CASES)] for port, n in widths.items() if n}
        self.planes = {port: gf2.transpose(each, widths[port]) for port, each in words.items()}
        self.model, self.side = Model(codec), {"address": words.get("addr_i"), "width": words.get("width_i")}
        self.stored = self.model.encode(words["data_i"], poison=words.get("poison_i"), **self.side)
        self.data = self.model.decode(self.stored, **self.side).data

    def count_harmful(self, stored_planes, signals):
        assert gf2.transpose(stored_planes(None), CASES) == self.stored
        reads = (self.model.decode(gf2.transpose(stored_planes(s), CASES), **self.side) for s in signals)
        return sum(
            any(a != b and not flag for a, b, flag in zip(r.data, self.data, r.uncorrectable, strict=True))
            for r in reads
        )


def injected(codec):
    net, trial = encoder_module(codec).net, Trial(codec)
    nodes = net.live_gates(net.outputs["code_o"])
    inputs = {
        bit >> 1: plane
        for port, planes in trial.planes.items()
        for bit, plane in zip(net.inputs[port], planes, strict=True)
    }

    def stored_planes(wrong):
        values = {0: 0} | inputs
        for node in nodes:
            op, operands, _, _ = net.nodes[node]
            planes = (values[bit >> 1] ^ EVERY * (bit & 1) for bit in operands)
            values[node] = reduce(and_ if op is Op.AND else xor, planes) ^ EVERY * (node == wrong)
        return [values[bit >> 1] ^ EVERY * (bit & 1) for bit in net.outputs["code_o"]]

    gates = [node for node in nodes if (node in net.luts if net.luts else len(net.nodes[node].operands) > 1)]
    return trial.count_harmful(stored_planes, gates)


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"k": 26, "flags": "parity", "register": "input,output"}),
        ("hsiao", {"k": 32, "poison": True, "address_bits": 4, "invert": True}),
        ("hsiao", {"k": 26, "style": "plain"}),
        ("hsiao", {"k": 26, "xor_fan_in": 3, "stages": 2}),
        ("hsiao", {"k": 26, "target": "lut4", "stages": 2}),
        ("hsiao", {"k": 22, "granule": 11, "address_bits": 3}),
        ("hamming", {"k": 11, "effort": 1}),
        ("hamming", {"k": 26, "target": "lut6"}),
        ("hamming", {"k": 22, "interleave": 2}),
        ("hamming", {"k": 11, "detect_only": True}),
        ("hamming", {"k": 4, "nested": True}),
        ("hamming", {"k": 4, "nested": True, "extended": True, "target": "lut4", "stages": 2}),
        ("parity", {"k": 9}),
        ("daec", {"k": 16}),
        ("rs", {"k": 24, "symbol_bits": 4}),
        ("bch", {"k": 16}),
        ("ols", {"k": 16}),
        ("golay", {"length": 23}),
        ("rm", {"order": 1, "log_length": 4, "nonsystematic": True}),
        ("product", {"rows": "hamming -k 3", "columns": "hamming -k 3"}),
    ],
)
def test_counts_agree_with_injection_and_the_option_leaves_none(family, options):
    usual, secure = design(family, **options), design(family, **options, fault_secure=True)
    before, after = figures(usual)["encoder"], figures(secure)["encoder"]
    assert before["harmful_gates"] == injected(usual)
    assert after["harmful_gates"] == injected(secure) == 0
    assert secure.fingerprint == usual.fingerprint
    if "luts" in after:
        assert after["luts"]["levels"] <= before["luts"]["levels"]
    else:
        assert after["depth"] <= before["depth"]


@pytest.mark.parametrize(("k", "gates", "depth"), [(64, 138, 5), (128, 295, 6), (256, 585, 7)])
def test_hsiao_sizes(k, gates, depth):
    encoder = figures(design("hsiao", k=k, fault_secure=True))["encoder"]
    assert encoder["gates"] <= gates
    assert (encoder["depth"], encoder["harmful_gates"]) == (depth, 0)


def test_a_perfect_code_can_share_nothing():
    """Any two check bits of the (15,11) code are a data bit's column. Each check sums seven bits."""
    assert figures(design("hamming", k=11, fault_secure=True))["encoder"]["gates"] == 4 * 6


def test_no_lut_gains_an_input():
    net = encoder_module(design("hamming", k=4, nested=True, target="lut4", fault_secure=True)).net
    assert max(map(len, lut_inputs(net).values())) <= 4


def test_the_final_check_does_not_trust_the_repair(monkeypatch):
    monkeypatch.setattr(fault_secure, "unshared_where_harmful", lambda net, port, harm: net)
    with pytest.raises(AssertionError, match="harmful gates"):
        encoder_module(design("hamming", k=11, fault_secure=True))


def test_poison_that_one_check_bit_undoes_is_refused():
    """In the full (16,11) code every odd syndrome is a column."""
    with pytest.raises(InputError, match=r"a poisoned word with only bit .* leave out --poison"):
        encoder_module(design("hsiao", k=11, poison=True, fault_secure=True))


def test_the_data_sheet_states_the_count(cli, tmp_path):
    assert (
        "Harmful gates in the encoder: 8 of 132." in cli("report", write(design("hsiao", k=64), tmp_path)).out
    )
    cli("generate hsiao -k 8 --target lut4 --register input --fault-secure --name byte8 -o .")
    sheet = " ".join((tmp_path / "byte8.md").read_text().split())
    assert "Harmful LUTs in the encoder: 0 of" in sheet
    assert "Registers are not counted" in sheet


CELLS = {
    "$_NOT_": lambda a: a ^ EVERY,
    "$_XOR_": xor,
    "$_XNOR_": lambda a, b: a ^ b ^ EVERY,
    "$_AND_": and_,
    "$_NAND_": lambda a, b: a & b ^ EVERY,
    "$_OR_": lambda a, b: a | b,
    "$_NOR_": lambda a, b: (a | b) ^ EVERY,
    "$_ANDNOT_": lambda a, b: a & ~b,
    "$_ORNOT_": lambda a, b: a | b ^ EVERY,
    "$_MUX_": lambda a, b, s: a & ~s | b & s,
}


def harmful_after_yosys(codec, folder):
    write(codec, folder)
    top, trial = codec.module_name("encoder"), Trial(codec)
    script = f"synth -flatten -top {top}; setattr -mod -unset keep_hierarchy; flatten; write_json net.json"
    subprocess.run(["yosys", "-q", "-p", script, f"{top}.v"], cwd=folder, check=True, timeout=120)
    module = json.loads((folder / "net.json").read_text())["modules"][top]
    cells = {cell["connections"]["Y"][0]: cell for cell in module["cells"].values()}
    inputs = {
        bit: plane
        for port, planes in trial.planes.items()
        for bit, plane in zip(module["ports"][port]["bits"], planes, strict=True)
    }

    def stored_planes(wrong):
        values = {"0": 0, "1": EVERY} | inputs

        def value(bit):
            if bit not in values:
                pins = (
                    value(bits[0]) for pin, bits in sorted(cells[bit]["connections"].items()) if pin != "Y"
                )
                values[bit] = CELLS[cells[bit]["type"]](*pins) ^ EVERY * (bit == wrong)
            return values[bit]

        return list(map(value, module["ports"]["code_o"]["bits"]))

    return trial.count_harmful(stored_planes, cells)


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"k": 64}),
        ("hsiao", {"k": 26, "style": "plain"}),
        ("hamming", {"k": 11}),
        ("bch", {"k": 64}),
        ("hamming", {"k": 4, "nested": True}),
    ],
)
def test_the_property_survives_yosys(family, options, tmp_path):
    assert harmful_after_yosys(design(family, **options, fault_secure=True), tmp_path) == 0


def test_without_keeping_it_does_not(tmp_path):
    assert harmful_after_yosys(design("hamming", k=11, fault_secure=True, keep="none"), tmp_path) > 0


def test_the_files_lint_and_prove(cli, tmp_path):
    codec = design("hamming", k=11, outputs="check", fault_secure=True)
    manifest = write(codec, tmp_path)
    assert_lints_clean(tmp_path / f"{codec.module_name('encoder')}.v")
    assert cli("prove", manifest).status == 0
    assert cli("report --html sheet.html", manifest).status == 0


def test_it_goes_with_the_checker():
    assert injected(design("hamming", k=11, checker=True, fault_secure=True)) == 0
