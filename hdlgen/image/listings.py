"""The listings of od, hexdump and xxd.

Every offset must follow from the line before or from a `*` line. The text column or the padding can show the
order of an entry's bytes. Listings of characters or floating-point numbers are refused, and so are `*` lines
without offsets.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import product

from hdlgen.image.entries import Entries
from hdlgen.image.listing_layout import OCTAL_BYTES, PRINTED, Layout, layout_of, listed_lines
from hdlgen.image.options import ImageOptions
from hdlgen.image.readings import only_reading
from hdlgen.image.source import BLOCK_BYTES, Piece, Source, without_comments
from hdlgen.support.options import shown

_DECIMAL_BYTES = {4: 1, 5: 1, 6: 2, 7: 2, 11: 4, 12: 4, 21: 8}
"""The bytes of a decimal entry to which od gives so many columns."""
_RUN_LINES = 1 << 12
_REMEDY = "list the file again in hex, or give its raw bytes"


def read_plain_hex(source: Source) -> Iterator[Piece]:
    """Two digits for each byte, in the order of the file, as xxd -p writes."""
    address, entries = 0, Entries(source)
    for line, block in without_comments(source, "//|#", "/*", "*/"):
        try:
            content = bytes.fromhex(entries.enter(line, block))
        except ValueError:
            wrong = (text for text in block.lower().split() if not re.fullmatch("(?:[0-9a-f]{2})+", text))
            raise entries.error(next(wrong, block), "is no row of bytes in hex; correct it") from None
        yield Piece(address, content, False)
        address += len(content)


def read_listing(source: Source) -> Iterator[Piece]:
    number, line = next(listed_lines(source), (1, ""))
    if not (layout := layout_of(line)) or not (readings := _readings(source, layout)):
        raise source.error(
            number,
            f"{shown(line)} is no offset with entries of a known size; check the options, or {_REMEDY}",
        )
    # The text column only serves to tell the byte order, so a listing whose entries were edited can be read.
    by_text = layout.text_start is not None and len({each.input_order for each in readings}) > 1
    chosen = only_reading(source, "a hex viewer's listing", readings, partial(_read, layout, by_text))
    yield from _read(layout, False, chosen)


def _readings(source: Source, layout: Layout) -> list[ImageOptions]:
    given, readings = source.options, []
    address_radixes = (
        [given.address_radix] if given.address_radix else [16, 8, 10][: 1 if layout.mark == "|" else 3]
    )
    for address_radix, (radix, size) in product(address_radixes, _entry_forms(source, layout)):
        if given.input_radix not in (None, radix):
            continue
        reading = replace(given, address_radix=address_radix, input_radix=radix)
        if size is None:
            readings.append(replace(reading, address_unit=given.address_unit or "index"))
        elif given.input_width in (None, 8 * size) or (size == source.entry_bytes):
            orders = [given.input_order] if given.input_order or size == 1 else ["little", "big"]
            width = given.input_width or 8 * size
            readings += [
                replace(reading, address_unit="byte", input_width=width, input_order=order)
                for order in orders
            ]
    return readings


def _entry_forms(source: Source, layout: Layout) -> Iterator[tuple[int, int | None]]:
    """Each radix and size in bytes that the first line allows; no size where offsets count entries."""
    entries, unit = layout.body.split(), source.options.address_unit
    if not entries:
        return
    digits, columns = len(entries[0]), (len(layout.body) + 1) / len(entries)
    if unit != "byte" and (unit or (layout.text_start is None and digits > 2)):
        yield source.options.input_radix or (2 if digits == source.entry_width else 16), None
    if unit not in (None, "byte"):
        return
    if digits % 2 == 0:
        given = source.entry_bytes if source.options.input_width else 0
        yield 16, max(digits // 2, given if len(entries) == 1 else 0)
    if digits in OCTAL_BYTES:
        yield 8, OCTAL_BYTES[digits]
    if digits == 8 and layout.label.endswith(":"):
        yield 2, 1
    if columns == 8 and digits == 5:
        yield 10, 2
    elif columns in _DECIMAL_BYTES and not any(re.match("0.", entry) for entry in entries):
        yield 10, _DECIMAL_BYTES[int(columns)]


def _read(layout: Layout, by_text: bool, source: Source) -> Iterator[Piece]:
    return _Listing(source, layout, by_text).pieces()


class _Listing:
    """One reading: the options of the source leave nothing open."""

    def __init__(self, source: Source, layout: Layout, by_text: bool) -> None:
        self._source, self._layout, self._by_text = source, layout, by_text
        self._entries, self._radix = Entries(source), source.options.input_radix or 16
        self._entries.signed = True
        self._scale = 1 if source.options.address_unit == "byte" else self._entries.size
        self._line_bytes = len(layout.body.split()) * self._entries.size
        self._address, self._absolute = 0, False
        """Of the first line that waits."""
        self._reached = 0
        self._waiting: list[tuple[int, str]] = []
        """Each line's number, and what follows its offset."""

    def pieces(self) -> Iterator[Piece]:
        source, waiting, radix = self._source, self._waiting, self._source.options.address_radix or 16
        expected, starred, closing, number = -1, False, None, 0
        for number, line in listed_lines(source):
            self._reached = number
            label, _, rest = line.partition(" ")
            if closing is not None:
                raise source.error(number, "a line follows the closing offset; keep one listing in the file")
            if label == "*" and waiting and not rest.strip():
                starred = True
                continue
            try:
                offset = int(label.removesuffix(":"), radix) * self._scale
            except ValueError:
                raise source.error(
                    number, f"{shown(label)} is no offset in base {radix}; {_REMEDY}"
                ) from None
            is_last = not rest or rest.isspace()
            if expected < 0:
                # A listing from offset 0 starts at the base, as its file would.
                self._address = expected = offset
                self._absolute = offset > 0 and source.options.address_unit != "index"
            if starred:
                hidden = offset - expected
                if not 0 < hidden <= source.most_bytes or (hidden % self._line_bytes and not is_last):
                    raise source.error(number, f"no run of lines within the limit ends at {label}; {_REMEDY}")
                yield from self._repeated(hidden)
                expected, starred = offset, False
            if is_last and self._scale == 1:
                closing = offset
            elif offset != expected or is_last:
                raise source.error(number, f"the offset {label} does not follow the line before; {_REMEDY}")
            else:
                if len(waiting) == _RUN_LINES:
                    yield from self._full_lines()
                waiting.append((number, rest))
                expected += self._line_bytes
        if starred:
            raise source.error(number, f"no offset says where the repeated lines end; {_REMEDY}")
        if waiting:
            last = waiting.pop()
            yield from self._full_lines()
            yield self._last_line(*last, closing)
        self._entries.check_entry_width()

    def _full_lines(self) -> Iterator[Piece]:
        if not (lines := self._waiting.copy()):
            return
        self._waiting.clear()
        end, length = self._layout.text_start, len(self._layout.body)
        bodies = [rest[:end].rstrip() for _, rest in lines]
        if self._scale == 1 and set(map(len, bodies)) != {length}:
            number = next(
                number for (number, _), body in zip(lines, bodies, strict=True) if len(body) != length
            )
            raise self._source.error(number, f"the line has other columns than the first; {_REMEDY}")
        piece = self._piece(lines[0][0], "\n".join(bodies))
        if len(piece.content) != len(lines) * self._line_bytes:
            raise self._source.error(lines[0][0], f"the lines from here have unequal lengths; {_REMEDY}")
        for index, (number, rest) in enumerate(lines if self._by_text else ()):
            self._compare(number, rest, piece.content[index * self._line_bytes :][: self._line_bytes])
        self._address += len(piece.content)
        yield piece

    def _repeated(self, size: int) -> Iterator[Piece]:
        number, rest = self._waiting[-1]
        yield from self._full_lines()
        line = self._piece(number, rest[: self._layout.text_start])
        times = max(1, min(size, BLOCK_BYTES) // self._line_bytes)
        content, unknown = line.content * times, (line.unknown or b"") * times
        for done in range(0, size, len(content)):
            yield Piece(self._address + done, content[: size - done], self._absolute, unknown[: size - done])
        self._address += size

    def _last_line(self, number: int, rest: str, closing: int | None) -> Piece:
        """xxd leaves out the digits of the bytes past the end; od and hexdump show them as zeros."""
        texts, size = rest[: self._layout.text_start].lower().split(), self._entries.size
        is_cut = self._radix == 16 and self._scale == 1 and texts and len(texts[-1]) < 2 * size
        piece = self._piece(number, " ".join(texts[:-1] if is_cut else texts))
        content = piece.content + (self._entries.cut_short(0, texts[-1], False).content if is_cut else b"")
        count = len(content) if closing is None else closing - self._address
        if not max(0, len(content) - size) < count <= min(len(content), self._line_bytes) or any(
            content[count:]
        ):
            raise self._source.error(number, f"the last line does not end where the listing does; {_REMEDY}")
        if self._by_text:
            self._compare(number, rest, content[:count])
        unknown = piece.unknown and piece.unknown.ljust(count, b"\0")[:count]
        return Piece(self._address, content[:count], self._absolute, unknown)

    def _piece(self, number: int, text: str) -> Piece:
        text = self._entries.enter(number, text)
        pieces = list(self._entries.run(self._address, text, self._radix, self._absolute))
        unknown = b"".join(piece.unknown or bytes(len(piece.content)) for piece in pieces)
        content = b"".join(piece.content for piece in pieces)
        return Piece(self._address, content, self._absolute, unknown if b"\1" in unknown else None)

    def _compare(self, number: int, rest: str, content: bytes) -> None:
        if content.translate(PRINTED).decode().strip() not in rest[self._layout.text_start :]:
            fault = self._source.error(
                number, "the text column differs from the entries; give --input-order to go by the entries"
            )
            fault.reached = self._reached
            raise fault
