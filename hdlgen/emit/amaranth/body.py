"""The sections of a module, in an order that declares every name before its use."""

from collections.abc import Iterable, Mapping, Sequence

from hdlgen.emit.amaranth.circuit import (
    Circuit,
    Driver,
    Instance,
    Part,
    Process,
    inputs_of,
    needs_first,
    nets_driven,
    nets_in,
)
from hdlgen.emit.amaranth.expressions import text
from hdlgen.emit.amaranth.names import Names
from hdlgen.emit.amaranth.processes import (
    always_blocks,
    attributes,
    bit_range,
    instantiation,
    memory_contents,
    ranged,
)
from hdlgen.emit.amaranth.statements import plain_value
from hdlgen.emit.amaranth.values import Net, Value
from hdlgen.emit.amaranth.wrapping import broken
from hdlgen.emit.lines import COMMENT_WIDTH, commented, indented, paragraph


class ModuleBody:
    def __init__(self, circuit: Circuit, preload: Mapping[Net, str], names: Names) -> None:
        self._circuit, self._preload, self._names = circuit, preload, names
        self._reads = {each: nets_in(inputs_of(each)) for each in circuit.drivers}
        self._drives = {each: nets_driven(each) for each in circuit.drivers}
        self._driver = {net: each for each, nets in self._drives.items() for net in nets}
        self._declared = {*circuit.inputs, *circuit.outputs}
        self._parts: dict[Part, list[Driver]] = {part: [] for part in [*circuit.parts, circuit.sinks]}
        for each in circuit.drivers:
            self._parts[each.part].append(each)

    def kind(self, net: Net) -> str:
        driver = self._driver.get(net)
        return "reg " if net.depth or (isinstance(driver, Process) and not _wire_value(driver)) else "wire"

    def lines(self) -> list[str]:
        needs = {part: self._needs(part) for part in self._circuit.parts if self._parts[part]}
        homes = {net: self._driver[net].part for nets in needs.values() for net in nets}
        order = _fewest_early(needs, homes)
        early = _early(order, needs, homes)
        lines = ["", "  // Used ahead of the sections that drive them"] * bool(early)
        nets = sorted(early, key=lambda net: order.index(homes[net]))
        declarations = self._declarations(nets)
        pad = max(map(len, declarations), default=0)
        for index, (net, line) in enumerate(zip(nets, declarations, strict=True)):
            first = not index or homes[nets[index - 1]] is not homes[net]
            title = " ".join(homes[net].comment.split()).split(". ")[0][:COMMENT_WIDTH]
            lines.append(f"  {line:<{pad}}  // From: {title}" if first and title else f"  {line}")
        for part in order + [self._circuit.sinks] * bool(self._parts[self._circuit.sinks]):
            lines += ["", *indented(commented(paragraph(part.comment), "//"))]
            lines += [piece for line in self._section(part) for piece in broken("  " + line)]
        return lines

    def _needs(self, part: Part) -> list[Net]:
        """What it reads of other sections."""
        nets = dict.fromkeys(net for each in self._parts[part] for net in self._reads[each])
        return [
            net
            for net in nets
            if net not in self._declared and not net.depth and self._driver[net].part is not part
        ]

    def _section(self, part: Part) -> list[str]:
        clocked = [each for each in self._parts[part] if isinstance(each, Process) and each.clock]
        others = dict.fromkeys(each for each in self._parts[part] if each not in clocked)
        order = needs_first(
            others,
            lambda each: [self._driver[net] for net in self._reads[each] if self._driver.get(net) in others],
        )
        memories = [each.words for each in self._circuit.memories if each.part is part]
        ahead, seen = [*memories, *(net for each in clocked for net in self._drives[each])], set()
        for each in order:
            ahead += [net for net in self._reads[each] if net not in seen and self._driver.get(net) in others]
            seen.update(self._drives[each])
        groups = [self._declarations(ahead)]
        groups += [memory_contents(net, net in self._driver, self._preload, self._names) for net in memories]
        wires = [self._drives[each][0] for each in order if _wire_value(each)]
        pad = max((len(bit_range(net.width)) for net in wires if net not in self._declared), default=0)
        groups.append([])
        for each in order:
            if value := _wire_value(each):
                groups[-1].append(self._wire(self._drives[each][0], value, pad))
            else:
                block = instantiation(each) if isinstance(each, Instance) else always_blocks(each)
                groups += [self._declarations(self._drives[each]) + block, []]
        groups += map(always_blocks, clocked)
        return [line for group in groups if group for line in ["", *group]][1:]

    def _wire(self, net: Net, value: Value, pad: int) -> str:
        head = f"assign {net.name}" if net in self._declared else self._declaration(net, pad)
        return f"{head} = {text(value)};"

    def _declarations(self, nets: Iterable[Net]) -> list[str]:
        new = [net for net in dict.fromkeys(nets) if net not in self._declared]
        pad = max((len(bit_range(net.width)) for net in new), default=0)
        return [self._declaration(net, pad) + ";" for net in new]

    def _declaration(self, net: Net, pad: int) -> str:
        self._declared.add(net)
        words = f" [0:{net.depth - 1}]" * bool(net.depth)
        return f"{attributes(net)}{self.kind(net)} {ranged(net, pad)}{words}"


def _wire_value(driver: Driver) -> Value | None:
    return plain_value(driver.body) if isinstance(driver, Process) and not driver.clock else None


def _early(order: Sequence[Part], needs: Mapping[Part, list[Net]], homes: Mapping[Net, Part]) -> list[Net]:
    place = {part: index for index, part in enumerate(order)}
    return [*dict.fromkeys(net for part in order for net in needs[part] if place[homes[net]] > place[part])]


def _fewest_early(needs: Mapping[Part, list[Net]], homes: Mapping[Net, Part]) -> list[Part]:
    """The author's order, but a section moves, as little as it can, if that saves an early declaration."""
    order = [*needs]
    for part in [*needs] * 2:
        rest, now = [each for each in order if each is not part], order.index(part)
        places = sorted(range(len(order)), key=lambda place: abs(place - now))
        tries = ([*rest[:place], part, *rest[place:]] for place in places)
        order = min(tries, key=lambda each: len(_early(each, needs, homes)))
    return order
