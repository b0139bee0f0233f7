"""An old module and its replacement, cut down to the same job so that their sizes compare."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from hdlgen.adopt.decoder import OldDecoder
from hdlgen.adopt.matching.pins import all_pins
from hdlgen.adopt.recovery import Recovered
from hdlgen.adopt.wiring import Wiring, netlist
from hdlgen.circuits.codec import decoder_module
from hdlgen.circuits.drop_in import drop_in_netlist
from hdlgen.design.design import Design
from hdlgen.design.drop_in import DropIn
from hdlgen.design.ports import FLAGS, ports
from hdlgen.emit.drop_in.files import as_plain_verilog
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import OldModule
from hdlgen.logic.netlist import Netlist
from hdlgen.logic.pipeline import VALID_OUT
from hdlgen.support.yosys import run_yosys

_WRAPPER = "hdlgen_measured"


@dataclass(frozen=True)
class Side:
    net: Netlist
    top: str
    verilog: Callable[[float], str]
    """Given a time limit."""


Sides = dict[str, Side]
"""By "old" and "new"."""


def encoder_sides(design: Design, old: Recovered, new: Netlist, verilog: str) -> Sides:
    return {
        "old": _old(old.module, old.wiring.tied, old.wiring.stored),
        "new": Side(new, design.module_name("encoder"), lambda _: verilog),
    }


def decoder_sides(design: Design, old: OldDecoder, verilog: str) -> Sides:
    """Each with only the outputs that the other has too, and the old one's controls as in normal use."""
    signals = {port: {s.meaning.signal for s in each.signals or ()} for port, each in old.outputs.items()}
    shared = {port: bits for port, bits in old.module.net.outputs.items() if signals[port]}
    net, meant = decoder_module(design).net, set().union(*signals.values())
    wanted = (meant | set(FLAGS) if "any_error" in meant else meant) & net.outputs.keys() or {"data_o"}
    widths = {design.port_name(port.name): (port.width, port.is_input) for port in ports(design, "decoder")}
    kept = {design.port_name(port): net.outputs[port] for port in net.outputs if port in {*wanted, VALID_OUT}}
    text = verilog + _wrapper(design.module_name("decoder"), widths, {}, all_pins(kept))
    return {
        "old": _old(
            old.module, {**old.module.tied, **old.layout.held}, all_pins(shared or old.module.net.outputs)
        ),
        "new": Side(net.with_outputs(kept), _WRAPPER, lambda _: text),
    }


def drop_in_sides(design: Design, drop_in: DropIn, old: OldModule) -> Sides:
    return {
        "old": _old(old, old.tied, all_pins(old.net.outputs)),
        "new": Side(
            drop_in_netlist(design, drop_in), _WRAPPER, lambda _: as_plain_verilog(design, drop_in, _WRAPPER)
        ),
    }


def _old(module: OldModule, tied: Mapping[Pin, int], outputs: Sequence[Pin]) -> Side:
    free = [pin for pin in all_pins(module.net.inputs) if pin not in tied]
    net = netlist(module, Wiring(free, list(outputs), dict(tied), []))
    return Side(net, _WRAPPER, lambda seconds: _as_wired(module, tied, outputs, seconds))


def _as_wired(module: OldModule, tied: Mapping[Pin, int], outputs: Sequence[Pin], seconds: float) -> str:
    """The original with its ties and without its other outputs, but with its operators as written."""
    original = module.original
    inputs = original.circuit.inputs
    widths = {
        port: (len(wires), port in inputs) for port, wires in (inputs | original.circuit.outputs).items()
    }
    script = [*original.commands, "proc", "read_verilog wrapper.v"]
    script += [f"hierarchy -check -top {_WRAPPER}", "flatten", "chformal -remove", "opt_clean -purge"]
    script += ["write_verilog -noattr wired.v"]
    files = original.files | {"wrapper.v": _wrapper(original.top, widths, tied, outputs)}
    return run_yosys(script, files, ["wired.v"], seconds=seconds)["wired.v"]


def _wrapper(
    top: str, widths: Mapping[str, tuple[int, bool]], tied: Mapping[Pin, int], outputs: Collection[Pin]
) -> str:
    """`widths` gives each port's width and whether it is an input."""
    results = {pin: f"result[{index}]" for index, pin in enumerate(outputs)}
    signals = results | {pin: f"1'b{value}" for pin, value in tied.items()}
    heads, wires, connections = [], [], []
    for number, (port, (width, is_input)) in enumerate(widths.items()):
        if is_input:
            heads.append(f"input [{width - 1}:0] port{number}, ")
        else:
            wires.append(f"wire [{width - 1}:0] port{number};\n")
        bits = [signals.get((port, index), f"port{number}[{index}]") for index in range(width)]
        connections.append(f".\\{port} ({{{', '.join(reversed(bits))}}})")
    return (
        f"module {_WRAPPER} ({''.join(heads)}output [{len(results) - 1}:0] result);\n"
        f"{''.join(wires)}\\{top} measured ({', '.join(connections)});\nendmodule\n"
    )
