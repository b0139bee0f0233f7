"""What `analyze --trellis` prints and draws."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from hdlgen.algebra.gf2 import hex_word
from hdlgen.codes.trellis import Sections, Trellis, trellis_of
from hdlgen.design.design import Design
from hdlgen.report.trellis_drawing import print_dot, print_svg
from hdlgen.support.document import Heading, Listing, Part, Table
from hdlgen.support.errors import InputError
from hdlgen.support.files import write_files
from hdlgen.support.options import shown

NO_FILE = "-"

_PRINTERS = {".svg": print_svg, ".dot": print_dot, ".gv": print_dot}
_MOST_COLUMNS_LISTED = 96


def trellis_report(
    designs: Sequence[Design], file: str | None, sections: str | None
) -> tuple[list[dict[str, Any]], list[Part]]:
    """Each design's figures and the sheets. Writes the drawing."""
    if file is None:
        raise InputError("--sections is for a trellis; add --trellis FILE, or --trellis - for no drawing")
    printer = _PRINTERS.get(Path(file).suffix.lower())
    if file != NO_FILE and not printer:
        raise InputError(f"--trellis cannot be {shown(file)}; name a .svg or .dot file, or - for no drawing")
    if printer and len(designs) > 1:
        raise InputError("one file holds one trellis; give one manifest, or use --trellis -")
    trellises = [trellis_of(design.code, _parsed(sections)) for design in designs]
    if printer:
        code = designs[0].code
        title = f"Minimal trellis of {designs[0].name}, a ({code.n},{code.k},{code.d}) code"
        write_files({Path(file): printer(trellises[0], title)})
    sheets = map(_sheet, designs, trellises)
    return list(map(_figures, designs, trellises)), [block for sheet in sheets for block in sheet]


def _parsed(sections: str | None) -> Sections:
    if sections is None:
        return None
    if not re.fullmatch(r" *[0-9]{1,9}( *, *[0-9]{1,9})* *", sections):
        raise InputError(f"--sections cannot be {shown(sections)}; give a count, or lengths such as 8,8,7")
    numbers = list(map(int, sections.split(",")))
    return numbers if len(numbers) > 1 else numbers[0]


def _figures(design: Design, trellis: Trellis) -> dict[str, Any]:
    keys = ("order", "sections", "state_profile", "edge_profile", "state_complexity", "parallel_subtrellises")
    rows = [hex_word(row, design.code.n) for row in trellis.rows]
    return {"name": design.name, "trellis": {key: getattr(trellis, key) for key in keys} | {"rows": rows}}


def _sheet(design: Design, trellis: Trellis) -> list[Part]:
    n = design.code.n
    blocks: list[Part] = [
        Heading(f"Minimal trellis of {design.name}", 1),
        Table(
            ["sections", "most states", "parallel subtrellises"],
            [[len(trellis.sections), f"2^{trellis.state_complexity}", trellis.parallel_subtrellises]],
        ),
        f"State profile (log2): {' '.join(map(str, trellis.state_profile))}",
        f"Edge profile (log2): {' '.join(map(str, trellis.edge_profile))}",
    ]
    if trellis.order != tuple(range(n)):
        blocks.append(f"The trellis takes the stored bits in the order {' '.join(map(str, trellis.order))}.")
    if n > _MOST_COLUMNS_LISTED:
        return [*blocks, "--json gives the trellis-oriented generator matrix."]
    cuts = list(map(slice, trellis.boundaries, trellis.boundaries[1:]))
    gap = " " if max(trellis.sections) > 1 else ""
    rows = [gap.join(f"{row:0{n}b}"[::-1][cut] for cut in cuts) for row in trellis.rows]
    return [*blocks, Heading("Trellis-oriented generator matrix, first bit leftmost"), Listing(rows)]
