"""The formats that are read, and telling them apart."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from hdlgen.image.binaries import read_binary, read_elf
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
}
BINARY_SUFFIXES = (".bin", ".img", ".raw")

_HEAD_BYTES = 1 << 16
_TEXT_SUFFIX = re.compile(r"\.(i?hex|v?mem[hb]?|vmh|txt|srec|s19|s28|s37|mot|coe|mif)")
_PACKED_SUFFIXES = (".gz", ".xz", ".zip", ".uf2", ".dfu")
_CONTROL = re.compile(r"[\x01-\x08\x0e-\x19]")
# The first line of xxd and of hexdump -C.
_TEXT_COLUMN = re.compile(r"\A[0-9a-f]{8}(?::(?: [0-9a-f]{4}){8}  \S|(?: +[0-9a-f]{2}){16}  \|)")
_SIGNS = {
    "coe": r"^[ \t]*memory_initialization_",
    "mif": r"^[ \t]*(width|depth)\s*=\s*\d+\s*;",
    "ihex": r"^[ \t]*:[0-9a-f]{10}",
    "srec": r"^[ \t]*s[0-9][0-9a-f]{8}",
}


def detect_format(path: Path, width: int) -> str:
    """`width` is the bits in a word of the file."""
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
        start = _CONTROL.split(text, 1)[0]
        if _marked_format(start) or re.match(r"(?:(?://.*|[0-9a-fx@ \t]+)\n){2}", start):
            raise InputError(f"{path} could be raw bytes or a text image; give --input-format")
        return "binary"
    if _TEXT_COLUMN.search(text):
        raise InputError(f"{path} is a hex viewer's listing; give the raw bytes, which xxd -r restores")
    return _marked_format(text) or ("readmemb" if _holds_bits(text, width) else "readmemh")


def _holds_bits(text: str, width: int) -> bool:
    """Whether each entry has a binary digit for each bit, and they cannot all be hex words."""
    entries = re.sub(r"(//|@)[^\n]*|_", "", text[: text.rfind("\n") + 1] or text).split()
    if not all(len(entry) == width and not entry.strip("01xz") for entry in entries):
        return False
    return any(entry[: -((width + 3) // 4)].strip("0") for entry in entries)


def _marked_format(text: str) -> str | None:
    return next((name for name, sign in _SIGNS.items() if re.search(sign, text, re.MULTILINE)), None)
