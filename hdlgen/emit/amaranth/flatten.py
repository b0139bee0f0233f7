"""A component's hierarchy as one circuit."""

from collections.abc import Mapping, Sequence
from typing import Any

from amaranth.hdl import Fragment, MemoryInstance, Module, Signal
from amaranth.lib import cdc, wiring

from hdlgen.design.port import Port
from hdlgen.design.ports import ports as codec_ports
from hdlgen.emit.amaranth import syntax
from hdlgen.emit.amaranth.circuit import Circuit, Clock, Domain, Instance, Part, Process, UnprintableError
from hdlgen.emit.amaranth.codec import ModuleComponent
from hdlgen.emit.amaranth.section import Section
from hdlgen.emit.amaranth.statements import Assign, Body, by_net, driven_bits, split, with_default
from hdlgen.emit.amaranth.values import FALSE, Bits, Net, Value, inverted, number, ones, runs, whole

_SYNCHRONISERS = (cdc.FFSynchronizer, cdc.AsyncFFSynchronizer, cdc.ResetSynchronizer)


def flatten(component: Any, ports: Sequence[Port], domains: Mapping[str, Domain]) -> Circuit:
    return _Flattener(component, ports, domains).circuit


class _Platform:
    def get_codec_module(self, codec: ModuleComponent) -> Module:
        """An instance needs no gates. One register shows which domain it ends up in."""
        m = Module()
        if codec.latency:
            m.d.sync += Signal(name="marker").eq(1)
        return m


