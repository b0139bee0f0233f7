"""What a RAM's counters, first-error record and interrupt must show."""

from collections import Counter

from hdlgen.blocks.ram.bench.contents import Reading
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.register_map import KINDS

_RECORD = ("first_valid_o", "first_uncorrectable_o", "first_scrub_o", "first_addr_o", "first_syndrome_o")
COUNTERS = tuple(f"{kind}_count_o" for kind in KINDS)


class ErrorLog:
    def __init__(self, counter_bits: int, corners: Counter[Corner]) -> None:
        self.most, self._corners = (1 << counter_bits) - 1, corners
        self.outputs = dict.fromkeys([*COUNTERS, *_RECORD, "irq_o"], 0)

    def begin_edge(self, clear: int, irq_enable: int) -> None:
        outputs, self._clear = self.outputs, clear
        outputs["irq_o"] = any(outputs[name] and irq_enable >> bit & 1 for bit, name in enumerate(COUNTERS))
        for bit, names in enumerate([*([name] for name in COUNTERS), _RECORD]):
            if clear >> bit & 1:
                outputs.update(dict.fromkeys(names, 0))

    def add(self, reading: Reading, address: int, by_scrubber: bool) -> None:
        if not (reading.corrected or reading.uncorrectable):
            return
        name = "scrub_" * by_scrubber + ("corrected" if reading.corrected else "uncorrectable") + "_count_o"
        self._corners[Corner.SCRUB_ERROR] += by_scrubber
        self._corners[Corner.SATURATION] += self.outputs[name] == self.most
        self._corners[Corner.CLEAR_RACE] += self._clear >> COUNTERS.index(name) & 1
        self.outputs[name] = min(self.most, self.outputs[name] + 1)
        if not self.outputs["first_valid_o"]:
            record = 1, reading.uncorrectable, by_scrubber, address, reading.syndrome
            self.outputs.update(zip(_RECORD, record, strict=True))
