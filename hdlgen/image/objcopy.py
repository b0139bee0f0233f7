"""Where objcopy -O verilog and srec_cat -vmem mean something else than $readmemh does by the same text.

In their layout, a short entry at the end of a section holds its last bytes. Elsewhere it is a small number.

Where the entries are words, `@` is an index, unless `--base` or their layout allows a bus address too. Then
the reading that fits the memory is taken. If both fit, their layout with `--input-width` and `--base` means a
bus address, and anything else is refused.
"""

import re

from hdlgen.image.source import Source, text_blocks
from hdlgen.support.errors import InputError

_LINE_DIGITS = 32
_FIRST_SECTION = re.compile(r"\s*@[0-9A-F]{8}(?:[0-9A-F]{8})? *\n\s*([0-9A-F ]+)$\s*(@|\Z)?", re.MULTILINE)
_SRECORD = re.compile(r"/\*.*\*/\n@[0-9A-F]{8} [0-9A-F]")
_SIMILAR = re.compile(r"\s*(?:@[0-9a-f]{8,16}\s*\n|(?=\w+ \w)(?:[0-9a-f] ?){32}\n)", re.IGNORECASE)


def _head(source: Source) -> str:
    return next(text_blocks(source), (0, ""))[1][:4096]


def from_objcopy(source: Source) -> bool:
    """Whether the user says so, or the file has the very layout that one of the two tools writes."""
    head = _head(source)
    if source.options.input_format == "verilog" or _SRECORD.match(head):
        return True
    if not (section := _FIRST_SECTION.match(head)):
        return False
    entries = section[1].split()
    digits = sum(map(len, entries))
    if digits != _LINE_DIGITS and (digits > _LINE_DIGITS or digits % 2 or section[2] is None):
        return False
    with source.path.open("rb") as file:
        return len(entries) > 1 or b"\r\n" in file.read(20)


def cuts_last_entry(source: Source, text: str) -> bool:
    """Whether a short entry at the end of a section lacks its last bytes, and not its leading zeros."""
    options = source.options
    if options.input_format:
        return options.input_format == "verilog"
    if from_objcopy(source):
        return True
    same = source.entry_order == "little" and not options.fill and source.word_bytes % source.entry_bytes == 0
    if same or source.is_dump or not _SIMILAR.match(_head(source)):
        return False
    raise InputError(
        f"the short entry {text} of {source.path} can be the last bytes of a section or a small number; "
        "give --input-format verilog for bytes, as objcopy writes them, or --input-format readmemh"
    )


def counts_from_base(source: Source, low: int, high: int, capacity: int) -> bool:
    """Whether `@` gives indices, not bus addresses, in a file of words from byte `low` to `high`."""
    base, by_tool = source.options.base, from_objcopy(source)
    if base == 0 or low == 0 or (not by_tool and (source.is_dump or base is None)):
        return True
    if base and (low < base or high - base > capacity):
        return True
    if high > capacity or (base and by_tool and source.options.input_width):
        return False
    raise InputError(
        f"@{low // source.word_bytes:x} in {source.path} can be the index of a word or its address on the "
        "bus; give --address-unit index as for $readmemh, or --address-unit word as for objcopy"
    )
