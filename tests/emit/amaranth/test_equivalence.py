"""The printed Verilog against Amaranth's own back end, proved for every input sequence."""

import pytest
from amaranth.hdl import Cat, DomainRenamer
from emit.amaranth.printing import SYNC, Sample, equivalent
from emit.amaranth.samples import SAMPLES
from helpers import assert_lints_clean, design, write

import hdlgen
from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.emit.amaranth.codec import ModuleComponent
from hdlgen.emit.amaranth.verilog import Domain


@pytest.mark.parametrize("name", SAMPLES)
def test_each_construct(name, tmp_path):
    component = SAMPLES[name]()
    assert equivalent(tmp_path, component, component.domains, SAMPLES[name]().verilog())


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("operators", " <= ", " < "),
        ("branches", "4'd2, 4'd4:", "4'd2:"),
        ("resets", "counter <= 3'd5", "counter <= 3'd4"),
        ("resets", " or negedge rst_ni", ""),
        ("resets", "posedge free_clk_i", "posedge clk_i"),
        ("two_clocks", "posedge other_clk_i", "posedge clk_i"),
        ("transparent_bytes", "wa0_i == ra0_i", "1'b0"),
        ("scattered_lanes", "if (we0_i[1])", "if (we0_i[0])"),
        ("rom", "6'd60", "6'd61"),
    ],
)
def test_a_planted_difference_breaks_the_miter(name, old, new, tmp_path):
    component, verilog = SAMPLES[name](), SAMPLES[name]().verilog()
    assert old in verilog
    assert not equivalent(tmp_path, component, component.domains, verilog.replace(old, new))


def test_codecs_with_renamed_ports_become_instances_in_their_domains(tmp_path):
    codec = design(
        "hsiao", "m", k=4, register="output", rename="data_i=d,clk_i=ck,rst_ni=rn,code_o=c,encoder=e"
    )
    domains = SYNC | {"other": Domain("other_clk_i", "other_rst_i", active_low=False, asynchronous=True)}

    def build(m, io):
        m.submodules.encoder = encoder = ModuleComponent(codec, encoder_module(codec))
        assert encoder.port("data_i") is encoder.d
        assert [encoder.port(name) for name in ("d", "clk_i", "poison_i")] == [None] * 3
        m.d.comb += [encoder.port("data_i").eq(io.a_i), encoder.port("valid_i").eq(1)]
        outputs = []
        for name, domain in (("near", "sync"), ("far", "other")):
            decoder = ModuleComponent(codec, decoder_module(codec))
            m.submodules[name] = DomainRenamer(domain)(decoder)
            m.d.comb += decoder.port("code_i").eq(encoder.port("code_o") ^ io.flips_i)
            m.d.comb += decoder.port("valid_i").eq(encoder.port("valid_o"))
            outputs += [decoder.port("data_o"), decoder.port("corrected_o")]
        m.d.comb += io.y_o.eq(Cat(outputs))

    write(codec, tmp_path)
    component = Sample(build, domains, a_i=4, flips_i=8, y_o=10)
    (tmp_path / "top.v").write_text(verilog := component.verilog())
    for wanted in (
        "e u_encoder (",
        "m_dec u_near (",
        "m_dec u_far (",
        "(far_data)",
        "(unused_near_syndrome)",
    ):
        assert wanted in verilog
    assert_lints_clean(*(tmp_path / name for name in ("top.v", "e.v", "m_dec.v")))
    assert equivalent(tmp_path, component, domains, verilog, others=["e.v", "m_dec.v"])


@pytest.mark.parametrize(
    ("kind", "options"),
    [
        ("Ram", {"k": 8}),
        ("Ram", {"k": 16, "register": "input", "reset_style": "sync", "reset_active": "high"}),
        ("Ram", {"k": 12, "storage": "external", "read_latency": 2, "init_on_reset": True, "depth": 5}),
        ("Axi4LiteRam", {"k": 8, "bus": "axi4lite", "poison": True}),
        ("WishboneRam", {"k": 16, "bus": "wishbone", "granule": 8}),
    ],
)
def test_the_ram(kind, options, tmp_path):
    ram = design("hsiao", "m", **{"depth": 4, "counter_bits": 2} | options)
    write(ram, tmp_path)
    timing = ram.timing
    domain = Domain("clk_i", timing.reset_port, timing.reset_active == "low", timing.reset_style == "async")
    verilog, codec = ram.wrapper.verilog(ram), ["m_enc.v", "m_dec.v"]
    assert equivalent(
        tmp_path, getattr(hdlgen, kind)(ram), {"sync": domain}, verilog, "m_ram", codec, one_clock=True
    )
