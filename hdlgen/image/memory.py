"""An image file as the words of one memory."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import Words
from hdlgen.design.design import Design
from hdlgen.image.formats import READERS, detect_format, refuse_idle_options
from hdlgen.image.objcopy import counts_from_base
from hdlgen.image.options import ImageOptions
from hdlgen.image.placing import Placing
from hdlgen.image.source import MAX_DATA_BYTES, Source
from hdlgen.image.spool import Bytes, Spool, joined
from hdlgen.support.errors import InputError
from hdlgen.support.progress import note, track

_BATCH_BYTES = 1 << 18


class Batch(NamedTuple):
    first: int
    rows: Bytes
    """One for each word, least significant byte first."""
    states: Bytes
    addresses: Words | None
    """The values of addr_i, if the design has it."""


@dataclass(frozen=True)
class Memory:
    design: Design
    source: Source
    spool: Spool
    format: str
    base: int
    origin: int
    """Where the spool has word 0."""
    used: int
    """The words up to the last that the file gives."""
    depth: int
    has_addresses: bool
    """Whether the file itself gives byte addresses."""

    def batches(self, count: int, label: str) -> Iterator[Batch]:
        size, filled = self.source.word_bytes, (self.source.width + 7) // 8
        step, order = max(1, _BATCH_BYTES // size), -1 if self.source.options.byte_order == "big" else 1
        for first in track(range(0, count, step), label):
            indices = np.arange(first, min(count, first + step), dtype=words.LIMB)[:, None]
            blocks = self.spool.read(self.origin + first * size, len(indices) * size)
            rows, states = (block.reshape(-1, size)[:, ::order][:, :filled] for block in blocks)
            yield Batch(first, rows, states, indices if self.design.codec.address_bits else None)


def masked(rows: Bytes, width: int) -> Words:
    """As words, without the spare bits of the last byte."""
    return words.from_bytes(rows, width) & words.from_ints([(1 << width) - 1], width)


@contextmanager
def loaded(design: Design, path: Path, options: ImageOptions, *, is_dump: bool) -> Iterator[Memory]:
    if design.codec.nested:
        raise InputError(f"{design.name} is nested, and an image holds no widths; use a design of one width")
    if not path.is_file():
        raise InputError(
            f"cannot read {path}: it is {'no regular file' if path.exists() else 'missing'}; check the path"
        )
    width = design.code.n if is_dump else design.code.k
    if options.stride and 8 * options.stride < design.code.n:
        least = (design.code.n + 7) // 8
        raise InputError(f"a stored word takes {least} bytes; give a --stride of at least {least}")
    source = Source(path, width, is_dump, options)
    size = source.word_bytes
    source = replace(source, most_bytes=_most_words(design) * size)
    kind = options.input_format or detect_format(source)
    refuse_idle_options(source, kind)
    most_words, limit = _capacity(design, options.depth)
    if kind == "binary" and path.stat().st_size > most_words * size:
        remedy = "shorten it, or " + ("give --stride for padded words" if is_dump else "--check a dump")
        raise InputError(f"{path} has {-(-path.stat().st_size // size)} words, but {limit}; {remedy}")
    with TemporaryFile() as contents, TemporaryFile() as states:
        spool = Spool(contents, states, path, source.most_bytes, later_wins=kind == "mif")
        placings = set()
        for address, content, absolute, unknown in track(
            joined(READERS[kind](source)), f"Reading {path.name}"
        ):
            spool.write(address + ((options.base or 0) if absolute is False else 0), content, unknown)
            placings.add(absolute)
        if spool.low == spool.high:
            raise InputError(f"{path} holds no data; check that it is the right file")
        indexed = None in placings and counts_from_base(source, spool.low, spool.high, most_words * size)
        all_absolute = not indexed and False not in placings
        base = options.base
        if base is None:
            aligned = not is_dump and size.bit_count() == 1
            base = spool.low - spool.low % size * aligned if all_absolute else 0
        origin = 0 if indexed else base
        placing = Placing(spool.low, spool.high, size, most_words, _ram_depth(design))
        better = placing.remedy(base) if all_absolute and options.base is not None else None
        if spool.low < origin:
            other = f"relink it for {base:#x}" if kind == "elf" else "check --address-unit"
            raise InputError(
                f"{path} has data at {spool.low:#x}, below the base {base:#x}; "
                f"{other}, or {better or 'lower --base'}"
            )
        used = -(-(spool.high - origin) // size)
        if used > most_words:
            remedy = better or f"check --base, --depth{', --stride' * is_dump} and the file's addresses"
            raise InputError(
                f"{path} starts at {spool.low:#x} and ends at {spool.high - 1:#x}, {used} words from the "
                f"base {base:#x}, but {limit}; {remedy}"
            )
        if all_absolute and options.base is None and not is_dump and spool.low % placing.alignment:
            _warn_of_guessed_base(path, placing, base)
        depth = options.depth or _ram_depth(design) or used
        yield Memory(design, source, spool, kind, base, origin, used, depth, all_absolute)


def _warn_of_guessed_base(path: Path, placing: Placing, base: int) -> None:
    likely = placing.likely_base()
    example = f", such as --base {likely:#x}" if likely is not None and likely != base else " with --base"
    note(
        f"warning: {path} starts at {placing.low:#x}, which is not aligned to the RAM's size of "
        f"{placing.alignment:#x} bytes; word 0 is taken to be at {base:#x}, "
        f"so give the RAM's address{example}"
    )


def _ram_depth(design: Design) -> int | None:
    return design.wrapper.stored_words if design.wrapper else None


def _most_words(design: Design) -> int:
    return MAX_DATA_BYTES // ((design.code.k + 7) // 8)


def _capacity(design: Design, depth: int | None) -> tuple[int, str]:
    """The most words that the memory can have, and the reason."""
    bits, most = design.codec.address_bits, _most_words(design)
    limits = [(most, f"the limit is {MAX_DATA_BYTES >> 20} MiB of data")]
    limits += [(1 << bits, f"{bits} address bits reach {1 << bits} words")] if bits else []
    limits += [(size, f"the RAM has {size}")] if (size := _ram_depth(design)) else []
    most, reason = min(limits)
    if not (depth := depth or _ram_depth(design)):
        return most, reason
    if depth > most:
        raise InputError(f"the depth is {depth} words, but {reason}; give a smaller --depth")
    return depth, f"the depth is {depth}"
