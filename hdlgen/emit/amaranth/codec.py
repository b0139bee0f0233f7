"""The codec's netlists as Amaranth components, with the ports of the Verilog modules."""

import operator
from functools import reduce
from typing import Any

from amaranth.hdl import Cat, Const, Instance, Module, Signal, Value
from amaranth.lib import wiring

from hdlgen.circuits.codec import Module as CodecModule
from hdlgen.design.design import Design
from hdlgen.emit.keeping import boundary_name, keeps
from hdlgen.emit.layout import Assignment, Constant, Expression, Gate, Not, Reference, lay_out, port_of
from hdlgen.emit.verilog import boundary_module
from hdlgen.logic.netlist import Netlist
from hdlgen.support.errors import InputError

_OWNER = "hdlgen"
_OPERATORS = {"and": operator.and_, "or": operator.or_, "xor": operator.xor}
_REDUCTIONS = {"and": Value.all, "or": Value.any, "xor": Value.xor}


class NetlistComponent(wiring.Component):
    """Registers are in the `sync` domain, whose clock and reset take the place of those ports."""

    def __init__(self, net: Netlist, *, keeps_wires: bool = False) -> None:
        self._net = net
        self._attributes = {"keep": "true", "syn_keep": 1} if keeps_wires or net.fences else {}
        implicit = (
            [port_of(net, bit) for bit in (net.clocking.clock, net.clocking.reset)] if net.clocking else []
        )
        members = {port: wiring.In(len(bits)) for port, bits in net.inputs.items() if port not in implicit}
        members |= {port: wiring.Out(len(bits)) for port, bits in net.outputs.items()}
        for port in members.keys() & dir(self):
            raise InputError(f"an Amaranth component needs the name '{port}' for itself; choose another")
        super().__init__(members)

    def elaborate(self, platform: Any) -> Module:
        m, net = Module(), self._net
        signals = {port: getattr(self, port) for port in self.signature.members}
        stall = net.clocking.stall if net.clocking else None
        # Yosys would delete a checker behind kept wires, and Amaranth cannot mark a module of its own.
        uses_instances = bool(net.fences) and hasattr(platform, "add_file")
        if uses_instances:
            text = "\n".join([*boundary_module(_OWNER, "A wire that synthesis does not look through."), ""])
            platform.add_file(f"{boundary_name(_OWNER)}.v", text)
        for section in lay_out(net):
            for each in section.wires + section.reset_registers:
                signals[each.target.name] = Signal(
                    name=each.target.name, attrs=self._attributes if each.is_kept else {}
                )
            for name in dict.fromkeys(each.target.name for each in section.registers):
                signals[name] = Signal(len(net.vectors.get(name, [0])), name=name, reset_less=True)
            for each in section.wires + section.outputs:
                target, value = _value(each.target, signals), _value(each.value, signals)
                if each.is_kept and uses_instances:
                    m.submodules += Instance(boundary_name(_OWNER), i_i=value, o_o=target)
                else:
                    m.d.comb += target.eq(value)
            if registers := section.reset_registers + section.registers:
                with m.If(1 if stall is None else ~signals[port_of(net, stall)]):
                    m.d.sync += _statements(registers, signals)
        return m


class ModuleComponent(NetlistComponent):
    """One of a design's modules, by its role."""

    def __init__(self, design: Design, module: CodecModule) -> None:
        self.design, self.role, self.latency = design, module.role, design.latency(module.role)
        self._standard_names = {*module.net.inputs, *module.net.outputs}
        super().__init__(module.net.renamed(design.port_name), keeps_wires=keeps(design) == "wires")

    def port(self, standard_name: str) -> Signal | None:
        """The port, whatever it was renamed to. None if there is none, as for the clock and the reset."""
        name = self.design.port_name(standard_name)
        present = standard_name in self._standard_names and name in self.signature.members
        return getattr(self, name) if present else None

    def elaborate(self, platform: Any) -> Module:
        if hasattr(platform, "get_codec_module"):
            return platform.get_codec_module(self)
        return super().elaborate(platform)


def _statements(assignments: list[Assignment], signals: dict[str, Any]) -> list[Any]:
    return [_value(each.target, signals).eq(_value(each.value, signals)) for each in assignments]


def _value(expression: Expression, signals: dict[str, Any]) -> Any:
    match expression:
        case Constant(bit):
            return Const(bit, 1)
        case Reference(name, index, width):
            return signals[name] if index is None else signals[name][index : index + width]
        case Not(operand):
            return ~_value(operand, signals)
        case Gate(kind, operands):
            values = [_value(operand, signals) for operand in operands]
            return reduce(_OPERATORS[kind], values) if len(values) == 2 else _REDUCTIONS[kind](Cat(values))
