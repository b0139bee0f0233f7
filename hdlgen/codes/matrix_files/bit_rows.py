"""Rows of 0 and 1: typed, saved by a spreadsheet, or printed by numpy or MATLAB."""

import re
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from hdlgen.codes.matrix_files.lines import Line, cells_of, logical_lines, refuse_elisions
from hdlgen.codes.matrix_files.numbering import Label, column_doubt, in_label_order, stem
from hdlgen.codes.matrix_files.stray_lines import check_stray
from hdlgen.codes.matrix_files.surroundings import check_one_table, check_sizes, checked_table
from hdlgen.codes.matrix_files.written import WrittenMatrix, check_size, common_width
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_COLUMNS = re.compile(r"\s*Columns? (\d{1,9})(?: (?:through|to|and) (\d{1,9}))?:?\s*", re.IGNORECASE)
_NAME = re.compile(r"\s*([GH])(?:_\w*)?\s*+(?:[=:]|[,;\s]*$)", re.IGNORECASE)


class _Row(NamedTuple):
    line: Line
    cells: list[str]
    label: str


@dataclass
class _Block:
    """Rows with no text between them, and the text above."""

    titles: list[Line] = field(default_factory=list)
    rows: list[_Row] = field(default_factory=list)
    below: list[Line] = field(default_factory=list)
    """The text after the last block."""

    @property
    def name(self) -> str | None:
        lines = [*self.titles, *(row.line for row in self.rows if len(self.rows) == 1)]
        return next((found[1].upper() for line in lines[::-1] if (found := _NAME.match(line.text))), None)

    @property
    def columns(self) -> range | None:
        """Those that MATLAB announces for this part of a wide matrix."""
        found = _COLUMNS.fullmatch(self.titles[-1].text) if self.titles else None
        return range(int(found[1]) - 1, int(found[2] or found[1])) if found else None


def read_bit_rows(text: str, wanted: str) -> WrittenMatrix:
    """Of several matrices, the one that is named `wanted`."""
    refuse_elisions(text)
    matrices: list[list[_Block]] = []
    for block in _blocks(text):
        if matrices and block.columns and block.columns.start:
            matrices[-1].append(block)
        else:
            matrices.append([block])
    if not matrices:
        raise InputError("it holds no matrix; give rows of 0 and 1, hex masks, alist or JSON")
    names = [parts[0].name for parts in matrices]
    if len(matrices) > 1 and (names.count(wanted) != 1 or None in names):
        title = matrices[1][0].titles[0]
        raise InputError(
            f"line {title.number}, {shown(title.text.strip())}, stands between rows; "
            "remove it, or keep one matrix in the file"
        )
    parts = matrices[names.index(wanted) if len(matrices) > 1 else 0]
    matrix, rows = _side_by_side(parts), parts[0].rows
    shape = len(matrix.rows), matrix.width
    if rows[0].line.bracketed and (table := checked_table(text, rows[0].line.number, rows[-1].line.number)):
        check_sizes(table, [shape, shape[:1], (shape[0] * shape[1],), (shape[0], shape[1] + 1)])
    stems = {stem(row.label) for row in rows if re.search(r"\d", row.label)}
    for block in parts:
        for line in block.titles:
            if not _numbering(cells_of(line.text)):
                check_stray(line, shape, stems, above=True)
        for line in block.below:
            if not _numbering(cells_of(line.text)):
                check_stray(line, shape, stems, above=False)
    if len(parts) == 1:
        check_one_table(matrix, [row.line.number for row in rows])
    if re.search(r"\bdownto\b", text, re.IGNORECASE):
        return replace(matrix, order_doubt="it declares a range with downto")
    return matrix


def _blocks(text: str) -> list[_Block]:
    blocks = [_Block()]
    for line in logical_lines(text):
        if not re.search(r"[^\W_]", line.text):
            continue
        row = _as_row(line, narrow=blocks[-1].columns is not None)
        if row:
            blocks[-1].rows.append(row)
            check_size(len(blocks[-1].rows), 0)
        elif blocks[-1].rows:
            blocks.append(_Block([line]))
        else:
            blocks[-1].titles.append(line)
    return _without_counts(blocks)


