"""Fewer LUTs for outputs that depend on one short word alone, by reusing the LUTs of other outputs."""

from collections.abc import Collection, Mapping, Sequence
from operator import xor

from hdlgen.logic.luts.copying import Copy
from hdlgen.logic.luts.mapping import settle_polarity
from hdlgen.logic.luts.rewiring import Rewiring, Table
from hdlgen.logic.luts.size import lut_inputs, lut_levels, lut_size
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, Op, invert, node_of
from hdlgen.logic.planes import bit_sets, propagate

_MOST_WORD_BITS = 12
_FEWEST_LUTS = 7
"""With fewer, as for parity flags, the walk takes longer than the mapping and seldom gains."""
_WORK = 50_000
"""Steps times the signals that each step chooses from."""


def thinned(net: Netlist, size: int, word: str, ports: Collection[str]) -> Netlist:
    """The mapped netlist with the LUTs that only `ports` need rewired. `word` is an output port too."""
    base = list(dict.fromkeys(_before_registers(net, node_of(bit)) for bit in net.outputs.get(word, ())))
    if not 0 < len(base) <= _MOST_WORD_BITS:
        return net
    every_word = (1 << (1 << len(base))) - 1
    tables, levels, inputs = _tables(net, base, every_word), lut_levels(net), lut_inputs(net)
    others = net.nodes_behind(bit for port, bits in net.outputs.items() if port not in ports for bit in bits)
    signals = [node for node in tables if node in net.luts or node in base]
    own = {node: inputs[node] for node in signals if node not in others}
    ends = set(map(node_of, net.ends()))
    read = {source for node, sources in inputs.items() if node not in own for source in sources}
    latest = max((levels[node] for node in own), default=0)
    deadlines = {n: levels[n] if n in read else latest for n in own if n in read or n in ends}
    if not deadlines or len(own) < _FEWEST_LUTS:
        return net
    given = {node: levels[node] for node in signals if node in others}
    rewiring = Rewiring({node: tables[node] for node in signals}, every_word, given, own, deadlines)
    rewiring.walk(size, _WORK // len(signals))
    result = _rebuilt(net, rewiring, given, tables)
    return result if lut_size(result).count < lut_size(net).count else net


def _before_registers(net: Netlist, node: int) -> int:
    while net.nodes[node].op is Op.REGISTER:
        node = node_of(net.nodes[node].operands[0])
    return node


def _tables(net: Netlist, base: Sequence[int], every_word: Table) -> dict[int, Table]:
    """Of each gate that reads nothing but these nodes."""
    tables = dict(zip(base, bit_sets(len(base)), strict=True))
    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        if op is not Op.REGISTER and node not in tables and all(node_of(bit) in tables for bit in operands):
            propagate(net, [node], tables, every_word)
    return tables


def _rebuilt(
    source: Netlist, rewiring: Rewiring, given: Collection[int], old: Mapping[int, Table]
) -> Netlist:
    copy = Copy(source)
    net = copy.net

    def copy_gate(node: int) -> Bit:
        if node in rewiring.luts:
            lut = rewiring.luts[node]
            return _as_lut(net, [copy.bits[each] for each in lut.inputs], lut.values)
        op, operands, _, _ = source.nodes[node]
        bits = list(map(copy.of, operands))
        return net.lut(op, bits) if node in source.luts else net.join(op, bits)

    first = source.live_gates(2 * node for node in given)
    needed = {node_of(bit) for bits in source.outputs.values() for bit in bits}
    rest = []
    for node in reversed(source.live_gates()):
        if node in needed and node not in rewiring.luts:
            rest.append(node)
            needed.update(map(node_of, source.nodes[node].operands))
    order = list(dict.fromkeys([*first, *rewiring.order, *reversed(rest)]))
    copy.fill(
        copy_gate, order, changed={node for node in rewiring.order if rewiring.tables[node] != old[node]}
    )
    settle_polarity(net)
    return net


def _as_lut(net: Netlist, inputs: Sequence[Bit], values: Sequence[bool]) -> Bit:
    bit = _gates(net, inputs, tuple(values))
    if node_of(bit) in (0, *map(node_of, inputs)):
        return bit
    op, operands, _, _ = net.nodes[node_of(bit)]
    return net.lut(op, operands) ^ bit & 1


def _gates(net: Netlist, inputs: Sequence[Bit], values: tuple[bool, ...]) -> Bit:
    """Shannon's expansion, from the first input on."""
    if len(set(values)) == 1:
        return ONE if values[0] else ZERO
    select, rest, half = inputs[0], inputs[1:], len(values) // 2
    low = _gates(net, rest, values[:half])
    if all(map(xor, values[:half], values[half:])):
        return net.xor(select, low)
    high = _gates(net, rest, values[half:])
    if ONE in (low, high):
        return invert(net.mux(select, invert(high), invert(low)))
    return net.mux(select, high, low)
