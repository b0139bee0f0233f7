"""A circuit's cells as a netlist on two rails: what each wire carries, and when it is undefined.

An undefined value spreads as it does in a simulator, so it counts only for the inputs that lead it somewhere.
A latch is its input while it is open and undefined otherwise, and a loop starts out undefined.
"""

from collections.abc import Iterable, Iterator, Mapping

from hdlgen.hdl.circuit import Cell, Circuit, Unsupported, Wire
from hdlgen.hdl.never import Never
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert

Rail = tuple[Bit, Bit]
"""The value, and a signal that is 1 where the value means nothing."""

UNDEFINED: Rail = (ZERO, ONE)
_MOST_ROUNDS = 8
_CONTROLLING = {"$_AND_": (ZERO, ZERO), "$_OR_": (ONE, ZERO)}


class Rails:
    """A flip-flop whose output is not `known` is looked through."""

    def __init__(self, circuit: Circuit, net: Netlist, known: Mapping[Wire, Rail]) -> None:
        self._drivers, self._net, self._never = circuit.drivers, net, Never(net)
        self.may_hold = False
        """Whether a latch or a loop lay behind some result that can be undefined."""
        # A variable that only an `initial` block sets keeps that value.
        fixed = {wire: (value, ZERO) for wire, value in circuit.initial.items() if wire not in self._drivers}
        self._known: dict[Wire, Rail] = {**fixed, "0": (ZERO, ZERO), "1": (ONE, ZERO), **known}

    def settle(self, wires: Iterable[Wire]) -> dict[Wire, Rail]:
        """Each round goes once more around the loops. Whatever a round finds defined is right."""
        wires = list(wires)
        before: dict[Wire, Rail] = {}
        for _ in range(_MOST_ROUNDS):
            values, cut = self._round(wires, before)
            if all(values[wire][1] == ZERO for wire in wires):
                break
            if all(values[wire] == before.get(wire, UNDEFINED) for wire in cut):
                break
            before = values
        if any(values[wire][1] for wire in wires):
            kinds = {self._drivers[wire].kind for wire in values.keys() & self._drivers.keys()}
            self.may_hold |= bool(cut) or any("LATCH" in kind for kind in kinds)
        return {wire: values[wire] for wire in wires}

    def _round(self, wires: list[Wire], before: Mapping[Wire, Rail]) -> tuple[dict[Wire, Rail], set[Wire]]:
        values, cut = dict(self._known), set[Wire]()
        pending: dict[Wire, Iterator[Wire]] = {"": iter(wires)}

        def read(wire: Wire) -> Rail:
            return values.get(wire) or before.get(wire, UNDEFINED)

        def needs(cell: Cell) -> Iterator[Wire]:
            """Only the inputs that matter, so that what a tie cuts off is never looked at."""
            pins = cell.inputs
            if cell.kind == "$_MUX_":
                yield pins["S"]
                chosen = {(ZERO, ZERO): "A", (ONE, ZERO): "B"}.get(read(pins["S"]), "AB")
                yield from (pins[pin] for pin in chosen)
            elif "FF" in cell.kind:
                yield pins["D"]
            else:
                for wire in pins.values():
                    if _CONTROLLING.get(cell.kind) not in [read(other) for other in pins.values()]:
                        yield wire

        while pending:
            current = next(reversed(pending))
            wire = next(pending[current], None)
            if wire is None:
                del pending[current]
                if pending:
                    cell = self._drivers[current]
                    values[current] = self._output(cell, {pin: read(w) for pin, w in cell.inputs.items()})
            elif wire in pending:
                cut.add(wire)
            elif wire not in values:
                if wire in self._drivers:
                    pending[wire] = needs(self._drivers[wire])
                else:
                    values[wire] = UNDEFINED
        return values, cut

    def _output(self, cell: Cell, pins: Mapping[str, Rail]) -> Rail:
        match cell.kind:
            case "$_BUF_":
                return pins["A"]
            case "$_NOT_":
                return _not(pins["A"])
            case "$_AND_":
                return self._and(pins["A"], pins["B"])
            case "$_OR_":
                return _not(self._and(_not(pins["A"]), _not(pins["B"])))
            case "$_XOR_":
                return self._xor(pins["A"], pins["B"])
            case "$_XNOR_":
                return _not(self._xor(pins["A"], pins["B"]))
            case "$_MUX_":
                return self._mux(pins["S"], pins["B"], pins["A"])
            case "$_DLATCH_P_":
                return self._mux(pins["E"], pins["D"], UNDEFINED)
            case "$_DLATCH_N_":
                return self._mux(pins["E"], UNDEFINED, pins["D"])
            case "$_TBUF_":
                return self._mux(pins["E"], pins["A"], UNDEFINED)
        if cell.holds_state:
            return pins["D"]
        raise Unsupported(f"it holds a cell of type {cell.kind}")

    def _and(self, left: Rail, right: Rail) -> Rail:
        net = self._net
        (a, a_open), (b, b_open) = left, right
        if a_open == b_open == ZERO:
            return net.and_(a, b), ZERO
        undefined = net.and_(net.or_(a_open, b_open), net.and_(net.or_(a, a_open), net.or_(b, b_open)))
        return self._rail(net.and_(a, b), undefined)

    def _xor(self, left: Rail, right: Rail) -> Rail:
        return self._net.xor(left[0], right[0]), self._net.or_(left[1], right[1])

    def _mux(self, select: Rail, one: Rail, zero: Rail) -> Rail:
        net = self._net
        if select in ((ZERO, ZERO), (ONE, ZERO)):
            return one if select[0] else zero
        # A side that is always undefined may as well have the other side's value.
        when_one, when_zero = (zero if one[1] == ONE else one)[0], (one if zero[1] == ONE else zero)[0]
        undefined = net.mux(select[0], one[1], zero[1])
        if select[1] != ZERO:
            differ = net.or_(net.or_(one[1], zero[1]), net.xor(when_one, when_zero))
            undefined = net.mux(select[1], differ, undefined)
        return self._rail(net.mux(select[0], when_one, when_zero), undefined)

    def _rail(self, value: Bit, undefined: Bit) -> Rail:
        return value, ZERO if self._never(undefined) else undefined


def _not(rail: Rail) -> Rail:
    return invert(rail[0]), rail[1]
