"""A RAM component as one Verilog-2005 module that keeps its names, sections and branches.

Amaranth's own back end numbers its wires and needs lint waivers, so this prints its syntax tree instead.
The encoder and the decoder become instances of their own files.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from amaranth.hdl import Fragment, MemoryInstance, ResetSignal, Signal
from amaranth.hdl._ast import Assign, SignalDict, SignalSet

from hdlgen.blocks.ram.component import Ram
from hdlgen.blocks.ram.expressions import Expressions
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.parts import Section
from hdlgen.blocks.ram.ports import inner_name, module_ports
from hdlgen.design.design import Design
from hdlgen.design.ports import ports
from hdlgen.emit.amaranth.codec import ModuleComponent
from hdlgen.emit.lines import indented, wrapped
from hdlgen.emit.verilog import verilog_file


def print_component(component: Any, header: Sequence[str]) -> str:
    return _Printer(component).module(header)


class _Printer:
    def __init__(self, component: Any) -> None:
        self._component, self._design = component, component.design
        timing = self._design.timing
        low = timing.reset_active == "low"
        self._in_reset = "!" * low + timing.reset_port
        edge = f" or {'negedge' if low else 'posedge'} {timing.reset_port}"
        self._reset_events = "posedge clk_i" + edge * (timing.reset_style == "async")
        self._text = Expressions(self._name, self._in_reset).text
        self._names, self._registers, self._read = SignalDict(), SignalSet(), SignalSet()
        self._driven: list[Any] = []
        self._parts = list(self._walk(Fragment.get(component, None)))

    def module(self, header: Sequence[str]) -> str:
        design: Design = self._design
        body = [line for origin, fragment in self._parts for line in self._part(origin, fragment)]
        signals = {name: getattr(self._component, name) for name in self._component.signature.members}
        outer = SignalSet(signals.values())
        inner = [signal for signal in self._driven if signal not in outer]
        names = [*signals, *map(self._name, inner)]
        assert len(set(names)) == len(names), "two signals share a name"
        heads = []
        for port in module_ports(design):
            kind = "reg " if port.name in signals and signals[port.name] in self._registers else "wire"
            heads.append(
                f"  {'input ' if port.is_input else 'output'} {kind} {_range(port.width):>8} {port.name}"
            )
        parameter = '#(\n  // For $readmemh: one stored codeword on each line\n  parameter INIT_FILE = ""\n) '
        return verilog_file(
            header,
            design.files.timescale,
            [
                f"module {design.module_name('ram')} {parameter * ram_of(design).inferred}(",
                ",\n".join(heads),
                ");",
                "",
                *(
                    f"  {'reg ' if s in self._registers else 'wire'} {_range(len(s)):>8} {self._name(s)};"
                    for s in inner
                ),
                *(part for line in body for part in wrapped(line, 1)),
                "",
                "endmodule",
            ],
        )

    def _walk(self, fragment: Any) -> Iterator[tuple[Any, Any]]:
        origin = fragment.origins[0] if fragment.origins else None
        yield origin, fragment
        if isinstance(origin, ModuleComponent):
            return
        if isinstance(origin, Ram) and origin is not self._component:
            for port in origin.signature.members:
                self._names[getattr(origin, port)] = inner_name(port)
        for statements in fragment.statements.values():
            for statement in statements:
                if not (isinstance(statement, Assign) and isinstance(statement.rhs, ResetSignal)):
                    self._read |= statement._rhs_signals()
        for child, *_ in fragment.subfragments:
            yield from self._walk(child)

    def _name(self, signal: Any) -> str:
        return str(self._names.get(signal, signal.name))

    def _part(self, origin: Any, fragment: Any) -> list[str]:
        if isinstance(origin, ModuleComponent):
            return self._instance(origin)
        if isinstance(fragment, MemoryInstance):
            return self._memory(fragment)
        assert set(fragment.statements) <= {"comb", "sync"}
        for child, *_ in fragment.subfragments:
            if child.origins and isinstance(child.origins[0], ModuleComponent):
                self._name_codec_ports(child.origins[0])
        lines = ["", f"// {origin.comment}"] if isinstance(origin, Section) else []
        for statement in fragment.statements.get("comb", ()):
            assert isinstance(statement, Assign), "combinational logic has no branches"
            self._driven.append(statement.lhs)
            lines.append(f"assign {self._assignment(statement, '=')}")
        return lines + self._clocked(fragment.statements.get("sync", ()))

    def _clocked(self, statements: Sequence[Any]) -> list[str]:
        targets = sorted(SignalSet(s for each in statements for s in each._lhs_signals()), key=self._name)
        self._driven += targets
        self._registers |= SignalSet(targets)
        lines = []
        if with_reset := [signal for signal in targets if not signal.reset_less]:
            lines += [f"always @({self._reset_events})", f"  if ({self._in_reset}) begin"]
            lines += [f"    {self._assignment(signal.eq(signal.init), '<=')}" for signal in with_reset]
            lines.append("  end else begin")
            lines += indented(self._statements(statements, lambda s: not s.reset_less), 2)
            lines.append("  end")
        if plain := self._statements(statements, lambda signal: bool(signal.reset_less)):
            lines += ["always @(posedge clk_i) begin", *indented(plain), "end"]
        return lines

    def _statements(self, statements: Sequence[Any], wanted: Callable[[Any], bool]) -> list[str]:
        lines = []
        for statement in statements:
            if isinstance(statement, Assign):
                lines += [self._assignment(statement, "<=")] * wanted(statement.lhs)
                continue
            branches = [(patterns, self._statements(body, wanted)) for patterns, body, _ in statement.cases]
            while branches and not branches[-1][1]:
                branches.pop()
            for index, (patterns, body) in enumerate(branches):
                # If and Elif become a switch on all of their conditions, in which case i tests bit i.
                tests = statement.test.parts
                assert patterns is None or patterns == (("1" + "-" * index).rjust(len(tests), "-"),)
                condition = "" if patterns is None else f"if ({self._text(tests[index], 1)}) "
                lines += [f"{'end else ' * (index > 0)}{condition}begin", *indented(body)]
            lines += ["end"] * bool(branches)
        return lines

    def _assignment(self, statement: Any, symbol: str) -> str:
        assert isinstance(statement.lhs, Signal), "signals are assigned whole"
        return f"{self._name(statement.lhs)} {symbol} {self._text(statement.rhs, len(statement.lhs))};"

    def _name_codec_ports(self, codec: Any) -> None:
        for port in ports(self._design, codec.role):
            if port.name in codec.signature.members:
                signal = getattr(codec, port.name)
                prefix = "" if port.is_input or signal in self._read else "unused_"
                suffix = "_in" * (port.name == "valid_i")
                self._names[signal] = f"{prefix}{codec.role[:3]}_{port.name[:-2]}{suffix}"

    def _instance(self, codec: Any) -> list[str]:
        connections = []
        for port in ports(self._design, codec.role):
            name = self._design.port_name(port.name)
            signal = getattr(codec, port.name) if port.name in codec.signature.members else None
            connections.append(f"  .{name}({port.name if signal is None else self._name(signal)}),")
            self._driven += [] if port.is_input else [signal]
        connections[-1] = connections[-1].rstrip(",")
        return [f"{self._design.module_name(codec.role)} u_{codec.role} (", *connections, ");"]

    def _memory(self, fragment: Any) -> list[str]:
        (writer,), (reader,) = fragment._write_ports, fragment._read_ports
        self._driven.append(reader._data)
        self._registers.add(reader._data)
        write, read = (
            [self._text(value, len(value)) for value in (port._en, port._addr, port._data)]
            for port in (writer, reader)
        )
        return [
            f"reg {_range(len(reader._data))} storage [0:{ram_of(self._design).depth - 1}];",
            "generate",
            '  if (INIT_FILE != "") begin : preload',
            "    initial $readmemh(INIT_FILE, storage);",
            "  end",
            "endgenerate",
            "always @(posedge clk_i) begin",
            f"  if ({write[0]}) storage[{write[1]}] <= {write[2]};",
            f"  if ({read[0]}) {read[2]} <= storage[{read[1]}];",
            "end",
        ]


def _range(width: int) -> str:
    return f"[{width - 1}:0]" * (width > 1)
