"""How well a decoder works under a layout of its inputs, judged on a few words and without a model."""

from collections.abc import Sequence
from random import Random

from hdlgen.adopt.matching.layout import Layout
from hdlgen.adopt.matching.pins import all_pins, input_node, output_bits
from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.hdl.reading.module import OldModule
from hdlgen.logic.planes import outputs_for
from hdlgen.model.rules import Marks

_CLEAN_WORDS = 32
_DOUBLE_ERRORS = 32
_LAYOUTS_AT_ONCE = 64
FULL_MARKS = 3


class Trials:
    """Clean words, single errors and double errors; then the same errors on other data."""

    def __init__(self, module: OldModule, code: LinearCode, marks: Marks) -> None:
        self._module, random = module, Random(1)
        errors = [0] * _CLEAN_WORDS + [1 << position for position in range(code.n)]
        errors += [gf2.mask(random.sample(range(code.n), 2)) for _ in range(_DOUBLE_ERRORS)]
        self._half = half = len(errors)
        self._all = (1 << 2 * half) - 1
        self._clean = ((1 << _CLEAN_WORDS) - 1) * (1 << half | 1)
        self._correctable = ((1 << _CLEAN_WORDS + code.n) - 1) * (1 << half | 1)
        data = [random.getrandbits(2 * half) for _ in range(code.k)]
        self._address = [random.getrandbits(2 * half) for _ in marks.address]
        sent = [gf2.combine(data + self._address, row) for row in marks.stored_rows(code)]
        self._errors = gf2.transpose(errors * 2, code.n)
        self._received = [
            lane ^ error ^ self._all * (marks.invert >> position & 1)
            for position, (lane, error) in enumerate(zip(sent, self._errors, strict=True))
        ]
        self._data = {lane & self._correctable for lane in data}
        self._sent = {
            mask: {(lane ^ flip) & mask for lane in data + sent for flip in (0, self._all)}
            for mask in (self._clean, self._correctable)
        }

    def marks(self, layouts: Sequence[Layout]) -> list[tuple[list[int], int]]:
        """For each layout, the marks of each output bit that moves, and how many are corrected data bits."""
        net, width, results = self._module.net, 2 * self._half, []
        roots = output_bits(self._module, all_pins(net.outputs))
        for start in range(0, len(layouts), _LAYOUTS_AT_ONCE):
            batch = layouts[start : start + _LAYOUTS_AT_ONCE]
            lanes = dict.fromkeys(all_pins(net.inputs), 0)
            driven = list(map(self._lanes, batch))
            for index, own_lanes in enumerate(driven):
                for pin, lane in own_lanes.items():
                    lanes[pin] |= lane << index * width
            nodes = {input_node(self._module, pin): lane for pin, lane in lanes.items()}
            outputs = outputs_for(net, nodes, (1 << width * len(batch)) - 1, roots)
            for index, own_lanes in enumerate(driven):
                copies = {lane ^ flip for lane in own_lanes.values() for flip in (0, self._all)}
                own = [lane >> index * width & self._all for lane in outputs]
                # A mere copy of an input would look right under any layout.
                marks = [
                    1 if lane in copies else self._marks(lane) for lane in own if lane not in (0, self._all)
                ]
                results.append((marks, sum(lane & self._correctable in self._data for lane in own)))
        return results

    def _lanes(self, layout: Layout) -> dict[tuple[str, int], int]:
        lanes = {pin: self._all * level for pin, level in layout.held.items()}
        lanes |= {pin: self._received[position] for position, pin in layout.stored.items()}
        lanes.update(zip(layout.address, self._address, strict=False))
        syndrome = (gf2.combine(self._errors, row) for row in layout.h_rows)
        return lanes | dict(zip(layout.syndrome, syndrome, strict=True))

    def _marks(self, lane: int) -> int:
        if lane & self._correctable in self._sent[self._correctable]:
            return FULL_MARKS
        if lane & self._clean in self._sent[self._clean]:
            return 1
        is_quiet = lane & self._clean in (0, self._clean)
        follows_errors = lane >> self._half == lane & (1 << self._half) - 1
        return is_quiet + 2 * follows_errors
