"""The numbers of a text image as bytes."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from hdlgen.image.source import BLOCK_BYTES, Piece, Source
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_UNKNOWN = re.compile(r"[0-9a-f]*[xzu?][0-9a-fxzu?]*")
_DIGITS = {2: "[01]+", 8: "[0-7]+", 10: "[0-9]{1,4000}", 16: "[0-9a-f]+"}
_NUMBER = {radix: re.compile(digits) for radix, digits in _DIGITS.items()}


class Entries:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.width = source.entry_width or source.width
        self.size = source.word_bytes if self.width == source.width else self.width // 8
        self._lengths: set[int] = set()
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
        if not _NUMBER[radix].fullmatch(digits):
            raise self.error(
                text.strip(), f"is no number in base {radix}; correct it, or give --input-format"
            )
        return int(digits, radix)

    def pieces(
        self, address: int, texts: Sequence[str], radix: int = 16, absolute: bool = False
    ) -> Iterator[Piece]:
        step = max(1, BLOCK_BYTES // self.size)
        for start in range(0, len(texts), step):
            yield self._piece(address + start * self.size, texts[start : start + step], radix, absolute)

    def _piece(self, address: int, texts: Sequence[str], radix: int, absolute: bool) -> Piece:
        unknown = None
        content = self._plain_hex(texts) if radix == 16 else None
        if content is None:
            values = [self._value(text, radix) for text in texts]
            content = b"".join([(value or 0).to_bytes(self.size) for value in values])
            unknown = np.repeat([value is None for value in values], self.size).tobytes()
        if self._source.byte_order != "big":
            content = np.frombuffer(content, np.uint8).reshape(-1, self.size)[:, ::-1].tobytes()
        return Piece(address, content, absolute, unknown)

    def check_entry_width(self, listing: bool = False) -> None:
        """A file of bytes must not pass for one of small words, nor a listing of padded words for packed."""
        if self._source.entry_width is None and len(self._lengths) == 1:
            bits = 4 * min(self._lengths)
            if 8 <= bits < self.width and bits.bit_count() == 1:
                raise InputError(
                    f"every entry of {self._source.path} has {bits} bits, but a word has {self.width}; give "
                    f"--input-width {bits} to join them, or --input-width {self.width} if each is a word"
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
        limit = ((1 << self.width) - 1).to_bytes(self.size)
        for place, most in enumerate(limit):
            if most != 0xFF and max(content[place :: self.size], default=0) > most:
                return None
        self._lengths |= lengths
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
        value = self.number(text, radix)
        if value >> self.width:
            remedy = (
                "check the design" if self._source.is_dump else "give --input-width, or --check for a dump"
            )
            raise self.error(text, f"does not fit in {self.width} bits; {remedy}")
        if radix == 16:
            self._lengths.add(len(digits))
        return value
