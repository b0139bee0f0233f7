"""MacKay's alist format: the sizes, the weights, then where the ones of each column and of each row are."""

import re
from itertools import accumulate, dropwhile, pairwise

from hdlgen.algebra import gf2
from hdlgen.codes.matrix_files.lines import plain_lines
from hdlgen.codes.matrix_files.written import WrittenMatrix, check_size
from hdlgen.support.errors import InputError

_PAIR = re.compile(r"[1-9][0-9]{0,8}\s+[1-9][0-9]{0,8}")


def read_alist(text: str) -> WrittenMatrix | None:
    """None if the text does not start as an alist does."""
    lines = list(dropwhile(lambda line: re.search("[A-Za-z]", line.text), plain_lines(text)))
    if len(lines) < 3 or not all(_PAIR.fullmatch(line.text) for line in lines[:2]):
        return None
    if not any(re.search("[2-9]", line.text) for line in lines):
        return None
    first, second = map(int, lines[0].text.split())
    check_size(min(first, second), max(first, second))
    for line in lines:
        if not re.fullmatch(r"[0-9\s]+", line.text) or re.search("[0-9]{10}", line.text):
            raise InputError(f"line {line.number} of the alist holds more than positions; correct it")
    numbers = [int(word) for line in lines[2:] for word in line.text.split()]
    weights = numbers[: first + second]
    entries = [number for number in numbers[first + second :] if number]
    if len(weights) < first + second or sum(weights) != len(entries):
        raise InputError(
            f"the alist has {len(entries)} positions, but its weights add up to {sum(weights)}; "
            "give the whole file, with positions counted from 1"
        )
    if max(weights) > max(map(int, lines[1].text.split())):
        raise InputError(f"line {lines[1].number} of the alist gives too small a greatest weight; correct it")
    lists = [entries[start:end] for start, end in pairwise(accumulate(weights, initial=0))]
    columns, rows = _vectors(lists[:first], second, "column"), _vectors(lists[first:], first, "row")
    for index, (row, expected) in enumerate(zip(rows, gf2.transpose(columns, second), strict=True)):
        if row != expected:
            raise InputError(f"the alist's row {index + 1} disagrees with its columns; correct one of them")
    if first < second:
        note = "The alist gives the smaller size first, which is taken as the number of rows."
        return WrittenMatrix(tuple(columns), second, "an alist", notes=(note,))
    return WrittenMatrix(tuple(rows), first, "an alist")


def _vectors(lists: list[list[int]], size: int, kind: str) -> list[int]:
    for number, positions in enumerate(lists, 1):
        if len(set(positions)) < len(positions) or max(positions, default=0) > size:
            raise InputError(
                f"the alist's {kind} {number} is wrong; list distinct positions from 1 to {size}"
            )
    return [gf2.mask(positions) >> 1 for positions in lists]
