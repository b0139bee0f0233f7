"""Adding logic to a finished netlist, with no gate in common."""

from collections.abc import Mapping, Sequence

from hdlgen.logic.netlist import ZERO, Bit, Netlist, node_of


def graft(
    net: Netlist,
    source: Netlist,
    given: Mapping[int, Bit],
    roots: Sequence[Bit],
    prefix: str,
    *,
    same_sections: bool = False,
) -> list[Bit]:
    """Copy all between the `given` nodes of the source and the roots, which are returned as copied.

    Nothing is merged, and registers, LUTs and seals stay what they are. The source may be `net` itself.
    """
    bits = {0: ZERO, **given}
    sections = "" if same_sections else prefix
    for section, comment in list(source.comments.items()):
        net.comments.setdefault(sections + section, comment)
    needed = set(map(node_of, roots))
    for node in reversed(source.live_gates(roots)):
        if node in needed and node not in bits:
            needed.update(map(node_of, source.nodes[node].operands))
    for node in sorted(needed - bits.keys()):
        old, new = source.nodes[node], len(net.nodes)
        operands = tuple(bits[node_of(bit)] ^ bit & 1 for bit in old.operands)
        net.nodes.append(old._replace(operands=operands, section=sections + old.section))
        bits[node] = 2 * new
        if node in source.luts:
            net.luts[new] = source.luts[node]
        with net.section(sections + old.section, ""), net.scope(prefix):
            net.name_as(2 * new, source, node)
    for name, registers in list(source.vectors.items()):
        nodes = map(node_of, registers)
        if copies := [bits[node] for node in nodes if node in bits and node not in given]:
            net.vectors[prefix + name] = copies
    return [bits[node_of(bit)] ^ bit & 1 for bit in roots]
