"""Names for the wires that a circuit left unnamed: what each is, if that is known, or else what it feeds."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import count, takewhile

from hdlgen.logic.luts.size import kept_wires
from hdlgen.logic.netlist import Netlist, Op, node_of

_MOST_LISTED = 6
_MERE_WORDS = ("", "in", "no", "not", "one", "only", "any")
_NUMBERED = re.compile(r"(.*?)(?:_(\d+))?(?:_q\d+)?")

Feeds = dict[str, frozenset[str]]
"""Named signals: for each stem, the numbers that follow it."""


def wire_names(
    net: Netlist, gates: list[int], inverted: Collection[int], taken: Iterable[str]
) -> dict[int, str]:
    """A gate gets a wire if it was named, has several readers or joins two LUTs; the others are nested."""
    in_vectors = {node_of(bit) for bits in net.vectors.values() for bit in bits}
    readers = Counter(node_of(bit) for node in gates for bit in net.nodes[node].operands)
    readers.update(node_of(bit) for bits in net.outputs.values() for bit in bits)
    namer, feeds, kept = _Namer(taken), _feeds(net, gates), kept_wires(net)
    names = {
        node: namer.claim(net.names[node][0])
        for node in gates
        if node in net.names and node not in in_vectors
    }

    def described(node: int, is_inverted: bool) -> str:
        hint = net.hints.get(node)
        if hint and not hint.is_role:
            return namer.claim(hint.text(is_inverted))
        stem, numbers = max(feeds[node].items(), key=lambda entry: len(entry[1]))
        listed = sorted(filter(None, numbers), key=int)
        is_sum = net.nodes[node].op is Op.XOR and not hint
        if is_sum and len(feeds[node]) == 1 and 1 < len(listed) <= _MOST_LISTED:
            return namer.claim(f"in_{stem}_{'_'.join(listed)}")
        shared = start if (start := _common_start(feeds[node])) not in _MERE_WORDS else stem
        owner = "_".join([stem, *listed]) if len(listed) == len(feeds[node]) == 1 else shared
        return namer.numbered(f"{owner}_{hint.text(is_inverted) if hint else 'part'}")

    ranks: dict[int, int] = {}
    held: dict[int, str] = {}
    for node in gates:
        op, operands, _, _ = net.nodes[node]
        ranks[node] = max(ranks.get(node_of(bit), 0) for bit in operands) + (op is Op.REGISTER)
        if node in names or node in in_vectors:
            continue
        if op is Op.REGISTER:
            source, is_inverted = node_of(operands[0]), bool(operands[0] & 1)
            if source in held:
                held[node] = held[source]
            elif source in names and is_inverted == (source in inverted):
                held[node] = names[source]
            else:
                held[node] = described(source if source in feeds else node, is_inverted)
            names[node] = namer.claim(f"{held[node]}_q{ranks[node]}")
        elif readers[node] > 1 or node in kept:
            names[node] = described(node, node in inverted)
    return names


def _common_start(stems: Iterable[str]) -> str:
    """
    >>> _common_start(["coset1_score", "coset1_broken"]), _common_start(["error", "corrected"])
    ('coset1', '')
    """
    columns = zip(*(stem.split("_") for stem in stems), strict=False)
    return "_".join(words[0] for words in takewhile(lambda words: len(set(words)) == 1, columns))


def _feeds(net: Netlist, gates: list[int]) -> Mapping[int, Feeds]:
    """For each gate, the nearest named signals that depend on it."""
    feeds: dict[int, Feeds] = {node: {} for node in gates}

    def add(node: int, more: Feeds) -> None:
        if (own := feeds.get(node)) is not None:
            for stem, numbers in more.items():
                # Past the limit only the stem is used, so long lists need not grow.
                if len(known := own.get(stem, frozenset())) <= _MOST_LISTED:
                    own[stem] = known | numbers

    for port, bits in net.outputs.items():
        for index, bit in enumerate(bits):
            number = "" if port in net.scalar_ports else str(index)
            add(node_of(bit), {port.removesuffix("_o"): frozenset([number])})
    for node in reversed(gates):
        passed = feeds[node]
        if node in net.names and (parts := _NUMBERED.fullmatch(net.names[node][0])):
            passed = {parts[1]: frozenset([parts[2] or ""])}
        for bit in net.nodes[node].operands:
            add(node_of(bit), passed)
    return feeds


class _Namer:
    """Names that differ in more than letter case, as VHDL needs."""

    def __init__(self, taken: Iterable[str]) -> None:
        self._taken = set(map(str.lower, taken))
        self._numbers: defaultdict[str, count[int]] = defaultdict(count)

    def claim(self, name: str) -> str:
        """A second wire that wants the name gets a letter before its number, which is then no bit's."""
        return name if self._take(name) else self.numbered(name, "n")

    def numbered(self, stem: str, letter: str = "") -> str:
        names = (f"{stem}_{letter}{number}" for number in self._numbers[stem])
        return next(name for name in names if self._take(name))

    def _take(self, name: str) -> bool:
        is_free = name.lower() not in self._taken
        self._taken.add(name.lower())
        return is_free
