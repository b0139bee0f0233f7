"""Trying every syndrome at the speed of the kernel: the decoder and its rule become one netlist."""

import time
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NoReturn

from hdlgen.algebra import gf2
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.verify.proof.comparison import Batch, Comparison, Refuted
from hdlgen.verify.proof.kernel import tally
from hdlgen.verify.proof.plain_gates import differ, equals, lowest_set, sums
from hdlgen.verify.proof.rules import Census, Finding, NoRule, finding

Case = tuple[int, int]
"""An error, and the value of the side input."""

_SEARCH_BATCH = 1 << 15


class Sweep:
    """The decoder on every word that is zero, but for its constant, outside the `free` check positions.

    Those are all the check positions of the code, or those of whole lanes. The `side` input takes every value
    too, and the other inputs are zero.
    """

    def __init__(
        self, comparison: Comparison, free: Sequence[int], observed: Sequence[Bit] = (), side: str = ""
    ) -> None:
        self._comparison, self._free, self._side_port = comparison, free, side
        code, decoder, net = comparison.code, comparison.net, Netlist()
        self._net, self._word = net, [ZERO] * code.n
        for position, bit in zip(free, net.input("checks", len(free)), strict=True):
            self._word[position] = bit
        inputs = {port: [ZERO] * len(bits) for port, bits in decoder.inputs.items()}
        inputs["code_i"] = self._marked(self._word)
        self._side = inputs[side] = net.input("side", len(inputs.get(side, ())))
        decoder.comments.setdefault("logic", "")
        actual = net.include(decoder.with_outputs({**decoder.outputs, "observed": observed}), inputs)
        self._observed = actual.pop("observed")
        if comparison.only_detects:
            found = Finding([ZERO] * code.n, equals(net, self._word, 0), [])
        else:
            codeword = sums(net, gf2.transpose(code.g_rows, code.n), actual["data_o"][: code.k])
            found = self._finding([net.xor(*pair) for pair in zip(self._word, codeword, strict=True)])
        expected = self._outputs(found)
        if unknown := set(actual) - set(expected):
            raise NoRule(f"the prover has no rule for {min(unknown)}")
        self._wrong = net.or_(*(differ(net, bits, expected[port]) for port, bits in actual.items()))
        self._censuses = [each for each in found.censuses if set(each.positions) & set(free)]

    def check(self) -> list[int]:
        """A word, without the constant, for each value that the observed signals take together.

        Raises Refuted if an output is wrong for any word, and OutOfTime past the comparison's deadline.
        """
        kinds = [equals(self._net, self._observed, value) for value in range(1 << len(self._observed))]
        watched = [self._wrong, *(census.found for census in self._censuses), *kinds]
        wrong, *others = tally(self._net, watched, stop=self._wrong, deadline=self._comparison.deadline)
        if wrong.first is not None:
            self._comparison.check([self._batch([self._case(wrong.first)])])
            raise NoRule("the prover's rule and the model disagree on a word")
        for census, (ones, _) in zip(self._censuses, others, strict=False):
            if ones != self._promised(census) << len(self._free) - census.code.r:
                self._find_missed_pattern(census)
        return [self._case(first)[0] for _, first in others[-len(kinds) :] if first is not None]

    def _finding(self, implied: Sequence[Bit]) -> Finding:
        return finding(self._net, self._comparison.code, self._word, implied)

    def _promised(self, census: Census) -> int:
        return 1 + census.code.promise.count_correctable(census.code.n)

    def _promised_cases(self, census: Census) -> Iterator[Case]:
        patterns = census.code.promise.correctable(census.code.n)
        return ((gf2.scatter(pattern, census.positions), 0) for pattern in patterns)

    def _outputs(self, found: Finding) -> dict[str, list[Bit]]:
        net, design, word = self._net, self._comparison.model.design, self._word
        in_use, faulty = self._comparison.code.k, net.or_(*word)
        by_parity = design.codec.flags == "parity" and not self._comparison.only_detects
        correctable = self._odd_where_wrong() if by_parity else found.found
        mended = [net.xor(*pair) for pair in zip(word, found.error, strict=True)]
        return {
            "data_o": sums(net, design.code.data_rows[:in_use], mended) + [ZERO] * (design.code.k - in_use),
            "syndrome_o": sums(net, design.code.h_rows, word),
            "corrected_o": [net.and_(faulty, correctable)],
            "uncorrectable_o": [net.and_(faulty, invert(correctable))],
            "codeword_o": self._marked(mended),
            "error_o": found.error,
            "position_o": lowest_set(net, found.error),
            "fault_o": [ZERO],
        }

    def _odd_where_wrong(self) -> Bit:
        net, code, result = self._net, self._comparison.code, ONE
        for positions in code.lane_positions or [range(code.n)]:
            own = [self._word[position] for position in positions]
            result = net.and_(result, net.or_(net.xor(*own), equals(net, own, 0)))
        return result

    def _marked(self, word: Sequence[Bit]) -> list[Bit]:
        return [bit ^ (self._comparison.model.design.invert >> index & 1) for index, bit in enumerate(word)]

    def _case(self, number: int) -> Case:
        side, checks = divmod(number, 1 << len(self._free))
        return gf2.scatter(checks, self._free), side

    def _batch(self, cases: Sequence[Case]) -> Batch:
        values = {"code_i": [error ^ self._comparison.model.design.invert for error, _ in cases]}
        if self._side_port:
            values[self._side_port] = [side for _, side in cases]
        return self._comparison.batch(values)

    def _find_missed_pattern(self, census: Census) -> NoReturn:
        cases = self._promised_cases(census)
        while some := list(islice(cases, _SEARCH_BATCH)):
            self._comparison.check([self._batch(some)])
            if time.monotonic() > self._comparison.deadline:
                raise Refuted(None, "it misses a promised pattern; to see which, raise --timeout")
        raise NoRule("the promised patterns do not each have a syndrome of their own")
