"""$readmemh and $readmemb files, and the listings of debuggers."""

import re
from collections.abc import Iterator

from hdlgen.image.entries import Entries
from hdlgen.image.source import Piece, Source, without_comments

# `@index`, or a debugger's `address <symbol>:` or `address =` at the start of a line.
_ADDRESS = re.compile(r"(@\S*|^[ \t]*\w+(?:[ \t]+<[^\n]*>)?[ \t]*[:=])", re.MULTILINE)
_PROMPT = re.compile(r"^(?:\(gdb\)|\(lldb\)|j-link>|>).*", re.MULTILINE)


def read_readmemh(source: Source, radix: int = 16) -> Iterator[Piece]:
    entries = Entries(source)
    whole_words = entries.width == source.width
    address, absolute = 0, False
    listed_end: int | None = None
    for line, block in without_comments(source, "//|#", "/*", "*/"):
        block = entries.enter(line, block)
        block = _PROMPT.sub("", block) if ")" in block or ">" in block else block
        parts = _ADDRESS.split(block) if any(sign in block for sign in "@:=") else [block]
        for label, text in zip(["", *parts[1::2]], parts[::2], strict=True):
            if label.startswith("@"):
                address, absolute = entries.number(label[1:], 16) * entries.size, not whole_words
            elif label:
                address, absolute = entries.number(label[:-1].split()[0], 16), True
                if listed_end is not None and address < listed_end:
                    entries.check_entry_width()
                    raise entries.error(
                        label.strip(),
                        f"is no byte address after entries of {entries.size} bytes; give --input-width, "
                        "or have the simulator save the memory as $writememh does, with indices like @1f",
                    )
            for piece in entries.pieces(address, text.split(), radix, absolute):
                address += len(piece.content)
                yield piece
            if label.endswith((":", "=")):
                listed_end = address
    entries.check_entry_width(listing=listed_end is not None)
