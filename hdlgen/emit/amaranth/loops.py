"""Wires with bits that follow from their other bits.

Linters take such a wire for a loop, and an `always @*` would read it half made. So each bit becomes a wire.
"""

from hdlgen.emit.amaranth.circuit import Circuit, Process, UnprintableError, inputs_of, needs_first, nets_in
from hdlgen.emit.amaranth.statements import Assign, Body, by_net, expanded, mapped, with_default
from hdlgen.emit.amaranth.values import Bits, Net, cut, joined, substituted, whole


def split_loops(circuit: Circuit) -> bool:
    """Whether there were any. A bit that follows from itself is refused."""
    looped, wires = _on_loops(circuit), circuit.wires
    bits = {net: [Net(f"{net.name}_{i}", 1, scope=net.scope) for i in range(net.width)] for net in looped}
    values = {net: joined(map(whole, each)) for net, each in bits.items()}

    def bit_by_bit(each: Assign) -> Body:
        own = bits[each.target.net][each.target.low :][: each.target.width]
        return tuple(Assign(Bits(bit, 0, 1), cut(each.value, index, 1)) for index, bit in enumerate(own))

    for net in looped:
        process = wires[net]
        body = expanded(mapped(process.body, lambda value: substituted(value, values)), bit_by_bit)
        circuit.drivers += [Process(process.part, None, with_default(*each)) for each in by_net(body).items()]
        process.body = (Assign(Bits(net, 0, net.width), values[net]),)
    for bit in _on_loops(circuit):
        raise UnprintableError(f"'{bit.name.rpartition('_')[0]}' is on a combinational loop; add a register")
    return bool(looped)


def _on_loops(circuit: Circuit) -> list[Net]:
    wires = circuit.wires
    needs = {net: [each for each in nets_in(inputs_of(wires[net])) if each in wires] for net in wires}
    users: dict[Net, list[Net]] = {net: [] for net in wires}
    for net, needed in needs.items():
        for each in needed:
            users[each].append(net)
    passed: set[Net] = set()
    looped: set[Net] = set()
    for net in needs_first(wires, needs.__getitem__):
        if net not in looped and not passed.issuperset(needs[net]):
            looped |= {*needs_first([net], needs.__getitem__)} & {*needs_first([net], users.__getitem__)}
        passed.add(net)
    return [net for net in wires if net in looped]
