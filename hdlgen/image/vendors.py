"""AMD's COE files and Altera's MIF files."""

import re
from collections.abc import Iterator, Sequence

from hdlgen.image.entries import Entries
from hdlgen.image.source import (
    BLOCK_BYTES,
    MAX_LINE_LENGTH,
    Piece,
    Source,
    text_blocks,
    without_comments,
)
from hdlgen.support.errors import InputError

_COE_RADIX = re.compile(r"memory_initialization_radix\s*=\s*(2|10|16)\b")
_COE_VECTOR = re.compile(r"memory_initialization_vector\s*=")
# A semicolon opens a comment, unless it ends a statement and another follows on the line.
_COE_COMMENT = re.compile(r"^[ \t]*;.*|;(?![ \t]*memory_init).*", re.MULTILINE)
_MIF_RADIXES = {"bin": 2, "oct": 8, "dec": 10, "uns": 10, "hex": 16}
_MIF_RANGE = re.compile(r"\[\s*(\w+)\s*\.\.\s*(\w+)\s*\]")


def read_coe(source: Source) -> Iterator[Piece]:
    entries, address, radix, ended = Entries(source), 0, 0, False
    for line, block in text_blocks(source):
        block = entries.enter(line, block)
        if not radix:
            plain = _COE_COMMENT.sub(";", block)
            declared, vector = _COE_RADIX.search(plain), _COE_VECTOR.search(plain)
            if not declared or not vector:
                raise source.error(line, "a COE file needs a radix of 2, 10 or 16, and a vector; add them")
            radix, block = int(declared[1]), plain[vector.end() :]
        if ended:
            rest = block
        else:
            values, semicolon, rest = block.partition(";")
            ended, rest = bool(semicolon), semicolon + rest
            for piece in entries.pieces(address, values.replace(",", " ").split(), radix):
                address += len(piece.content)
                yield piece
        if stray := _COE_RADIX.sub("", _COE_COMMENT.sub("", rest)).replace(";", " ").split():
            raise entries.error(stray[0], "follows the semicolon that ends the vector; remove one of them")
    if not ended:
        raise InputError(f"{source.path} has no closing semicolon, so it may be cut short; export it again")
    entries.check_entry_width()


def read_mif(source: Source) -> Iterator[Piece]:
    entries, pending, ended = Entries(source), "", False
    entries.signed = True
    header: tuple[int, int, int] | None = None
    for line, block in without_comments(source, "--", "%", "%"):
        block = entries.enter(line, block)
        if header is None:
            head, *body = re.split(r"\bcontent\s+begin\b", block, maxsplit=1)
            if not body:
                raise source.error(line, "a MIF file needs CONTENT BEGIN after its header; add it")
            header, block = _mif_header(source, head, entries.width), body[0]
        *statements, pending = (pending + block).split(";")
        if len(pending) > MAX_LINE_LENGTH:
            raise source.error(line, "a statement has no end; close each with a semicolon")
        statements = [text for statement in statements if (text := statement.strip())]
        if ended and statements:
            raise entries.error(statements[0], "follows END; remove it")
        if statements[-1:] == ["end"]:
            ended = bool(statements.pop())
        yield from _mif_content(entries, statements, *header)
    if pending.strip() != ("" if ended else "end"):
        raise InputError(f"{source.path} does not close with END, so it may be cut short; export it again")


def _mif_header(source: Source, head: str, width: int) -> tuple[int, int, int]:
    """The depth, and the radixes of addresses and of data."""
    settings = dict(re.findall(r"\b(\w+)\s*=\s*(\w+)", head))
    if settings.get("width") != str(width):
        raise InputError(
            f"{source.path} does not say WIDTH = {width}; check the design, or give --input-width"
        )
    radixes = [_MIF_RADIXES.get(settings.get(f"{name}_radix", "hex"), 0) for name in ("address", "data")]
    if not all(radixes) or not re.fullmatch("[0-9]{1,12}", settings.get("depth", "")):
        raise InputError(
            f"{source.path} needs a DEPTH, and radixes of BIN, OCT, UNS, DEC or HEX; correct them"
        )
    return int(settings["depth"]), radixes[0], radixes[1]


def _mif_content(
    entries: Entries, statements: Sequence[str], depth: int, address_radix: int, radix: int
) -> Iterator[Piece]:
    start, run = 0, list[str]()
    for statement in statements:
        where, _, what = statement.partition(":")
        values, bounds = what.split(), _MIF_RANGE.fullmatch(where.strip()) if "[" in where else None
        if not values:
            raise entries.error(statement, "is no MIF entry; write it like 1F : 00FF;")
        first = entries.number(bounds[1] if bounds else where, address_radix)
        count = entries.number(bounds[2], address_radix) + 1 - first if bounds else len(values)
        if not len(values) <= count <= depth - first:
            raise entries.error(statement, f"does not fit its range or the DEPTH of {depth}; correct it")
        if bounds or first != start + len(run):
            yield from entries.pieces(start * entries.size, run, radix)
            start, run = first, []
        if not bounds:
            run += values
            continue
        repeated = values * max(1, min(count, BLOCK_BYTES // 16) // len(values))
        for done in range(0, count, len(repeated)):
            yield from entries.pieces((first + done) * entries.size, repeated[: count - done], radix)
    yield from entries.pieces(start * entries.size, run, radix)
