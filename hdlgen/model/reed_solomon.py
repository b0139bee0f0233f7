"""Reed-Solomon decoding by Berlekamp and Massey's iteration, with the values by Gaussian elimination."""

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.field_arrays import Symbols, field_arrays
from hdlgen.algebra.words import Flags, Words
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.structure import PowerSums

_BATCH = 4096


class SymbolDecoder:
    """Finds the codeword that differs from the word in erased symbols and in few enough others.

    With e symbols erased, few enough is at most the promised number, and at most half of the check symbols
    less e. There is never more than one such codeword. If e exceeds the check symbols, nothing is corrected.
    """

    def __init__(self, code: LinearCode) -> None:
        self._code, self._width = code, code.promise.symbol_bits
        self._field, self._checks = field_arrays(self._width), code.r // self._width
        self._columns = self._symbols(words.from_ints(code.columns[:: self._width], code.r), code.r)
        self._points = self._field.times(self._columns[:, 1], self._field.inverse(self._columns[:, 0]))

    def __call__(self, received: Words, syndromes: Words, erased: Words | None = None) -> tuple[Words, Flags]:
        """`erased` has the bits of the erased symbols set."""
        code, errors, found = self._code, np.zeros_like(received), ~words.nonzero(syndromes)
        faulty = np.flatnonzero(~found)
        for start in range(0, len(faulty), _BATCH):
            some = faulty[start : start + _BATCH]
            marked = self._symbols(errors[some] if erased is None else erased[some], code.n) != 0
            values, found[some] = self._decode(self._symbols(syndromes[some], code.r), marked)
            bits = values[:, :, None] >> np.arange(self._width, dtype=np.int32) & 1
            errors[some] = words.from_bits(bits.reshape(len(some), -1).astype(np.uint8))
        return errors, found

    def _symbols(self, batch: Words, width: int) -> Symbols:
        bits = words.to_bits(batch, width).reshape(len(batch), -1, self._width)
        symbols: Symbols = bits @ (1 << np.arange(self._width, dtype=np.int32))
        return symbols

    def _decode(self, syndromes: Symbols, erased: Flags) -> tuple[Symbols, Flags]:
        search = self._roots if isinstance(self._code.structure, PowerSums) else self._one_more
        suspects = erased | search(syndromes, erased)
        allowed = np.minimum(self._code.promise.corrects, (self._checks - erased.sum(1)) // 2)
        matrices = self._reduced(suspects, syndromes[:, :, None])
        positions, used = self._first(suspects)
        found = ((suspects & ~erased).sum(1) <= allowed) & ~(matrices[:, :, 0] * ~used).any(1)
        values = np.zeros(erased.shape, np.int32)
        np.put_along_axis(values, positions, matrices[:, :, 0] * found[:, None], 1)
        return values, found

    def _first(self, marked: Flags) -> tuple[Symbols, Flags]:
        """As many positions as there are checks, the marked ones first, and which of them are marked."""
        positions = np.argsort(~marked, axis=1, kind="stable")[:, : self._checks].astype(np.int32)
        return positions, np.take_along_axis(marked, positions, 1)

    def _reduced(self, marked: Flags, vectors: Symbols) -> Symbols:
        """Column vectors, after the row operations that turn the marked columns of H into the identity."""
        positions, used = self._first(marked)
        steps = int(used.sum(1).max())
        columns = (self._columns[positions] * used[:, :, None])[:, :steps].transpose(0, 2, 1)
        matrices = np.concatenate([columns, vectors], axis=2)
        self._field.eliminate(matrices, steps)
        return matrices[:, :, steps:]

    def _one_more(self, syndromes: Symbols, erased: Flags) -> Flags:
        """The symbol whose column is in line with the syndrome, once the erased columns are taken out."""
        columns = np.broadcast_to(self._columns.T, (len(erased), *self._columns.T.shape))
        reduced = self._reduced(erased, np.concatenate([syndromes[:, :, None], columns], axis=2))
        rest = reduced * ~self._first(erased)[1][:, :, None]
        lead = np.take_along_axis(rest, (rest != 0).argmax(1)[:, None], 1)
        rest = self._field.times(rest, self._field.inverse(lead))
        fits: Flags = (rest[:, :, 1:] == rest[:, :, :1]).all(1) & rest[:, :, 0].any(1, keepdims=True)
        return fits

    def _roots(self, syndromes: Symbols, erased: Flags) -> Flags:
        """The points at which the shortest recurrence of the syndromes vanishes, given the erased ones."""
        times, points = self._field.times, self._points
        recurrence, length = self._recurrence(syndromes, erased)
        value = np.zeros(erased.shape, np.int32)
        for index in range(min(self._checks, int(length.max())) + 1):
            value = np.where(
                (index <= length)[:, None], times(value, points) ^ recurrence[:, index, None], value
            )
        roots: Flags = value == 0
        return roots

    def _recurrence(self, syndromes: Symbols, erased: Flags) -> tuple[Symbols, Symbols]:
        times, (positions, used) = self._field.times, self._first(erased)
        current = np.zeros((len(erased), self._checks + 1), np.int32)
        current[:, 0] = 1
        for point in (self._points[positions] * used).T:
            current ^= times(_shifted(current), point[:, None])
        count = used.sum(1, dtype=np.int32)
        previous, length = current, count
        for step in range(self._checks):
            active = step >= count
            terms = times(current[:, : step + 1], syndromes[:, step::-1])
            miss = (np.bitwise_xor.reduce(terms, axis=1) * active)[:, None]
            grows = (miss[:, 0] != 0) & (2 * length <= step + count)
            previous = np.where(active[:, None], _shifted(previous), previous)
            current, previous = (
                current ^ times(miss, previous),
                np.where(grows[:, None], times(current, self._field.inverse(miss)), previous),
            )
            length = np.where(grows, step + 1 + count - length, length)
        return current, length


def _shifted(polynomials: Symbols) -> Symbols:
    return np.pad(polynomials[:, :-1], ((0, 0), (1, 0)))
