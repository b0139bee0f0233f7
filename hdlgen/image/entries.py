"""The numbers of a text image as bytes."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from hdlgen.image.source import BLOCK_BYTES, Piece, Source
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_LONG_RUN = 1 << 12
_UNKNOWN = re.compile(r"[0-9a-f]*[xzu?][0-9a-fxzu?]*")
_DIGITS = {2: "[01]+", 8: "[0-7]+", 10: "[0-9]{1,4000}", 16: "[0-9a-f]+"}
_NUMBER = {radix: re.compile(digits) for radix, digits in _DIGITS.items()}


class Entries:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.width, self.size = source.entry_width, source.entry_bytes
        self.signed = False
        """Whether a negative decimal entry stands for its two's complement."""
        self.written_bits: set[int] = set()
        """The sizes that the digits of the hex and binary entries so far stand for."""
        self._line, self._block = 1, ""

    def enter(self, line: int, block: str) -> str:
        """Start on a block, which is then searched for the line of a fault. Gives it in lower case."""
        self._line, self._block = line, block.lower()
        return self._block

    def error(self, text: str, message: str) -> InputError:
        match = re.search(rf"(?<!\w){re.escape(text[:200])}" + r"(?!\w)" * (len(text) <= 200), self._block)
        line = self._line + self._block.count("\n", 0, match.start() if match else 0)
        return self._source.error(line, f"{shown(text)} {message}")

    def number(self, text: str, radix: int) -> int:
        digits = text.strip().replace("_", "")
        digits = digits.removeprefix("0x") if radix == 16 else digits
        if digits == "*":
            raise self.error(digits, "hides repeated lines; list the file with offsets, or with od -v")
        if not _NUMBER[radix].fullmatch(digits):
            raise self.error(
                text.strip(), f"is no number in base {radix}; correct it, or give --input-format"
            )
        return int(digits, radix)

    def run(self, address: int, text: str, radix: int, absolute: bool | None) -> Iterator[Piece]:
        """The entries between the spaces of a text."""
        if radix == 16 and len(text) > _LONG_RUN and (content := self._full_hex(text)):
            return iter([Piece(address, self._ordered(content), absolute)])
        return self.pieces(address, text.split(), radix, absolute)

    def cut_short(self, address: int, text: str, absolute: bool | None) -> Piece:
        """A hex entry that has only its first bytes, as tools write the end of their data."""
        if not re.fullmatch("(?:[0-9a-f]{2})+", text):
            raise self.error(text, "is no whole number of bytes in hex; correct it")
        return Piece(
            address, bytes.fromhex(text)[:: 1 if self._source.entry_order == "big" else -1], absolute
        )

    def pieces(
        self, address: int, texts: Sequence[str], radix: int = 16, absolute: bool | None = False
    ) -> Iterator[Piece]:
        step = max(1, BLOCK_BYTES // self.size)
        for start in range(0, len(texts), step):
            yield self._piece(address + start * self.size, texts[start : start + step], radix, absolute)

    def _piece(self, address: int, texts: Sequence[str], radix: int, absolute: bool | None) -> Piece:
        unknown = None
        content = self._plain_hex(texts) if radix == 16 else self._full_bits(texts) if radix == 2 else None
        if content is None:
            values = [self._value(text, radix) for text in texts]
            content = b"".join([(value or 0).to_bytes(self.size) for value in values])
            unknown = np.repeat([value is None for value in values], self.size).tobytes()
        return Piece(address, self._ordered(content), absolute, unknown)

    def _ordered(self, content: bytes) -> bytes:
        if self._source.entry_order == "big":
            return content
        return np.frombuffer(content, np.uint8).reshape(-1, self.size)[:, ::-1].tobytes()

    def check_entry_width(self, listing: bool = False, packed: bool = False) -> None:
        """A file of bytes must not pass for one of small words, nor a listing of padded words for packed."""
        bits = max(self.written_bits, default=0)
        wider = packed and bits > 8 * self.size == self.width and not self._source.is_dump
        if self._source.options.input_width is None and (len(self.written_bits) == 1 or wider):
            if wider or (8 <= bits < self.width and bits.bit_count() == 1):
                plain = ". If it is firmware, it seems to have no check bits, so leave out --check"
                raise InputError(
                    f"every entry of {self._source.path} has {bits} bits, but a word has {self.width}; give "
                    f"--input-width {bits} to {'split' if wider else 'join'} them, "
                    f"or --input-width {self.width} if each is a word{plain * self._source.is_dump}"
                )
            if listing and self._source.is_dump and bits > 8 * self.size and bits.bit_count() == 1:
                raise InputError(
                    f"every entry of {self._source.path} has {bits} bits, but a word has {self.width}; give "
                    f"--stride {bits // 8} if each holds one word, or --input-width {bits} if they are packed"
                )

    def _plain_hex(self, texts: Sequence[str]) -> bytes | None:
        """The quick way, for entries that are all just digits and in range."""
        digits, lengths = 2 * self.size, set(map(len, texts))
        if max(lengths, default=0) > digits or "+" in (joined := "".join(texts)) or "-" in joined:
            return None
        try:
            content = bytes.fromhex(
                joined if lengths == {digits} else "".join([t.zfill(digits) for t in texts])
            )
        except ValueError:
            return None
        return self._in_range(content, {4 * length for length in lengths})

    def _full_hex(self, text: str) -> bytes | None:
        """Quicker still, where every entry has all its digits."""
        try:
            content = bytes.fromhex(text)
        except ValueError:
            return None
        is_digit = np.frombuffer(text.encode(), np.uint8) > ord(" ")
        edges = np.flatnonzero(np.diff(is_digit, prepend=False, append=False))
        full = content and (edges[1::2] - edges[::2] == 2 * self.size).all()
        return self._in_range(content, {8 * self.size}) if full else None

    def _full_bits(self, texts: Sequence[str]) -> bytes | None:
        bits = np.frombuffer("".join(texts).encode(), np.uint8) ^ ord("0")
        if set(map(len, texts)) != {self.width} or bits.max() > 1:
            return None
        self.written_bits.add(self.width)
        rows = np.pad(bits.reshape(-1, self.width), ((0, 0), (8 * self.size - self.width, 0)))
        return np.packbits(rows).tobytes()

    def _in_range(self, content: bytes, written_bits: set[int]) -> bytes | None:
        limit = ((1 << self.width) - 1).to_bytes(self.size)
        for place, most in enumerate(limit):
            if most != 0xFF and max(content[place :: self.size], default=0) > most:
                return None
        self.written_bits |= written_bits
        return content

    def _value(self, text: str, radix: int) -> int | None:
        digits = text.replace("_", "")
        # At a word's full length, a simulator's 0x... is a zero and an unknown digit.
        simulated = self._source.is_dump and len(digits) == (self.width + 3) // 4
        if radix == 16 and not simulated and len(digits) > 2:
            digits = digits.removeprefix("0x")
        if _UNKNOWN.fullmatch(digits):
            if self._source.is_dump:
                return None
            raise self.error(text, "has unknown digits, so it has no check bits; give it a value")
        if self.signed and radix == 10 and text.startswith("-"):
            if (magnitude := self.number(text[1:], radix)) > 1 << self.width - 1:
                raise self.error(text, f"does not fit in {self.width} bits; correct it")
            return -magnitude % (1 << self.width)
        value = self.number(text, radix)
        if value >> self.width:
            remedy = (
                "check the design" if self._source.is_dump else "give --input-width, or --check for a dump"
            )
            raise self.error(text, f"does not fit in {self.width} bits; {remedy}")
        if radix in (2, 16):
            self.written_bits.add(len(digits) * (4 if radix == 16 else 1))
        return value
