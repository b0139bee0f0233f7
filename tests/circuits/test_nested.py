from functools import cache
from random import Random

import numpy as np
import pytest
from amaranth import Module
from amaranth.sim import Simulator
from helpers import assert_lints_clean, assert_netlists_match_model, design, edit, write

import hdlgen
from hdlgen.algebra import gf2
from hdlgen.codes import nested
from hdlgen.model import nested as nested_model


@cache
def golay():
    return design("golay", nested=True)


def by_definition(code, word, value):
    """Data, corrected and uncorrectable, from the distance to every codeword of the width."""
    width = value if 1 <= value <= code.k else code.k
    codewords = np.array(gf2.span(code.g_rows[:width]))
    away = np.bitwise_count(codewords ^ word)
    if 2 * away.min() < np.bitwise_count(codewords[1:]).min():
        return away.argmin(), away.min() > 0, False
    return gf2.apply(code.data_rows, word) % (1 << width), False, True


@pytest.mark.parametrize("table_entries", [0, 600_000])
def test_the_model_follows_the_rule_for_every_input(monkeypatch, table_entries):
    monkeypatch.setattr(nested_model, "_MOST_TABLE_ENTRIES", table_entries)
    small = design("hamming", data_bits=5, nested=True)
    model, stored = hdlgen.Model(small), range(1 << small.code.n)
    for value in range(8):
        got = model.decode(stored, width=value)
        expected = [by_definition(small.code, word, value) for word in stored]
        assert list(zip(got.data, got.corrected, got.uncorrectable, strict=True)) == expected


@pytest.mark.parametrize("width, errors", [(12, 3), (6, 3), (5, 5), (3, 5), (2, 7), (1, 7), (0, 3), (15, 3)])
def test_golay_corrects_more_as_the_width_falls(width, errors):
    random, model = Random(width), golay_model()
    data = [random.getrandbits(12) for _ in range(200)]
    stored = model.encode(data, width=width)
    within, beyond = (
        model.decode([word ^ gf2.mask(random.sample(range(24), count)) for word in stored], width=width)
        for count in (errors, errors + 1)
    )
    assert within.data == [each % (1 << (width or 12)) for each in data] and all(within.corrected)
    assert all(beyond.uncorrectable)


@cache
def golay_model():
    return hdlgen.Model(golay())


@pytest.mark.parametrize(
    "family, options, fingerprint",
    [
        ("golay", {}, "d4a93d5bd6b04fcb"),
        ("golay", {"length": 23}, "277580dc36f60209"),
        ("hamming", {"data_bits": 11}, "4257ce9dc4d63912"),
        ("hsiao", {"data_bits": 8}, "9b4396d39f595b10"),
    ],
)
def test_the_matrix_never_changes(family, options, fingerprint):
    assert design(family, nested=True, **options).fingerprint == fingerprint


def test_the_manifest_needs_no_search(tmp_path, monkeypatch):
    original = design("hsiao", data_bits=4, nested=True)
    manifest = write(original, tmp_path)
    monkeypatch.setattr(nested, "distance_profile", None)
    loaded = hdlgen.load(manifest)
    assert (loaded.code.g_rows, loaded.code.structure) == (original.code.g_rows, original.code.structure)
    with pytest.raises(hdlgen.InputError, match="keep the option nested"):
        hdlgen.Model(loaded, nested=False)


@pytest.mark.parametrize(
    "family, options",
    [
        ("parity", {"data_bits": 2}),
        ("parity", {"data_bits": 5, "outputs": "position"}),
        ("hsiao", {"data_bits": 8, "outputs": "check,codeword,mask,position", "detect_only_input": True}),
        ("hsiao", {"data_bits": 6, "detect_only": True, "stages": 2}),
        ("hamming", {"data_bits": 6, "target": "lut4", "register": "syndrome"}),
        ("hamming", {"data_bits": 7, "style": "plain"}),
        ("bch", {"data_bits": 7}),
        ("golay", {"length": 23, "data_bits": 6}),
        ("rm", {"order": 1, "log_length": 4, "nonsystematic": True}),
        ("product", {"rows": "parity -k 2", "columns": "parity -k 2"}),
    ],
)
def test_circuits_match_the_model(family, options):
    assert_netlists_match_model(design(family, nested=True, **options))


