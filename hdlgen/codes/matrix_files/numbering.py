"""What the labels of rows and columns say about their order."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from hdlgen.codes.matrix_files.written import WrittenMatrix
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_NUMBER = re.compile(r"\d{1,9}")


class Label(NamedTuple):
    text: str
    line: int


def stem(label: str) -> str:
    return re.sub(r"[\W_]", "", _NUMBER.sub("", label)).lower()


def may_start_at(first: int, rows: int, width: int) -> bool:
    """Rows count from 0 or 1, or bear the position of their check bit."""
    return any(first - base in (0, 1) for base in (0, width, width - rows))


def in_label_order(matrix: WrittenMatrix, labels: Sequence[Label]) -> WrittenMatrix:
    """Numbered rows in the order of their numbers, which must be complete."""
    families = _families([label.text for label in labels])
    for numbers in families:
        seen: dict[int, int] = {}
        for row, number in numbers.items():
            if seen.setdefault(number, row) != row:
                raise InputError(
                    f"line {labels[row].line} has the number {number}, "
                    f"like line {labels[seen[number]].line}; correct one of them"
                )
    together = dict(sorted(item for numbers in families for item in numbers.items()))
    if len(families) > 1 and _steps(list(together.values())) == {1}:
        return matrix
    for numbers in families:
        if not _is_hammings(list(numbers.values()), matrix):
            _check_complete(numbers, labels, matrix)
    if len(families) == 1 and len(together) == len(labels):
        rows = tuple(matrix.rows[row] for row in sorted(together, key=together.__getitem__))
        note = ("The rows are put in the order of their numbers.",) * (rows != matrix.rows)
        return replace(matrix, rows=rows, notes=(*matrix.notes, *note))
    for numbers in families:
        for (_, before), (row, after) in pairwise(numbers.items()):
            if after < before:
                raise InputError(
                    f"line {labels[row].line}, {shown(labels[row].text)}, is out of order, and not all rows "
                    "are labelled alike; number them all from 0"
                )
    return matrix


def _families(labels: Sequence[str]) -> list[dict[int, int]]:
    """For labels that differ only in numbers, the first number that differs, by place."""
    alike: dict[tuple[str, int], dict[int, list[int]]] = defaultdict(dict)
    for place, label in enumerate(labels):
        if numbers := list(map(int, _NUMBER.findall(label))):
            alike[stem(label), len(numbers)][place] = numbers
    families = []
    for (_, count), members in alike.items():
        varying = [i for i in range(count) if len({numbers[i] for numbers in members.values()}) > 1]
        if len(members) > 1:
            families.append({place: numbers[(varying or [-1])[0]] for place, numbers in members.items()})
    return families


def _steps(numbers: Sequence[int]) -> set[int]:
    return {after - before for before, after in pairwise(numbers)}


def _are_powers(numbers: Sequence[int]) -> bool:
    powers = sorted(number for number in numbers if number)
    return powers == [1 << index for index in range(len(powers))]


def _is_hammings(numbers: list[int], matrix: WrittenMatrix) -> bool:
    """P1, P2, P4, P8. Up to 4 that could be a gap, unless the code is as short as three such rows need."""
    short = matrix.width < 8 or (matrix.width == 8 and 0xFF in matrix.rows)
    return _are_powers(numbers) and (max(numbers) >= 8 or short)


def _check_complete(numbers: dict[int, int], labels: Sequence[Label], matrix: WrittenMatrix) -> None:
    ordered = sorted(numbers, key=numbers.__getitem__)
    gaps = [after for before, after in pairwise(ordered) if numbers[after] != numbers[before] + 1]
    if not may_start_at(numbers[ordered[0]], len(labels), matrix.width):
        gaps.append(ordered[0])
    for row in gaps:
        raise InputError(
            f"line {labels[row].line} has the number {numbers[row]}, "
            f"but number {numbers[row] - 1} is missing; add that row, or number the rows from 0"
        )


def column_doubt(header: Sequence[str], line: int) -> str | None:
    """Why bit 0 may not be on the left. Labels in no order are refused."""
    families = _families(header)
    together = [number for _, number in sorted(item for numbers in families for item in numbers.items())]
    runs = [list(numbers.values()) for numbers in families]
    if _steps(together) in ({1}, {-1}):
        runs = [together]
    every = {number for label in header for number in map(int, _NUMBER.findall(label))}
    by_position = len(every) == len(header) or len(every) == len(together)
    for run in runs:
        steps = _steps(run)
        one_way = min(steps) > 0 or max(steps) < 0
        filled = by_position and every >= set(range(min(run), max(run)))
        if not one_way or not (steps in ({1}, {-1}) or filled or _are_powers(run)):
            before, after = next(
                pair for pair in pairwise(run) if pair[1] - pair[0] != (1 if run[1] > run[0] else -1)
            )
            raise InputError(
                f"the header on line {line} has number {after} after {before}; "
                "give every column once, in the order of the bits"
            )
    falling = any(run[1] < run[0] for run in runs)
    return f"the header on line {line} counts the columns downwards" if falling else None
