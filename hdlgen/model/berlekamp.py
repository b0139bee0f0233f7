"""Binary BCH codes by Berlekamp's iteration and a Chien search. The circuit uses closed formulas instead."""

from functools import reduce
from operator import xor

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import gf2, words
from hdlgen.algebra.field import Field
from hdlgen.algebra.words import Flags, LinearMap, Words
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.power_sums import points_of, power_sum_rows
from hdlgen.codes.structure import TripleBch

Elements = NDArray[np.uint16]

_MOST_CELLS = 1 << 20
"""Words times bits in one step of the search."""


class BerlekampDecoder:
    def __init__(self, code: LinearCode) -> None:
        field = Field(code.structure.as_a(TripleBch).field_bits)
        self._code, self._corrects = code, code.promise.corrects
        self._products = np.array([gf2.span(field.images(a)) for a in range(field.size)], np.uint16)
        self._inverses = (self._products == 1).argmax(axis=1).astype(np.uint16)
        self._odd_sums = [LinearMap(gf2.transpose(rows, code.n), field.bits) for rows in power_sum_rows(code)]
        self._check = LinearMap(code.columns, code.r)
        points = points_of(code)
        self._at_zero = words.from_ints([gf2.mask(j for j, x in enumerate(points) if not x)], code.n)
        # For each term of a locator and each value of its coefficient: the term at every point's inverse.
        self._terms = [
            self._products.take([field.power(int(x), degree) for x in self._inverses[points]], axis=1)
            for degree in range(1, self._corrects + 1)
        ]

    def __call__(self, received: Words, syndromes: Words) -> tuple[Words, Flags]:
        locators, error = self._locators(received), np.zeros_like(received)
        size = _MOST_CELLS // self._code.n
        for start in range(0, len(received), size):
            terms = zip(self._terms, locators[1:, start : start + size], strict=False)
            values = reduce(xor, (table.take(coefficients, axis=0) for table, coefficients in terms))
            error[start : start + size] = words.from_bits(values == 1)
        # No power sum sees the extension's bit, so it takes the blame for what is left.
        error |= self._at_zero * words.nonzero(self._check(error) ^ syndromes)[:, None]
        found = ~words.nonzero(self._check(error) ^ syndromes) & (words.weights(error) <= self._corrects)
        return error * found[:, None], found

    def _locators(self, received: Words) -> Elements:
        """Row i holds each word's coefficient of x^i. In a binary code every second discrepancy is zero."""
        times, sums = self._products, {}
        for order in range(1, 2 * self._corrects):
            if order % 2:
                sums[order] = self._odd_sums[order // 2](received)[:, 0].astype(np.uint16)
            else:
                sums[order] = times[sums[order // 2], sums[order // 2]]
        locator, correction = np.zeros((2, 2 * self._corrects + 2, len(received)), np.uint16)
        locator[0] = correction[1] = 1
        length = np.zeros(len(received), int)
        for order in range(1, 2 * self._corrects, 2):
            discrepancy = reduce(xor, (times[locator[i], sums[order - i]] for i in range(order)))
            grows = (discrepancy != 0) & (2 * length < order)
            following = np.where(grows, times[self._inverses[discrepancy], locator], correction)
            locator = locator ^ times[discrepancy, correction]
            correction, length = np.roll(following, 2, axis=0), np.where(grows, order - length, length)
        return locator
