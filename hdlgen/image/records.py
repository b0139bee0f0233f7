"""Intel HEX and Motorola S-records, one record at a time so that the size of the file does not matter."""

import re
from collections.abc import Callable, Iterator

import bincopy

from hdlgen.image.record_units import placed_records
from hdlgen.image.source import Piece, Source, text_blocks
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

Record = tuple[int | str, int, int, bytes]

_SEGMENT_BYTES = 1 << 16
_COMMENT = re.compile("[;#]|//")
_PART_OF_A_RECORD = re.compile("[0-9A-Fa-f]{9}")


def read_intel_hex(source: Source) -> Iterator[Piece]:
    return placed_records(source, _intel_hex_data)


def read_s_records(source: Source) -> Iterator[Piece]:
    return placed_records(source, _s_record_data)


def _intel_hex_data(source: Source) -> Iterator[Piece]:
    counts_bytes = source.options.address_unit in (None, "byte")
    origin, segmented, ended = 0, False, False
    unpack = bincopy.unpack_ihex
    if _is_inhx16(source):
        if counts_bytes:
            raise InputError(
                f"the records of {source.path} count 16-bit words (INHX16); "
                "give --address-unit word --input-width 16"
            )
        unpack = _unpack_inhx16
    for line, (kind, address, size, content) in _records(source, ":", unpack):
        if ended:
            raise source.error(line, "a record follows the end record; merge files with objcopy or srec_cat")
        if kind == 0:
            if segmented and counts_bytes and address + size > _SEGMENT_BYTES:
                yield Piece(origin, content[_SEGMENT_BYTES - address :])
                content = content[: _SEGMENT_BYTES - address]
            yield Piece(origin + address, content)
        elif kind == 1:
            ended = True
        elif kind in (2, 4) and size == 2:
            segmented = kind == 2
            origin = int.from_bytes(content) << (4 if segmented else 16)
        elif kind not in (3, 5):
            raise source.error(line, f"Intel HEX has no {size}-byte record of type {kind}; export it again")
    if not ended:
        raise InputError(
            f"{source.path} has no end record (:00000001FF), so it may be cut short; export it again"
        )


def _is_inhx16(source: Source) -> bool:
    first = re.search(r":([0-9A-Fa-f]{2})([0-9A-Fa-f]+)", next(text_blocks(source), (0, ""))[1])
    return first is not None and 8 < len(first[2]) == 8 + 4 * int(first[1], 16)


def _unpack_inhx16(text: str) -> Record:
    raw = bytes.fromhex(text[1:])
    if text[0] != ":" or len(raw) != 5 + 2 * raw[0]:
        raise ValueError(text)
    if sum(raw) % 256:
        raise ValueError("crc")
    # The upper address has its low byte first.
    content = raw[4:-1] if raw[3] == 0 else raw[4:-1][::-1]
    return raw[3], int.from_bytes(raw[1:3]), len(content), content


def _s_record_data(source: Source) -> Iterator[Piece]:
    count, ended = 0, False
    for line, (kind, address, _, content) in _records(source, "S", bincopy.unpack_srec):
        ended = kind in ("5", "6", "7", "8", "9")
        if kind in ("1", "2", "3"):
            count += 1
            yield Piece(address, content)
        elif kind == "0":
            count = 0
        elif kind in ("5", "6") and address != count:
            raise source.error(line, f"there should be {address} data records, not {count}; export it again")
    if not ended:
        raise InputError(
            f"{source.path} has no end record (S5 to S9), so it may be cut short; export it again"
        )


def _records(source: Source, mark: str, unpack: Callable[[str], Record]) -> Iterator[tuple[int, Record]]:
    started = False
    for first, block in text_blocks(source):
        lines = block.split("\n")
        if _COMMENT.search(block):
            lines = [_COMMENT.split(text)[0] for text in lines]
        for line, text in enumerate(lines, first):
            if not (text := text.strip()):
                continue
            try:
                record = unpack(text.upper())
            except (bincopy.Error, ValueError, IndexError) as error:
                if not started and not _PART_OF_A_RECORD.search(text):
                    continue  # a title
                cause = "has a wrong checksum" if "crc" in str(error) else f"is no whole '{mark}' record"
                raise source.error(line, f"{shown(text)} {cause}; export the file again") from None
            started = True
            yield line, record
