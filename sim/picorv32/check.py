"""Judges a run by its log: python check.py build/axi4lite/run.log"""

import re
import struct
import sys
import zlib
from collections import Counter
from pathlib import Path

REPORTED = (
    "crc corrected scrubbed left victim dead_word dead_data interrupts rewritten "
    "halted upsets corrected_pulses uncorrectable_pulses fatal_pin"
)


def expected_crc() -> int:
    """What firmware/workload.c computes."""
    state, text = 2463534242, bytearray()
    for _ in range(40):
        state ^= state << 13 & 0xFFFFFFFF
        state ^= state >> 17
        state ^= state << 5 & 0xFFFFFFFF
        text.append(ord("a") + state % 16)
    keys = sorted(struct.unpack_from("<16H", text))
    counts = [Counter(text)[ord("a") + letter] for letter in range(16)]
    return zlib.crc32(text[::-1] + struct.pack("<16H16I", *keys, *counts))


def read_figures(log: str) -> dict[str, int]:
    return {name: int(value, 0) for name, value in re.findall(r"^(\w+) (0x[0-9a-f]+|\d+)$", log, re.M)}


def judge(run: dict[str, int]) -> dict[str, bool]:
    missing = [name for name in REPORTED.split() if name not in run]
    if missing:
        return {f"the run reports {', '.join(missing)}": False}
    return {
        "the CPU ran to its end": run["halted"] == 1,
        f"the CRC is zlib's, {expected_crc():#010x}": run["crc"] == expected_crc(),
        "the CPU and the scrubber both met upsets": run["corrected"] > 0 and run["scrubbed"] > 0,
        "the counters agree with the error pin": run["corrected"] + run["scrubbed"]
        == run["corrected_pulses"],
        "one pass of the scrubber left no error": run["left"] == 0,
        "the double error raised one interrupt": run["interrupts"] == 1,
        "its address is on record": run["dead_word"] == run["victim"],
        "it read as zero": run["dead_data"] == 0,
        "it alone reached the error pins": run["uncorrectable_pulses"] == run["fatal_pin"] == 1,
        "a full write mended the word": run["rewritten"] == 0x600DF00D,
    }


if __name__ == "__main__":
    log = Path(sys.argv[1]).read_text(errors="replace")
    verdicts = judge(read_figures(log))
    print(log, *(f"{'ok  ' if held else 'FAIL'} {claim}" for claim, held in verdicts.items()), sep="\n")
    sys.exit(not all(verdicts.values()))
