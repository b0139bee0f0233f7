"""The wires and registers through which a checker sees its decoder."""

from collections.abc import Sequence
from copy import deepcopy

from hdlgen.logic.netlist import Bit, Netlist


def opened(decoder: Netlist) -> Netlist:
    """A copy with sections for the fences."""
    net = deepcopy(decoder)
    net.comments = {
        "seen_inputs": "The checker's view of the inputs. Synthesis must not look through these wires.",
        **net.comments,
        "seen_outputs": "The outputs that the checker reads. Synthesis must not look through these wires.",
    }
    return net


def fenced_inputs(net: Netlist, port: str, indices: Sequence[int]) -> list[Bit]:
    with net.section("seen_inputs", ""):
        return [net.fence(net.inputs[port][index], _seen(net, port, index)) for index in indices]


def fenced_outputs(net: Netlist, port: str, indices: Sequence[int]) -> list[Bit]:
    bits = net.outputs[port]
    with net.section("seen_outputs", ""):
        for index in indices:
            bits[index] = net.fence(bits[index], _seen(net, port, index))
    return [bits[index] for index in indices]


def fenced_lut(net: Netlist, node: int, name: str) -> Bit:
    """In the polarity of the node's wire, since an inverter would be one more LUT."""
    inverted = net.luts.get(node, False)
    return net.fence(2 * node ^ inverted, name) ^ inverted


def _seen(net: Netlist, port: str, index: int) -> str:
    return f"seen_{port[:-2]}" + f"_{index}" * (port not in net.scalar_ports)


def delayed(net: Netlist, stem: str, bits: list[Bit], ranks: range) -> list[Bit]:
    for rank in ranks:
        with net.section(f"stage{rank + 1}", ""):
            bits, name = [net.register(bit) for bit in bits], f"{stem}_q{rank + 1}"
            if len(bits) > 1:
                net.vectors[name] = bits
            elif bits:
                net.name(bits[0], name)
    return bits
