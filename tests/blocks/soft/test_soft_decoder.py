# amaranth: UnusedElaboratable=no
import shutil

import numpy as np
import pytest
from amaranth.sim import Simulator
from helpers import assert_lints_clean, design, edit, write

import hdlgen
from hdlgen.algebra import gf2, words
from hdlgen.blocks.soft.stimuli import soft_stimuli
from hdlgen.circuits.codec import companion_module
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.measure import measure
from hdlgen.model.soft import soft_outputs


def outputs(soft_design, soft):
    net = companion_module(role="soft", design=soft_design).net
    return evaluate(net, {port: [1] * len(soft) for port in net.inputs} | {"soft_i": words.to_ints(soft)})


def distances(soft_design, soft):
    """From each input word to each codeword, as the manual defines them."""
    bits = soft_design.soft_bits
    levels = words.to_bits(soft, 18 * bits).reshape(-1, 18, bits) @ 2.0 ** np.arange(bits)
    stored = (np.array(gf2.span(soft_design.code.g_rows)) ^ soft_design.invert)[:, None] >> np.arange(18) & 1
    return levels @ (1 - stored).T + (2**bits - 1 - levels) @ stored.T


@pytest.mark.parametrize(
    "options",
    [
        {"variant": "8-6", "soft_bits": 1, "soft_stages": 1},
        {"variant": "8-6", "soft_bits": 8, "invert": True},
        {"variant": "9-5-4", "soft_bits": 2, "nonsystematic": True},
        {"variant": "9-5-8", "soft_bits": 3, "soft_stages": 32},
        {"variant": "9-5-16", "soft_bits": 4},
    ],
    ids=str,
)
def test_the_netlist_matches_the_model_and_finds_the_nearest_codeword(options):
    soft_design = design("e18", **options)
    soft = np.concatenate(
        [group.inputs["soft_i"] for group in soft_stimuli(soft_design, options["soft_bits"], 1)]
    )
    actual = outputs(soft_design, soft)
    for port, expected in soft_outputs(soft_design, options["soft_bits"], soft).items():
        assert actual[port] == words.to_ints(expected)
    table = distances(soft_design, soft)
    nearest = table == table.min(axis=1, keepdims=True)
    assert nearest[np.arange(len(soft)), actual["data_o"]].all()
    assert (nearest.sum(axis=1) > 1).sum() > 600
    assert measure(companion_module(role="soft", design=soft_design).net).latency == options.get(
        "soft_stages", 6
    )


def test_size():
    size = measure(companion_module(role="soft", design=design("e18", soft_bits=3)).net)
    assert size.gates <= 3900 and size.depth <= 12


def test_amaranth_component():
    decoder = hdlgen.SoftDecoder(hdlgen.e18(soft_bits=2, soft_stages=2))
    stored = decoder.design.code.encode(0x5A)
    # Four bits are wrong, but only just.
    levels = [3 * (stored >> bit & 1) ^ (2 if bit < 4 else 0) for bit in range(18)]

    async def bench(ctx):
        ctx.set(decoder.soft_i, sum(level << 2 * bit for bit, level in enumerate(levels)))
        ctx.set(decoder.valid_i, 1)
        await ctx.tick().repeat(2)
        assert [ctx.get(port) for port in (decoder.valid_o, decoder.data_o, decoder.corrected_o)] == [
            1,
            0x5A,
            1,
        ]

    simulator = Simulator(decoder)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()
    with pytest.raises(hdlgen.InputError, match="no soft decoder"):
        hdlgen.SoftDecoder(hdlgen.e18())


@pytest.fixture(scope="module")
def manifest(tmp_path_factory):
    options = {"stall": True, "reset_active": "high", "emit": "vhdl,fusesoc", "rename": "soft_i=levels_i"}
    flash = design("e18", "flash", soft_bits=2, soft_stages=3, detect_only=True, **options)
    return write(flash, tmp_path_factory.mktemp("soft"))


def test_files(manifest):
    assert_lints_clean(manifest.with_name("flash_soft.v"))
    core, sheet = manifest.with_suffix(".core").read_text(), manifest.with_suffix(".md").read_text()
    assert '"flash_soft.v"' in core and '"flash_soft.vhd"' in core
    assert "## Soft decoder" in sheet and "levels_i[2*j +: 2]" in sheet


@pytest.mark.parametrize("sim", ["icarus", "ghdl"])
def test_verify_covers_it(manifest, sim):
    result = hdlgen.simulate(manifest, sim=sim)
    assert result.passed, result
    assert {"stalls", "ties halfway between two codewords"} <= {
        c.label for c in result.modules["flash_soft"].value
    }


def test_verify_fails_on_a_wrong_gate(manifest, tmp_path):
    shutil.copytree(manifest.parent, tmp_path, dirs_exist_ok=True)
    edit(tmp_path / "flash_soft.v", r"(wire coset5_broken = .*?)\^", r"\1|")
    result = hdlgen.simulate(tmp_path / manifest.name)
    assert [name for name, module in result.modules.items() if module.failure] == ["flash_soft"]
    assert "data_o" in result.modules["flash_soft"].failure


def test_prove_says_that_it_leaves_it_out(manifest):
    proof = hdlgen.prove(manifest)
    assert proof.passed and "outside the proof: the soft decoder" in str(proof)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("e18 --soft-bits 0", "1 to 8"),
        ("e18 --soft-bits 9", "1 to 8"),
        ("e18 --soft-stages 3", "add --soft-bits"),
        ("e18 --soft-bits 3 -k 7", "all 18 bits"),
        ("e18 --soft-bits 3 --interleave 2", "on its own"),
        ("product --rows 'e18 --soft-bits 3' --columns 'parity -k 2'", "on its own"),
        ("e18 --soft-bits 3 --poison", "would hide"),
        ("e18 --soft-bits 3 --address-bits 4", "would hide"),
        ("e18 --soft-bits 3 --nested", "--nested"),
        ("e18 --soft-bits 3 --rename soft_i=data_o", "two things"),
        ("hsiao -k 8 --soft-bits 3", "soft-bits"),
    ],
)
def test_refusals(cli, arguments, message):
    assert cli(f"generate {arguments}").refuses(message)
