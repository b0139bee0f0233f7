"""The one place where users' text files are decoded."""

import codecs
import re
import tomllib
from pathlib import Path
from typing import Any

from hdlgen.support.errors import InputError
from hdlgen.support.files import check_path

MAX_TEXT_BYTES = 32 << 20

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_TYPOGRAPHY = str.maketrans({"\ufeff": "", "\u200b": "", "\xa0": " ", "\u202f": " ", "\r": "\n"})
_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*[mK]")


def read_bytes(path: Path, limit: int = MAX_TEXT_BYTES) -> bytes:
    check_path(path)
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; check the path") from None
    if len(content) > limit:
        raise InputError(
            f"{path} is larger than the limit of {limit >> 20} MiB; check that it is the right file"
        )
    return content


def encoding_of(head: bytes) -> str:
    """The encoding that the first bytes of a text file show."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:200]
    for zeros, encoding in ((sample[1::2], "utf-16-le"), (sample[0::2], "utf-16-be")):
        if zeros.count(0) > 0.8 * len(zeros):
            return encoding
    return "utf-8"


def decode(content: bytes, source: str) -> str:
    """Text with plain line ends and spaces, whatever editor saved it."""
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        # All that matters in these files is ASCII, so a legacy code page can only garble a comment.
        text = content.decode("latin-1") if encoding == "utf-8" else "\0"
    if "\0" in text:
        raise InputError(f"{source} is not a text file; save it as UTF-8 text")
    text = _TERMINAL_COLOUR.sub("", text)
    return text.replace("\r\n", "\n").translate(_TYPOGRAPHY).removesuffix("\x1a")


def read_text(path: Path, limit: int = MAX_TEXT_BYTES) -> str:
    return decode(read_bytes(path, limit), str(path))


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, 1 << 20)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid TOML: {error}; correct that line") from None
