"""A name of its own for everything in the module."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import count

from hdlgen.emit.amaranth.circuit import Circuit, Instance, Process, UnprintableError, inputs_of, nets_driven
from hdlgen.emit.amaranth.statements import Assign
from hdlgen.emit.amaranth.values import Bits, Net, bits_in, joined, ones, reduced, runs
from hdlgen.support.names import VERILOG_KEYWORDS


def check_identifier(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name) or name in VERILOG_KEYWORDS:
        raise UnprintableError(f"{name!r} is no plain Verilog identifier; choose another name")


class Names:
    def __init__(self, fixed: Iterable[str]) -> None:
        self.taken = set(VERILOG_KEYWORDS)
        for name in fixed:
            check_identifier(name)
            self.taken.add(name)

    def fresh(self, wish: str) -> str:
        wish = _plain(wish)
        name = (
            wish
            if wish not in self.taken
            else next(n for i in count(2) if (n := f"{wish}_{i}") not in self.taken)
        )
        self.taken.add(name)
        return name

    def give(self, circuit: Circuit) -> None:
        """Memories and instances choose first, as benches and constraints refer to them."""
        ports = set(circuit.outputs)
        memories = [each.words for each in circuit.memories]
        driven = dict.fromkeys(net for driver in circuit.drivers for net in nets_driven(driver))
        self._give(memories)
        for driver in circuit.drivers:
            if isinstance(driver, Instance):
                driver.name = self.fresh(driver.name)
        self._give([net for net in driven if net not in ports and not net.depth])

    def _give(self, nets: list[Net]) -> None:
        wishes = Counter(_plain(net.name) for net in nets)
        clashing = {net for net in nets if wishes[_plain(net.name)] > 1 or _plain(net.name) in self.taken}
        for net in sorted(nets, key=clashing.__contains__):
            net.name = self.fresh(f"{net.scope}_{net.name}" if net in clashing and net.scope else net.name)


def _plain(name: str) -> str:
    words = "_".join(re.findall(r"[A-Za-z0-9]+", name))
    return words if words[:1].isalpha() else f"signal_{words}".rstrip("_")


def add_sinks(circuit: Circuit) -> None:
    """Linters take a name with "unused" in it as meant, so the bits that nothing reads go to such wires."""
    read = dict.fromkeys(circuit.outputs, -1)
    for bits in bits_in(value for driver in circuit.drivers for value in inputs_of(driver)):
        read[bits.net] = read.get(bits.net, 0) | ones(bits.width) << bits.low
    inputs = set(circuit.inputs)
    for net in dict.fromkeys(
        [*circuit.inputs, *(net for each in circuit.drivers for net in nets_driven(each))]
    ):
        if net not in read and net not in inputs:
            net.name = f"unused_{net.name}"
        elif unread := ones(net.width) & ~read.get(net, 0):
            value = reduced("parity", joined(Bits(net, *run) for run in runs(unread)))
            sink = Bits(Net(f"unused_{net.name}", 1), 0, 1)
            circuit.drivers.append(Process(circuit.sinks, None, (Assign(sink, value),)))
