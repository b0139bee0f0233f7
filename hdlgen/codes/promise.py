"""What a decoder for a code undertakes to correct and to flag."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, combinations, product
from math import comb

from hdlgen.algebra import gf2


def patterns_of_weight(length: int, weight: int) -> Iterator[int]:
    return map(sum, combinations([1 << position for position in range(length)], weight))


def bursts(length: int, span: int) -> Iterator[int]:
    """Every error whose first and last bits lie within `span` adjacent bits."""
    shapes = range(1, 1 << span, 2)
    return (shape << start for shape in shapes for start in range(length - shape.bit_length() + 1))


def symbol_errors(length: int, symbol_bits: int, count: int = 1) -> Iterator[int]:
    """Every error in exactly this many aligned symbols. The last symbol may be short."""
    starts = range(0, length, symbol_bits)
    values = [range(1 << start, 1 << min(start + symbol_bits, length), 1 << start) for start in starts]
    if count == 1:
        return chain.from_iterable(values)
    return (error for each in combinations(values, count) for error in map(sum, product(*each)))


def _count_in_symbols(length: int, symbol_bits: int, most: int, weight: int) -> int:
    """The errors of this weight that touch at most so many symbols, by inclusion and exclusion."""

    def touching(whole: int, short: int) -> int:
        return sum(
            (-1) ** (whole - kept + short - last)
            * comb(whole, kept)
            * comb(kept * symbol_bits + last * rest, weight)
            for kept in range(whole + 1)
            for last in range(short + 1)
        )

    symbols, rest = divmod(length, symbol_bits)
    return sum(comb(symbols, n) * touching(n, short) for short in (0, 1) for n in range(most + 1 - short))


@dataclass(frozen=True)
class Promise:
    corrects: int
    """Any error of up to this many bits is corrected."""
    detects: int
    """Any other error of up to this many bits is corrected or flagged."""
    burst: int = 0
    """Any error within this many adjacent bits is corrected."""
    symbol_bits: int = 0
    """The width of the aligned symbols, or devices, that the next two speak of."""
    corrects_symbol: int = False
    """Any error in up to this many symbols is corrected. Manifests hold 0 and 1 as false and true."""
    detects_symbols: int = 0

    @classmethod
    def of_distance(cls, distance: int) -> "Promise":
        corrects = (distance - 1) // 2
        return cls(corrects, distance - 1 - corrects)

    @property
    def flips_one_bit(self) -> bool:
        """Whether single errors are all that is corrected."""
        return self.corrects == 1 and not self.burst and not self.corrects_symbol

    def correctable(self, length: int) -> Iterator[int]:
        """Every non-zero pattern that is promised to be corrected, once."""
        for weight in range(1, self.corrects + 1):
            yield from patterns_of_weight(length, weight)
        yield from self.clusters(length)

    def clusters(self, length: int) -> Iterator[int]:
        """The correctable bursts and symbol errors that have more than `corrects` bits."""
        counts = range(1, self.corrects_symbol + 1)
        symbols = chain.from_iterable(symbol_errors(length, self.symbol_bits, count) for count in counts)
        longer = (error for error in symbols if error // (error & -error) >> self.burst)
        return (
            error for error in chain(bursts(length, self.burst), longer) if error.bit_count() > self.corrects
        )

    def count_correctable(self, length: int) -> int:
        light = sum(comb(length, weight) for weight in range(1, self.corrects + 1))
        return light + self.count_clusters(length).total()

    def count_clusters(self, length: int) -> Counter[int]:
        """How many of the `clusters` have each weight."""
        width, most = self.symbol_bits, self.corrects_symbol
        weights = range(self.corrects + 1, most * width + 1)
        counts = Counter({weight: _count_in_symbols(length, width, most, weight) for weight in weights})
        return counts + Counter(
            error.bit_count()
            for error in bursts(length, self.burst)
            if error.bit_count() > self.corrects
            and not (most and len({position // width for position in gf2.ones(error)}) <= most)
        )

    def __str__(self) -> str:
        """
        >>> print(Promise.of_distance(4))
        corrects any 1-bit error and detects any 2-bit error
        """
        corrected = [_errors(1, self.corrects)] * (self.corrects > self.corrects_symbol)
        corrected += [f"error within {self.burst} adjacent bits"] * bool(self.burst)
        corrected += [self._symbols(self.corrects_symbol)] * bool(self.corrects_symbol)
        detected = [_errors(self.corrects + 1, self.detects)] * (
            self.detects > max(self.corrects, self.detects_symbols)
        )
        detected += [self._symbols(self.detects_symbols)] * (self.detects_symbols > self.corrects_symbol)
        parts = (("corrects", corrected), ("detects", detected))
        return " and ".join(f"{verb} any {' or '.join(errors)}" for verb, errors in parts if errors)

    def _symbols(self, count: int) -> str:
        return f"error in {count:d} aligned {self.symbol_bits}-bit symbol" + "s" * (count > 1)


@dataclass(frozen=True)
class WordedPromise(Promise):
    """Of a code whose structure promises more than can be said in bits and aligned symbols."""

    wording: str = ""

    @property
    def flips_one_bit(self) -> bool:
        return False

    def __str__(self) -> str:
        return self.wording


def _errors(fewest: int, most: int) -> str:
    return f"{most}-bit error" if fewest == most else f"error of up to {most} bits"
