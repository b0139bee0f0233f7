"""Editing a finished netlist without merging its equal gates."""

from hdlgen.logic.luts.copying import Copy
from hdlgen.logic.netlist import Bit, Netlist, Node, Op, node_of

APART = "apart"
"""The section of a draft's fences."""


class Draft:
    """Nodes keep their numbers, and new ones follow. `operands` and `outputs` are there to be changed."""

    def __init__(self, net: Netlist) -> None:
        self._source = net
        self.operands = {node: list(net.nodes[node].operands) for node in net.live_gates()}
        self.outputs = {port: list(bits) for port, bits in net.outputs.items()}
        self._origins = list(range(len(net.nodes)))
        self._fences: set[int] = set()
        self.sealed: set[int] = set()
        """Nodes to seal, beside those that are already."""

    def twin(self, node: int) -> int:
        """A second gate like this one."""
        return self._add(node, list(self.operands[node]))

    def fence(self, node: int) -> int:
        """A sealed wire that carries this signal."""
        self._fences.add(fence := self._add(node, [2 * node]))
        return fence

    def _add(self, origin: int, operands: list[Bit]) -> int:
        self.operands[len(self._origins)] = operands
        self._origins.append(origin)
        return len(self._origins) - 1

    def netlist(self) -> Netlist:
        source, bare = self._source, input_registers(self._source)
        copy = Copy(source.with_outputs({}))
        net = copy.fill(lambda _: None, sorted(bare))
        names = _names(source)
        for node in sorted(self.operands.keys() - bare, key=lambda each: (self._origins[each], each)):
            origin, operands = self._origins[node], tuple(map(copy.of, self.operands[node]))
            if node in self._fences:
                with net.section(APART, ""):
                    copy.bits[node] = net.fence(operands[0], names.get(origin, "term") + "_apart")
                continue
            op, _, _, section = source.nodes[origin]
            copy.bits[node] = bit = 2 * len(net.nodes)
            depth = 0 if op is Op.REGISTER else 1 + max(map(net.depth, operands))
            net.nodes.append(Node(op, operands, depth, section))
            with net.section(section, ""):
                net.name_as(bit, source, origin)
            if node in self.sealed:
                net.seal([bit])
            if origin in source.luts:
                net.luts[node_of(bit)] = source.luts[origin]
        net.outputs = {port: list(map(copy.of, bits)) for port, bits in self.outputs.items()}
        return net


def _names(net: Netlist) -> dict[int, str]:
    ports = {
        node_of(bit): port.removesuffix("_i") + f"_{index}" * (len(bits) > 1)
        for port, bits in net.inputs.items()
        for index, bit in enumerate(bits)
    }
    for node in sorted(input_registers(net)):
        ports[node] = ports[node_of(net.nodes[node].operands[0])]
    return ports | {node: name for node, (name, _) in net.names.items()}


def input_registers(net: Netlist) -> set[int]:
    """The registers that have no gate behind them."""
    found: set[int] = set()
    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        if op is Op.REGISTER and (operands[0] >> 1 in found or not net.nodes[operands[0] >> 1].operands):
            found.add(node)
    return found
