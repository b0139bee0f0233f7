"""What a RAM's counters, records and error pins may show, given what its reads found or may have found."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.blocks.common.bench.codec import Reading
from hdlgen.blocks.ram.bench.corners import Corner
from hdlgen.blocks.ram.options import ram_of
from hdlgen.design.design import Design

COUNTERS = ("corrected", "uncorrectable", "scrub_corrected", "scrub_uncorrectable")
RECORDS = ("first", "uncorrectable")
CLEAR_ALL = (1 << len(COUNTERS) + len(RECORDS)) - 1
"""A clear has a bit for each counter, and then for each record."""


class Finding(NamedTuple):
    """A read in one of these cycles gave one of these readings."""

    address: int
    scrub: bool
    readings: list[Reading]
    earliest: int
    latest: int


@dataclass
class _Bounds:
    least: int = 0
    most: int = 0

    def require(self, name: str, value: int) -> None:
        if not self.least <= value <= self.most:
            wanted = self.least if self.least == self.most else f"from {self.least} to {self.most}"
            raise AssertionError(f"{name} is {value}, not {wanted}")


class _Record:
    def __init__(self, name: str) -> None:
        self._name, self._used = name, False
        self.clear()

    def clear(self) -> None:
        self._candidates: list[tuple[int, dict[str, int]]] = []
        self._taken_by: int | None = None

    def add(self, finding: Finding) -> None:
        errors = [r for r in finding.readings if (r.flagged if self._name == "first" else r.uncorrectable)]
        for each in errors:
            facts = {"addr": finding.address, "syndrome": each.syndrome, "scrub": finding.scrub}
            self._candidates.append((finding.earliest, facts | {"uncorrectable": each.uncorrectable}))
            self._used = True
        if len(errors) == len(finding.readings) and (
            self._taken_by is None or finding.latest < self._taken_by
        ):
            self._taken_by = finding.latest

    def judge(self, status: Mapping[str, int]) -> None:
        name, by = self._name, self._taken_by
        if f"{name}_valid" not in status:
            return
        keys = [key for key in ("addr", "syndrome", "scrub", "uncorrectable") if f"{name}_{key}" in status]
        shown = {key: status[f"{name}_{key}"] for key in keys}
        if not status[f"{name}_valid"]:
            if by is not None:
                raise AssertionError(f"{name}_valid is 0, though an error was found")
            if any(shown.values()) and not self._used:
                raise AssertionError(f"the record {name}_ is {shown} after reset")
            self.clear()
            return
        allowed = [{k: int(each[k]) for k in keys} for at, each in self._candidates if by is None or at <= by]
        if shown not in allowed:
            raise AssertionError(f"the record {name}_ is {shown}, not {allowed[0] if allowed else 'empty'}")
        self._candidates, self._taken_by = [(-1, shown)], -1


class ErrorLog:
    def __init__(self, design: Design, corners: Counter[Corner]) -> None:
        self._ram, self._corners = ram_of(design), corners
        self._full = (1 << self._ram.counter_bits) - 1
        self.reset()

    def reset(self) -> None:
        self._counts = {name: _Bounds() for name in COUNTERS}
        self._records = [_Record(name) for name in RECORDS]
        self._pulses: defaultdict[tuple[str, int], _Bounds] = defaultdict(_Bounds)

    def clear(self, bits: int) -> None:
        self._counts |= {name: _Bounds() for bit, name in enumerate(COUNTERS) if bits >> bit & 1}
        for bit, record in enumerate(self._records, len(COUNTERS)):
            if bits >> bit & 1:
                record.clear()

    def add(self, finding: Finding, most: int = 1) -> None:
        """`most` is how often it can have happened."""
        if not any(each.flagged for each in finding.readings):
            return
        for outcome in ("corrected", "uncorrectable"):
            flags = [getattr(each, outcome) for each in finding.readings]
            self._corners[Corner.SCRUB_ERROR] += finding.scrub and all(flags)
            counter = self._counts["scrub_" * finding.scrub + outcome]
            for bounds in (counter, self._pulses[outcome, finding.address]):
                bounds.least += all(flags)
                bounds.most += most * any(flags)
        for device in {device for each in finding.readings for device in gf2.ones(each.devices)}:
            bounds = self._pulses["device", device]
            bounds.least += all(each.devices >> device & 1 for each in finding.readings)
            bounds.most += most
        for record in self._records:
            record.add(finding)

    def judge(self, status: Mapping[str, int], pulses: Counter[tuple[str, int]]) -> None:
        """Once nothing is under way. `pulses` are those of the error pins since the last time."""
        for name, bounds in self._counts.items():
            if (count := status.get(f"{name}_count")) is None:
                continue
            self._corners[Corner.SATURATION] += max(0, bounds.least - self._full)
            _Bounds(min(bounds.least, self._full), min(bounds.most, self._full)).require(
                f"{name}_count", count
            )
            if status.get(name, count > 0) != (count > 0):
                raise AssertionError(f"the status bit {name} is {status[name]}, with a count of {count}")
            bounds.least = bounds.most = count
        for record in self._records:
            record.judge(status)
        for key in {*pulses, *self._pulses}:
            kind, number = key
            pin = f"device_o[{number}]" if kind == "device" else f"error_{kind}_o for word {number:#x}"
            if kind == "device" or self._ram.has("error-pins"):
                self._pulses[key].require(f"the number of pulses on {pin}", pulses[key])
        self._pulses.clear()
