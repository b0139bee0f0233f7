"""The whole proof for a DRAM burst, whose lanes are tried one at a time though they are not independent.

What the specification needs of a lane is its verdict: the units that it names, or that it fails. So:

1. For each of a lane's syndromes, the signals through which the rest sees the lane follow from its verdict.
2. For every combination of verdicts, the flags and `device_o` are right. This also gives all values of the
   signals that come back to the lanes.
3. For each of a lane's syndromes and each such value, the lane's own outputs are right.

All this is done for each value of `dead_i` that erases few enough devices, and once for all other values.
"""

from collections.abc import Sequence
from itertools import combinations

from hdlgen.algebra import gf2
from hdlgen.codes.burst import Burst
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, node_of
from hdlgen.support.progress import track
from hdlgen.verify.proof.burst_case import SHARED_OUTPUTS, Case, copied, lanes_read
from hdlgen.verify.proof.burst_lane import Lane
from hdlgen.verify.proof.burst_position import lane_outputs
from hdlgen.verify.proof.comparison import Comparison
from hdlgen.verify.proof.kernel import MAX_INPUT_BITS, tally
from hdlgen.verify.proof.plain_gates import more_than
from hdlgen.verify.proof.rules import NoRule

_MOST_DEAD_BITS = 24
_MOST_COMBINATIONS = 1 << 20

Verdicts = tuple[int, ...]
"""One for each of the first lanes; the others have no error."""


def check_burst(comparison: Comparison) -> bool:
    """Whether the code is a burst, of which every syndrome is then covered with no device erased."""
    if not isinstance(comparison.code.structure, Burst) or comparison.only_detects:
        return False
    if (bits := comparison.code.parts[0].r) > MAX_INPUT_BITS:
        raise NoRule(f"the {bits} check bits of a lane pass the limit of {MAX_INPUT_BITS}")
    _check(Case(comparison, lane_outputs(comparison), 0, _dead_inputs(comparison, 0)))
    return True


def check_dead_devices(comparison: Comparison) -> bool:
    """Whether the code is a burst, of which every syndrome is then covered for every other `dead_i`."""
    burst = comparison.code.structure
    if not isinstance(burst, Burst) or comparison.only_detects:
        return False
    counts = range(1, burst.most_dead + 1)
    values = [gf2.mask(each) for count in counts for each in combinations(range(burst.devices), count)]
    outputs = lane_outputs(comparison)
    _check(Case(comparison, outputs, (2 << burst.most_dead) - 1, _while_too_many(comparison, burst)))
    for dead in track(values, "values of dead_i"):
        _check(Case(comparison, outputs, dead, _dead_inputs(comparison, dead)))
    return True


def _dead_inputs(comparison: Comparison, dead: int) -> dict[int, Bit]:
    bits = comparison.net.inputs.get("dead_i", ())
    return {node_of(bit): ONE if dead >> index & 1 else ZERO for index, bit in enumerate(bits)}


def _while_too_many(comparison: Comparison, burst: Burst) -> dict[int, Bit]:
    """The gates that read only `dead_i`, and have one value whenever it erases too many devices."""
    if burst.devices > _MOST_DEAD_BITS:
        raise NoRule(f"{burst.devices} devices pass the limit of {_MOST_DEAD_BITS}")
    decoder, net = comparison.net, Netlist()
    dead = net.input("dead_i", burst.devices)
    known = dict(zip(map(node_of, decoder.inputs["dead_i"]), dead, strict=True))
    gates = []
    for node in decoder.live_gates():
        if all(node_of(bit) in known for bit in decoder.nodes[node].operands):
            gates.append(node)
            copied(decoder, net, known, [2 * node])
    too_many = more_than(net, dead, burst.most_dead)
    total, *counts = tally(net, [too_many, *(net.and_(too_many, known[node]) for node in gates)])
    levels = {0: ZERO, total.ones: ONE}
    return {node: levels[ones] for node, (ones, _) in zip(gates, counts, strict=True) if ones in levels}


def _check(case: Case) -> None:
    """Raises Refuted, NoRule or OutOfTime unless every output is right for every syndrome."""
    lanes = [Lane(case, index) for index in range(case.burst.lanes)]
    shared = [bit for port in SHARED_OUTPUTS for bit in case.outputs[port]]
    returning = [[2 * node for node in lane.returning] for lane in lanes]
    roots = [*shared, *(bit for bits in returning for bit in bits)]
    top, known = Netlist(), {0: ZERO}
    for lane in lanes:
        lane.learn(_leaving(case.net, case.reads, roots, 1 << lane.index))
        known |= lane.as_seen(top, top.input(str(lane.index), case.burst.units + 1))
    kinds = _kinds(case, top, copied(case.net, top, known, roots))
    case.check(list(map(case.word_of, kinds)))
    outputs = {str(index): copied(case.net, top, known, bits) for index, bits in enumerate(returning)}
    values = _evaluated(top.with_outputs(outputs), kinds)
    for lane in lanes:
        lane.check(list(zip(values[str(lane.index)], kinds, strict=True)))


def _leaving(net: Netlist, reads: Sequence[int], roots: Sequence[Bit], group: int) -> list[int]:
    """The nodes through which the roots see a group of lanes."""
    outside = [node for node in net.live_gates(roots) if reads[node] & ~group]
    read = {node_of(bit) for bit in [*roots, *(bit for node in outside for bit in net.nodes[node].operands)]}
    return [node for node in sorted(read) if 0 < reads[node] == reads[node] & group]


def _kinds(case: Case, top: Netlist, roots: Sequence[Bit]) -> list[Verdicts]:
    """A combination of verdicts for each way in which the roots and the specification can come out.

    Lane by lane, one is kept of those that neither the later gates nor the specification can tell apart.
    """
    reads, kinds = lanes_read(top), list[Verdicts]([()])
    for index in range(case.burst.lanes):
        if len(kinds) * len(case.verdicts) > _MOST_COMBINATIONS:
            raise NoRule("the lanes' verdicts have too many combinations")
        longer = [(*kind, verdict) for kind in kinds for verdict in case.verdicts]
        leaving = [2 * node for node in _leaving(top, reads, roots, (2 << index) - 1)]
        seen = _evaluated(top.with_outputs({"seen": leaving}), longer)["seen"]
        kinds = list(dict(zip(zip(seen, map(case.joint, longer), strict=True), longer, strict=True)).values())
    return kinds


def _evaluated(top: Netlist, kinds: Sequence[Verdicts]) -> dict[str, list[int]]:
    inputs = {port: [0] * len(kinds) for port in top.inputs}
    inputs |= {str(index): list(own) for index, own in enumerate(zip(*kinds, strict=True))}
    return evaluate(top.with_outputs({port: [*bits, ZERO] for port, bits in top.outputs.items()}), inputs)
