"""The lines above and below rows of bits, which must be titles and not the remains of a row."""

import re
from collections.abc import Set

from hdlgen.codes.matrix_files.lines import Line, cells_of
from hdlgen.codes.matrix_files.numbering import stem
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

_FORMULA = re.compile(r"\s*(?:assign\s+)?\w*(?:\d|\))\s*[<^|]?=.*(?:[\^&|~+]|\bxor\b)", re.IGNORECASE)


def check_stray(line: Line, shape: tuple[int, int], stems: Set[str], above: bool) -> None:
    """`stems` are the labels of the numbered rows, without their numbers."""
    text = line.text.strip()
    cells = [cell for cell in cells_of(re.sub("[:=]", " , " if "," in text else " ", text)) if cell]
    if found := re.fullmatch(r"(\d{1,9}) rows x (\d{1,9}) columns", text):
        if (int(found[1]), int(found[2])) == shape:
            return
        raise InputError(
            f"line {line.number} gives another size than {shape[0]} by {shape[1]}; give all rows"
        )
    bits = sum(bool(re.fullmatch("[01]+", cell)) for cell in cells)
    if not re.search(r"[^\W\d_]", text):
        stray = not (_is_ruler(text) or (above and _are_sizes(text, shape)))
    elif cells and stem(cells[0]) in stems and re.search(r"\d", cells[0]):
        stray = bits > 0 or not above
    else:
        begins_with_bits = bool(re.match(r"(?:[01][\s,;]+){2}|[01]{4}", text))
        formula = bool(_FORMULA.match(text)) and not re.search(r"x\s*\^", text)
        stray = (line.bracketed and bits > 0) or begins_with_bits or formula or bits > max(3, shape[1] / 2)
    if stray or (not above and line.bracketed):
        raise InputError(
            f"line {line.number}, {shown(text)}, is neither a title nor a row of {shape[1]} bits; "
            "complete it, or make it a comment"
        )


def _is_ruler(text: str) -> bool:
    digits = re.sub(r"\s", "", text)
    return len(digits) > 3 and digits in "0123456789" * (len(digits) // 10 + 2)


def _are_sizes(text: str, shape: tuple[int, int]) -> bool:
    """Or a date, or a code's parameters."""
    if re.fullmatch(r"\d+[-/.]\d+[-/.]\d+[\d\s:]*", text.strip(",;\t")):
        return True
    rows, width = shape
    numbers = tuple(map(int, re.findall(r"\d{1,9}", text)))
    fitting = (shape, shape[::-1], (width, width - rows), (width + rows, width))
    return len(numbers) <= 3 and numbers[:2] in fitting
