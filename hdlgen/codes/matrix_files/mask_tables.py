"""What the layout and the declaration of a table of masks say about its rows."""

import re
from collections import Counter
from dataclasses import replace
from math import gcd

from hdlgen.codes.matrix_files.surroundings import Table, check_sizes, checked_table, could_correct
from hdlgen.codes.matrix_files.written import WrittenMatrix
from hdlgen.support.errors import InputError

_VHDL_RANGE = re.compile(
    r"(?:\barray|\bconstant\s+\w+\s*:\s*\w+)\s*\(\s*([^()]{1,30}?)\s+(to|downto)\s+([^()]{1,30}?)\s*\)",
    re.IGNORECASE,
)


def check_whole_rows(matrix: WrittenMatrix, lines: list[int], width: int | None) -> None:
    """Several numbers on each line may be the machine words of one row."""
    counts = Counter(lines)
    most = gcd(*counts.values())
    word = matrix.width if matrix.width_stated else max(8, 1 << (matrix.width - 1).bit_length())
    for pieces in range(most, 1, -1) if width is None or width > word else ():
        if most % pieces:
            continue
        groups = [matrix.rows[start : start + pieces] for start in range(0, len(lines), pieces)]
        rows = [sum(value << word * index for index, value in enumerate(group)) for group in groups]
        used = 0
        for row in rows:
            used |= row
        room = used.bit_count() < 1 << len(rows) or not could_correct(matrix.rows, matrix.width)
        if len(rows) > 1 and (room if len(counts) > 1 else could_correct(rows, word * pieces)):
            count = "two" if counts[lines[0]] == 2 else counts[lines[0]]
            raise InputError(
                f"line {lines[0]} has {count} numbers, which may be rows or the pieces of a row; "
                f"join each row into one number, or add --width {matrix.width} if each is a row"
            )


def in_declared_order(matrix: WrittenMatrix, text: str, lines: list[int]) -> WrittenMatrix:
    """In HDL the first element of a table is often the one with the highest index."""
    table = checked_table(text, lines[0], lines[-1])
    if table:
        check_sizes(table, [(len(lines),)])
    if not _counts_down(table, "\n".join(text.split("\n")[: lines[0]]), len(lines)):
        return matrix
    note = "The table's index counts downwards, so its last mask is the first row."
    return replace(matrix, rows=matrix.rows[::-1], notes=(note,))


def _counts_down(table: Table | None, above: str, count: int) -> bool:
    if found := _VHDL_RANGE.search(above):
        left, direction, right = found.groups()
        if left.isdigit() and right.isdigit() and abs(int(left) - int(right)) + 1 != count:
            line = above.count("\n", 0, found.start()) + 1
            raise InputError(
                f"line {line} declares another size than the {count} masks; give the whole table"
            )
        return direction.lower() == "downto"
    for number, text in enumerate(above.split("\n"), 1):
        if ":=" in text and re.search(r"\bdownto\b", text, re.IGNORECASE):
            raise _unclear(number)
    dimensions = re.findall(r"\[([^\]]*)\]", table.declaration) if table else []
    if not table or not any(":" in each for each in dimensions):
        return False
    if not re.fullmatch(r"(?:[\w\s;:]|\[[^\]]*\])*", table.declaration):
        raise _unclear(table.first)
    unpacked = table.declaration.endswith("]")
    if len(dimensions) == 1 and not unpacked:
        raise InputError(
            f"line {table.first} joins the masks into one vector, so either end may be row 0; "
            "give them as a list, row 0 first"
        )
    left, _, right = map(str.strip, dimensions[-1 if unpacked else 0].partition(":"))
    return bool(right) and left != "0" and (left != "1" or right == "0")


def _unclear(line: int) -> InputError:
    return InputError(f"line {line} leaves it unclear which is row 0; list the masks alone, row 0 first")
