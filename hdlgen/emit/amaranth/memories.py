"""Memory ports as processes, in the shapes that synthesis takes for block RAM.

Each write port has a process, which it shares with the read ports on its clock and its address. The only
write port of a clock shares with all of that clock's read ports.
"""

from hdlgen.emit.amaranth import values as v
from hdlgen.emit.amaranth.circuit import Circuit, Memory, Process, ReadPort, WritePort, nets_in
from hdlgen.emit.amaranth.statements import Assign, Body, if_chain, plain_value
from hdlgen.emit.amaranth.values import Bits, Net, Number, Operation, Value


def add_memory_processes(circuit: Circuit) -> None:
    tracer = _Tracer(circuit)
    for memory in circuit.memories:
        circuit.drivers += _processes(memory, tracer)


class _Tracer:
    def __init__(self, circuit: Circuit) -> None:
        values = {net: plain_value(process.body) for net, process in circuit.wires.items()}
        self._values = {net: value for net, value in values.items() if value}
        self._bits: dict[Net, Value] = {}

    def source(self, value: Value) -> Value:
        """Through wires that only rename."""
        seen = set()
        while isinstance(value, Bits) and value.net in self._values and value not in seen:
            seen.add(value)
            if not isinstance(inner := v.cut(self._values[value.net], value.low, value.width), Bits | Number):
                break
            value = inner
        return value

    def address(self, value: Value) -> Value:
        return self.source(value) if value.width else v.FALSE

    def lanes(self, port: WritePort) -> dict[Value, int]:
        """Each distinct enable, with the mask of the bits that it writes."""
        size = port.data.width // port.enables.width
        enables = self._exposed(port.enables)
        lanes: dict[Value, int] = {}
        for index in range(enables.width):
            enable = self.source(v.cut(enables, index, 1))
            lanes[enable] = lanes.get(enable, 0) | v.ones(size) << index * size
        return lanes

    def _exposed(self, value: Value) -> Value:
        """With each wire that has equal bits replaced by its value, so that they look equal."""
        nets = [net for net in nets_in([value]) if net in self._values and net.width > 1]
        for net in (each for each in nets if each not in self._bits):
            self._bits[net] = v.whole(net)
            inner = self._exposed(self._values[net])
            if len({self.source(v.cut(inner, bit, 1)) for bit in range(net.width)}) < net.width:
                self._bits[net] = inner
        return v.substituted(value, {net: self._bits[net] for net in nets})


def _processes(memory: Memory, tracer: _Tracer) -> list[Process]:
    writers = [
        port._replace(address=tracer.address(port.address), data=tracer.source(port.data))
        for port in memory.writers
    ]
    lanes = [tracer.lanes(port) for port in writers]
    processes = []
    for port, own in zip(writers, lanes, strict=True):
        stores = [
            if_chain([(on, _copies(memory.words, mask, port.data, port.address))]) for on, mask in own.items()
        ]
        processes.append(Process(memory.part, port.clock, sum(stores, ())))
    for reader in memory.readers:
        reader = reader._replace(address=tracer.address(reader.address), enable=tracer.source(reader.enable))
        body = _read(
            memory.words, reader, [(writers[each], lanes[each]) for each in sorted(reader.transparent_for)]
        )
        partners = [index for index, port in enumerate(writers) if port.clock is reader.clock]
        if len(partners) > 1:
            partners = [index for index in partners if writers[index].address == reader.address]
        if partners:
            processes[partners[0]].body += body
        else:
            processes.append(Process(memory.part, reader.clock, body))
    return processes


def _copies(target: Net, mask: int, data: Value, address: Value | None = None) -> Body:
    return tuple(Assign(Bits(target, *run), v.cut(data, *run), address) for run in v.runs(mask))


def _read(words: Net, port: ReadPort, seen: list[tuple[WritePort, dict[Value, int]]]) -> Body:
    word = Operation("word", (v.whole(words), port.address), words.width)
    body = _copies(port.data, v.ones(words.width), word)
    for writer, lanes in seen:
        same = v.compared("==", writer.address, port.address)
        for enable, mask in lanes.items():
            arm = [(v.binary("&", enable, same), _copies(port.data, mask, writer.data))]
            body = if_chain(arm, body) if len(lanes) == 1 else body + if_chain(arm)
    return if_chain([(port.enable, body)])
