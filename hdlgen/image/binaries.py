"""Raw binary and ELF files."""

from collections.abc import Iterator
from typing import BinaryIO

from hdlgen.image.source import BLOCK_BYTES, Piece, Source
from hdlgen.support.errors import InputError

_ALLOCATED = 2

Extent = tuple[int, int, int]
"""A load address, an offset in the file and a size."""


def read_binary(source: Source) -> Iterator[Piece]:
    size = source.path.stat().st_size
    if source.is_dump and size % source.word_bytes:
        raise InputError(
            f"{source.path} has {size} bytes, no whole number of {source.word_bytes}-byte words, so it "
            "seems to have no check bits or to be cut short; leave out --check to add check bits, or give "
            "--stride for padded words"
        )
    with source.path.open("rb") as file:
        yield from _pieces(file, (0, 0, size), absolute=False)


def read_elf(source: Source) -> Iterator[Piece]:
    with source.path.open("rb") as file:
        try:
            little_endian, extents = _loaded(file)
        except Exception:  # For a damaged file the library raises errors of many types.
            raise InputError(f"{source.path} is no sound ELF file; link it again") from None
        if not extents:
            raise InputError(
                f"{source.path} has no loadable segment; give the linked program, not an object file"
            )
        if any(offset + size > source.path.stat().st_size for _, offset, size in extents):
            raise InputError(f"{source.path} is cut short; link or copy it again")
        if not little_endian and source.options.byte_order is None:
            raise InputError(f"{source.path} is big-endian; say how the memory is wired with --byte-order")
        for extent in extents:
            yield from _pieces(file, extent, absolute=True)


def _loaded(file: BinaryIO) -> tuple[bool, list[Extent]]:
    """Sections where there are any, since a segment can also hold padding and the ELF header."""
    from elftools.elf.elffile import ELFFile

    elf = ELFFile(file)
    segments = [segment for segment in elf.iter_segments("PT_LOAD") if segment["p_filesz"]]
    sections = [
        (section["sh_offset"], section["sh_size"])
        for section in elf.iter_sections()
        if section["sh_flags"] & _ALLOCATED and section["sh_type"] != "SHT_NOBITS" and section["sh_size"]
    ]
    # Some linkers leave every physical address zero.
    key = "p_vaddr" if len(segments) > 1 and not any(each["p_paddr"] for each in segments) else "p_paddr"
    extents = []
    for segment in segments:
        start, length = segment["p_offset"], segment["p_filesz"]
        for offset, size in sections or [(start, length)]:
            if start <= offset < start + length:
                extents.append((segment[key] + offset - start, offset, size))
    return elf.little_endian, extents


def _pieces(file: BinaryIO, extent: Extent, absolute: bool) -> Iterator[Piece]:
    address, offset, size = extent
    file.seek(offset)
    for done in range(0, size, BLOCK_BYTES):
        yield Piece(address + done, file.read(min(BLOCK_BYTES, size - done)), absolute)
