import numpy as np

from hdlgen.algebra.chance import Chance
from hdlgen.algebra.walsh import Integers, walsh
from hdlgen.codes.family import DataBits
from hdlgen.codes.general import with_true_distance
from hdlgen.codes.linear import LinearCode, code_of_columns
from hdlgen.support.progress import track

_MOST_ATTEMPTS = 32
_TRANSFORMED_VALUES = 1 << 22


def panchenko(data_bits: DataBits) -> LinearCode:
    """Panchenko SEC-DED: as hsiao, but miscorrects fewer triple errors.

    The columns are every (r-4)-bit value joined with each of 1, 2, 4, 8 and 15; no three sum to zero.
    Shortening removes, one at a time, the column that lies in the most weight-4 codewords; ties are
    broken in several ways, and the best result is kept. H keeps this form, in which the flags are cheap.

    >>> panchenko(64).n
    72
    """
    r = next(r for r in range(4, 32) if 5 * 2 ** (r - 4) >= data_bits + r)
    removals = 5 * 2 ** (r - 4) - data_bits - r
    attempts = range(max(1, min(_MOST_ATTEMPTS, _TRANSFORMED_VALUES // (1 + removals << r))))
    present = min(
        (_shortened(r, removals, Chance(attempt)) for attempt in attempts), key=_weight_four_measure
    )
    columns = sorted(np.flatnonzero(present).tolist(), key=int.bit_count)
    return with_true_distance(code_of_columns(columns, distance=4))


def _shortened(r: int, removals: int, ties: Chance) -> Integers:
    """1 for each r-bit value that is a column."""
    present = np.isin(np.arange(1 << r) % 16, (1, 2, 4, 8, 15)).astype(np.int64)
    for _ in track(range(removals), "shortening"):
        # Entry c counts the ordered triples of columns that sum to c.
        triples = walsh(walsh(present) ** 3) * present
        worst = np.flatnonzero(triples == triples.max())
        present[worst[int(ties.draw(1)[0]) % len(worst)]] = 0
    return present


def _weight_four_measure(present: Integers) -> int:
    """Among codes of one size it rises with the number of weight-4 codewords."""
    return int((walsh(present) ** 4).sum())
