"""What goes wrong between processes: signals with two drivers or none, latches, and races."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from hdlgen.hdl.portable.finding import Doubt, Node
from hdlgen.hdl.portable.processes import Kind, Process

Readers = Mapping[Process, set[Process]]


def race_doubts(processes: Sequence[Process]) -> Iterator[Doubt]:
    drivers: dict[Node, list[tuple[int, Process, Node]]] = defaultdict(list)
    driven: dict[Node, int] = defaultdict(int)
    for process in processes:
        for symbol, mask, site in (*process.blocking, *process.nonblocking):
            if mask & driven[symbol]:
                yield Doubt(site, f"{symbol.name} has two drivers")
            driven[symbol] |= mask
            drivers[symbol].append((mask, process, site))
    readers: dict[Process, set[Process]] = defaultdict(set)
    for process in processes:
        for symbol, mask, site in process.reads:
            if mask & ~driven[symbol]:
                yield Doubt(site, f"some bit of {symbol.name} is undriven")
            for written, driver, write in drivers[symbol]:
                if written & mask:
                    readers[driver].add(process)
                    yield from _handover_doubts(driver, symbol, written & mask, write)
    yield from _waking_doubts(processes, readers)


def _handover_doubts(driver: Process, symbol: Node, mask: int, write: Node) -> Iterator[Doubt]:
    if driver.kind == Kind.CLOCKED and mask & driver.blocking[symbol]:
        reason = f"the blocking assignment to {symbol.name} races its readers at the clock edge; use <="
        yield Doubt(write, reason)
    if driver.kind == Kind.COMBINATIONAL and mask & ~driver.always_written.get(symbol, 0):
        yield Doubt(write, f"{symbol.name} is not assigned on every path, which makes a latch")


def _waking_doubts(processes: Sequence[Process], readers: Readers) -> Iterator[Doubt]:
    moving = _reached((p for p in processes if p.kind == Kind.OUTSIDE), readers, set(Kind))
    moving |= _reached((p for p in processes if p.kind == Kind.CLOCKED), readers, set(Kind))
    for process in processes:
        if process.waits_for_a_change and process not in moving:
            yield Doubt(process.site, "the block reads only constants, so a simulator may never run it")
        at_once = {Kind.CONTINUOUS, Kind.COMBINATIONAL}
        if process.kind == Kind.COMBINATIONAL and process in _reached([process], readers, at_once):
            reason = "the block's results loop back to its inputs, and it can miss that change; split it"
            yield Doubt(process.site, reason)


def _reached(starts: Iterable[Process], readers: Readers, through: set[Kind]) -> set[Process]:
    reached, pending = set(), list(starts)
    while pending:
        for reader in readers.get(pending.pop(), ()):
            if reader not in reached and reader.kind in through:
                reached.add(reader)
                pending.append(reader)
    return reached
