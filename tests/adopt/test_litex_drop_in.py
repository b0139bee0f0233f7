"""LiteDRAM's ECC port, once with LiteX's own codec and once with the drop-ins, on the same traffic."""

import subprocess
from pathlib import Path

from litedram.common import LiteDRAMNativePort
from litedram.frontend import ecc as frontend
from litex.soc.cores.ecc import ECCDecoder, ECCEncoder
from migen import ClockDomain, Instance, Module, Signal
from migen.fhdl.verilog import convert

K, N, LANES = 16, 22, 2
CYCLES = 600
PINS = {
    "encoder": {"i": K, "o": N},
    "decoder": {"enable": 1, "i": N, "o": K, "sec": 1, "ded": 1},
}
INPUTS = {"wdata": K * LANES, "write": 1, "rdata": N * LANES, "read": 1, "ready": 1, "enable": 1}
OUTPUTS = {"stored": N * LANES, "data": K * LANES, "valid": 1, "corrected": 32, "uncorrectable": 32}

BENCH = """
module bench;
  reg clk = 0, rst = 1;
  {signals}
  original a (.sys_clk(clk), .sys_rst(rst), {original});
  replaced b (.sys_clk(clk), .sys_rst(rst), {replaced});
  integer cycle, flips, mismatches = 0;
  initial begin
    for (cycle = 0; cycle < {cycles}; cycle = cycle + 1) begin
      {{wdata, write, read, ready}} = {{$random, $random, $random}};
      enable = cycle % 8 != 7;
      rdata = cycle < 4 ? 0 : original_stored;
      for (flips = cycle % 5; flips; flips = flips - 1) rdata = rdata ^ 1'b1 << $unsigned($random) % {bits};
      #1 clk = 1;
      #1 clk = 0;
      rst = cycle < 2;
      if (!rst && ({differs})) mismatches = mismatches + 1;
    end
    $display("%0d %0d %0d", mismatches, original_corrected, original_uncorrectable);
  end
endmodule
"""


def verilog(module, name, signals):
    for port, signal in signals.items():
        signal.name_override = port
    return str(convert(module, set(signals.values()), name=name))


def instance_of(role):
    """What stands where LiteDRAM asks for LiteX's class."""

    def make(k):
        module = Module()
        pins = {name: Signal(width, name=name) for name, width in PINS[role].items()}
        for name, signal in pins.items():
            setattr(module, name, signal)
        sides = {f"{'i' if name in ('i', 'enable') else 'o'}_{name}": pin for name, pin in pins.items()}
        module.specials += Instance(f"litex_{role}", **sides)
        return module

    return make


def ecc_port(name):
    user, memory = (LiteDRAMNativePort("both", 8, width * LANES) for width in (K, N))
    port = frontend.LiteDRAMNativePortECC(user, memory, burst_cycles=LANES)
    port.clock_domains.cd_sys = ClockDomain("sys")
    port.comb += [memory.wdata.ready.eq(1), user.wdata.we.eq(0xF)]
    inputs = [user.wdata.data, user.wdata.valid, memory.rdata.data, memory.rdata.valid, user.rdata.ready]
    outputs = [memory.wdata.data, user.rdata.data, user.rdata.valid]
    outputs += [port.sec_errors.status, port.ded_errors.status]
    signals = dict(zip(INPUTS | OUTPUTS, [*inputs, port.enable.storage, *outputs], strict=True))
    return verilog(port, name, signals | {"sys_clk": port.cd_sys.clk, "sys_rst": port.cd_sys.rst})


def side_by_side(*files):
    """The cycles that differ, and the original's counts of corrected and uncorrectable reads."""
    sides = ("original", "replaced")
    signals = [f"reg [{width - 1}:0] {name};" for name, width in INPUTS.items()]
    signals += [f"wire [{width - 1}:0] {side}_{name};" for side in sides for name, width in OUTPUTS.items()]
    wiring = {
        side: ", ".join([*(f".{name}({name})" for name in INPUTS), *(f".{n}({side}_{n})" for n in OUTPUTS)])
        for side in sides
    }
    differs = " || ".join(f"original_{name} !== replaced_{name}" for name in OUTPUTS)
    text = BENCH.format(signals=" ".join(signals), cycles=CYCLES, bits=N * LANES, differs=differs, **wiring)
    Path("bench.v").write_text(text)
    subprocess.run(["iverilog", "-o", "bench", "bench.v", "ports.v", *files], check=True, timeout=60)
    return list(map(int, subprocess.check_output(["vvp", "bench"], text=True, timeout=120).split()))


def test_the_drop_ins_work_in_litedram_as_litex_s_own_codec_does(cli, monkeypatch):
    old = {"encoder": ECCEncoder(K), "decoder": ECCDecoder(K)}
    texts = [verilog(m, f"litex_{role}", {p: getattr(m, p) for p in PINS[role]}) for role, m in old.items()]
    Path("old.v").write_text("".join(texts))
    facts = cli("adopt old.v --drop-in --name mem --synth-timeout 0 --json").json()
    Path("old.v").unlink()
    assert [each["gates"] <= most for each, most in zip(facts["drop_ins"], (32, 110), strict=True)] == [
        True
    ] * 2

    original = ecc_port("original")
    monkeypatch.setattr(frontend, "ECCEncoder", instance_of("encoder"))
    monkeypatch.setattr(frontend, "ECCDecoder", instance_of("decoder"))
    Path("ports.v").write_text(original + ecc_port("replaced"))
    mismatches, corrected, uncorrectable = side_by_side("rtl_out/litex_encoder.v", "rtl_out/litex_decoder.v")
    assert mismatches == 0 and min(corrected, uncorrectable) > 50

    # The standard decoder in a plain wrapper is no drop-in: LiteX's flips a bit on double errors.
    Path("wrapper.v").write_text(
        f"module litex_decoder (input enable, input [{N - 1}:0] i, output [{K - 1}:0] o, output sec, ded);\n"
        "  mem_dec u (.code_i(i), .data_o(o), .corrected_o(sec), .uncorrectable_o(ded));\nendmodule\n"
    )
    assert side_by_side("rtl_out/litex_encoder.v", "rtl_out/mem_dec.v", "wrapper.v")[0] > 0
