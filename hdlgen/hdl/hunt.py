"""Looking for an input that shows a fault, once the gates are known not to fit the proof."""

from collections.abc import Iterator, Sequence
from itertools import islice
from random import Random

from hdlgen.algebra import gf2
from hdlgen.algebra.gf2 import split_fields
from hdlgen.hdl.drift import Drifts, node_drifts
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Bit, Netlist, Op, node_of

_MOST_SUSPECTS = 64
_WORDS_PER_SUSPECT = 64


def unit_directions(net: Netlist) -> dict[str, list[int]]:
    """One direction for each input bit."""
    total = sum(map(len, net.inputs.values()))
    return split(net, [1 << index for index in range(total)])


def split(net: Netlist, vectors: Sequence[int]) -> dict[str, list[int]]:
    """Vectors over all input bits, as words by port."""
    return split_fields(vectors, {port: len(bits) for port, bits in net.inputs.items()})


def rare_words(net: Netlist, drifts: Drifts) -> Iterator[dict[str, list[int]]]:
    """Words that switch on the widest ANDs without a drift, which random words never would."""
    forms = node_drifts(net, unit_directions(net))
    suspects = [node for node in net.live_gates() if node not in drifts and net.nodes[node].op is Op.AND]
    conditions = [
        [bit for bit in factors(net, 2 * node, forms) if node_of(bit) in forms] for node in suspects
    ]
    random, total = Random(1), sum(map(len, net.inputs.values()))
    for bits in islice(filter(None, sorted(conditions, key=len, reverse=True)), _MOST_SUSPECTS):
        rows = [forms[node_of(bit)] for bit in bits]
        columns = gf2.Basis(gf2.transpose(rows, total))
        needed = _at_zero(net, bits) ^ (1 << len(bits)) - 1
        starts = [random.getrandbits(total) for _ in range(_WORDS_PER_SUSPECT)]
        yield split(net, [start ^ (columns.solve(gf2.apply(rows, start) ^ needed) or 0) for start in starts])


def factors(net: Netlist, bit: Bit, forms: Drifts) -> list[Bit]:
    """The signals whose AND the bit is, taken apart as far as sums of inputs."""
    seen, leaves, pending = set(), [], [bit]
    while pending:
        bit = pending.pop()
        if bit not in seen:
            seen.add(bit)
            if net.nodes[node_of(bit)].op is Op.AND and not bit & 1 and node_of(bit) not in forms:
                pending += net.nodes[node_of(bit)].operands
            else:
                leaves.append(bit)
    return leaves


def _at_zero(net: Netlist, bits: Sequence[Bit]) -> int:
    return evaluate(net.with_outputs({"probe": bits}), {port: [0] for port in net.inputs})["probe"][0]
