import gc

import pytest
from amaranth.back import verilog
from amaranth.hdl import Module, Signal
from amaranth.lib import wiring
from amaranth.sim import Simulator
from helpers import design

import hdlgen
from hdlgen.support.errors import InputError
from hdlgen.verify.simulation.simulate import simulate


def test_components_work_inside_a_users_design():
    code = hdlgen.hsiao(32)
    m = Module()
    m.submodules.enc = enc = hdlgen.Encoder(code)
    m.submodules.dec = dec = hdlgen.Decoder(code)
    fault = Signal(code.n)
    m.d.comb += dec.code_i.eq(enc.code_o ^ fault)
    assert isinstance(dec, wiring.Component)
    seen = []

    async def bench(ctx):
        ctx.set(enc.data_i, 0xDEADBEEF)
        for pattern in (0, 1 << 7, 1 << 35, 0b11):
            ctx.set(fault, pattern)
            seen.append((ctx.get(dec.data_o), ctx.get(dec.corrected_o), ctx.get(dec.uncorrectable_o)))

    simulator = Simulator(m)
    simulator.add_testbench(bench)
    simulator.run()
    assert seen == [(0xDEADBEEF, 0, 0), (0xDEADBEEF, 1, 0), (0xDEADBEEF, 1, 0), (0xDEADBEEC, 0, 1)]


@pytest.mark.filterwarnings("ignore::amaranth.hdl.UnusedElaboratable")
def test_a_port_cannot_take_the_name_of_an_attribute():
    with pytest.raises(InputError, match="needs the name 'latency'"):
        hdlgen.Encoder(hdlgen.hsiao(4), rename=["data_i=latency"])
    gc.collect()  # while Amaranth's warning about the unfinished component is ignored


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"k": 16}),
        ("hamming", {"k": 8, "style": "plain"}),
        ("golay", {"length": 23}),
        ("rm", {"order": 1, "log_length": 4}),
    ],
)
def test_amaranths_own_verilog_passes_the_cocotb_bench(family, options, tmp_path):
    codec = design(family, **options)
    for role, component in (("encoder", hdlgen.Encoder(codec)), ("decoder", hdlgen.Decoder(codec))):
        name = codec.module_name(role)
        (tmp_path / f"{name}.v").write_text(verilog.convert(component, name=name))
    result = simulate(codec, tmp_path, sim="icarus", quick=True)
    assert result.passed, str(result)
