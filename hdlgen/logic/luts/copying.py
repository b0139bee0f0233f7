"""Copying a netlist gate by gate, so that a caller can arrange the gates anew."""

from collections.abc import Callable, Container, Sequence

from hdlgen.logic.netlist import ZERO, Bit, Netlist, Op, node_of


class Copy:
    """The ports and registers are copied here, and each gate by the function given to `fill`."""

    def __init__(self, source: Netlist) -> None:
        self.source, self.net = source, Netlist()
        self.bits: dict[int, Bit] = {0: ZERO}
        self.net.comments, self.net.scalar_ports = dict(source.comments), set(source.scalar_ports)
        for port, bits in source.inputs.items():
            self.bits.update(zip(map(node_of, bits), self.net.input(port, len(bits)), strict=True))

    def of(self, bit: Bit) -> Bit:
        return self.bits[node_of(bit)] ^ bit & 1

    def fill(
        self, copy_gate: Callable[[int], Bit | None], order: Sequence[int] = (), changed: Container[int] = ()
    ) -> Netlist:
        """`copy_gate` returns None for a gate that its readers absorb. A `changed` gate loses its name."""
        source, net = self.source, self.net
        for node in order or source.live_gates():
            op, operands, _, section = source.nodes[node]
            with net.section(section, ""):
                resets = 2 * node in source.reset_registers
                bit = (
                    net.register(self.of(operands[0]), resets=resets)
                    if op is Op.REGISTER
                    else copy_gate(node)
                )
                if bit is not None:
                    self.bits[node] = bit
                    if node not in changed:
                        net.name_as(bit, source, node)
        net.outputs = {port: list(map(self.of, bits)) for port, bits in source.outputs.items()}
        net.vectors = {
            name: live
            for name, bits in source.vectors.items()
            if (live := [self.of(bit) for bit in bits if node_of(bit) in self.bits])
        }
        if old := source.clocking:
            stall = None if old.stall is None else self.of(old.stall)
            net.clocking = old._replace(clock=self.of(old.clock), reset=self.of(old.reset), stall=stall)
        return net
