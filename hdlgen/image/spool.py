"""Bytes at any addresses and in any order, kept in sparse scratch files instead of in memory."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import IO

import numpy as np
from numpy.typing import NDArray

from hdlgen.image.source import BLOCK_BYTES, Piece
from hdlgen.support.errors import InputError

Bytes = NDArray[np.uint8]

ABSENT, KNOWN, UNKNOWN = range(3)
"""The states of a byte."""


class Spool:
    def __init__(
        self, contents: IO[bytes], states: IO[bytes], source: Path, most_bytes: int, later_wins: bool
    ) -> None:
        self._later_wins = later_wins
        self._files, self._source, self._most_bytes = (contents, states), source, most_bytes
        self._origin = self.low = self.high = 0

    def write(self, address: int, content: bytes, unknown: bytes | None) -> None:
        if self.low == self.high:
            # Whatever follows within the limit then has an offset that is not negative.
            self._origin, self.low, self.high = address - self._most_bytes, address, address
        end = address + len(content)
        low, high = min(self.low, address), max(self.high, end)
        if high - low > self._most_bytes:
            raise InputError(
                f"{self._source} reaches from {low:#x} to at least {high - 1:#x}, past the limit of "
                f"{self._most_bytes >> 20} MiB; keep only one memory's sections, with objcopy -j for example"
            )
        states = KNOWN + np.frombuffer(unknown or bytes(len(content)), np.uint8)
        if address < self.high and end > self.low and not self._later_wins:
            old, old_states = self.read(address, len(content))
            differs = (old != np.frombuffer(content, np.uint8)) | (old_states != states)
            if (clashes := np.flatnonzero(differs & (old_states != ABSENT))).size:
                where = address + int(clashes[0])
                raise InputError(
                    f"{self._source} gives two values for the byte at {where:#x}; "
                    "remove one, or say what its addresses count with --address-unit"
                )
        self.low, self.high = low, high
        for file, block in zip(self._files, (content, states.tobytes()), strict=True):
            file.seek(address - self._origin)
            file.write(block)

    def read(self, address: int, size: int) -> tuple[Bytes, Bytes]:
        """The bytes and their states."""
        blocks = np.zeros((2, size), np.uint8)
        start, end = max(address, self.low), min(address + size, self.high)
        for file, block in zip(self._files, blocks, strict=True) if start < end else ():
            file.flush()
            found = np.frombuffer(os.pread(file.fileno(), end - start, start - self._origin), np.uint8)
            block[start - address :][: len(found)] = found
        return blocks[0], blocks[1]


def joined(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """Small neighbours as one piece, and no empty ones."""
    start, end, run = 0, 0, list[bytes]()
    was_absolute: bool | None = True
    for piece in pieces:
        address, content, absolute, unknown = piece
        if run and (address != end or absolute != was_absolute or unknown or end - start >= BLOCK_BYTES):
            yield Piece(start, b"".join(run), was_absolute)
            run = []
        if unknown:
            yield piece
        elif content:
            if not run:
                start, was_absolute = address, absolute
            run.append(content)
            end = address + len(content)
    if run:
        yield Piece(start, b"".join(run), was_absolute)
