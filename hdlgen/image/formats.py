"""The formats that are read, and telling them apart."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from hdlgen.image.binaries import read_binary, read_elf
from hdlgen.image.digits import radix_of
from hdlgen.image.listing_layout import is_listing, layout_of
from hdlgen.image.listings import read_listing, read_plain_hex
from hdlgen.image.options import flag
from hdlgen.image.readmemh import read_readmemh
from hdlgen.image.records import read_intel_hex, read_s_records
from hdlgen.image.source import Piece, Source
from hdlgen.image.vendors import read_coe, read_mif
from hdlgen.support.errors import InputError
from hdlgen.support.text import decode, encoding_of

READERS: dict[str, Callable[[Source], Iterator[Piece]]] = {
    "binary": read_binary,
    "ihex": read_intel_hex,
    "srec": read_s_records,
    "elf": read_elf,
    "readmemh": read_readmemh,
    "readmemb": partial(read_readmemh, radix=2),
    "coe": read_coe,
    "mif": read_mif,
    "verilog": read_readmemh,
    "listing": read_listing,
    "plainhex": read_plain_hex,
}
BINARY_SUFFIXES = (".bin", ".img", ".raw")

_TABLES = ("readmemh", "readmemb", "verilog", "listing")
_WITH_ENTRIES = (*_TABLES, "coe", "mif")
_USED_BY = {
    "input_width": _WITH_ENTRIES,
    "input_order": _WITH_ENTRIES,
    "input_radix": _TABLES,
    "address_radix": _TABLES,
    "address_unit": (*_TABLES, "ihex", "srec"),
}
_HEAD_BYTES = 1 << 16
_TEXT_SUFFIX = re.compile(r"\.(i?hex|v?mem[hb]?|vmh|txt|srec|s19|s28|s37|mot|coe|mif)")
_PACKED_SUFFIXES = (".gz", ".xz", ".zip", ".uf2", ".dfu")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
_TEXT_START = re.compile(r"(?:(?://.*|/\*.*\*/|[0-9a-fx@_:* \t]+)\n){2}|[0-9a-f][0-9a-f ]{15,}\n\Z")
# The lines of xxd -p.
_THIRTY_BYTES = re.compile(r"\s*[0-9a-f]{60}[ \t]*$", re.MULTILINE)
_SIGNS = {
    "coe": r"^[ \t]*memory_initialization_",
    "mif": r"^[ \t]*(width|depth)\s*=\s*\d+\s*;",
    "ihex": r"^[ \t]*:[0-9a-f]{10}",
    "srec": r"^[ \t]*s[0-9][0-9a-f]{8}",
}


def detect_format(source: Source) -> str:
    path, options = source.path, source.options
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    suffix = path.suffix.lower()
    if head.startswith(b"\x7fELF") or suffix in (".elf", ".axf"):
        return "elf"
    if suffix in _PACKED_SUFFIXES:
        raise InputError(f"{path} is a container; unpack it, or store it as it is with --input-format binary")
    raw = head.decode(encoding_of(head), "replace")
    text = decode(raw.replace("\0", "\1").encode(), str(path)).lower()
    garbled = _CONTROL.search(text) or text.count("\ufffd") > len(text) / 2
    if suffix in BINARY_SUFFIXES or (garbled and not _TEXT_SUFFIX.fullmatch(suffix)):
        if _could_be_text(_CONTROL.split(text, 1)[0]):
            raise InputError(f"{path} could be raw bytes or a text image; give --input-format")
        return "binary"
    if marked := _marked_format(text):
        return marked
    if is_listing(source):
        return "listing"
    if _THIRTY_BYTES.match(text) and (source.entry_width + 3) // 4 != 60 and source.entry_width != 60:
        raise InputError(
            f"the lines of {path} can be bytes in a row, as xxd -p writes, or numbers; "
            "give --input-format plainhex for bytes, or --input-format readmemh for numbers"
        )
    return "readmemb" if (options.input_radix or radix_of(source)) == 2 else "readmemh"


def refuse_idle_options(source: Source, kind: str) -> None:
    """An option that the reader would pass over shows that the file is not what the user thinks."""
    options = source.options
    counts_words = kind in ("ihex", "srec") and options.address_unit in ("index", "word")
    for name, kinds in _USED_BY.items():
        if getattr(options, name) and kind not in kinds and not (counts_words and kinds is _WITH_ENTRIES):
            raise InputError(f"{flag(name)} has no meaning for {source.path}, which is {kind}; leave it out")
    if options.input_width not in (None, source.width) and source.entry_width % 8:
        raise InputError(f"--input-width must be {source.width} or a multiple of 8; choose one of those")


def _could_be_text(start: str) -> bool:
    layout = layout_of(start.partition("\n")[0])
    return bool(_marked_format(start) or _TEXT_START.match(start) or (layout and layout.text_start))


def _marked_format(text: str) -> str | None:
    return next((name for name, sign in _SIGNS.items() if re.search(sign, text, re.MULTILINE)), None)
