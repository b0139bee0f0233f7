"""The gates between the new codec's signals and the outputs of an old module."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.linear import xor_rows
from hdlgen.design.options import CircuitOptions
from hdlgen.hdl.behaviour import Behaviour, Meaning, OutputBit, Term
from hdlgen.logic.measure import measure
from hdlgen.logic.netlist import ONE, Bit, Netlist
from hdlgen.logic.planes import bit_sets
from hdlgen.logic.sets import Membership, as_pattern

_MOST_SEARCHED_SETS = 3
_MOST_SEARCHED_SYNDROME_BITS = 12
_DIRECT = (
    "As the old module did it: from the syndrome and any control inputs, also beyond the code's promise."
)
_PATCHED = "The codec's signals, changed where the old module differs from them."


class Glue:
    def __init__(
        self,
        net: Netlist,
        behaviour: Behaviour,
        pins: Sequence[Bit],
        syndrome: Sequence[Bit],
        signal: Callable[[Meaning], Bit],
        options: CircuitOptions,
    ) -> None:
        self._net, self._behaviour, self._signal = net, behaviour, signal
        self._pins, self._options = pins, options
        self._checks = gf2.span([mask for mask, _ in behaviour.syndrome])
        controls = [pins[index] for index in behaviour.controls]
        stem = "mode_syndrome" if controls and syndrome else "mode" if controls else "old_syndrome"
        self._keys = Membership(net, [*syndrome, *controls], len(syndrome), stem)
        self._modes = Membership(net, controls, 0, "mode")

    def outputs(self) -> dict[str, list[Bit]]:
        """A port that departs from its meaning can be patched or built afresh; the fewer gates win."""
        ports = self._behaviour.outputs
        with self._net.section("direct", _DIRECT):
            afresh = {
                port: self._sums([bit.terms for bit in bits])
                for port, bits in ports.items()
                if self._departs(bits) and self._is_simple(bits)
            }
        with self._net.section("patched", _PATCHED):
            patched = {port: self._patched(bits) for port, bits in ports.items()}
        ways = [patched, patched | afresh]
        return min((self._improved(start, ways) for start in ways), key=self._price)

    def _improved(
        self, best: dict[str, list[Bit]], ways: Sequence[Mapping[str, list[Bit]]]
    ) -> dict[str, list[Bit]]:
        for port in best:
            if ways[0][port] != ways[1][port]:
                best = min((best | {port: way[port]} for way in ways), key=self._price)
        return best

    def _price(self, outputs: Mapping[str, list[Bit]]) -> tuple[int, int]:
        size = measure(self._net.with_outputs(outputs))
        return size.gates, size.depth

    def _departs(self, bits: Sequence[OutputBit]) -> bool:
        always = (1 << (1 << len(self._behaviour.controls))) - 1
        return any(bit.meaning and (bit.rest or bit.when != always) for bit in bits)

    def _is_simple(self, bits: Sequence[OutputBit]) -> bool:
        """A search for the gates of an arbitrary set takes long, and seldom beats the codec's own."""
        width = len(self._behaviour.key)
        hard = {
            term.keys
            for bit in bits
            for term in self._lightest(bit.terms)
            if not as_pattern(term.keys, width)
        }
        short = len(self._behaviour.syndrome) <= _MOST_SEARCHED_SYNDROME_BITS
        return len(hard) <= _MOST_SEARCHED_SETS * short

    def _lightest(self, terms: Sequence[Term]) -> list[Term]:
        """With syndrome bits added where that leaves fewer pins: a check bit is no XOR of half the data."""
        key = self._behaviour.key
        sums = [
            ones ^ ((1 << (1 << len(key))) - 1) * one
            for ones, (_, one) in zip(bit_sets(len(key)), key, strict=True)
        ]
        keys_of: dict[int, int] = defaultdict(int)
        for pins, keys in terms:
            if pins.bit_count() > 1:
                weights = [(pins ^ check).bit_count() for check in self._checks]
                added = weights.index(min(weights))
                pins ^= self._checks[added]
                keys_of[0] ^= keys & gf2.combine(sums, added)
                keys *= bool(pins)
            keys_of[pins] ^= keys
        return [Term(pins, keys) for pins, keys in keys_of.items() if keys]

    def _patched(self, bits: Sequence[OutputBit]) -> list[Bit]:
        net, rests = self._net, self._sums([bit.rest for bit in bits])
        return [
            net.xor(net.and_(self._signal(bit.meaning), self._modes.of(bit.when)), rest)
            if bit.meaning
            else rest
            for bit, rest in zip(bits, rests, strict=True)
        ]

    def _sums(self, bits: Sequence[Sequence[Term]]) -> list[Bit]:
        bits = list(map(self._lightest, bits))
        net, terms = self._net, [term for each in bits for term in each]
        self._keys.expect(term.keys for term in terms)
        wide = sorted({term.pins for term in terms if term.pins.bit_count() > 1})
        forms = dict(zip(wide, xor_rows(net, wide, self._pins, self._options), strict=True)) if wide else {}
        forms |= {0: ONE} | {gf2.mask([index]): pin for index, pin in enumerate(self._pins)}
        return [
            net.xor_tree(net.and_(forms[term.pins], self._keys.of(term.keys)) for term in each)
            for each in bits
        ]
