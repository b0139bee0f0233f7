"""What the addresses of Intel HEX and S-records count: bytes by the standards, but words in Quartus.

A file whose records follow each other as words would, or which has only scattered single words, is refused
without `--address-unit`. A single record shows no unit, and counts bytes.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import pairwise

from hdlgen.image.source import Piece, Source
from hdlgen.support.errors import InputError

Reader = Callable[[Source], Iterator[Piece]]


def placed_records(source: Source, read: Reader) -> Iterator[Piece]:
    """`read` gives the data of each record at the address as written."""
    unit = source.options.address_unit
    if unit is None:
        return _unless_words(source, read)
    return read(source) if unit == "byte" else _words(source, read)


def _words(source: Source, read: Reader) -> Iterator[Piece]:
    size, options = source.entry_bytes, source.options
    swapped = (options.input_order or "big") != (options.byte_order or "little")
    for address, content, *_ in read(source):
        if len(content) % size:
            raise InputError(
                f"the record at {address:#x} of {source.path} has {len(content)} bytes, no whole number of "
                f"{size}-byte words; give --input-width, or --address-unit byte"
            )
        if swapped:
            content = b"".join([content[low : low + size][::-1] for low in range(0, len(content), size)])
        yield Piece(address * size, content, options.address_unit == "word")


def _unless_words(source: Source, read: Reader) -> Iterator[Piece]:
    """Records that follow each other as bytes do need no second look."""
    start, end, count, adjacent, surveyed = 0, -1, 0, False, False
    for piece in read(source):
        address, size = piece.address, len(piece.content)
        if address == end:
            adjacent = True
        elif address < end and start < address + size and not surveyed:
            _refuse_words(source, read)
            surveyed = True
        start, end, count = address, address + size, count + 1
        yield piece
    if count > 1 and not adjacent and not surveyed:
        _refuse_words(source, read)


def _refuse_words(source: Source, read: Reader) -> None:
    word = source.word_bytes
    units: Counter[int] = Counter()
    single_words = word > 1
    for one, other in pairwise(piece for piece in read(source) if piece.content):
        low, high = (one, other) if one.address < other.address else (other, one)
        step, size = high.address - low.address, len(low.content)
        single_words &= size == len(high.content) == word and high.address * word < source.most_bytes
        if step and size % step == 0:
            units[size // step] += 1
        elif 0 < step < size == word:
            units[word] += 1
    in_bytes = units.pop(1, 0)
    if single_words and (units or not in_bytes):
        size = word
    elif units.total() >= max(1, in_bytes):
        size = units.most_common(1)[0][0]
    else:
        return
    width = f" --input-width {8 * size}" * (size != word)
    raise InputError(
        f"the addresses of {source.path} can count {size}-byte words, as Quartus writes them, or bytes; "
        f"give --address-unit index{width} for word addressing, or --address-unit byte"
    )