def _without_counts(blocks: list[_Block]) -> list[_Block]:
    """A line such as `n = 10` looks like a row until the real rows are known."""
    widest = max((len("".join(row.cells)) for block in blocks for row in block.rows), default=0)
    kept, titles = [], list[Line]()
    for block in blocks:
        titles += block.titles
        rows = block.rows
        while rows and rows[0].label and _is_count(rows[0].cells, widest):
            titles, rows = [*titles, rows[0].line], rows[1:]
        if rows:
            kept.append(_Block(titles, rows))
            titles = []
    if kept and titles:
        _refuse_damaged_row(titles[0], kept[-1].rows[-1])
        kept[-1].below = titles
    return kept


def _is_count(cells: list[str], widest: int) -> bool:
    filled = [cell for cell in cells if cell]
    return len(filled) == 1 and len(filled[0]) <= 4 and 2 * len(filled[0]) <= widest


@lru_cache(maxsize=256)
def _bits(cell: str) -> str | None:
    if number := re.fullmatch(r"\+?([01])(?:[.,]0*)?(?:[eE][+-]?0+)?", cell):
        return number[1]
    if re.fullmatch(r"[01][01_\s]*", cell):
        return re.sub(r"[_\s]", "", cell)
    return {"true": "1", "false": "0"}.get(cell.lower())


def _as_row(line: Line, narrow: bool) -> _Row | None:
    """Mostly bits make a row, so that a row with a slip in it is refused and not taken for a title."""
    *label, text = re.split("[:=]", line.text)
    cells = cells_of(text)
    if _numbering(cells):
        return None
    first = next((index for index, cell in enumerate(cells[:-1]) if cell), None)
    if first is not None and re.search(r"[^\W\d]", cells[first]) and _bits(cells[first]) is None:
        label, cells = [cells[first]], cells[first + 1 :]
    symbols = re.sub(r"[\W_]", "", "".join([_bits(cell) or cell for cell in cells]))
    bits = symbols.count("0") + symbols.count("1")
    enough = bits > 1 or narrow or len(cells) > 2
    mostly = bits > 0.6 * len(symbols) or 2 * (cells.count("0") + cells.count("1")) >= max(len(cells), 4)
    return _Row(line, cells, ":".join(label).strip()) if enough and mostly else None


def _numbering(cells: list[str]) -> list[int]:
    """The numbers of a header that counts the columns, up or down."""
    filled = [cell for cell in cells if cell]
    if "2" not in filled:
        return []
    for counted in (filled, filled[1:]):
        if len(counted) > 2 and all(re.fullmatch("[0-9]{1,9}", cell) for cell in counted):
            numbers = list(map(int, counted))
            if {after - before for before, after in pairwise(numbers)} in ({1}, {-1}):
                return numbers
    return []


def _refuse_damaged_row(line: Line, neighbour: _Row) -> None:
    cells = cells_of(line.text)
    alike = len(cells) == len(neighbour.cells) and len("".join(cells)) >= len("".join(neighbour.cells))
    if alike and not re.search(r"[^\W\d]", line.text) and not _numbering(cells):
        _row_bits(_Row(line, cells, ""))


def _side_by_side(parts: list[_Block]) -> WrittenMatrix:
    whole = None
    for block in parts:
        part, start = _matrix(block), whole.width if whole else 0
        fits = block.columns in (None, range(start, start + part.width))
        if not fits or (whole and len(whole.rows) != len(part.rows)):
            raise InputError(
                f"the columns under line {block.titles[-1].number} do not fit that heading or those before; "
                "give the whole print-out"
            )
        if whole:
            rows = tuple(left | right << start for left, right in zip(whole.rows, part.rows, strict=True))
            part = replace(whole, rows=rows, width=start + part.width)
        whole = part
        check_size(0, whole.width)
    assert whole
    return whole


