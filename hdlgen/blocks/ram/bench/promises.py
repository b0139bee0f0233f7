"""What the manual and the data sheet promise of a design, in the release that wrote its Verilog."""

from hdlgen.blocks.common.bench.codec import REDESIGN
from hdlgen.blocks.ram.bench.access import Kind, Request
from hdlgen.blocks.ram.buses.bus import Cycles
from hdlgen.blocks.ram.granules import byte_count, granules
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.sheet import access_cycles
from hdlgen.blocks.ram.timing import latencies, least_latency, round_trip
from hdlgen.design.design import Design


class Promises:
    def __init__(self, design: Design) -> None:
        self._ram = ram = ram_of(design)
        self.current = design.rtl_revision >= REDESIGN
        """Earlier RAMs merge a write of no byte, have no deadline, and state no cycle counts for a bus."""
        self.latency, self.to_storage = least_latency(design), latencies(design).encoder + ram.streams
        """With stream storage, all figures are for a memory that is always ready and has no latency."""
        self.settling = self.latency * (1 + ram.streams) + self.to_storage + 3
        """Cycles after which all that a read causes is over."""
        self.round_trip = round_trip(design) * ram.streams
        self.found_after = self.round_trip - 1 if ram.streams else latencies(design).decoded
        """From taking a read to the cycle in which its error is reported."""
        self.writes_back = ram.has("write-back")
        self.repair_cycles = (self.round_trip or 1) * self.writes_back
        """What a write-back takes from the port."""
        self.read_period = max(1, -(-self.round_trip // ram.outstanding))
        """On average, rounded up; above 1 if few requests may be outstanding."""
        self.deadline = ram.scrub_deadline * (self.current and ram.has("scrubber"))
        self.all_bytes = (1 << byte_count(design.code)) - 1
        self.granules = {
            sum(1 << bit for bit in each.stored): sum(1 << byte for byte in each.enables)
            for each in granules(design.code)
        }
        """The byte enables of each, by the mask of its stored bits."""
        self.cycles: dict[Kind, Cycles] = {}
        sheet = access_cycles(design)
        self.register_cycles = sheet.get("register") if self.current else None
        if self.current or not ram.front:
            self.cycles = dict.fromkeys(Kind, sheet["read, or write of a whole word"])
        if not self.current and not ram.front:
            self.cycles[Kind.MERGE] = Cycles(2 * self.latency, self.latency + 1)
        elif self.current and (merge := sheet.get("partial write, by read-modify-write")):
            self.cycles[Kind.MERGE] = merge

    def schedule(self, cycles: Cycles, kind: Kind | None, count: int, memory_latency: int) -> list[int]:
        """When each of a run of like accesses is answered. `kind` is None for the registers' own port."""
        wait, most = memory_latency * (kind in (Kind.READ, Kind.MERGE)), self._ram.outstanding
        cycles = Cycles(cycles.response + wait, cycles.period + wait * (kind is Kind.MERGE))
        cycles = self._ram.front.cycles(cycles) if self._ram.front else cycles
        times = [cycles.response]
        while len(times) < count:
            times.append(times[-1] + cycles.period)
            if self._ram.streams and kind and len(times) > most:
                outstanding_for = self.round_trip + cycles.response - self.latency
                times[-1] = max(times[-1], times[-1 - most] + outstanding_for)
        return times

    def kind(self, request: Request) -> Kind:
        if request.addr >= self._ram.depth:
            return Kind.REFUSED
        if not request.write:
            return Kind.READ
        if request.be == self.all_bytes:
            return Kind.WHOLE
        if not request.be:
            return Kind.EMPTY if self.current else Kind.MERGE
        if not self._ram.has("byte-writes"):
            return Kind.REFUSED
        whole = all(request.be & enables in (0, enables) for enables in self.granules.values())
        return Kind.GRANULES if whole else Kind.MERGE
