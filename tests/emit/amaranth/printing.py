"""Small components, and the proof that their Verilog does what Amaranth's own back end says."""

import re
import subprocess

from amaranth.back import rtlil
from amaranth.hdl import ClockDomain, Module, Signal
from amaranth.lib import wiring

from hdlgen.design.port import Port
from hdlgen.emit.amaranth.verilog import Domain, print_component

SYNC = {"sync": Domain("clk_i", "rst_ni", active_low=True, asynchronous=True)}
TWO_CLOCKS = SYNC | {"other": Domain("other_clk_i", "other_rst_i", active_low=False, asynchronous=False)}


class Sample(wiring.Component):
    """`build(m, io)` adds the logic. The keywords are the ports and their widths."""

    def __init__(self, build, domains=SYNC, **widths):
        self.build, self.domains = build, domains
        clocks = dict.fromkeys(name for each in domains.values() for name in each[:2] if name)
        self.ports = [
            Port(name, width, f"about {name}") for name, width in (dict.fromkeys(clocks, 1) | widths).items()
        ]
        super().__init__({n: (wiring.In if n.endswith("_i") else wiring.Out)(w) for n, w in widths.items()})

    def elaborate(self, platform):
        m = Module()
        self.build(m, self)
        return m

    def verilog(self, name="top", **options):
        return print_component(self, name, self.ports, ["A sample"], domains=self.domains, **options)


def sample(domains=SYNC, **widths):
    """Turns `build` into a function that makes a fresh Sample."""
    return lambda build: lambda: Sample(build, domains, **widths)


def reference(component, domains):
    m, ports = Module(), {}
    m.submodules.inner = component
    for name, member in component.signature.members.items():
        inner = getattr(component, name)
        ports[name] = outer = Signal(len(inner), name=name)
        m.d.comb += inner.eq(outer) if member.flow == wiring.In else outer.eq(inner)
    for name, (clock, reset, active_low, asynchronous) in domains.items():
        m.domains += (domain := ClockDomain(name, async_reset=asynchronous, reset_less=not reset))
        m.d.comb += domain.clk.eq(ports.setdefault(clock, Signal(name=clock)))
        if reset:
            m.d.comb += domain.rst.eq(ports.setdefault(reset, Signal(name=reset)) ^ active_low)
    text = rtlil.convert(m, "gold", ports=[(name, each, None) for name, each in ports.items()])
    # Amaranth writes a zero operand with no bits, which Yosys 0.23 maps wrongly.
    text = re.sub(r"(parameter \\[AB]_WIDTH) 0\n", r"\1 1\n", text)
    return re.sub(r"(connect \\[AB]) { +}", r"\1 1'0", text)


def _starting_in_reset(verilog):
    """Amaranth's registers power up with their reset values, so the miter gives ours the same."""
    block = (
        r"  always @\(posedge.*\n    if \(!?\w+\) begin\n((?:      \w+ <= [\d{].*\n)+)    end else begin\n"
    )
    resets = {name for found in re.findall(block, verilog) for name in re.findall(r"\w+ <= .*", found)}
    return verilog.replace("endmodule", "".join(f"initial {each}\n" for each in sorted(resets)) + "endmodule")


# Clocks become ordinary inputs, so the proof covers every order of edges and resets. An X becomes 1 in
# our module and 0 in Amaranth's, so none hides. State without an initial value starts at 0, as in Amaranth.
_MITER = """
read_rtlil gold.il; setattr -mod -unset top; read_verilog {files}; rename {top} gate; hierarchy -check
proc; flatten
memory_collect; memory_nordff; opt_clean; setundef -zero -init -params t:$mem_v2; {sequential}
opt_clean; techmap gold gate; setundef -undriven -zero gold; setundef -undriven -one gate
miter -equiv -flatten gold gate miter; hierarchy -top miter; techmap
setundef -zero -init; opt_expr; opt_clean; dffunmap; aigmap; opt_clean; write_aiger -zinit miter.aig
"""


def equivalent(folder, component, domains, verilog, top="top", others=(), one_clock=False):
    """Whether the outputs agree in every cycle, without a bound. `one_clock` ignores clocks, for speed."""
    (folder / "gold.il").write_text(reference(component, domains))
    (folder / "gate.v").write_text(_starting_in_reset(verilog))
    sequential = "memory_map; async2sync" if one_clock else "clk2fflogic; memory_map -formal"
    script = _MITER.format(files=" ".join(["gate.v", *others]), top=top, sequential=sequential)
    (folder / "miter.ys").write_text(script)
    run(folder, "yosys", "-q", "miter.ys")
    verdict = run(folder, "yosys-abc", "-c", "read miter.aig; strash; dprove")
    assert re.search("are equivalent|not equivalent|UNSATISFIABLE|SATISFIABLE", verdict, re.I), verdict
    return bool(re.search("are equivalent|UNSATISFIABLE", verdict))


def agree_for(cycles, folder, component, verilog):
    """The same for one clock, up to a bound. It maps nothing to gates, so is far quicker on arithmetic."""
    (folder / "gold.il").write_text(reference(component, SYNC))
    (folder / "gate.v").write_text(_starting_in_reset(verilog))
    script = (
        "read_rtlil gold.il; setattr -mod -unset top; read_verilog gate.v; rename top gate; proc -norom; "
        "flatten; async2sync; miter -equiv -flatten gold gate miter; hierarchy -top miter; opt_clean; "
        f"tee -o verdict sat -seq {cycles} -set-init-zero -prove trigger 0"
    )
    run(folder, "yosys", "-q", "-p", script)
    return "no model found: SUCCESS" in (folder / "verdict").read_text()


def run(folder, *command):
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout
