"""A burst's decoder with `dead_i` settled, as a function of the check bits alone."""

from collections.abc import Container, Mapping, Sequence
from functools import cached_property, reduce
from itertools import combinations
from operator import or_
from random import Random

from hdlgen.algebra import gf2
from hdlgen.codes.burst import SYMBOL_BITS, Burst
from hdlgen.logic.netlist import ZERO, Bit, Netlist, Op, node_of
from hdlgen.verify.proof.comparison import Batch, Comparison
from hdlgen.verify.proof.rules import NoRule

SHARED_OUTPUTS = ("corrected_o", "uncorrectable_o", "device_o")
FLIPS = "flips"
"""Among the outputs, inner signals that must equal the error."""
UNLIKE = "the decoder's gates are not arranged in lanes that the prover can try apart"

_DRAWS = 64


class Case:
    """A verdict has a bit for each unit that a lane names, or is `failed`."""

    def __init__(
        self,
        comparison: Comparison,
        outputs: Mapping[str, Sequence[Bit]],
        dead: int,
        settled: Mapping[int, Bit],
    ) -> None:
        """`settled` has constants for nodes of the decoder. Outputs may see `dead_i` only through them."""
        self.comparison, self.dead, code = comparison, dead, comparison.code
        self.burst, self.lane_code = code.structure.as_a(Burst), code.parts[0]
        burst, self.net = self.burst, Netlist()
        self.failed = 1 << burst.units
        usable = dead.bit_count() <= burst.most_dead
        erased = (unit for unit in range(burst.units) if dead >> unit // burst.units_per_device & 1)
        self.erased = gf2.mask(erased) * usable
        self.corrects = burst.corrects_beside(dead.bit_count()) * usable
        stored = [ZERO] * code.n
        for index, positions in enumerate(burst.lane_positions):
            checks = self.net.input(str(index), self.lane_code.r)
            for position, bit in zip(positions[self.lane_code.k :], checks, strict=True):
                stored[position] = bit
        decoder, constant = comparison.net, comparison.model.design.invert
        known = {0: ZERO, **settled, **dict.fromkeys(map(node_of, decoder.inputs.get("addr_i", ())), ZERO)}
        for position, bit in enumerate(decoder.inputs["code_i"]):
            known[node_of(bit)] = stored[position] ^ constant >> position & 1
        self.outputs = {port: copied(decoder, self.net, known, b) for port, b in outputs.items()}
        self.reads = lanes_read(self.net)
        self.shared = self.net.nodes_behind(bit for port in SHARED_OUTPUTS for bit in self.outputs[port])

    @cached_property
    def named_sets(self) -> list[int]:
        """The verdicts of lanes that do not fail."""
        others = gf2.others(list(gf2.ones(self.erased)), self.burst.units)
        within = gf2.span([1 << unit for unit in gf2.ones(self.erased)])
        beyond = (
            gf2.mask(each) for count in range(self.corrects + 1) for each in combinations(others, count)
        )
        return [first | second for first in beyond for second in within]

    @cached_property
    def decodable(self) -> int:
        """How many syndromes of a lane belong to those."""
        return sum(((1 << SYMBOL_BITS) - 1) ** named.bit_count() for named in self.named_sets)

    @cached_property
    def verdicts(self) -> list[int]:
        return self.named_sets + [self.failed] * (self.decodable < 1 << self.lane_code.r)

    def joint(self, verdicts: Sequence[int]) -> int:
        """The verdict of the whole word."""
        named = reduce(or_, verdicts)
        return (
            self.failed
            if named >= self.failed or (named & ~self.erased).bit_count() > self.corrects
            else named
        )

    def checks_of(self, verdict: int) -> int:
        """Check bits that give a lane this verdict."""
        if verdict == self.failed:
            return self._failing
        lane, error = self.lane_code, gf2.mask(SYMBOL_BITS * unit for unit in gf2.ones(verdict))
        return lane.check_pattern(gf2.combine(lane.columns, error)) >> lane.k

    def in_lane(self, index: int, checks: int) -> int:
        return gf2.scatter(checks << self.lane_code.k, self.burst.lane_positions[index])

    def word_of(self, verdicts: Sequence[int]) -> int:
        return sum(self.in_lane(index, self.checks_of(verdict)) for index, verdict in enumerate(verdicts))

    def check(self, errors: Sequence[int]) -> None:
        """Against the model."""
        self.comparison.check([self._batch(errors)])

    def _batch(self, errors: Sequence[int]) -> Batch:
        values = {"code_i": [error ^ self.comparison.model.design.invert for error in errors]}
        return self.comparison.batch(values | ({"dead_i": [self.dead] * len(errors)} if self.dead else {}))

    @cached_property
    def _failing(self) -> int:
        random = Random(1)
        draws = [random.getrandbits(self.lane_code.r) for _ in range(_DRAWS)]
        flagged = self.comparison.expected(self._batch([self.in_lane(0, each) for each in draws]))
        if not flagged["uncorrectable_o"].any():
            raise NoRule("the prover found no syndrome on which a lane fails")
        return draws[int(flagged["uncorrectable_o"].argmax())]


def copied(source: Netlist, target: Netlist, known: dict[int, Bit], roots: Sequence[Bit]) -> list[Bit]:
    """The roots in the target, where `known` has signals for some of the source's nodes, and gains more.

    Raises NoRule if they need an input that is not known.
    """
    for node in sorted(behind(source, roots, known)):
        op, operands, _, _ = source.nodes[node]
        bits = [known[node_of(bit)] ^ bit & 1 for bit in operands if node_of(bit) in known]
        if operands and (len(bits) == len(operands) or (op is Op.AND and ZERO in bits)):
            known[node] = target.join(op, bits)
    if not all(node_of(bit) in known for bit in roots):
        raise NoRule(UNLIKE)
    return [known[node_of(bit)] ^ bit & 1 for bit in roots]


def behind(net: Netlist, roots: Sequence[Bit], ends: Container[int]) -> set[int]:
    """The nodes that the roots reach without passing one of the ends."""
    found, pending = set[int](), list(map(node_of, roots))
    while pending:
        if (node := pending.pop()) not in found and node not in ends:
            found.add(node)
            pending += map(node_of, net.nodes[node].operands)
    return found


def lanes_read(net: Netlist) -> list[int]:
    """For each node, a mask of the input ports that can reach it. There is a port for each lane."""
    reads = [0] * len(net.nodes)
    for index, bits in enumerate(net.inputs.values()):
        for bit in bits:
            reads[node_of(bit)] = 1 << index
    for node, gate in enumerate(net.nodes):
        for bit in gate.operands:
            reads[node] |= reads[node_of(bit)]
    return reads
