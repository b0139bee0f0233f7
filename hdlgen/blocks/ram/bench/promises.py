"""What the manual and the data sheet promise of a design, in the release that wrote its Verilog."""

from hdlgen.blocks.ram.bench.access import Kind, Request
from hdlgen.blocks.ram.buses.bus import Cycles
from hdlgen.blocks.ram.granules import byte_count, granules
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.sheet import access_cycles
from hdlgen.blocks.ram.timing import latencies
from hdlgen.design.design import Design

_REDESIGN = 3


class Promises:
    def __init__(self, design: Design) -> None:
        self._ram = ram = ram_of(design)
        self.current = design.rtl_revision >= _REDESIGN
        """Earlier RAMs merge a write of no byte, have no deadline, and state no cycle counts for a bus."""
        self.latency, self.to_storage = latencies(design).response, latencies(design).encoder
        self.settling = self.latency + self.to_storage + 3
        """Cycles after which all that a read causes is over."""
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
