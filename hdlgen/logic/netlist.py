"""A netlist of AND and XOR gates with free inverters. Equal gates are merged and constants folded."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from enum import Enum
from typing import NamedTuple

Bit = int
"""A signal: twice the index of its node, plus one if it is inverted."""

ZERO: Bit = 0
ONE: Bit = 1


def invert(bit: Bit) -> Bit:
    return bit ^ 1


def node_of(bit: Bit) -> int:
    return bit >> 1


class Op(Enum):
    CONSTANT = "constant"
    INPUT = "input"
    AND = "and"
    XOR = "xor"
    REGISTER = "register"


class Node(NamedTuple):
    op: Op
    operands: tuple[Bit, ...]
    depth: int
    section: str


class Hint(NamedTuple):
    """What to call a gate if it gets a wire. Unlike a name, it does not give it one."""

    plain: str
    inverted: str
    is_role: bool
    """Whether it is only the gate's part, such as a carry, in the signal that it feeds."""

    def text(self, inverted: bool) -> str:
        return self.inverted if inverted else self.plain


class Clocking(NamedTuple):
    clock: Bit
    reset: Bit
    active_low: bool
    asynchronous: bool
    stall: Bit | None


class Netlist:
    """One module. Nodes are in topological order; those that reach no output are never printed or counted.

    >>> net = Netlist()
    >>> a, b, c = net.input("x_i", 3)
    >>> net.depth(net.xor_tree([a, b, c])), net.and_(a, invert(a)) == ZERO
    (2, True)
    """

    def __init__(self) -> None:
        self.nodes = [Node(Op.CONSTANT, (), 0, "")]
        self.inputs: dict[str, list[Bit]] = {}
        self.outputs: dict[str, list[Bit]] = {}
        self.scalar_ports: set[str] = set()
        self.names: dict[int, tuple[str, bool]] = {}
        """For a node, its wire's name and whether the wire carries the node inverted."""
        self.notes: dict[int, str] = {}
        """For a named node, the comment beside its wire."""
        self.hints: dict[int, Hint] = {}
        self.comments: dict[str, str] = {}
        self.clocking: Clocking | None = None
        self.reset_registers: set[Bit] = set()
        self.vectors: dict[str, list[Bit]] = {}
        """Registers that are printed as one vector."""
        self.luts: dict[int, bool] = {}
        """Once mapped: each gate that ends a look-up table, and whether its wire carries it inverted."""
        self.sealed: set[int] = set()
        """The gates that synthesis is not to look through."""
        self.fences: set[int] = set()
        """The sealed nodes that only pass a signal on."""
        self._section, self._prefix = "logic", ""
        self._fixed_section: str | None = None
        self._known: dict[tuple[Op, tuple[Bit, ...]], Bit] = {}

    def input(self, name: str, width: int) -> list[Bit]:
        first = len(self.nodes)
        self.nodes += [Node(Op.INPUT, (), 0, "")] * width
        self.inputs[name] = [2 * node for node in range(first, first + width)]
        return list(self.inputs[name])

    def late_input(self, name: str, depths: Sequence[int]) -> list[Bit]:
        """Inputs that stand in for signals of these depths."""
        bits = self.input(name, len(depths))
        for bit, depth in zip(bits, depths, strict=True):
            self.nodes[node_of(bit)] = Node(Op.INPUT, (), depth, "")
        return bits

    def include(self, other: "Netlist", inputs: Mapping[str, Sequence[Bit]]) -> dict[str, list[Bit]]:
        """Copy another combinational netlist onto these signals, and return its outputs."""
        bits = {0: ZERO}
        for port, own in other.inputs.items():
            bits.update(zip(map(node_of, own), inputs[port], strict=True))
        for node in other.live_gates():
            op, operands, _, section = other.nodes[node]
            with self.section(section, other.comments[section]):
                bits[node] = self.join(op, (bits[node_of(bit)] ^ bit & 1 for bit in operands))
                self.name_as(bits[node], other, node)
        return {port: [bits[node_of(bit)] ^ bit & 1 for bit in own] for port, own in other.outputs.items()}

    def scalar_input(self, name: str) -> Bit:
        self.scalar_ports.add(name)
        return self.input(name, 1)[0]

    def output(self, name: str, bits: Sequence[Bit]) -> None:
        self.outputs[name] = list(bits)

    def scalar_output(self, name: str, bit: Bit) -> None:
        self.scalar_ports.add(name)
        self.output(name, [bit])

    def with_outputs(self, outputs: Mapping[str, Sequence[Bit]]) -> "Netlist":
        """The same gates, read at other points."""
        view = copy(self)
        view.outputs = {port: list(bits) for port, bits in outputs.items()}
        return view

    def renamed(self, port_name: Callable[[str], str]) -> "Netlist":
        view = self.with_outputs({port_name(port): bits for port, bits in self.outputs.items()})
        view.inputs = {port_name(port): bits for port, bits in self.inputs.items()}
        view.scalar_ports = set(map(port_name, self.scalar_ports))
        return view

    @contextmanager
    def section(self, name: str, comment: str) -> Iterator[None]:
        """Gates made inside are printed under this comment; sections come in the order of their first use."""
        outer, self._section = self._section, self._fixed_section or name
        self.comments.setdefault(self._section, comment)
        try:
            yield
        finally:
            self._section = outer

    @contextmanager
    def scope(self, prefix: str, section: str | None = None) -> Iterator[None]:
        """Names given inside get the prefix; with a section, every gate goes there."""
        outer = self._prefix, self._fixed_section, self._section
        self._prefix += prefix
        self._fixed_section = self._fixed_section or section
        self._section = self._fixed_section or self._section
        try:
            yield
        finally:
            self._prefix, self._fixed_section, self._section = outer

    def print_last(self, section: str) -> None:
        self.comments[section] = self.comments.pop(section)

    def name(self, bit: Bit, name: str, note: str = "") -> Bit:
        """Give a gate a wire of its own, printed in the current section. The first name stays."""
        node = node_of(bit)
        if self.nodes[node].operands and node not in self.names:
            self.names[node] = (self._prefix + name, bool(bit & 1))
            self.nodes[node] = self.nodes[node]._replace(section=self._section)
            if note:
                self.notes[node] = note
        return bit

    def name_each(self, bits: Iterable[Bit], stem: str, notes: Sequence[str] = ()) -> list[Bit]:
        return [
            self.name(bit, f"{stem}_{index}", notes[index] if notes else "") for index, bit in enumerate(bits)
        ]

    def seal(self, bits: Sequence[Bit]) -> Sequence[Bit]:
        """ABC asks a SAT solver whether rarely set signals are constant, and stalls if much algebra lies
        behind them. It cannot look past a sealed wire."""
        self.sealed.update(node_of(bit) for bit in bits if self.nodes[node_of(bit)].operands)
        return bits

    def fence(self, bit: Bit, name: str) -> Bit:
        """The same signal on a sealed wire of its own, at no gate and no level. For a finished netlist."""
        self.nodes.append(Node(Op.AND, (bit,), self.depth(bit), self._section))
        self.fences.add(node := len(self.nodes) - 1)
        self.sealed.add(node)
        return self.name(2 * node, name)

    def hint(self, bit: Bit, text: str, opposite: str = "", *, is_role: bool = False) -> Bit:
        """Say what the bit and its complement mean. The first hint stays."""
        if node_of(bit) not in self.hints:
            prefix = "" if is_role else self._prefix
            texts = prefix + text, prefix + (opposite or f"not_{text}")
            self.hints[node_of(bit)] = Hint(texts[bit & 1], texts[~bit & 1], is_role)
        return bit

    def role(self, bit: Bit, text: str, opposite: str = "") -> Bit:
        return self.hint(bit, text, opposite, is_role=True)

    def name_as(self, bit: Bit, other: "Netlist", node: int) -> None:
        """Give the copy of another netlist's node that node's name, note, hint and seal."""
        if node in other.sealed:
            self.seal([bit])
        if node in other.names:
            self.name(bit ^ other.names[node][1], other.names[node][0], other.notes.get(node, ""))
        elif hint := other.hints.get(node):
            self.hint(bit, hint.plain, hint.inverted, is_role=hint.is_role)

    def depth(self, bit: Bit) -> int:
        return self.nodes[bit >> 1].depth

    def xor(self, *bits: Bit) -> Bit:
        """One gate, however many inputs it has."""
        inverted = 0
        operands: set[Bit] = set()
        for bit in bits:
            inverted ^= bit & 1
            operands ^= {bit & ~1}
        operands.discard(ZERO)
        return self._gate(Op.XOR, operands, ZERO) ^ inverted

    def and_(self, *bits: Bit) -> Bit:
        """One gate, however many inputs it has."""
        operands = {ONE, *bits}
        for bit in bits:
            if bit ^ 1 in operands:
                return ZERO
        operands.remove(ONE)
        return self._gate(Op.AND, operands, ONE)

    def join(self, op: Op, bits: Iterable[Bit]) -> Bit:
        """One gate of the kind that a node of another netlist has."""
        return self.xor(*bits) if op is Op.XOR else self.and_(*bits)

    def or_(self, *bits: Bit) -> Bit:
        return invert(self.and_(*map(invert, bits)))

    def mux(self, select: Bit, when_one: Bit, when_zero: Bit) -> Bit:
        if when_one == when_zero:
            return when_one
        return self.or_(self.and_(select, when_one), self.and_(invert(select), when_zero))

    def lut(self, op: Op, operands: Sequence[Bit]) -> Bit:
        """The gate that ends a look-up table. It is not merged with an equal gate inside another."""
        first = len(self.nodes)
        bit = self.join(op, operands)
        node = self.nodes[node_of(bit)]
        if node.op not in (Op.AND, Op.XOR) or node_of(bit) in self.luts:
            return bit
        if node_of(bit) < first:
            self.nodes.append(node._replace(section=self._section))
        else:
            del self._known[node.op, node.operands]
        self.luts[len(self.nodes) - 1] = False
        return 2 * (len(self.nodes) - 1) ^ bit & 1

    def register(self, bit: Bit, *, resets: bool = False) -> Bit:
        """The bit one cycle later. Evaluation looks straight through it."""
        self.nodes.append(Node(Op.REGISTER, (bit,), 0, self._section))
        register = 2 * (len(self.nodes) - 1)
        if resets:
            self.reset_registers.add(register)
        return register

    def xor_tree(self, bits: Iterable[Bit]) -> Bit:
        return self._tree(self.xor, bits, ZERO)

    def and_tree(self, bits: Iterable[Bit]) -> Bit:
        return self._tree(self.and_, bits, ONE)

    def or_tree(self, bits: Iterable[Bit]) -> Bit:
        return self._tree(self.or_, bits, ZERO)

    def live_gates(self, roots: Iterable[Bit] | None = None) -> list[int]:
        """The gates that the roots (by default the outputs) depend on, in topological order."""
        if roots is None:
            roots = (bit for bits in self.outputs.values() for bit in bits)
        live: set[int] = set()
        pending = list(roots)
        while pending:
            node = pending.pop() >> 1
            if node not in live and (operands := self.nodes[node].operands):
                live.add(node)
                pending += operands
        return sorted(live)

    def readers(self, gates: Iterable[int]) -> defaultdict[int, list[int]]:
        """For each node, those of these gates that read it, in their order."""
        found = defaultdict(list)
        for node in gates:
            for bit in self.nodes[node].operands:
                found[bit >> 1].append(node)
        return found

    def ends(self) -> list[Bit]:
        """Where paths end: what the live registers and the outputs read."""
        held = (self.nodes[node] for node in self.live_gates())
        bits = [node.operands[0] for node in held if node.op is Op.REGISTER]
        bits += [bit for port_bits in self.outputs.values() for bit in port_bits]
        return [self.nodes[node_of(b)].operands[0] ^ b & 1 if node_of(b) in self.fences else b for b in bits]

    def nodes_behind(self, roots: Iterable[Bit]) -> set[int]:
        """The roots' own nodes, and every gate and input that they depend on."""
        bits = list(roots)
        bits += [bit for node in self.live_gates(bits) for bit in self.nodes[node].operands]
        return set(map(node_of, bits))

    def printed_inverted(self) -> set[int]:
        """The live gates that are printed as their complement, which turns an AND into an OR."""
        inverted: set[int] = set()
        for node in self.live_gates():
            op, operands, _, _ = self.nodes[node]
            negated = all(bit & 1 != (node_of(bit) in inverted) for bit in operands)
            natural = self.names[node][1] if node in self.names else op is Op.AND and negated
            if self.luts.get(node, natural):
                inverted.add(node)
        return inverted

    def _gate(self, op: Op, operands: set[Bit], neutral: Bit) -> Bit:
        if len(operands) < 2:
            return operands.pop() if operands else neutral
        key = (op, tuple(sorted(operands)))
        if key not in self._known:
            self._known[key] = 2 * len(self.nodes)
            self.nodes.append(Node(op, key[1], 1 + max(map(self.depth, operands)), self._section))
        return self._known[key]

    def _tree(self, join: Callable[[Bit, Bit], Bit], bits: Iterable[Bit], neutral: Bit) -> Bit:
        """Joining the two shallowest signals first gives the least depth."""
        heap = [(self.depth(bit), order, bit) for order, bit in enumerate(bits) if bit != neutral]
        heapq.heapify(heap)
        while len(heap) > 1:
            (_, order, first), (_, _, second) = heapq.heappop(heap), heapq.heappop(heap)
            joined = join(first, second)
            heapq.heappush(heap, (self.depth(joined), order, joined))
        return heap[0][2] if heap else neutral
