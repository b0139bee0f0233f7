"""$readmemh files, and the listings of debuggers."""

import re
from collections.abc import Iterator

from hdlgen.emit.image.entries import Entries
from hdlgen.emit.image.source import Piece, Source, without_comments

# `@index`, or a debugger's `address <symbol>:` at the start of a line.
_ADDRESS = re.compile(r"(@\S*|^[ \t]*\w+(?:[ \t]+<[^\n]*>)?[ \t]*:)", re.MULTILINE)


def read_readmemh(source: Source) -> Iterator[Piece]:
    entries = Entries(source)
    whole_words = entries.width == source.width
    address, absolute = 0, False
    listed_end: int | None = None
    for line, block in without_comments(source, "//|#", "/*", "*/"):
        block = entries.enter(line, block)
        parts = _ADDRESS.split(block) if "@" in block or ":" in block else [block]
        for label, text in zip(["", *parts[1::2]], parts[::2], strict=True):
            if label.startswith("@"):
                address, absolute = entries.number(label[1:], 16) * entries.size, not whole_words
            elif label:
                address, absolute = entries.number(label[:-1].split()[0], 16), True
                if listed_end is not None and address < listed_end:
                    entries.check_entry_width()
                    cause = f"is no byte address after entries of {entries.size} bytes"
                    raise entries.error(
                        label.strip(), f"{cause}; give --input-width, or write indices as @1f"
                    )
            for piece in entries.pieces(address, text.split(), absolute=absolute):
                address += len(piece.content)
                yield piece
            if label.endswith(":"):
                listed_end = address
    entries.check_entry_width()
