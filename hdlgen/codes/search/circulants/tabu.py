"""Tabu search for the rows of a weight matrix whose least column sum is greatest.

The least sum alone is a plateau, so a choice of rows costs the sum of (3/5)^s over its column sums s.
Each term is a product of one factor for each row, so one matrix product prices every exchange of a row.
The cheapest exchange is made even if it is worse, and the row that leaves stays out for 6 to 11 steps.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra.chance import Chance

# Whole numbers up to 2^20: a sum of 2^13 products is exact in a double, so no machine rounds differently.
_DECAY = np.array([2**20 * 3**excess // 5**excess for excess in range(32)], np.float64)
_TENURE = 6
_MOST_WALKERS = 32
_PRODUCTS_A_STEP = 2**25


class Tabu:
    def __init__(self, weights: NDArray[np.uint8]) -> None:
        """The matrix is symmetric."""
        self._weights = weights
        self._factors = _DECAY[np.minimum(weights - weights.min(), len(_DECAY) - 1)]

    def walk(self, count: int, chance: Chance) -> Iterator[tuple[int, list[int]]]:
        """Move several random choices of `count` rows in step; yield the best least sum and its rows."""
        size = len(self._weights)
        walkers = max(1, min(_MOST_WALKERS, _PRODUCTS_A_STEP // (count * size * size)))
        each, places = np.arange(walkers), np.arange(count)
        chosen = chance.draw(walkers * count).reshape(walkers, count) % size
        barred_until = np.zeros((walkers, size), np.int64)
        last_place, step = None, 0
        while True:
            rows = self._weights[chosen]
            sums = rows.sum(axis=1, dtype=np.int16)
            least = sums.min(axis=1)
            yield int(least.max()), chosen[least.argmax()].tolist()

            costs = self._exchange_costs(sums[:, None] - rows)
            np.copyto(costs, np.inf, where=(barred_until > step)[:, None])
            costs[each[:, None], places, chosen] = np.inf
            if last_place is not None and count > 1:
                costs[each, last_place] = np.inf
            last_place, entering = np.divmod(costs.reshape(walkers, -1).argmin(axis=1), size)
            step += 1
            tenure = min(_TENURE, size // 4 + 1)
            barred_until[each, chosen[each, last_place]] = step + tenure + chance.draw(walkers) % tenure
            chosen[each, last_place] = entering

    def _exchange_costs(self, without: NDArray[np.int16]) -> NDArray[np.float64]:
        """From the sums without each chosen row, the cost with any row in its place, to a walker's scale."""
        rest = _DECAY.take(without - without.min(axis=(1, 2), keepdims=True), mode="clip")
        costs: NDArray[np.float64] = rest.reshape(-1, len(self._factors)) @ self._factors
        return costs.reshape(without.shape)
