"""The entry point: turn a netlist of gates into one whose LUTs are marked."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from hdlgen.logic.luts.copying import Copy
from hdlgen.logic.luts.cover import Cover, Cut
from hdlgen.logic.luts.regroup import regrouped
from hdlgen.logic.netlist import Bit, Netlist, node_of

_PRICE_OF_A_LEVEL = 1.05
"""One more level must save a twentieth of the LUTs."""


class _Mapping(NamedTuple):
    net: Netlist
    luts: dict[int, Cut]
    price: float


def mapped(net: Netlist, size: int, urgent: str | None = None) -> Netlist:
    """The same function in LUTs of `size` inputs. The `urgent` output does not wait for the others.

    >>> net = Netlist()
    >>> net.scalar_output("any_o", net.or_tree(net.input("x_i", 36)))
    >>> len(mapped(net, 6).luts)
    7
    """
    shapes = (regrouped(net, size, whole_trees=whole) for whole in (False, True))
    best = min((each for shape in shapes for each in _mappings(shape, size, urgent)), key=lambda m: m.price)
    return _marked(best.net, best.luts)


def _mappings(net: Netlist, size: int, urgent: str | None) -> Iterator[_Mapping]:
    cover = Cover(net, size)
    early = [node_of(bit) for bit in net.outputs.get(urgent or "", ())]
    least, least_early = (
        max((cover.least_levels[node] for node in ends), default=0) for ends in (cover.ends, early)
    )
    slacks = [(0, 0), (1, 0), (1, 1)] if early else [(0, 0), (1, 0)]
    # With registers, the user has asked for speed.
    for slack, early_slack in slacks[:1] if net.clocking else slacks:
        deadlines = dict.fromkeys(cover.ends, least + slack) | dict.fromkeys(early, least_early + early_slack)
        luts = cover.within(deadlines)
        levels: dict[int, int] = {}
        for node, cut in luts.items():
            levels[node] = 1 + max(levels.get(leaf, 0) for leaf in cut)
        deepest = max(levels.values(), default=0)
        deepest_early = max((levels.get(node, 0) for node in early), default=deepest)
        yield _Mapping(net, luts, len(luts) * _PRICE_OF_A_LEVEL ** ((deepest + 2 * deepest_early) / 3))


def _marked(source: Netlist, luts: Mapping[int, Cut]) -> Netlist:
    """A gate that is a LUT and also lies inside another is there twice, so that no LUT reads into another."""
    copy = Copy(source)
    net = copy.net

    def inside(root: int) -> list[int]:
        found, pending = {root}, [root]
        while pending:
            more = {node_of(bit) for bit in source.nodes[pending.pop()].operands} - luts[root] - found
            found |= more
            pending += more
        return sorted(found)

    named: set[int] = set(luts)

    def copy_lut(root: int) -> Bit | None:
        if root not in luts:
            return None
        bits = {leaf: copy.bits[leaf] for leaf in luts[root]}

        def operands(node: int) -> list[Bit]:
            return [bits[node_of(bit)] ^ bit & 1 for bit in source.nodes[node].operands]

        for node in inside(root)[:-1]:
            with net.section(source.nodes[node].section, ""):
                bits[node] = net.join(source.nodes[node].op, operands(node))
                if node not in named:
                    named.add(node)
                    net.name_as(bits[node], source, node)
        return net.lut(source.nodes[root].op, operands(root))

    copy.fill(copy_lut)
    settle_polarity(net)
    return net


def settle_polarity(net: Netlist) -> None:
    """A LUT's wire has the polarity that a port or a register wants, which would cost a LUT to change."""
    wanted: dict[int, set[bool]] = {}
    for bit in net.ends():
        wanted.setdefault(node_of(bit), set()).add(bool(bit & 1))
    luts, net.luts = net.luts, {}
    inverted = net.printed_inverted()
    for node in luts:
        own = node in inverted
        net.luts[node] = own if own in wanted.get(node, {own}) else not own
        if net.luts[node] != own and node in net.names:
            net.hint(2 * node ^ own, net.names.pop(node)[0])
            net.notes.pop(node, None)
