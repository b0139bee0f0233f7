"""Trying every syndrome beside every value of `erased_i`, where the two are short enough together."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import comb

from hdlgen.algebra import gf2
from hdlgen.logic.netlist import Bit, invert
from hdlgen.verify.proof.comparison import Comparison
from hdlgen.verify.proof.plain_gates import at_least
from hdlgen.verify.proof.rules import Census, Finding, NoRule, wrong_symbols
from hdlgen.verify.proof.sweep import Case, Sweep

MAX_BITS = 34
"""Check bits and bits of the port. These decoders are small, which leaves time for RS(18,16)."""


def check_erasures(comparison: Comparison) -> bool:
    """Whether the method applies and has covered every input. A wrong output raises Refuted."""
    code, port = comparison.code, comparison.code.erasure_input
    if not port or code.parts:
        return False
    if code.r + port.width > MAX_BITS:
        raise NoRule(
            f"its {port.width} bits and the {code.r} check bits pass the limit of {MAX_BITS} together"
        )
    _ErasureSweep(comparison, code.check_positions, side=port.name).check()
    return True


class _ErasureSweep(Sweep):
    def _finding(self, implied: Sequence[Bit]) -> Finding:
        net, code, allowed = self._net, self._comparison.code, self._allowed()
        wrong = zip(wrong_symbols(net, code.promise, implied), self._side, strict=True)
        errors = at_least(net, (net.and_(bit, invert(erased)) for bit, erased in wrong), allowed[0] + 1)
        erasures = at_least(net, self._side, len(allowed))
        found = net.or_(*(invert(net.or_(erasures[e + 1], errors[t + 1])) for e, t in enumerate(allowed)))
        return Finding([net.and_(bit, found) for bit in implied], found, [Census(found, code, range(code.n))])

    def _allowed(self) -> list[int]:
        """The wrong symbols that are corrected beside each number of erased ones."""
        code = self._comparison.code
        checks = code.r // code.promise.symbol_bits
        return [min(code.promise.corrects, (checks - erased) // 2) for erased in range(checks + 1)]

    def _promised(self, census: Census) -> int:
        symbols, values = len(self._side), 1 << census.code.promise.symbol_bits
        return sum(
            comb(symbols, erased) * values**erased * comb(symbols - erased, wrong) * (values - 1) ** wrong
            for erased, most in enumerate(self._allowed())
            for wrong in range(most + 1)
        )

    def _promised_cases(self, census: Census) -> Iterator[Case]:
        symbols, width = len(self._side), census.code.promise.symbol_bits
        values = [range(0, 1 << width * (index + 1), 1 << width * index) for index in range(symbols)]
        for count, most in enumerate(self._allowed()):
            for erased in combinations(range(symbols), count):
                for others in combinations(gf2.others(erased, symbols), most):
                    errors = map(sum, product(*(values[index] for index in (*erased, *others))))
                    yield from product(errors, [gf2.mask(erased)])
