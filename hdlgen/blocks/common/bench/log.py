"""What one side's counters, records and error pins may show, given what its reads have found."""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from operator import and_, or_
from random import Random
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.blocks.common.bench.probe import Probe

NO_FAULT = {"fault_o": 0, "fault_seen_o": 0}
FAULT_CONTROLS = {"fault_clear_i": 0, "fault_irq_enable_i": 1}
"""So that a false alarm stays, and interrupts."""

_COUNTERS = ("corrected", "uncorrectable", "scrub_corrected", "scrub_uncorrectable")
_RECORDS = ("first", "uncorrectable")
_CLEARS = (*_COUNTERS, *_RECORDS)


class Error(NamedTuple):
    """Named as the fields of a record."""

    addr: int
    syndrome: int
    uncorrectable: bool
    scrub: bool = False
    devices: int = 0

    @property
    def outcome(self) -> str:
        return _COUNTERS[self.uncorrectable]

    @property
    def counter(self) -> str:
        return "scrub_" * self.scrub + self.outcome


class Log:
    """Requests are counted exactly. The scrubber's reads do not show, so they only have bounds."""

    def __init__(self, probe: Probe, counter_bits: int, random: Random) -> None:
        self._probe, self._full, self._random = probe, (1 << counter_bits) - 1, random
        self._enables = self._clearing = self.saturations = self.interrupts = 0
        self.reset()

    def reset(self) -> None:
        self._least, self._most = Counter[str](), Counter[str]()
        self._candidates: dict[str, set[Error]] = {name: set() for name in _RECORDS}
        self._filled: set[str] = set()
        self._owed_pulses = Counter[tuple[str, int]]()
        self._scrub_pulses: set[tuple[str, int]] = set()
        self._fatal = False
        self._owed_devices, self._doubtful_devices = Counter[int](), 0

    def found(self, errors: Sequence[Error]) -> None:
        """One of these, which differ in their syndromes at most."""
        for error in errors:
            self.may_find(error)
        self._most[errors[0].counter] -= len(errors) - 1
        self._least[errors[0].counter] += 1
        self._owed_pulses[errors[0].outcome, errors[0].addr] += 1
        certain = reduce(and_, (error.devices for error in errors))
        self._owed_devices.update(gf2.ones(certain))
        self._doubtful_devices |= reduce(or_, (error.devices for error in errors)) & ~certain
        self._filled |= set(_RECORDS[: 1 + errors[0].uncorrectable])

    def scrubbed(self, error: Error) -> None:
        """The scrubber has found it at least once."""
        self._least[error.counter] += 1
        self._owed_pulses[error.outcome, error.addr] += 1
        self._owed_devices.update(gf2.ones(error.devices))

    def may_find(self, error: Error) -> None:
        self._most[error.counter] += 1
        for name in _RECORDS[: 1 + error.uncorrectable]:
            if name not in self._filled:
                self._candidates[name].add(error)
        if error.scrub:
            self._scrub_pulses.add((error.outcome, error.addr))
            self._doubtful_devices |= error.devices

    def shuffle(self, *, everything: bool = False) -> None:
        """While nothing is under way: new interrupt enables, and a clear of some counters and records."""
        self._enables = self._random.getrandbits(len(_COUNTERS))
        self._clearing = (1 << len(_CLEARS)) - 1 if everything else self._random.getrandbits(len(_CLEARS))
        for bit, name in enumerate(_CLEARS):
            if self._clearing >> bit & 1 and bit < len(_COUNTERS):
                self._least[name] = self._most[name] = 0
            elif self._clearing >> bit & 1:
                self._candidates[name].clear()
                self._filled.discard(name)

    def drive(self) -> None:
        apart, clear = divmod(self._clearing, 1 << len(_CLEARS) - 1)
        self._probe.drive(
            clear_i=clear, uncorrectable_clear_i=apart, irq_enable_i=self._enables, **FAULT_CONTROLS
        )
        self._clearing = 0

    def sample(self) -> None:
        probe = self._probe
        probe.expect(NO_FAULT, "with a sound decoder")
        self._owed_devices.subtract(gf2.ones(probe.get("device_o")))
        if "error_fatal_o" not in probe:
            return
        for outcome in _COUNTERS[:2]:
            if probe[f"error_{outcome}_o"]:
                self._owed_pulses[outcome, probe["error_addr_o"]] -= 1
                self._fatal |= outcome == "uncorrectable"
        probe.expect({"error_fatal_o": self._fatal}, "error pins")

    def judge(self) -> None:
        """Once nothing is under way."""
        probe, raised = self._probe, False
        for bit, name in enumerate(_COUNTERS):
            if (port := f"{name}_count_o") in probe:
                least, most = (min(each[name], self._full) for each in (self._least, self._most))
                if not least <= (count := probe[port]) <= most:
                    wanted = least if least == most else f"from {least} to {most}"
                    raise AssertionError(f"{probe.spelt(port)} is {count}, not {wanted}")
                self.saturations += self._least[name] > self._full
                self._least[name] = self._most[name] = count
                raised |= bool(count and self._enables >> bit & 1)
        probe.expect({"irq_o": raised}, f"with the enables {self._enables:#06b}")
        self.interrupts += raised
        for name in _RECORDS:
            if f"{name}_valid_o" in probe:
                self._judge_record(name)
        for (outcome, address), owed in self._owed_pulses.items() if "error_fatal_o" in probe else ():
            if owed > 0 or (owed < 0 and (outcome, address) not in self._scrub_pulses):
                raise AssertionError(
                    f"{probe.spelt(f'error_{outcome}_o')} gave {abs(owed)} pulses too "
                    f"{'few' if owed > 0 else 'many'} for word {address:#x}"
                )
        self._owed_pulses.clear()
        self._scrub_pulses.clear()
        self._judge_devices()

    def _judge_devices(self) -> None:
        for device, owed in self._owed_devices.items():
            if owed > 0 or (owed < 0 and not self._doubtful_devices >> device & 1):
                pin, side = self._probe.spelt("device_o"), "few" if owed > 0 else "many"
                raise AssertionError(f"{pin}[{device}] gave {abs(owed)} pulses too {side}")
        self._owed_devices, self._doubtful_devices = Counter[int](), 0

    def _judge_record(self, name: str) -> None:
        probe = self._probe
        if not probe[f"{name}_valid_o"]:
            probe.expect({f"{name}_valid_o": name in self._filled}, "after an error")
            return
        shown = {key: probe[f"{name}_{key}_o"] for key in Error._fields if f"{name}_{key}_o" in probe}
        fits = {e for e in self._candidates[name] if all(getattr(e, key) == shown[key] for key in shown)}
        if not fits:
            raise AssertionError(f"the record {probe.spelt(name)}_ is {shown}, which is not the first error")
        self._candidates[name] = fits
        self._filled.add(name)
