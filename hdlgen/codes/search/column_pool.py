"""Choosing some of the columns of one weight, with level rows and few light codewords.

Every step here decides released matrices, ties included. It uses integers only and must never change.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra.walsh import Integers, walsh

Choice = NDArray[np.bool_]
"""For each column of a pool, whether it is taken."""

_TABLE_BITS = 16
"""Longer columns are hashed to this length, so that their codewords are counted with a little noise."""
_NEVER = 1 << 62


class ColumnPool:
    """The columns of one weight, to be added to the `fixed` columns, which load all rows alike.

    `distance` is the weight of the codewords to avoid: 3 or 4.
    """

    def __init__(self, check_bits: int, fixed: Sequence[int], columns: Sequence[int], distance: int) -> None:
        self.check_bits = check_bits
        self.columns = np.array(columns, dtype=np.int64)
        """In rising order."""
        self._distance = distance
        self._size = 1 << min(check_bits, _TABLE_BITS)
        self._slots = self._hash(self.columns)
        self._fixed = np.bincount(self._hash(np.array(fixed, dtype=np.int64)), minlength=self._size)

    def light_codewords(self, choice: Choice) -> int:
        """The codewords whose weight is `distance`, from a power moment of the Walsh spectrum."""
        present = self._present(choice)
        length = int(present.sum())
        zero_sums = int((walsh(present) ** self._distance).sum()) // self._size
        return zero_sums // 6 if self._distance == 3 else (zero_sums - 3 * length**2 + 2 * length) // 24

    def complete(self, draft: Choice, count: int) -> Choice:
        """Add or drop columns one by one until `count` are taken, then level the rows."""
        choice = draft.copy()
        present = self._present(choice)
        spectrum = walsh(present)
        # The ordered pairs of present columns that sum to each vector, and triples to each pool column.
        pairs = walsh(spectrum**2) // self._size
        triples = (walsh(spectrum**3) // self._size)[self._slots]
        loads = self._row_weights(choice)
        crowding = sum(load * (self.columns >> row & 1) for row, load in enumerate(loads))
        vectors = np.arange(self._size)
        missing = count - int(choice.sum())
        sign = 1 if missing > 0 else -1
        for _ in range(abs(missing)):
            harm = pairs[self._slots] if self._distance == 3 else triples
            score = np.where(choice == (sign > 0), _NEVER, sign * ((crowding << 40) + harm))
            index = int(score.argmin())
            slot = self._slots[index]
            choice[index] = sign > 0
            crowding += sign * np.bitwise_count(self.columns & self.columns[index]).astype(np.int64)
            triples += 3 * (sign * pairs[self._slots ^ slot] + present[self._slots])
            pairs += 2 * sign * present[vectors ^ slot]
            present[slot] += sign
        self._level_rows(choice, draft, pairs[self._slots] if self._distance == 3 else triples)
        return choice

    def _level_rows(self, choice: Choice, draft: Choice, harm: Integers) -> None:
        """Move ones from the heaviest row to the lightest, sparing the draft where possible.

        More taken columns have a one in the heavy row alone than in the light row alone, so one of the
        former always has a free mirror image. Each move lowers the sum of the squared row weights.
        """
        loads = self._row_weights(choice)
        while loads.max() - loads.min() > 1:
            heavy, light = int(loads.argmax()), int(loads.argmin())
            both = 1 << heavy | 1 << light
            old = np.flatnonzero(choice & (self.columns & both == 1 << heavy))
            new = np.searchsorted(self.columns, self.columns[old] ^ both)
            damage = draft[old].astype(np.int64) - draft[new]
            best = np.where(choice[new], _NEVER, (damage << 40) + harm[new] - harm[old]).argmin()
            choice[old[best]], choice[new[best]] = False, True
            loads[heavy] -= 1
            loads[light] += 1

    def _row_weights(self, choice: Choice) -> Integers:
        taken = self.columns[choice]
        return np.array([(taken >> row & 1).sum() for row in range(self.check_bits)], dtype=np.int64)

    def _present(self, choice: Choice) -> Integers:
        return (self._fixed + np.bincount(self._slots[choice], minlength=self._size)).astype(np.int64)

    def _hash(self, columns: Integers) -> Integers:
        """A linear map, so that every codeword still sums to zero."""
        slots = columns & self._size - 1
        for row in range(_TABLE_BITS, self.check_bits):
            slots ^= (columns >> row & 1) * pow(40503, row, self._size + 1) % self._size
        return slots
