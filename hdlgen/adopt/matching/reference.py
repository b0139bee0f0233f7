"""The new decoder's signals as polynomials, and its syndromes by the weight of their lightest error."""

from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from operator import or_
from typing import NamedTuple

import numpy as np

from hdlgen.adopt.exact.polynomials import Polynomial, of_keys, plus
from hdlgen.adopt.matching.frame import Frame
from hdlgen.algebra import gf2, words
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.hdl.behaviour import Meaning

RECEIVED, RECEIVED_DATA, RECODED, CONSTANT = "code_i", "received_data", "recoded", "constant"
"""Signals that are no output of the new decoder. RECODED is the codeword of data_o."""
CORRECTED_ELSEWHERE = "corrected_elsewhere"
"""corrected_o, but not for an error in one check bit. Hamming decoders often treat the overall parity so."""


class Signal(NamedTuple):
    meaning: Meaning
    polynomial: Polynomial


class Weights:
    """A breadth-first search from the zero syndrome."""

    def __init__(self, code: LinearCode) -> None:
        self._columns = code.columns
        self._last_bit = np.full(1 << code.r, -1)
        self.levels: list[int] = []
        """For each weight, the set of syndromes whose lightest error has it."""
        level, self._last_bit[0] = np.zeros(1, int), code.n
        while len(level):
            members = np.zeros(1 << code.r, bool)
            members[level] = True
            self.levels.append(_as_set(members))
            reached = []
            for position, column in enumerate(code.columns):
                new = (level ^ column)[self._last_bit[level ^ column] < 0]
                self._last_bit[new] = position
                reached.append(new)
            level = np.concatenate(reached)

    def up_to(self, weight: int) -> int:
        return sum(self.levels[: weight + 1])

    def lightest(self, syndrome: int) -> int:
        error = 0
        while syndrome:
            position = int(self._last_bit[syndrome])
            error, syndrome = error | 1 << position, syndrome ^ self._columns[position]
        return error


class Reference:
    """From the model, to which `prove` ties the new decoder."""

    def __init__(self, design: Design, frame: Frame, weights: Weights) -> None:
        self.design, self.frame, self.weights = design, frame, weights
        code, promise = design.code, design.code.promise
        self.corrects = 0 if design.codec.detect_only else promise.corrects
        self.detects = code.d - 1 - self.corrects
        batch = words.from_ints([design.invert ^ word for word in gf2.span(code.check_patterns)], code.n)
        decoded = Model(design).decode_words(batch)
        self._errors = list(map(_as_set, words.to_bits(decoded.error, code.n).T))
        self._data = list(map(_as_set, words.to_bits(decoded.data, code.k).T))
        self._corrected, self._flagged = _as_set(decoded.corrected), _as_set(decoded.uncorrectable)

    @cached_property
    def flags(self) -> list[Signal]:
        code, everything = self.design.code, self.frame.space.all_keys
        sets = {
            "corrected_o": self._corrected,
            "uncorrectable_o": self._flagged,
            "any_error": self._corrected | self._flagged,
            "data_error": _union(self._errors[position] for position in code.data_positions),
            "check_error": _union(self._errors[position] for position in code.check_positions),
        }
        return [
            Signal(Meaning(name, 0, inverted), of_keys(keys ^ everything * inverted))
            for inverted in (False, True)
            for name, keys in sets.items()
        ] + [
            Signal(Meaning(CORRECTED_ELSEWHERE, p), of_keys(self._corrected & ~self._errors[p]))
            for p in code.check_positions
            if code.parity_mask is not None
        ]

    @cached_property
    def vectors(self) -> dict[str, list[Signal]]:
        code, frame, space = self.design.code, self.frame, self.frame.space
        received = list(map(space.polynomial, frame.received))
        data = [plus({1 << index: space.all_keys}, of_keys(keys)) for index, keys in enumerate(self._data)]
        rows = gf2.transpose(code.g_rows, code.n)
        polynomials = {
            "data_o": data,
            "codeword_o": [
                plus(bit, of_keys(keys)) for bit, keys in zip(received, self._errors, strict=True)
            ],
            "error_o": list(map(of_keys, self._errors)),
            RECODED: [
                plus(space.polynomial(clean), of_keys(gf2.combine(self._data, row)))
                for clean, row in zip(frame.codeword, rows, strict=True)
            ],
            RECEIVED_DATA: [space.polynomial(space.free(index)) for index in range(code.k)],
            RECEIVED: received,
        }
        if code.flips_one_bit and self.corrects:
            polynomials["position_o"] = [
                of_keys(_union(keys for position, keys in enumerate(self._errors) if position >> index & 1))
                for index in range((code.n - 1).bit_length())
            ]
        return {
            name: [Signal(Meaning(name, index), each) for index, each in enumerate(bits)]
            for name, bits in polynomials.items()
        }

    def syndrome(self, mask: int, inverted: bool = False) -> Signal:
        meaning = Meaning("syndrome_o" if mask else CONSTANT, mask, inverted)
        return Signal(meaning, self.frame.space.polynomial(mask << 1 | inverted))

    def inverse(self, signal: Signal) -> Signal:
        flipped = plus(signal.polynomial, of_keys(self.frame.space.all_keys))
        return Signal(signal.meaning._replace(inverted=not signal.meaning.inverted), flipped)

    def name(self, meanings: Sequence[Meaning]) -> str:
        """As a Verilog concatenation, most significant first."""
        runs: list[tuple[Meaning, int]] = []
        for meaning in meanings:
            first, count = runs[-1] if runs else (meaning, 0)
            number = first.number << count if first.signal == "syndrome_o" else first.number + count
            if count and first._replace(number=number) == meaning and self._is_one_bit(first):
                runs[-1] = (first, count + 1)
            else:
                runs.append((meaning, 1))
        parts = [self._run_name(*run) for run in reversed(runs)]
        return parts[0] if len(parts) == 1 else f"{{{', '.join(parts)}}}"

    def _is_one_bit(self, meaning: Meaning) -> bool:
        return (
            meaning.number.bit_count() == 1
            if meaning.signal == "syndrome_o"
            else meaning.signal in self.vectors
        )

    def _run_name(self, first: Meaning, count: int) -> str:
        code, port = self.design.code, self.design.port_name
        if first.signal == CONSTANT:
            return f"1'b{first.inverted:d}"
        phrases = {
            "any_error": f"{port('corrected_o')} | {port('uncorrectable_o')}",
            "data_error": "an error corrected in the data",
            "check_error": "an error corrected in the check bits",
            CORRECTED_ELSEWHERE: f"{port('corrected_o')} & ~{port('error_o')}[{first.number}]",
            RECEIVED_DATA: "uncorrected data",
            RECODED: f"encoded {port('data_o')}",
        }
        text = phrases.get(first.signal, port(first.signal))
        if self._is_one_bit(first):
            is_syndrome = first.signal == "syndrome_o"
            low = first.number.bit_length() - 1 if is_syndrome else first.number
            if count < (code.r if is_syndrome else len(self.vectors[first.signal])):
                text += f"[{low + count - 1}{f':{low}' * (count > 1)}]"
        elif first.signal == "syndrome_o":
            text = f"^({text} & {code.r}'h{first.number:x})"
        return text if not first.inverted else f"~({text})" if " " in text else f"~{text}"


def _as_set(members: np.ndarray) -> int:
    return int.from_bytes(np.packbits(members.astype(bool), bitorder="little").tobytes(), "little")


def _union(sets: Iterable[int]) -> int:
    return reduce(or_, sets, 0)
