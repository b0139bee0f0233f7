"""Bit-parallel evaluation of a netlist."""

from collections.abc import Mapping, Sequence

from hdlgen.algebra.gf2 import transpose
from hdlgen.logic.netlist import Netlist
from hdlgen.logic.planes import Planes


def evaluate(net: Netlist, inputs: Mapping[str, Sequence[int]]) -> dict[str, list[int]]:
    """The words on every output port, for equally many words on every input port."""
    count = len(next(iter(inputs.values())))
    planes = Planes(net, net.outputs)
    planes.run({port: transpose(inputs[port], len(bits)) for port, bits in net.inputs.items()}, count)
    return {port: transpose(planes.output(port), count) for port in net.outputs}
