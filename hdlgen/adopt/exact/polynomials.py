"""Functions of a few key variables and many free ones, in a form that is equal only for equal functions.

A polynomial maps each product of free variables (a mask; 0 is the empty product) to the set of keys for
which that product is one of its XORed terms. A set of keys is a truth table, so one operation on integers
serves all keys.
"""

from collections import defaultdict
from functools import cached_property, reduce
from operator import or_

from hdlgen.algebra import gf2

Polynomial = dict[int, int]
Sum = int
"""An XOR of variables: bit 0 is the constant 1, then come the key variables, then the free ones."""

_MOST_PRODUCTS = 2048


class Space:
    """
    >>> space = Space(key_bits=1, free_bits=1)
    >>> product(space.polynomial(space.key(0)), space.polynomial(space.free(0) ^ 1))
    {1: 2, 0: 2}
    """

    def __init__(self, key_bits: int, free_bits: int) -> None:
        self.key_bits, self.free_bits = key_bits, free_bits
        self.all_keys = (1 << (1 << key_bits)) - 1
        self._expanded: dict[Sum, Polynomial] = {}

    @cached_property
    def key_sets(self) -> list[int]:
        """For each key variable, the keys in which it is 1."""
        sets: list[int] = []
        for index in range(self.key_bits):
            half = 1 << index
            sets = [*(each | each << half for each in sets), (1 << half) - 1 << half]
        return sets

    def key(self, index: int) -> Sum:
        return 2 << index

    def free(self, index: int) -> Sum:
        return 2 << self.key_bits + index

    def point(self, key: int, free: int) -> int:
        """A sum's value there is the parity of its AND with this."""
        return (free << self.key_bits | key) << 1 | 1

    def keys_of(self, form: Sum) -> int:
        """Where the sum is 1 while the free variables are 0."""
        return gf2.combine([self.all_keys, *self.key_sets], form & self.free(0) - 1)

    def polynomial(self, value: Sum | Polynomial) -> Polynomial:
        if isinstance(value, dict):
            return value
        if value not in self._expanded:
            self._expanded[value] = self._expand(value)
        return self._expanded[value]

    def _expand(self, value: Sum) -> Polynomial:
        terms = {1 << index: self.all_keys for index in gf2.ones(value >> self.key_bits + 1)}
        return plus(terms, of_keys(self.keys_of(value)))


def of_keys(keys: int) -> Polynomial:
    return {0: keys} if keys else {}


def plus(first: Polynomial, second: Polynomial) -> Polynomial:
    if len(first) < len(second):
        first, second = second, first
    total = dict(first)
    for term, keys in second.items():
        if left := total.pop(term, 0) ^ keys:
            total[term] = left
    return total


def within(polynomial: Polynomial, keys: int) -> Polynomial:
    return {term: both for term, own in polynomial.items() if (both := own & keys)}


def product(first: Polynomial, second: Polynomial) -> Polynomial | None:
    """None if it has too many terms."""
    if len(first) < len(second):
        first, second = second, first
    total = within(first, second.get(0, 0))
    if not (varying := {term: keys for term, keys in second.items() if term}):
        return total
    # The arms of a case statement meet in no key, however many terms each has.
    first = within(first, support(varying))
    total = plus(total, within(varying, first.pop(0, 0)))
    varying = within(varying, support(first))
    if len(first) * len(varying) > _MOST_PRODUCTS:
        return None
    products: Polynomial = defaultdict(int)
    for term, keys in first.items():
        for other, other_keys in varying.items():
            products[term | other] ^= keys & other_keys
    return plus(total, {term: keys for term, keys in products.items() if keys})


def support(polynomial: Polynomial) -> int:
    """The keys for which it is not always 0."""
    return reduce(or_, polynomial.values(), 0)


def is_affine(polynomial: Polynomial) -> bool:
    return all(term & term - 1 == 0 for term in polynomial)


def witness(polynomial: Polynomial, key: int) -> int:
    """Free variables that make it 1 for a key of its support: those of a shortest term."""
    return min((term for term, keys in polynomial.items() if keys >> key & 1), key=int.bit_count)


def value_at(polynomial: Polynomial, key: int, free: int) -> int:
    return sum(keys >> key & 1 for term, keys in polynomial.items() if not term & ~free) & 1


def by_keys(polynomial: Polynomial) -> dict[int, int]:
    """Of an affine one: for each set of keys, the free variables that are XORed in for just those."""
    groups: dict[int, int] = defaultdict(int)
    for term, keys in polynomial.items():
        if term:
            groups[keys] |= term
    return groups
