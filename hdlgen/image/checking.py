"""`hdlgen image --check`: decoding a dump of the stored words."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.algebra.gf2 import hex_word
from hdlgen.algebra.words import Flags, Words
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.image.memory import Memory, loaded, masked
from hdlgen.image.options import ImageOptions
from hdlgen.image.spool import ABSENT, KNOWN
from hdlgen.image.writers import output_format, refuse_to_overwrite, write_words
from hdlgen.model.codec import Decoded
from hdlgen.support.errors import InputError

LISTED = 1000

_KINDS = ("clean", "corrected", "uncorrectable", "unknown", "absent")
_MISREAD = (
    "Most words have errors, so the file seems to have no check bits; to add them, leave out --check. "
    "If it is a dump, check that it is of this design and from word 0, and check --byte-order, --stride "
    "and --base."
)


@dataclass
class Findings:
    input_format: str
    base: int
    counts: dict[str, int] = field(default_factory=lambda: dict.fromkeys(_KINDS, 0))
    corrected: list[dict[str, Any]] = field(default_factory=list)
    uncorrectable: list[dict[str, Any]] = field(default_factory=list)
    unknown: list[list[int]] = field(default_factory=list)
    """The first and last index of each run of words with unknown digits or missing bytes."""

    @property
    def passed(self) -> bool:
        return not self.counts["uncorrectable"]

    def as_dict(self) -> dict[str, Any]:
        return {"passed": self.passed, **vars(self)}

    def __str__(self) -> str:
        lines = []
        for kind, listed in (("corrected", self.corrected), ("uncorrectable", self.uncorrectable)):
            for word in listed:
                bits = f", bits {' '.join(map(str, word['bits']))}" if word["bits"] else ""
                lines.append(
                    f"word {word['index']:#x} at {word['address']:#x}: {kind}{bits}, "
                    f"stored 0x{word['stored']}, data 0x{word['data']}, syndrome 0x{word['syndrome']}"
                )
            if more := self.counts[kind] - len(listed):
                lines.append(f"{more} more {kind}; raise --list to see them")
        lines += [f"words {first:#x} to {last:#x}: unknown, not checked" for first, last in self.unknown]
        counts = ", ".join(
            f"{count} {kind}" for kind, count in self.counts.items() if count or kind in _KINDS[:3]
        )
        if self.counts["uncorrectable"] > max(1, self.counts["clean"]):
            lines.append(_MISREAD)
        return "\n".join([*lines, f"{'PASS' if self.passed else 'FAIL'}: {counts}"])


def check_dump(
    design: Design, dump: Path, output: Path | None, options: ImageOptions, most_listed: int = LISTED
) -> Findings:
    """With an output, also write the data that was recovered."""
    if output:
        refuse_to_overwrite(output, dump)
    kind = output and output_format(output, options)
    with loaded(design, dump, options, is_dump=True) as memory:
        findings = Findings(memory.format, memory.base)
        findings.counts["absent"] = memory.depth - memory.used
        recovered = _decoded(memory, findings, options.fill, most_listed)
        if output and kind:
            write_words(output, kind, recovered, design.code.k, memory.used, options.byte_order)
        else:
            deque(recovered, 0)
    return findings


def _decoded(memory: Memory, findings: Findings, fill: int, most_listed: int) -> Iterator[Words]:
    model, code = Model(memory.design), memory.design.code
    data_bytes = (code.k + 7) // 8
    filler = masked(np.full((1, data_bytes), fill, np.uint8), code.k)
    spacing = memory.source.word_bytes if memory.has_addresses else data_bytes
    for first, rows, states, addresses in memory.batches(memory.used, "Decoding"):
        known, absent = (np.asarray((states == state).all(axis=1)) for state in (KNOWN, ABSENT))
        stored = masked(rows, code.n)
        result = model.decode_words(stored, addresses)
        failed, unknown = known & result.uncorrectable, ~known & ~absent
        corrected = known & result.corrected & ~failed
        for kind, flags in zip(
            _KINDS, (known & ~corrected & ~failed, corrected, failed, unknown, absent), strict=True
        ):
            findings.counts[kind] += int(flags.sum())
        for listed, flags in ((findings.corrected, corrected), (findings.uncorrectable, failed)):
            for row in np.flatnonzero(flags)[: most_listed - len(listed)].tolist():
                place = {"index": first + row, "address": memory.base + (first + row) * spacing}
                listed.append(place | _details(memory.design, stored, result, row))
        _add_runs(findings.unknown, first, unknown, most_listed)
        yield np.where(known[:, None], result.data, filler)
    if not any(findings.counts[kind] for kind in _KINDS[:3]):
        raise InputError(
            f"{memory.source.path} holds no whole, known word; dump the memory after it is written"
        )


def _details(design: Design, stored: Words, result: Decoded, row: int) -> dict[str, Any]:
    word, data, syndrome, error = (
        words.to_ints(batch[row : row + 1])[0]
        for batch in (stored, result.data, result.syndrome, result.error)
    )
    return {
        "stored": hex_word(word, design.code.n),
        "data": hex_word(data, design.code.k),
        "syndrome": hex_word(syndrome, design.code.r),
        "bits": list(gf2.ones(error)),
    }


def _add_runs(runs: list[list[int]], first: int, flags: Flags, most: int) -> None:
    edges = first + np.flatnonzero(np.diff(flags, prepend=False, append=False))
    for start, end in edges.reshape(-1, 2)[: most + 1].tolist():
        if runs and runs[-1][1] == start - 1:
            runs[-1][1] = end - 1
        elif len(runs) < most:
            runs.append([start, end - 1])
