"""The addresses in a table of entries: `@1f`, or a debugger's `0x2000:`."""

from collections import Counter

from hdlgen.image.entries import Entries
from hdlgen.image.source import Source
from hdlgen.support.errors import InputError

_COINCIDENCES = 2
"""Sparse addresses may follow each other this often in another unit by chance."""


class Labels:
    def __init__(self, source: Source, entries: Entries, by_tool: bool) -> None:
        self._source, self._entries, self._by_tool = source, entries, by_tool
        self._unit, self._radix = source.options.address_unit, source.options.address_radix or 16
        self.of_debugger = False
        self._last, self._start, self._steps = "", 0, 0
        self._whole_words: bool | None = None
        """How `@` is placed where an entry is a word; None leaves it to the range of the whole file."""
        self._gapless: Counter[str] = Counter()
        """For other options, how many gaps they would close."""

    def place(self, label: str, end: int) -> tuple[int, bool | None]:
        """The byte address and whether it is absolute, given where the entries before it end."""
        entries, is_at = self._entries, label.startswith("@")
        digits = label[1:] if is_at else label[:-1].split()[0]
        number = entries.number(digits, self._radix)
        unit = self._unit or ("word" if is_at else "byte")
        address = number if unit == "byte" else number * entries.size
        if not self._last and (end or not is_at):
            self._whole_words = False
        if self._last and end > self._start:
            self._steps += 1
            if address != end:
                self._note_gap(digits, is_at, unit, end - self._start)
        absolute: bool | None = unit != "index"
        if not self._unit and is_at:
            absolute = self._whole_words if entries.width == self._source.width else True
            if not self._last:
                self._check_first(digits, number)
        elif not self._unit:
            if self._whole_words is None:
                raise entries.error(label.strip(), "follows an @ address; give --address-unit for both")
            if self.of_debugger and address < end:
                entries.check_entry_width()
                raise entries.error(
                    label.strip(),
                    f"is no byte address after entries of {entries.size} bytes; give --input-width, "
                    "or --address-unit index if it counts entries",
                )
        self.of_debugger |= not is_at
        self._last, self._start = digits, address
        return address, absolute

    def _check_first(self, digits: str, number: int) -> None:
        """Older releases of objcopy count bytes at every data width."""
        base = self._source.options.base
        if (
            base
            and self._by_tool
            and self._entries.size > 1
            and base <= number < base + self._source.most_bytes
        ):
            raise InputError(
                f"@{digits} in {self._source.path} can count bytes or entries; "
                "give --address-unit byte or --address-unit word, "
                "or --address-unit index to count from the base"
            )

    def _note_gap(self, digits: str, is_at: bool, unit: str, size: int) -> None:
        if not self._unit and unit == "word":
            step = self._entries.number(digits, self._radix) - self._entries.number(self._last, self._radix)
            self._gapless["--address-unit byte"] += step == size
        if not is_at and not self._source.options.address_radix and (digits + self._last).isdecimal():
            count = size if unit == "byte" else size // self._entries.size
            self._gapless["--address-radix 10"] += int(digits) - int(self._last) == count
            if not set(digits + self._last) & set("89"):
                self._gapless["--address-radix 8"] += int(digits, 8) - int(self._last, 8) == count
        self._gapless[""] += 1

    def check(self) -> None:
        """Refuse gaps that another unit or radix would close."""
        gaps = self._gapless.pop("", 0)
        for option, closed in self._gapless.items():
            if "unit" in option:
                fits = closed and (self._by_tool or closed == self._steps > _COINCIDENCES)
                usual = "--address-unit " + ("word" if self._by_tool else "index")
            else:
                fits, usual = closed == gaps, "--address-radix 16"
            if fits:
                raise InputError(
                    f"the addresses of {self._source.path} leave gaps that {option} would close; "
                    f"give that, or {usual} to keep the gaps"
                )