def _matrix(block: _Block) -> WrittenMatrix:
    if block.titles:
        _refuse_damaged_row(block.titles[-1], block.rows[0])
    header = cells_of(block.titles[-1].text) if block.titles else []
    first = block.rows[0]
    if len(header) == len(first.cells) + bool(first.label) and all(header[1:]) and _ends_blank(block.rows):
        raise InputError(f"the column under {shown(header[-1])} is empty; fill it in or remove it")
    rows = _without_row_numbers(_without_margins(block.rows), _numbering(header))
    notes: tuple[str, ...] = ()
    if any("" in row.cells for row in rows) and not any(
        "0" in (_bits(cell) or "") for row in rows for cell in row.cells
    ):
        rows = [row._replace(cells=[cell or "0" for cell in row.cells]) for row in rows]
        notes = ("Blank cells are read as 0.",)
    texts = [_row_bits(row) for row in rows]
    width = common_width(list(map(len, texts)), list(map(_place, rows)))
    names = [cell for cell in header if cell]
    matrix = WrittenMatrix(
        tuple(int(text[::-1] or "0", 2) for text in texts),
        width,
        "rows of bits",
        order_doubt=_header_doubt(names, block, width),
        name=block.name,
        notes=notes,
    )
    _check_labels(rows)
    return in_label_order(matrix, [Label(row.label, row.line.number) for row in rows])


def _header_doubt(names: list[str], block: _Block, width: int) -> str | None:
    numbered = [name for name in names if re.fullmatch(r"\D{0,12}\d+\D{0,3}", name)]
    if block.columns or len(numbered) < max(3, len(names) / 2 + 1):
        return None
    line = block.titles[-1].number
    if len(numbered) > width or (len(names) < width and len(block.rows[0].cells) >= width):
        if len({stem(name) for name in numbered}) > 3 or len(numbered) < width / 2:
            return None
        raise InputError(
            f"the header on line {line} names {len(numbered)} columns, but the rows have {width}; correct one"
        )
    return column_doubt(names[-width:], line)


def _check_labels(rows: list[_Row]) -> None:
    for row in rows:
        if re.search(r"(?<!\w)[01](?:[\s,;]+[01]){2}(?!\w)|^[01]{4,}$", row.label):
            raise InputError(
                f"line {row.line.number} has bits in its label {shown(row.label)}; remove the mark after them"
            )


def _place(row: _Row) -> str:
    return f"line {row.line.number}" + (f", after the label {shown(row.label)}" if row.label else "")


def _ends_blank(rows: list[_Row]) -> bool:
    return not any(row.cells[-1] for row in rows)


def _without_margins(rows: list[_Row]) -> list[_Row]:
    """Without the empty columns around a table, and a separator that ends a row."""
    filled = [[index for index, cell in enumerate(row.cells) if cell] for row in rows]
    first = 0 if rows[0].line.bracketed else min(indices[0] for indices in filled)
    if any("0" in row.cells for row in rows):
        return [row._replace(cells=row.cells[first : i[-1] + 1]) for row, i in zip(rows, filled, strict=True)]
    last = max(indices[-1] for indices in filled)
    return [row._replace(cells=row.cells[first : last + 1]) for row in rows]


def _without_row_numbers(rows: list[_Row], header: list[int]) -> list[_Row]:
    """A first column that counts the rows. Below 2 it could be bits, so then the header must confirm it."""
    firsts = [row.cells[0] for row in rows]
    counts = [[str(start + index) for index in range(len(rows))] for start in (0, 1)]
    in_any_order = set(firsts) in map(set, counts) and len(rows) > 2
    if in_any_order or (firsts in counts and ("2" in firsts or 0 < len(header) == len(rows[0].cells) - 1)):
        return [row._replace(cells=row.cells[1:], label=row.label or row.cells[0]) for row in rows]
    return rows


def _row_bits(row: _Row) -> str:
    bits = list(map(_bits, row.cells))
    if None in bits:
        index = bits.index(None)
        cell = row.cells[index]
        slip = re.fullmatch(r"([01]{2,})([^01]).*|([01]?)([^01.,])[01]{2,}", cell)
        before = len("".join(filter(None, bits[:index]))) + (len(slip[1] or slip[3]) if slip else 0)
        found = shown(slip[2] or slip[4] if slip else cell) if cell else "a blank"
        raise InputError(
            f"line {row.line.number} has {found} in column {before} from the left; "
            "write 0 or 1 there, or start hex masks with 0x"
        )
    return "".join(filter(None, bits))
