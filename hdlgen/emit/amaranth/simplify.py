"""Removing what is constant or never read, and giving a wire to what Verilog cannot say in place."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from hdlgen.emit.amaranth import values as v
from hdlgen.emit.amaranth.circuit import (
    Circuit,
    Driver,
    Instance,
    Process,
    UnprintableError,
    inputs_of,
    needs_first,
    nets_driven,
    nets_in,
)
from hdlgen.emit.amaranth.statements import (
    Assign,
    Body,
    by_net,
    mapped,
    only,
    outcome,
    plain_value,
    values_read,
    with_default,
)
from hdlgen.emit.amaranth.values import Bits, Joined, Net, Number, Operation, Value


def fold_constants(circuit: Circuit) -> None:
    known = _constants(circuit)
    for driver in [*circuit.drivers]:
        fixed = [net for net in nets_driven(driver) if net in known]
        if isinstance(driver, Process) and fixed:
            driver.body = only(driver.body, lambda net: net not in known)
            circuit.drivers += [_wire(driver, net, known[net]) for net in fixed]
        _change(driver, lambda value: v.substituted(value, known))
    circuit.drivers = [each for each in circuit.drivers if nets_driven(each)]


def _constants(circuit: Circuit) -> dict[Net, Value]:
    """Supposes that no register ever leaves its initial value, and drops each that then would."""
    wires = {net: process.body for net, process in circuit.wires.items()}
    order = needs_first(
        wires, lambda net: [each for each in nets_in(values_read(wires[net])) if each in wires]
    )
    resting = {
        net: body
        for each in circuit.processes
        if each.clock
        for net, body in by_net(each.body).items()
        if not net.depth
    }
    varying: set[Net] = set()
    while True:
        known: dict[Net, Value] = {net: Number(net.init, net.width) for net in resting}
        for net in order:
            if net in varying or (value := _settled(net, wires[net], known)) is None:
                varying.add(net)
            else:
                known[net] = value
        moving = [net for net, body in resting.items() if _settled(net, body, known) != known[net]]
        if not moving:
            return known
        for net in moving:
            del resting[net]


def _settled(net: Net, body: Body, known: Mapping[Net, Value]) -> Number | None:
    value, unknown = outcome(mapped(body, lambda value: v.substituted(value, known)), net.init)
    return None if unknown else Number(value, net.width)


def _wire(beside: Driver, net: Net, value: Value) -> Process:
    return Process(beside.part, None, (Assign(Bits(net, 0, net.width), value),))


def _change(driver: Driver, change: Callable[[Value], Value]) -> None:
    if isinstance(driver, Instance):
        driver.inputs = {pin: change(value) for pin, value in driver.inputs.items()}
        return
    nets, driver.body = nets_driven(driver), mapped(driver.body, change)
    if nets and not driver.clock:
        driver.body = with_default(nets[0], driver.body)


def trace_clocks(circuit: Circuit) -> None:
    """Takes clocks and resets from their sources, as a copy of a clock would race with it in simulation."""
    values = {net: plain_value(process.body) for net, process in circuit.wires.items()}

    def source(value: Value, *, inverts: bool) -> Value:
        for _ in values:
            positive = v.inverted(value) if isinstance(value, Operation) else value
            inner = values.get(positive.net) if isinstance(positive, Bits) else None
            bare = v.inverted(inner) if inverts and isinstance(inner, Operation) else inner
            if not inner or not bare or not (isinstance(bare, Number) or v.whole_net(bare)):
                break
            value = inner if positive is value else v.inverted(inner)
        return value

    for driver in circuit.drivers:
        if isinstance(driver, Instance):
            for pin in driver.clock_pins:
                driver.inputs[pin] = source(driver.inputs[pin], inverts=True)
        elif clock := driver.clock:
            clock.edge, clock.in_reset = (
                source(clock.edge, inverts=False),
                source(clock.in_reset, inverts=True),
            )
            if isinstance(clock.edge, Number) or clock.in_reset == v.TRUE:
                raise UnprintableError(f"the domain '{clock.name}' never runs; drive its clock and its reset")
            for net in nets_driven(driver):
                net.has_reset &= clock.in_reset != v.FALSE


def drop_unread(circuit: Circuit) -> None:
    needs: dict[Net, list[Net]] = {}
    for driver in circuit.drivers:
        if isinstance(driver, Instance):
            needs |= dict.fromkeys(driver.outputs.values(), nets_in(inputs_of(driver)))
        else:
            for net, body in by_net(driver.body).items():
                needs.setdefault(net, []).extend(nets_in(inputs_of(replace(driver, body=body))))
    live = set(needs_first(circuit.outputs, lambda net: needs.get(net, [])))
    for process in circuit.processes:
        process.body = only(process.body, live.__contains__)
    circuit.drivers = [each for each in circuit.drivers if live.intersection(nets_driven(each))]
    circuit.memories = [each for each in circuit.memories if each.words in live]


def name_selected_values(circuit: Circuit) -> None:
    """Verilog-2005 selects bits only from a name."""
    wires: dict[Value, Net] = {}

    def named(value: Value, driver: Driver) -> Value:
        if isinstance(value, Joined):
            return v.joined([named(part, driver) for part in value.parts])
        if not isinstance(value, Operation):
            return value
        first, *rest = (named(operand, driver) for operand in value.operands)
        if value.kind in ("cut", "pick") and not v.whole_net(first):
            if first not in wires:
                stem = next((net.name for net in nets_in([first])), "constant")
                wires[first] = Net(f"{stem}_{_noun(first)}", first.width)
                circuit.drivers.append(_wire(driver, wires[first], first))
            first = v.whole(wires[first])
        return v.rebuilt(value, (first, *rest))

    for driver in [*circuit.drivers]:
        _change(driver, partial(named, driver=driver))


def _noun(value: Value) -> str:
    nouns = {"+": "sum", "-": "difference", "*": "product", "/": "quotient", "%": "remainder"}
    nouns |= {"<<": "shifted", ">>": "shifted", "word": "word"}
    return nouns.get(value.kind, "bits") if isinstance(value, Operation) else "bits"