def test_golay_is_proved_at_every_width(tmp_path):
    proof = hdlgen.prove(write(golay(), tmp_path))
    assert proof.verdict == "proved"
    assert all(
        f"_dec with width_i = {value}: proved: every output is right" in str(proof) for value in range(16)
    )
    assert hdlgen.figures(golay())["decoder"]["gates"] <= 2500
    assert_lints_clean(tmp_path / "golay_24_12_nested_dec.v")
    assert (
        "| 5       | 12         | 5                | 6 " in (tmp_path / "golay_24_12_nested.md").read_text()
    )


@pytest.mark.parametrize("sim", ["icarus", "ghdl"])
def test_a_pipeline_passes_verify_and_prove(cli, sim):
    cli("generate hsiao -k 5 --nested --register syndrome --stall --emit vhdl --rename width_i=w --name n")
    result = cli(f"verify rtl_out/n.json --sim {sim}")
    assert result.status == 0 and all(f"width_i = {value}, errors" in result.out for value in range(8)), (
        result
    )
    assert sim == "ghdl" or cli("prove rtl_out/n.json").status == 0


@pytest.mark.parametrize(
    "options, module, old, new",
    [
        ("hsiao -k 5", "enc", r"(wire used_data_1 = )", r"\1(width_i == 7) ^ "),
        ("hsiao -k 5", "dec", r"(assign corrected_o = )", r"\1(width_i == 2 && &code_i[1:0]) ^ "),
        # Flagging the syndrome alone is right at the full width only.
        ("parity -k 3 --detect-only", "dec", r"(assign uncorrectable_o = ).*", r"\1^code_i;"),
    ],
)
def test_a_fault_at_one_width_is_caught(cli, tmp_path, options, module, old, new):
    cli(f"generate {options} --nested --name n -o .")
    edit(tmp_path / f"n_{module}.v", old, new)
    assert "REFUTED" in cli("prove n.json").out
    assert "mismatch" in cli("verify n.json").out


def test_amaranth_components_take_a_width():
    m = Module()
    m.submodules.enc = enc = hdlgen.Encoder(hdlgen.rm(1, 3), nested=True)
    m.submodules.dec = dec = hdlgen.Decoder(hdlgen.rm(1, 3), nested=True)
    m.d.comb += [dec.code_i.eq(enc.code_o ^ 0b10110), dec.width_i.eq(enc.width_i)]

    async def bench(ctx):
        ctx.set(enc.data_i, 0b1011)
        ctx.set(enc.width_i, 1)
        assert (ctx.get(dec.data_o), ctx.get(dec.corrected_o)) == (1, 1)
        ctx.set(enc.width_i, 4)
        assert ctx.get(dec.data_o) != 0b1011

    simulator = Simulator(m)
    simulator.add_testbench(bench)
    simulator.run()


def test_commands_take_a_width_or_refuse(cli, tmp_path):
    cli("generate rm --order 1 --log-length 3 --nested --name n -o .")
    assert cli("encode n.json 0xf --width 1").out == "0xff\n"
    assert cli("decode n.json 0xf8 --width 1 --json").json()["error_bits"] == [0, 1, 2]
    assert cli("decode n.json 0 --width 8").refuses("width")
    assert "full width" in cli("analyze n.json").out
    assert cli("build n.json -o . --check").status == 0
    (tmp_path / "rom.bin").write_bytes(b"\1")
    assert cli("image n.json rom.bin -o rom.hex").refuses("nested")
    cli("generate hsiao -k 4 --name plain -o .")
    assert cli("encode plain.json 1 --width 1").refuses("no width input")


@pytest.mark.parametrize(
    "command, reason",
    [
        ("generate golay --invert", "--invert"),
        ("generate golay --address-bits 2", "--address-bits"),
        ("generate golay --poison", "--poison"),
        ("generate hsiao -k 4 --flags parity", "--flags parity"),
        ("generate golay --emit c", "--emit c"),
        ("generate e18 --variant 8-6 --soft-bits 3", "--soft-bits"),
        ("ram hsiao -k 8 --depth 4", "a RAM"),
        ("generate hsiao -k 8 --interleave 2", "--interleave"),
        ("generate daec -k 8", "bursts"),
        ("generate hsiao -k 17", "at most 16 data bits"),
        ("generate rm --order 1 --log-length 7", "length 64"),
        ("generate rm --order 2 --log-length 5", "over 5000 error patterns"),
    ],
)
def test_what_cannot_be_nested_is_refused(cli, command, reason):
    assert cli(f"{command} --nested").refuses(reason)
