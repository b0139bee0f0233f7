"""Which signals of the new decoder an old output stands for. For a faulty one, which it comes nearest to.

Data and codeword bits must come in a sensible order and with their true polarity: matching them one by one
would explain two swapped data bits away.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property

from hdlgen.adopt.exact.polynomials import Polynomial
from hdlgen.adopt.matching.reference import CONSTANT, RECEIVED, RECEIVED_DATA, RECODED, Reference, Signal
from hdlgen.algebra import gf2
from hdlgen.hdl.behaviour import Meaning

_MOST_FLAGS_IN_A_PORT = 3
_WRONG_DATA = 0.3
_UNRELATED = 0.2
_GOOD_NEWS = re.compile(r"ok|good|clean|^no|_(n|no|b|l)(_o)?$", re.IGNORECASE)
_HANDSHAKE = re.compile(r"ready|rdy|valid|vld|ack|busy|unused|spare|reserved", re.IGNORECASE)


class Matcher:
    def __init__(
        self, reference: Reference, input_order: Sequence[int], *, uncorrected: bool, active_low: bool
    ) -> None:
        """With `uncorrected`, an output may be a copy of the input. Without `active_low`, only a flag whose
        name says so may be."""
        self._reference, self._input_order = reference, input_order
        self._uncorrected, self._active_low = uncorrected, active_low
        weights = reference.weights
        correctable, detectable = weights.up_to(reference.corrects), weights.up_to(reference.detects)
        classes = (
            (1, 0.25),
            (correctable ^ 1, 0.5),
            (detectable ^ correctable, 0.2),
            (sum(weights.levels), 0.05),
        )
        self._shares = [(keys, share / keys.bit_count()) for keys, share in classes if keys]
        self._promised = detectable

    def match(self, port: str, bits: Sequence[Polynomial]) -> list[Signal] | None:
        """None for an output that is like nothing in the new decoder."""
        is_narrow = len(bits) <= _MOST_FLAGS_IN_A_PORT and not _HANDSHAKE.search(port)
        whole = [run for run in self._runs if len(run) == len(bits)]
        if 1 < len(bits) <= self._reference.design.code.r:
            whole.append([self._reference.syndrome(1 << index) for index in range(len(bits))])
        for run in whole:
            if all(bit == signal.polynomial for bit, signal in zip(bits, run, strict=True)):
                return run
        may_be_low = self._active_low or _GOOD_NEWS.search(port)
        flags = [flag for flag in self._reference.flags if may_be_low or not flag.meaning.inverted]
        apart = self._in_order(bits, [self._nearest(bit, flags, is_narrow) for bit in bits])
        apart = self._with_all_data(apart)
        # A stuck bit is no padding if the port has the width of what its other bits are.
        if any(signal.meaning.signal == CONSTANT for signal in apart):
            for run in whole:
                if 2 * sum(ours == theirs for ours, theirs in zip(run, apart, strict=True)) > len(bits):
                    return run
        if not self._total(bits, apart):
            return apart
        best = min(
            [*whole, apart],
            key=lambda run: self._total(bits, run) + _UNRELATED * (run is apart and not is_narrow),
        )
        far = sum(self._distance(bit, signal) > _UNRELATED for bit, signal in zip(bits, best, strict=True))
        is_data = len(bits) == self._reference.design.code.k and any(map(_signature, bits))
        return None if 2 * far > len(bits) and not (is_narrow or is_data) else best

    @cached_property
    def _runs(self) -> list[list[Signal]]:
        """The orders in which a port may give the bits of a word."""
        reference, code = self._reference, self._reference.design.code
        vectors, data, checks = reference.vectors, code.data_positions, code.check_positions
        own = tuple(self._input_order)
        orders = [tuple(range(code.n)), own, data + checks, checks + data, checks, data]
        orders.append(tuple(position for position in own if position in checks))
        runs = [vectors["data_o"], vectors.get("position_o", [])] + [
            vectors[RECEIVED_DATA]
        ] * self._uncorrected
        for name in ("codeword_o", "error_o", RECODED, *[RECEIVED] * self._uncorrected):
            forms = [vectors[name]]
            if (constant := reference.design.invert) and name != "error_o":
                forms.append(
                    [reference.inverse(s) if constant >> p & 1 else s for p, s in enumerate(forms[0])]
                )
            wanted = [order for order in dict.fromkeys(orders) if order != data or name == "error_o"]
            runs += [[form[position] for position in order] for form in forms for order in wanted]
        return runs

    @cached_property
    def _by_signature(self) -> dict[int, list[Signal]]:
        signals = {signal.meaning: signal for run in self._runs for signal in run}
        groups = defaultdict(list)
        for signal in signals.values():
            groups[_signature(signal.polynomial)].append(signal)
        return groups

    def _nearest(self, bit: Polynomial, flags: list[Signal], is_narrow: bool) -> Signal:
        reference, keys = self._reference, bit.get(0, 0)
        mask = gf2.mask(
            index for index in range(reference.design.code.r) if (keys >> (1 << index) ^ keys) & 1
        )
        linear = reference.syndrome(mask, bool(keys & 1))
        words = self._by_signature[signature] if (signature := _signature(bit)) else []
        others = [s for s in (linear, *self._by_signature[0]) if s.polynomial.get(0, 0) == keys]
        if not is_narrow:
            return min(
                [*words, *others[: keys in (0, reference.frame.space.all_keys)], *flags, *others],
                key=lambda s: self._distance(bit, s),
            )
        nearest = min([*words, *flags], key=lambda signal: self._distance(bit, signal))
        if (
            bit
            and (self._active_low or not keys & 1)
            and (keys ^ nearest.polynomial.get(0, 0)) & self._promised
        ):
            return next((s for s in others if s.polynomial == bit and s.meaning.signal != CONSTANT), nearest)
        return nearest

    def _in_order(self, bits: Sequence[Polynomial], signals: list[Signal]) -> list[Signal]:
        """Puts the stretch of a run that fits best in the place of the data and codeword bits."""
        places = [index for index, signal in enumerate(signals) if _signature(signal.polynomial)]
        if not places:
            return signals
        own = [bits[index] for index in places]
        wanted = [_signature(signals[index].polynomial) for index in places]
        stretches, code = [], self._reference.design.code
        checks = code.check_positions
        # Check bits that are scattered over the word have no order of their own.
        is_scattered = checks[-1] - checks[0] >= code.r
        found = sorted(signals[index].meaning for index in places)
        if is_scattered and found == [Meaning("codeword_o", position) for position in checks]:
            return signals
        for run in self._runs:
            if len(own) == code.k != code.r and len(run) != code.k:
                continue
            where = {_signature(signal.polynomial): index for index, signal in enumerate(run)}
            starts = Counter(where[each] - index for index, each in enumerate(wanted) if each in where)
            for start, _ in starts.most_common(1) if len(run) >= len(own) else ():
                first = max(0, min(start, len(run) - len(own)))
                stretches.append(run[first : first + len(own)])
        if not stretches:
            return signals
        chosen = dict(zip(places, min(stretches, key=lambda run: self._total(own, run)), strict=True))
        return [chosen.get(index, signal) for index, signal in enumerate(signals)]

    def _with_all_data(self, signals: list[Signal]) -> list[Signal]:
        """A port that has some data bits and room for all must have all. So must a dead one of that width."""
        data = self._reference.vectors["data_o"]
        starts = [index - s.meaning.number for index, s in enumerate(signals) if s.meaning.signal == "data_o"]
        if len(signals) == len(data) and all(signal.meaning.signal == CONSTANT for signal in signals):
            return data
        if len(set(starts)) == 1 and 0 <= starts[0] <= len(signals) - len(data):
            return [*signals[: starts[0]], *data, *signals[starts[0] + len(data) :]]
        return signals

    def _total(self, bits: Sequence[Polynomial], signals: Sequence[Signal]) -> float:
        return sum(self._distance(bit, signal) for bit, signal in zip(bits, signals, strict=True))

    def _distance(self, bit: Polynomial, signal: Signal) -> float:
        """Light errors count most."""
        differing = bit.get(0, 0) ^ signal.polynomial.get(0, 0)
        share = sum((differing & keys).bit_count() * each for keys, each in self._shares)
        return share + _WRONG_DATA * (_signature(bit) != _signature(signal.polynomial))


def _signature(polynomial: Polynomial) -> int:
    """The data bits that flip it on their own in a clean word."""
    return sum(term for term, keys in polynomial.items() if keys & 1 and term & term - 1 == 0)
