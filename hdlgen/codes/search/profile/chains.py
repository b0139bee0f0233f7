"""An exhaustive search for a chain of subcodes with given distances.

A code is a table of weights, indexed by the message as a number in base q. The order of the search and the
count of its steps decide the matrices of nested designs, so neither may ever change.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np

from hdlgen.algebra.chance import Chance
from hdlgen.algebra.small_field import Numbers, SmallField
from hdlgen.codes.search.profile.bounds import least_energy, may_exist

_FEW_HYPERPLANES = 8
_SHORT_RUNS = 16
_WORDS_A_STEP = 2048


class OutOfSteps(Exception):
    pass


def find_chain(
    field: SmallField, length: int, weights: Numbers, demands: Sequence[int], steps: int
) -> list[int] | None:
    """Messages whose first j span a code of distance demands[j - 1] or more; None if there are none.

    One bad early row can hold a search up for ever, so half of the steps go to short runs in other orders.
    """
    for run in range(_SHORT_RUNS):
        with suppress(OutOfSteps):
            return _Search(field, length, steps // (2 * _SHORT_RUNS), run).find(weights, demands)
    return _Search(field, length, steps // 2, 0).find(weights, demands)


class _Search:
    def __init__(self, field: SmallField, length: int, steps: int, run: int) -> None:
        self._field, self._q, self._length, self._steps = field, field.q, length, steps
        self._run, self._chance = run, Chance(run)

    def find(self, weights: Numbers, demands: Sequence[int]) -> list[int] | None:
        present = np.unique(weights[1:]).tolist()
        if demands[0] > present[-1]:
            return None
        demands = [next(weight for weight in present if weight >= demand) for demand in demands]
        if not all(may_exist(self._length, j, demand, self._q) for j, demand in enumerate(demands, 1)):
            return None
        if len(demands) > 1 and demands[-2] > present[0]:
            planes = list(islice(self._hyperplanes(weights, demands), _FEW_HYPERPLANES + 1))
            if len(planes) <= _FEW_HYPERPLANES:
                return self._descend(weights, demands, planes)
        return self._grow(weights, demands, first=True)

    def _hyperplanes(self, weights: Numbers, demands: Sequence[int]) -> Iterator[Numbers]:
        """The messages of each subcode, one dimension down, that has no word below its demand."""
        light = np.flatnonzero(weights < demands[-2])[1:]
        normals = np.concatenate([np.arange(unit, 2 * unit) for unit in self._units(len(demands))])
        while len(normals):
            self._spend(len(weights))
            products = self._field.products(int(normals[0]), len(demands))
            if len(inside := light[products[light] == 0]):
                normals = normals[self._field.products(int(inside[0]), len(demands))[normals] != 0]
            else:
                yield np.flatnonzero(products == 0)
                normals = normals[1:]

    def _descend(self, weights: Numbers, demands: Sequence[int], planes: list[Numbers]) -> list[int] | None:
        for plane in planes:
            if (rows := self.find(weights[plane], demands[:-1])) is not None:
                outside = next(unit for unit in self._units(len(demands)) if unit not in plane)
                return [*plane[rows].tolist(), outside]
        return None

    def _grow(self, lightest: Numbers, demands: Sequence[int], first: bool = False) -> list[int] | None:
        """`lightest` has the least weight in each coset of the rows chosen so far."""
        if not demands or lightest[1:].min() >= demands[0]:
            return self._units(len(demands))
        left, demand = lightest.copy(), demands[0]
        # The last dimension of each run of equal demands needs this many heavy enough cosets.
        needs = {each: self._q**j - 1 for j, each in enumerate(demands, 1)}
        for row in self._candidates(lightest, demand):
            if left[row] < demand:
                continue
            if any(np.count_nonzero(left >= each) < count for each, count in needs.items()):
                break
            self._spend(len(left))
            cosets = self._field.cosets(row, len(demands))
            if not first or self._has_energy(lightest[cosets], demands):
                rows = self._grow(left[cosets].min(0), demands[1:])
                if rows is not None:
                    return [row, *cosets[0, rows].tolist()]
            # Rows with equal demands can swap, so this one is in no subcode of that distance.
            left[cosets[1:, 0]] = demand - 1
        return None

    def _candidates(self, lightest: Numbers, demand: int) -> list[int]:
        """The runs take turns at heaviest first and lightest first. Later runs break ties by chance."""
        rows = np.flatnonzero(lightest >= demand)
        keys = (lightest[rows] if self._run % 2 else -lightest[rows]) << 32
        if self._run > 1:
            keys += self._chance.draw(len(rows))
        return list(rows[np.argsort(keys, kind="stable")].tolist())

    def _has_energy(self, cosets: Numbers, demands: Sequence[int]) -> bool:
        """Whether the weights, by cosets of the first row, can stray as far from the mean as they must."""
        q, n = self._q, self._length
        energies, lightest = (((q - 1) * n - q * cosets) ** 2).sum(0), cosets.min(0)
        for demand, j in {each: j for j, each in enumerate(demands, 1)}.items():
            best = np.sort(energies[lightest >= demand])[::-1][: q ** (j - 1) - 1]
            if energies[0] + best.sum() < least_energy(n, j, int(cosets[1, 0]), q):
                return False
        return True

    def _units(self, dimension: int) -> list[int]:
        return [self._q**place for place in range(dimension)]

    def _spend(self, words: int) -> None:
        self._steps -= 1 + words // _WORDS_A_STEP
        if self._steps < 0:
            raise OutOfSteps
