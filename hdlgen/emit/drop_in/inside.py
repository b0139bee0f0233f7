"""A drop-in's netlist under names that its header leaves free."""

import re
from collections.abc import Callable

from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in.registers import Registers, Signal
from hdlgen.hdl.reading.module import Port
from hdlgen.logic.netlist import Netlist


class Inside:
    """The printers know ports with a range down to 0. Any other port gets such a signal beside it."""

    def __init__(self, drop_in: DropIn, net: Netlist, is_plain: Callable[[Port], bool]) -> None:
        header = drop_in.header
        self._taken = [header.name, *(p.name for p in header.ports), *(p.name for p in header.parameters)]
        self.stand_ins = {
            port: self.fresh(f"{port.name}_bits") for port in header.ports if not is_plain(port)
        }
        self._names = {port.name: name for port, name in self.stand_ins.items()}
        self._net, self.registers = net, None
        if schedule := drop_in.schedule:
            ports = {
                port.name: Signal(
                    self._names.get(port.name, port.name), port.width, port.name in net.scalar_ports
                )
                for port in header.ports
            }
            bit_clock = any(
                (port.name, port.vhdl_type) == (schedule.clock[0], "bit") for port in header.ports
            )
            self.registers = Registers(schedule, header.language, ports, self.fresh, bit_clock)
            inner = self.registers.inner
            self._names |= {port: name for port, name in inner.items() if name}
            self._net = net.with_outputs({p: bits for p, bits in net.outputs.items() if inner.get(p, p)})
            steering = {port for port, _ in (schedule.clock, *(control.pin for control in schedule.controls))}
            self._net.inputs = {p: bits for p, bits in net.inputs.items() if p not in steering}

    def fresh(self, wish: str) -> str:
        """A plain identifier in both languages, which no wire will take."""
        name = "_".join(re.findall(r"[A-Za-z0-9]+", wish))
        name = name if name[0].isalpha() else f"port_{name}"
        while name.lower() in map(str.lower, self._taken):
            name += "_n"
        self._taken.append(name)
        return name

    def netlist(self) -> Netlist:
        net = self._net.renamed(lambda port: self._names.get(port, port))
        # Inputs without bits keep the wires off these names.
        net.inputs |= {name: [] for name in self._taken if name not in net.inputs | net.outputs}
        return net
