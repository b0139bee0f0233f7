"""Three-level formulas for a function of a few bits, as the AND or OR of two from a table."""

from functools import cache, lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra.gf2 import mask
from hdlgen.logic.netlist import Bit, Netlist, invert
from hdlgen.logic.rectangles import everything

MOST_BITS = 6
_FACTORS = 128
_OFFERS = 4
_UPPER_TRIANGLE = np.tri(_FACTORS, dtype=np.bool_).T


class Formula(NamedTuple):
    """A gate over two formulas, or else an input."""

    operands: "tuple[Formula, Formula] | int"
    gates: int = 0
    is_xor: bool = False
    inverted: bool = False

    def build(self, net: Netlist, bits: list[Bit]) -> Bit:
        if isinstance(self.operands, int):
            bit = bits[self.operands]
        else:
            left, right = self.operands
            bit = (net.xor if self.is_xor else net.and_)(left.build(net, bits), right.build(net, bits))
        return invert(bit) if self.inverted else bit


@lru_cache(maxsize=1 << 14)
def shallow_formulas(width: int, on: int, off: int) -> tuple[tuple[Formula, int], ...]:
    """A few of the smallest formulas that are 1 on `on` and 0 on `off`, each with its truth table."""
    formulas, tables, gates = _two_levels(width)
    found = []
    for inverted, (needed, barred) in enumerate([(on, off), (off, on)]):
        wide = np.flatnonzero(tables & np.uint64(needed) == needed)[:_FACTORS]
        spill = tables[wide] & np.uint64(barred)
        apart = (spill[:, None] & spill == 0) & _UPPER_TRIANGLE[: len(wide), : len(wide)]
        firsts, seconds = (wide[side] for side in apart.nonzero())
        best = np.argsort(gates[firsts] + gates[seconds], kind="stable")[:_OFFERS]
        for first, second in zip(firsts[best].tolist(), seconds[best].tolist(), strict=True):
            formula = _join(formulas[first], formulas[second])._replace(inverted=bool(inverted))
            found.append((formula, int(tables[first] & tables[second]) ^ everything(width) * inverted))
    return tuple(found)


@cache
def _two_levels(width: int) -> tuple[list[Formula], NDArray[np.uint64], NDArray[np.int64]]:
    """The smallest formula for each two-level function, with tables and sizes, smallest first."""
    full = everything(width)
    known: dict[int, Formula] = {}

    def add(table: int, formula: Formula) -> None:
        if table not in known or formula.gates < known[table].gates:
            known[table], known[table ^ full] = formula, formula._replace(inverted=True)

    for index in range(width):
        add(mask(word for word in range(1 << width) if word >> index & 1), Formula(index))
    for _ in range(2):
        for (first, left), (second, right) in combinations(list(known.items()), 2):
            add(first & second, _join(left, right))
            if first & second & 1:
                add(first ^ second, _join(left, right, is_xor=True))
    order = sorted(known, key=lambda table: known[table].gates)
    formulas = [known[table] for table in order]
    return formulas, np.array(order, dtype=np.uint64), np.array([formula.gates for formula in formulas])


def _join(left: Formula, right: Formula, is_xor: bool = False) -> Formula:
    return Formula((left, right), left.gates + right.gates + 1, is_xor)
