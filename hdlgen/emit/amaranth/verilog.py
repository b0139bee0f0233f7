"""An Amaranth component as one Verilog-2005 module that keeps its names, sections and branches.

Amaranth's own back end numbers its wires and needs lint waivers. Ours differs from it in one way: zero is no
power-up value. A register without a reset, and a RAM, start unknown unless they are given other contents.
"""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import Any

from hdlgen.design.port import Port
from hdlgen.emit.amaranth import simplify
from hdlgen.emit.amaranth.body import ModuleBody
from hdlgen.emit.amaranth.circuit import Circuit, Domain, UnprintableError
from hdlgen.emit.amaranth.flatten import flatten
from hdlgen.emit.amaranth.loops import split_loops
from hdlgen.emit.amaranth.memories import add_memory_processes
from hdlgen.emit.amaranth.names import Names, add_sinks
from hdlgen.emit.amaranth.processes import attributes, bit_range, ranged
from hdlgen.emit.amaranth.values import Net
from hdlgen.emit.lines import commented
from hdlgen.emit.verilog import verilog_file

__all__ = ["Domain", "UnprintableError", "print_component"]


def print_component(
    component: Any,
    name: str,
    ports: Sequence[Port],
    header: Sequence[str],
    *,
    timescale: str | None = None,
    domains: Mapping[str, Domain],
    preload: Mapping[str, str] = MappingProxyType({}),
) -> str:
    """The text of the file. Raises UnprintableError for what it does not support.

    `ports` lists all of the module's ports in order, with the clocks and resets that `domains` names.
    `preload` gives a memory, by the name of its submodule, a parameter that names a file for $readmemh.
    """
    names = Names([name, *(port.name for port in ports), *preload.values()])
    circuit = flatten(component, ports, domains)
    preloaded = {_memory(circuit, memory): parameter for memory, parameter in preload.items()}
    add_memory_processes(circuit)
    simplify.fold_constants(circuit)
    if split_loops(circuit):
        simplify.fold_constants(circuit)
    simplify.trace_clocks(circuit)
    simplify.drop_unread(circuit)
    simplify.name_selected_values(circuit)
    add_sinks(circuit)
    names.give(circuit)
    body = ModuleBody(circuit, preloaded, names)
    head = [*_opening(name, preloaded), *_port_lines(circuit, ports, body), ");"]
    return verilog_file(header, timescale, [*head, *body.lines(), "", "endmodule"])


def _memory(circuit: Circuit, name: str) -> Net:
    found = [each.words for each in circuit.memories if each.words.name == name]
    if len(found) != 1:
        raise UnprintableError(f"`preload` needs one memory named '{name}', and there are {len(found)}")
    return found[0]


def _opening(name: str, preloaded: Mapping[Net, str]) -> list[str]:
    if not preloaded:
        return [f"module {name} ("]
    lines = []
    for parameter in dict.fromkeys(preloaded.values()):
        memories = " and ".join(net.name for net, each in preloaded.items() if each == parameter)
        lines += [
            f"  // For $readmemh: one word of {memories} on each line",
            f'  parameter {parameter} = "",',
        ]
    return [f"module {name} #(", *lines[:-1], lines[-1].rstrip(","), ") ("]


def _port_lines(circuit: Circuit, ports: Sequence[Port], body: ModuleBody) -> list[str]:
    nets = {net.name: net for net in circuit.inputs + circuit.outputs}
    pad = max((len(bit_range(port.width)) for port in ports), default=0)
    heads = []
    for port in ports:
        net, direction = nets[port.name], "input " if port.is_input else "output"
        comma = "," * (port is not ports[-1])
        heads.append(f"  {attributes(net)}{direction} {body.kind(net)} {ranged(net, pad)}{comma}")
    column = max(map(len, heads), default=0)
    meanings = commented((port.meaning for port in ports), "//")
    return [f"{head:<{column}}  {meaning}" for head, meaning in zip(heads, meanings, strict=True)]
