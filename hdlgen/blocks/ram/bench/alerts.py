"""The pins that need no software: the error pins, the fault pin, and the end of the scrubber's pass."""

from collections import Counter

from hdlgen.algebra import gf2
from hdlgen.blocks.common.bench.log import NO_FAULT
from hdlgen.blocks.common.bench.probe import Probe

PINS = (
    "irq_o",
    "error_corrected_o",
    "error_uncorrectable_o",
    "error_fatal_o",
    "scrub_pass_o",
    "device_o",
    *NO_FAULT,
)


class Alerts:
    """Since the last reset."""

    def __init__(self, probe: Probe) -> None:
        self._probe, self._fatal, self._counts_passes = probe, False, "scrub_pass_o" in probe
        self.pulses = Counter[tuple[str, int]]()
        self.passes: list[int] = []
        """The cycle in which each ended."""

    def observe(self, scrubbing: bool) -> None:
        probe = self._probe
        probe.expect(NO_FAULT, "with a sound decoder")
        if "error_fatal_o" in probe:
            for outcome in ("corrected", "uncorrectable"):
                if probe[f"error_{outcome}_o"]:
                    self.pulses[outcome, probe["error_addr_o"]] += 1
                    self._fatal |= outcome == "uncorrectable"
            probe.expect({"error_fatal_o": self._fatal}, "error pins")
        if "device_o" in probe:
            self.pulses.update(("device", device) for device in gf2.ones(probe["device_o"]))
        if self._counts_passes and probe["scrub_pass_o"]:
            if not scrubbing:
                raise AssertionError("scrub_pass_o is high, though the scrubber is off")
            self.passes.append(probe.cycle)
