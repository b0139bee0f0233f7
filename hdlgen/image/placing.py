"""Where a file's bytes lie in a memory, and which --base would suit them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Placing:
    low: int
    high: int
    """One past the file's last byte."""
    word_bytes: int
    most_words: int
    ram_words: int | None

    @property
    def alignment(self) -> int:
        """An address decoder puts a RAM at a multiple of this. 1 if that cannot be told."""
        if not self.ram_words or self.word_bytes.bit_count() > 1:
            return 1
        return self.word_bytes << (self.ram_words - 1).bit_length()

    def fits(self, base: int) -> bool:
        return base <= self.low and self.high - base <= self.most_words * self.word_bytes

    def likely_base(self) -> int | None:
        word = self.word_bytes if self.word_bytes.bit_count() == 1 else 1
        bases = [self.low - self.low % max(step, word) for step in (self.alignment, word)]
        return next(filter(self.fits, bases), None)

    def remedy(self, given: int) -> str | None:
        """For a base that does not fit, if another does."""
        if self.fits(as_hex := int(str(given), 16)):
            return f"give --base {as_hex:#x}, since {given} without 0x is decimal"
        base = self.likely_base()
        return None if base is None else f"give --base {base:#x}, which would fit"