class _Flattener:
    def __init__(self, component: Any, ports: Sequence[Port], domains: Mapping[str, Domain]) -> None:
        self.circuit = Circuit(parts=[Part("")])
        self._nets: dict[int, tuple[Any, Net]] = {}
        self._claimed: dict[Net, tuple[Clock | None, int]] = {}
        self._wires: dict[Net, Process] = {}
        self._registers: dict[Net, Process] = {}
        self._add_ports(component, ports, domains)
        inputs = {net.name: net for net in self.circuit.inputs}
        clocks = {name: _outer_clock(name, domain, inputs) for name, domain in domains.items()}
        top = Fragment.get(component, _Platform())
        for name in top.domains.keys() & clocks.keys():
            raise UnprintableError(f"the component defines the domain '{name}' itself; give it no ports")
        self._visit(top, (), self.circuit.parts[0], clocks)
        self._complete()

    def _net(self, signal: Any) -> Net:
        if id(signal) not in self._nets:
            net = Net(signal.name, len(signal), signal.init & ones(len(signal)), attributes=signal.attrs)
            net.has_reset = not signal.reset_less
            self._nets[id(signal)] = signal, net
        return self._nets[id(signal)][1]

    def _add_ports(self, component: Any, ports: Sequence[Port], domains: Mapping[str, Domain]) -> None:
        members, listed = component.signature.members, [port.name for port in ports]
        implicit = {name for domain in domains.values() for name in (domain.clock, domain.reset)}
        for name in [*members, *listed]:
            if listed.count(name) != 1:
                raise UnprintableError(f"'{name}' must be in the list of ports once")
        for port in ports:
            if port.name in members:
                member, signal = members[port.name], getattr(component, port.name)
                fits = isinstance(signal, Signal) and (member.flow == wiring.In) == port.is_input
                if not fits or not 0 < len(signal) == port.width:
                    raise UnprintableError(
                        f"the port '{port.name}' has another width or direction in the component"
                    )
                net = self._net(signal)
                net.name = port.name
            elif port.name in implicit and port.is_input:
                net = Net(port.name, port.width)
            else:
                raise UnprintableError(f"the port '{port.name}' is neither the component's nor a domain's")
            (self.circuit.inputs if port.is_input else self.circuit.outputs).append(net)
            if port.is_input:
                self._claim(net)

    def _claim(self, net: Net, clock: Clock | None = None, mask: int = -1) -> None:
        earlier, taken = self._claimed.get(net, (clock, 0))
        if taken & mask:
            raise UnprintableError(f"'{net.name}' has two drivers, or is an input and driven; give it one")
        if earlier is not clock:
            raise UnprintableError(f"'{net.name}' is driven from two domains; use a signal for each")
        self._claimed[net] = clock, taken | mask

    def _visit(self, fragment: Any, path: tuple[str, ...], part: Part, clocks: Mapping[str, Clock]) -> None:
        origins, name = fragment.origins or (), path[-1] if path else ""
        if not syntax.is_logic(fragment):
            raise UnprintableError(
                f"the {type(fragment).__name__} '{name}' cannot be printed; only codecs become instances"
            )
        section = next((each for each in origins if isinstance(each, Section)), None)
        if section or len(path) == 1:
            part = Part(section.comment if section else name.replace("_", " ").capitalize())
            self.circuit.parts.append(part)
        clocks = {**clocks, **{key: self._local_clock(each, name) for key, each in fragment.domains.items()}}

        def clock_of(domain: str) -> Clock:
            if domain not in clocks:
                raise UnprintableError(f"the domain '{domain}' has no ports; add it to `domains`")
            return clocks[domain]

        translator = syntax.Translator(self._net, clock_of)
        if codec := next((each for each in origins if isinstance(each, ModuleComponent)), None):
            if not all(map(syntax.is_one_assignment, fragment.statements.values())):
                raise UnprintableError(
                    f"no enable or reset can be inserted into the instance '{name}'; use its ports"
                )
            self._add_instance(
                codec, name or codec.role, part, next(map(clock_of, fragment.statements), None)
            )
        elif isinstance(fragment, MemoryInstance):
            memory = translator.memory(fragment, part, name)
            memory.words.scope = "_".join(path[-2:-1])
            self.circuit.memories.append(memory)
            for reader in memory.readers:
                self._claim(reader.data)
                reader.data.has_reset, reader.data.scope = False, name
        else:
            for domain, statements in fragment.statements.items():
                clock, body = None if domain == "comb" else clock_of(domain), translator.body(statements)
                for net, mask in driven_bits(body).items():
                    self._claim(net, clock, mask)
                    net.scope = net.scope or name
                    if clock and any(isinstance(each, _SYNCHRONISERS) for each in origins):
                        net.name, net.scope = f"{name}_{net.name}", "_".join(path[-2:-1])
                self._add_statements(part, clock, body)
        for child, child_name, *_ in fragment.subfragments:
            self._visit(child, (*path, child_name or _default_name(child)), part, clocks)

    def _local_clock(self, domain: Any, scope: str) -> Clock:
        if domain.clk_edge != "pos":
            raise UnprintableError(f"the domain '{domain.name}' has a falling edge; use the rising one")
        in_reset = FALSE if domain.rst is None else whole(self._net(domain.rst))
        return Clock(domain.name, whole(self._net(domain.clk)), in_reset, domain.async_reset)

    def _add_statements(self, part: Part, clock: Clock | None, body: Body) -> None:
        """A net whose bits are driven from several places goes to the first of them."""
        if clock is None:
            for net, own in by_net(body).items():
                if net not in self._wires:
                    self._wires[net] = Process(part, None, ())
                    self.circuit.drivers.append(self._wires[net])
                self._wires[net].body += own
            return
        fresh = Process(part, clock, ())
        self.circuit.drivers.append(fresh)
        for process, own in split(body, lambda net: self._registers.setdefault(net, fresh)).items():
            process.body += own

    def _add_instance(self, codec: ModuleComponent, name: str, part: Part, clock: Clock | None) -> None:
        design, timing = codec.design, codec.design.timing
        implicit: dict[str, Value] = {}
        if clock:
            if clock.in_reset == FALSE or clock.asynchronous != (timing.reset_style == "async"):
                raise UnprintableError(
                    f"'{name}' has a {timing.reset_style}hronous reset; give '{clock.name}' one too"
                )
            reset = inverted(clock.in_reset) if timing.reset_active == "low" else clock.in_reset
            implicit = {"clk_i": clock.edge, timing.reset_port: reset}
        instance = Instance(
            part, design.module_name(codec.role), f"u_{name}", {}, {}, tuple(map(design.port_name, implicit))
        )
        ports = codec_ports(design, codec.role)
        stems = [port.name.rpartition("_")[0] for port in ports]
        for port, stem in zip(ports, stems, strict=True):
            pin = design.port_name(port.name)
            if port.name in implicit:
                instance.inputs[pin] = implicit[port.name]
                continue
            net = self._net(codec.port(port.name))
            if net not in self.circuit.inputs + self.circuit.outputs:
                net.name = f"{name}_{stem}" + "_in" * (port.is_input and stems.count(stem) > 1)
            if port.is_input:
                instance.inputs[pin] = whole(net)
            else:
                self._claim(net)
                instance.outputs[pin] = net
        self.circuit.drivers.append(instance)

    def _complete(self) -> None:
        """Bits that nothing drives keep their initial value."""
        for _, net in self._nets.values():
            if net.width and net not in self._claimed:
                self._wires[net] = Process(self.circuit.parts[0], None, ())
                self.circuit.drivers.append(self._wires[net])
        for net, process in self._wires.items():
            process.body = with_default(net, process.body)
        for net, process in self._registers.items():
            for low, width in runs(ones(net.width) & ~self._claimed[net][1]):
                process.body += (Assign(Bits(net, low, width), number(net.init >> low, width)),)


def _outer_clock(name: str, domain: Domain, inputs: Mapping[str, Net]) -> Clock:
    for port in filter(None, (domain.clock, domain.reset)):
        if port not in inputs or inputs[port].width != 1:
            raise UnprintableError(
                f"the domain '{name}' needs '{port}' among the ports, as an input of one bit"
            )
    clock = Clock(name, whole(inputs[domain.clock]), asynchronous=domain.asynchronous)
    if domain.reset:
        level = whole(inputs[domain.reset])
        clock.in_reset = inverted(level) if domain.active_low else level
    return clock


def _default_name(fragment: Any) -> str:
    """Of a submodule that was added without one."""
    origins = fragment.origins or (fragment,)
    role = next((each.role for each in origins if isinstance(each, ModuleComponent)), None)
    return role or type(origins[0]).__name__.lower()
