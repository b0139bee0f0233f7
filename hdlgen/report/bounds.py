"""Lower bounds on the size and depth of a design's two modules."""

from collections.abc import Sequence
from dataclasses import dataclass

from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.logic.xor.bounds import least_gates, levels_for

SCOPE = (
    "The bounds hold for this matrix and need not be reachable. The gate bounds cover every circuit that "
    "computes the check bits or the syndrome with XORs alone; the decoder's adds only one gate for each "
    "corrected bit and one for the flags, so it is loose. The depth bounds cover every circuit."
)


@dataclass(frozen=True)
class Bounds:
    xor_gates: int
    """Two-input XORs of the linear part."""
    linear_outputs: int
    nonlinear_outputs: int
    widest_cone: int
    """The most inputs on which one output depends."""

    def gates(self, xor_fan_in: int = 2) -> int:
        """A wide XOR does the work of at most `xor_fan_in - 1` narrow ones."""
        return max(-(-self.xor_gates // (xor_fan_in - 1)), self.linear_outputs) + self.nonlinear_outputs

    def depth(self, fan_in: int = 2) -> int:
        return levels_for(self.widest_cone, fan_in)


def bounds(code: LinearCode, role: str) -> Bounds:
    if role == "encoder":
        # A data bit that is stored as it is needs no gate.
        computed = code.check_positions if code.systematic else range(code.n)
        rows = gf2.transpose([gf2.gather(row, computed) for row in code.g_rows], len(computed))
        return Bounds(least_gates(rows, code.k), _sums(rows), 0, max(map(int.bit_count, rows), default=1))
    # No affine function of the word survives every single error, so each corrected bit is a gate outside the
    # XOR network. So is one flag: the two add up to "the syndrome is not zero".
    nonlinear = (code.k if code.promise.corrects else 0) + (code.r > 1)
    # Any checked bit, flipped alone, raises the same flag.
    checked = sum(column != 0 for column in code.columns)
    return Bounds(least_gates(code.h_rows, code.n), _sums(code.h_rows), nonlinear, checked)


def _sums(rows: Sequence[int]) -> int:
    return len({row for row in rows if row.bit_count() > 1})
