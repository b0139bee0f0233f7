"""Writing words as $readmemh, raw binary, COE or MIF."""

import binascii
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import Words
from hdlgen.image.formats import BINARY_SUFFIXES
from hdlgen.image.options import ImageOptions
from hdlgen.image.spool import Bytes
from hdlgen.support.errors import InputError
from hdlgen.support.files import replacing

OUTPUT_FORMATS = ("readmemh", "binary", "coe", "mif")

_BY_SUFFIX = dict.fromkeys(BINARY_SUFFIXES, "binary") | {".coe": "coe", ".mif": "mif"}
_NOT_WRITTEN = (".ihex", ".ihx", ".mcs", ".srec", ".s19", ".s28", ".s37", ".mot", ".elf", ".axf", ".memb")


def output_format(path: Path, options: ImageOptions) -> str:
    if str(path) == "-":
        raise InputError("an image is not written to standard output; name a file with -o")
    if not options.output_format and path.suffix.lower() in _NOT_WRITTEN:
        raise InputError(
            f"{path} names a format that is only read; write a .bin file and convert it, with "
            "objcopy -I binary for example, or give --output-format"
        )
    return options.output_format or _BY_SUFFIX.get(path.suffix.lower(), "readmemh")


def refuse_to_overwrite(output: Path, *inputs: Path) -> None:
    for path in inputs:
        if output.exists() and path.exists() and output.samefile(path):
            raise InputError(f"the output would overwrite the input {path}; choose another name")


def write_words(
    path: Path, kind: str, batches: Iterable[Words], width: int, count: int, order: str | None, spare: int = 0
) -> None:
    """`spare` has the bits to set in the padding of each word of a binary."""
    with replacing([path]) as (draft,), draft.open("wb") as file:
        file.writelines(_blocks(kind, batches, width, count, order, spare))


def _blocks(
    kind: str, batches: Iterable[Words], width: int, count: int, order: str | None, spare: int
) -> Iterator[bytes]:
    if kind == "coe":
        yield b"memory_initialization_radix=16;\nmemory_initialization_vector=\n"
    elif kind == "mif":
        yield f"WIDTH={width};\nDEPTH={count};\nADDRESS_RADIX=HEX;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n".encode()
    done = 0
    for batch in batches:
        first, done = done, done + len(batch)
        if kind == "binary":
            rows = words.to_bytes(batch, width)
            rows = np.pad(rows, ((0, 0), (0, (width + 7) // 8 - rows.shape[1])))
            rows |= np.frombuffer(spare.to_bytes(rows.shape[1], "little"), np.uint8)
            yield rows[:, :: -1 if order == "big" else 1].tobytes()
        elif kind == "mif":
            indices = np.arange(first, done, dtype=words.LIMB)[:, None]
            yield _lines(_hex(indices, count.bit_length()), b" : ", _hex(batch, width), b";\n")
        elif kind == "coe":
            lines = _lines(_hex(batch, width), b",\n")
            yield lines[:-2] + b";\n" if done == count else lines
        else:
            yield _lines(_hex(batch, width), b"\n")
    if kind == "mif":
        yield b"END;\n"


def _hex(batch: Words, width: int) -> Bytes:
    digits = binascii.hexlify(words.to_bytes(batch, width)[:, ::-1].tobytes())
    return np.frombuffer(digits, np.uint8).reshape(len(batch), -1)[:, -((width + 3) // 4) :]


def _lines(first: Bytes, *others: Bytes | bytes) -> bytes:
    columns = [
        np.broadcast_to(np.frombuffer(each, np.uint8), (len(first), len(each)))
        if isinstance(each, bytes)
        else each
        for each in others
    ]
    return np.hstack([first, *columns]).tobytes()
