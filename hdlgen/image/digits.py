"""Whether a table's digits are binary or hex.

A table of only 0 and 1 is binary if each entry has a digit for each bit. With 2, 4, 8 or 16 bits it can also
be padded hex, and is refused if it fits as that. It is hex if each entry has the length of a hex word, unless
it is firmware with more than 16 different entries. The file's suffix settles other lengths.
"""

import re
from dataclasses import dataclass, field
from itertools import islice

from hdlgen.image.objcopy import from_objcopy
from hdlgen.image.readmemh import labelled
from hdlgen.image.source import Source, without_comments
from hdlgen.support.errors import InputError

_NO_BIT = re.compile(r"[^01xzu?\s]")
_PADDED_HEX = (2, 4, 8, 16)
"""The lengths to which programs pad hex numbers."""
_FEW = 16
"""Hex words with no digit above 1 are believed up to this many different ones."""
_BY_SUFFIX = {".memb": 2, ".vmemb": 2, ".hex": 16, ".memh": 16, ".vmemh": 16, ".vmh": 16}


@dataclass
class _Survey:
    lengths: set[int] = field(default_factory=set)
    significant: int = 0
    """The most digits of a known entry, without its leading zeros."""
    samples: set[str] = field(default_factory=set)


def radix_of(source: Source) -> int:
    """2 or 16, by the whole file. Refuses one that has other values in one radix than in the other."""
    if not (survey := _surveyed(source)):
        return 16
    width, lengths = source.entry_width, survey.lengths
    fits_hex = 4 * (survey.significant - 1) < width
    if lengths == {width} and width > 1 and not (fits_hex and width in _PADDED_HEX):
        return 2
    if survey.significant <= 1 or survey.significant > width:
        return 16
    named = _BY_SUFFIX.get(source.path.suffix.lower())
    if named == 2:
        return 2
    if fits_hex and lengths != {width}:
        digits = (width + 3) // 4
        usual = {digits, 2 * source.entry_bytes, 1 << (digits - 1).bit_length()}
        padded = len(lengths) == 1 and lengths <= usual
        if named or from_objcopy(source) or (padded and (source.is_dump or len(survey.samples) <= _FEW)):
            return 16
    raise InputError(
        f"the entries of {source.path} have only the digits 0 and 1, so they can be binary or hex; "
        "give --input-format readmemb or --input-format readmemh"
    )


def _surveyed(source: Source) -> _Survey | None:
    """None as soon as an entry cannot be binary."""
    survey = _Survey()
    for _, block in without_comments(source, "//|#", "/*", "*/"):
        entries = set(" ".join([text for _, text in labelled(block.lower())]).replace("_", "").split())
        if _NO_BIT.search(joined := " ".join(entries)):
            return None
        survey.lengths.update(map(len, entries))
        if any(letter in joined for letter in "xzu?"):
            if any(entry.startswith("0x") and len(entry) != source.entry_width for entry in entries):
                return None
            entries = {entry for entry in entries if entry.isdigit()}
        survey.significant = max([survey.significant, *(len(entry.lstrip("0")) for entry in entries)])
        if len(survey.samples) <= _FEW:
            survey.samples.update(islice(entries, _FEW + 1))
    return survey
