"""Cutting a combinational netlist into stages, with registers and a valid bit between them."""

from collections.abc import Container, Mapping
from dataclasses import dataclass

from hdlgen.logic.luts.size import lut_levels
from hdlgen.logic.measure import levels
from hdlgen.logic.netlist import ONE, Bit, Clocking, Netlist, node_of

VALID_IN, VALID_OUT, CLOCK, STALL = "valid_i", "valid_o", "clk_i", "stall_i"


@dataclass(frozen=True)
class Control:
    reset_port: str
    active_low: bool
    asynchronous: bool
    stall: bool


def balanced_stages(net: Netlist, count: int, xor_fan_in: int = 2) -> dict[int, int]:
    """A stage from 0 to count - 1 for each gate, such that their depths, in gates or LUTs, differ by one."""
    depths = lut_levels(net) if net.luts else levels(net, xor_fan_in)
    deepest = max(depths)
    return {node: (depths[node] - 1) * count // deepest for node in net.live_gates()}


def pipeline(
    net: Netlist, stages: Mapping[int, int], latency: int, control: Control, flags: Container[str] = ()
) -> Netlist:
    """The inputs are in stage 0, and the outputs in stage `latency`; no gate may precede its operands.

    The outputs named in `flags` are 0 while there is no word.
    """
    result = Netlist()
    clock, reset = result.scalar_input(CLOCK), result.scalar_input(control.reset_port)
    stall = result.scalar_input(STALL) if control.stall else None
    result.clocking = Clocking(clock, reset, control.active_low, control.asynchronous, stall)
    valid = result.scalar_input(VALID_IN)
    result.scalar_ports |= net.scalar_ports
    bits: dict[int, Bit] = {0: 0}
    for port, port_bits in net.inputs.items():
        bits.update(zip(map(node_of, port_bits), result.input(port, len(port_bits)), strict=True))

    def copied(bit: Bit) -> Bit:
        return bits[node_of(bit)] ^ bit & 1

    last_read = {
        node_of(bit): stages[n]
        for n in sorted(stages, key=stages.__getitem__)
        for bit in net.nodes[n].operands
    }
    last_read |= {node_of(bit): latency for port_bits in net.outputs.values() for bit in port_bits}
    for stage in range(latency + 1):
        gates = [node for node in sorted(stages) if stages[node] == stage]
        for section, comment in net.comments.items():
            result.comments[f"{section}_{stage}"] = f"After rank {stage}. " * bool(stage) + comment
        for node in gates:
            op, operands, _, section = net.nodes[node]
            with result.section(f"{section}_{stage}", ""):
                bits[node] = result.join(op, map(copied, operands))
                result.name_as(bits[node], net, node)
        if stage < latency:
            with result.section(f"stage{stage + 1}", f"Registers, rank {stage + 1} of {latency}."):
                valid = result.name(result.register(valid, resets=True), f"valid_q{stage + 1}")
                carried = {node for node in bits if node and last_read.get(node, 0) > stage}
                _register(net, result, bits, carried, f"_q{stage + 1}")
    result.scalar_output(VALID_OUT, valid)
    with result.section("quiet", "The flags are 0 while there is no word."):
        for port, port_bits in net.outputs.items():
            gate = valid if port in flags else ONE
            result.output(port, [result.and_(copied(bit), gate) for bit in port_bits])
    return result


def _register(net: Netlist, result: Netlist, bits: dict[int, Bit], carried: set[int], suffix: str) -> None:
    """Replace each carried signal with its register. Bits of one input port make one vector."""
    names = {
        node_of(bit): (port.removesuffix("_o") + f"_{index}" * (port not in net.scalar_ports), bool(bit & 1))
        for port, port_bits in reversed(net.outputs.items())
        for index, bit in enumerate(port_bits)
    } | net.names
    for node in sorted(carried):
        name, inverted = names.get(node, ("", False)) if net.nodes[node].operands else ("", False)
        register = result.register(bits[node] ^ inverted)
        bits[node] = register ^ inverted
        if name:
            result.name(register, name + suffix)
    for port, port_bits in net.inputs.items():
        registers = [bits[node_of(bit)] for bit in port_bits if node_of(bit) in carried]
        name = port.removesuffix("_i") + suffix
        if len(registers) > 1:
            result.vectors[name] = registers
        elif registers:
            result.name(registers[0], name)
