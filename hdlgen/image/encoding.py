"""`hdlgen image`: firmware with its check bits."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from hdlgen.algebra.words import Words
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.image.memory import Memory, loaded, masked
from hdlgen.image.options import ImageOptions
from hdlgen.image.spool import ABSENT
from hdlgen.image.writers import output_format, refuse_to_overwrite, write_words
from hdlgen.support.errors import InputError
from hdlgen.support.progress import note


@dataclass(frozen=True)
class Image:
    output: str
    format: str
    input_format: str
    base: int
    words: int
    width: int
    fingerprint: str

    def __str__(self) -> str:
        return (
            f"{self.output}: {self.words} words of {self.width} bits as {self.format}, "
            f"from {self.input_format} with word 0 at {self.base:#x}"
        )


def write_image(design: Design, firmware: Path, output: Path, options: ImageOptions) -> Image:
    refuse_to_overwrite(output, firmware)
    kind = output_format(output, options)
    if options.stride and kind != "binary":
        raise InputError(f"--stride pads the words of a binary image, and {output} is {kind}; leave it out")
    width = 8 * options.stride if options.stride else design.code.n
    with loaded(design, firmware, options, is_dump=False) as memory:
        # In flash, padding of zeros would program the gaps that are meant to stay erased.
        spare = ((1 << width + -width % 8) - (1 << design.code.n)) * design.codec.erased_valid
        stored = _encoded(memory, options.fill)
        write_words(output, kind, stored, width, memory.depth, options.byte_order, spare)
    for doubt in _doubts(design, memory.depth):
        note(f"warning: {doubt}")
    return Image(
        str(output), kind, memory.format, memory.base, memory.depth, design.code.n, design.fingerprint
    )


def _doubts(design: Design, depth: int) -> Iterator[str]:
    """Why the image may not do what its user expects."""
    if not (block := design.wrapper):
        return
    if block.stored_words is None:
        yield f"{block.title} {design.name} cannot be preloaded; check that this is the right manifest"
    elif depth < block.stored_words:
        yield (
            f"the image fills {depth} of {block.title}'s {block.stored_words} words, and the others will "
            "hold no valid codeword; leave out --depth"
        )
    if design.options.get("init_on_reset"):
        yield (
            f"{design.name} has --init-on-reset, so every reset wipes this image; "
            f"to preload {block.title}, generate it without that option"
        )


def _encoded(memory: Memory, fill: int) -> Iterator[Words]:
    model, k = Model(memory.design), memory.design.code.k
    for first, rows, states, addresses in memory.batches(memory.depth, "Encoding"):
        if k % 8 and (too_wide := np.flatnonzero(rows[:, -1] >> k % 8)).size:
            raise InputError(
                f"word {first + int(too_wide[0]):#x} of {memory.source.path} does not fit in {k} bits; "
                f"give each word {rows.shape[1]} bytes with the spare bits zero, or check --byte-order"
            )
        yield model.encode_words(masked(np.where(states == ABSENT, np.uint8(fill), rows), k), addresses)
