"""The claims about one module: that its outputs are the specification's for every input."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from math import comb

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import LinearMap
from hdlgen.codes.promise import patterns_of_weight
from hdlgen.hdl.drift import Drifts, node_drifts
from hdlgen.hdl.hunt import rare_words, unit_directions
from hdlgen.model.stimulus import Coverage
from hdlgen.support.progress import track
from hdlgen.verify.proof.burst import check_burst, check_dead_devices
from hdlgen.verify.proof.comparison import Batch, Comparison
from hdlgen.verify.proof.detection import is_plain_detector
from hdlgen.verify.proof.erasures import check_erasures
from hdlgen.verify.proof.kernel import MAX_INPUT_BITS, OutOfTime
from hdlgen.verify.proof.lanes import check_lane_by_lane
from hdlgen.verify.proof.rules import NoRule
from hdlgen.verify.proof.sweep import Sweep
from hdlgen.verify.proof.verdict import Statement
from hdlgen.verify.proof.votes import follows_the_votes
from hdlgen.verify.simulation.stimuli import stimuli

MOST_PATTERNS = 1_000_000
"""Of a longer code, the error patterns that are tried one by one."""

_QUICK_TABLE_BITS = 20
"""Up to here every syndrome goes through the model. Past it, only if the kernel has no rule for the code."""
_MOST_TABLE_BITS = 26
_BATCH_BITS = 1 << 28
"""Gates times words in one batch."""
_HUNTED_WORDS = 1 << 19

Findings = Iterator[Statement]
"""A wrong output raises Refuted."""


def encoder_findings(comparison: Comparison) -> Findings:
    directions = unit_directions(comparison.net)
    drifts = node_drifts(comparison.net, directions)
    zero = comparison.batch({port: [0] for port in directions})
    comparison.check([zero])
    if not comparison.drifting_wrongly(drifts, directions):
        yield Statement(
            True, f"every output is the right XOR of inputs, for all 2^{len(directions['data_i'])} inputs"
        )
        return
    _hunt(comparison, [zero], directions, drifts)
    yield Statement(False, "it is not a network of XORs, though no input that was tried shows a fault")


def decoder_findings(comparison: Comparison) -> Findings:
    code, net = comparison.code, comparison.net
    directions = codeword_directions(comparison)
    drifts = node_drifts(net, directions)
    if strays := comparison.drifting_wrongly(drifts, directions):
        cases = _every_syndrome if code.r <= _MOST_TABLE_BITS else _light_errors
        _hunt(comparison, cases(comparison), directions, drifts)
        names = ", ".join(map(comparison.model.design.port_name, strays))
        yield Statement(
            False,
            f"{names} may depend on more than the syndrome, though no word that was tried shows a fault",
        )
        return
    yield Statement(
        True, "every output follows the data as it should, and otherwise depends on the syndrome alone"
    )
    comparison.check([comparison.batch({"code_i": [comparison.model.design.invert]})])
    sides = list(map(comparison.model.design.port_name, comparison.side_inputs))
    while_zero = f"while {' and '.join(sides)} is zero, " * bool(sides)
    if gap := _cover_every_syndrome(comparison):
        yield from _partial_findings(comparison, while_zero, gap)
        return
    whole = f"every output is right for each of the 2^{code.r} syndromes, so for all 2^{code.n} words"
    yield Statement(True, while_zero + whole)
    if sides:
        yield _other_values(comparison, " and ".join(sides))


def _other_values(comparison: Comparison, ports: str) -> Statement:
    sampled, gap = sample(comparison), ""
    try:
        if check_dead_devices(comparison) or check_erasures(comparison):
            return Statement(
                True, f"every output is right for all words with every other value of {ports} too"
            )
    except (OutOfTime, NoRule) as obstacle:
        gap = f": {obstacle}"
    return Statement(False, f"other values of {ports} are only sampled{gap}", sampled)


def _cover_every_syndrome(comparison: Comparison) -> str | None:
    """What stood in the way, if anything did."""
    code = comparison.code
    try:
        methods = (is_plain_detector, follows_the_votes, check_lane_by_lane, check_burst)
        if any(method(comparison) for method in methods):
            return None
        if code.r > MAX_INPUT_BITS:
            return f"{code.r} check bits pass the limit of {MAX_INPUT_BITS}"
        if code.r > _QUICK_TABLE_BITS:
            sample(comparison)  # the rule does not consult the model, and most faults show sooner here
            Sweep(comparison, code.check_positions).check()
            return None
    except OutOfTime as obstacle:
        return str(obstacle)
    except NoRule as obstacle:
        if code.r > _MOST_TABLE_BITS:
            return str(obstacle)
    comparison.check(_every_syndrome(comparison))
    return None


def codeword_directions(comparison: Comparison) -> dict[str, Sequence[int]]:
    """The changes of input that leave the syndrome as it is."""
    code, address = comparison.code, comparison.model.design.marks.address
    by_address = {"addr_i": [0] * code.k + list(patterns_of_weight(len(address), 1))} if address else {}
    return {"code_i": [*code.g_rows, *address], **by_address}


def _partial_findings(comparison: Comparison, condition: str, gap: str) -> Findings:
    code = comparison.code
    units = unit_directions(comparison.net)
    if "syndrome_o" in comparison.drifting_wrongly(node_drifts(comparison.net, units), units):
        yield Statement(False, "the syndrome is not a network of XORs")
    else:
        yield Statement(True, f"the syndrome is right for all 2^{code.n} words")
    comparison.check(_light_errors(comparison))
    weight = _heaviest_exhausted(code.n, code.promise.detects)
    light = f"every output is right for every error of up to {weight} bits, on every codeword"
    yield Statement(True, condition + light)
    yield Statement(False, f"heavier errors are only sampled: {gap}", sample(comparison))


def sample(comparison: Comparison) -> list[Coverage]:
    """Every class of pattern that the code promises to correct or to flag, and more."""
    groups = list(stimuli(comparison.model, comparison.role, seed=1))
    comparison.check(group.inputs for group in groups)
    return [group.coverage for group in groups]


def _heaviest_exhausted(length: int, most: int) -> int:
    budget = MOST_PATTERNS // words.limbs(length)
    return max(w for w in range(most + 1) if sum(comb(length, i) for i in range(w + 1)) <= budget)


def _every_syndrome(comparison: Comparison) -> Iterator[Batch]:
    code, size = comparison.code, batch_size(comparison)
    word_of = LinearMap(code.check_patterns, code.n)
    for start in track(range(0, 1 << code.r, size), "syndromes"):
        yield {"code_i": word_of(np.arange(start, min(start + size, 1 << code.r), dtype=np.uint64)[:, None])}


def _light_errors(comparison: Comparison) -> Iterator[Batch]:
    design, code, size = comparison.model.design, comparison.code, batch_size(comparison)
    weights = range(_heaviest_exhausted(code.n, code.promise.detects) + 1)
    patterns = chain.from_iterable(patterns_of_weight(code.n, weight) for weight in weights)
    while batch := [pattern ^ design.invert for pattern in islice(patterns, size)]:
        yield comparison.batch({"code_i": batch})


def batch_size(comparison: Comparison) -> int:
    return 1 << max(10, min(17, (_BATCH_BITS // len(comparison.net.nodes)).bit_length()))


def _hunt(
    comparison: Comparison, cases: Iterable[Batch], directions: Mapping[str, Sequence[int]], drifts: Drifts
) -> None:
    comparison.check([comparison.batch(directions)])
    sample(comparison)
    comparison.check(map(comparison.batch, rare_words(comparison.net, drifts)))
    comparison.check(
        moved_at_random(comparison, _repeated(cases, batch_size(comparison)), directions, seed=1)
    )


def _repeated(cases: Iterable[Batch], size: int) -> Iterator[Batch]:
    """A few cases come many times over, so that each meets many codewords."""
    for index, batch in enumerate(cases):
        count = len(next(iter(batch.values())))
        filled = {port: np.tile(each, (max(1, size // count), 1)) for port, each in batch.items()}
        yield from [filled] * (max(1, _HUNTED_WORDS // size) if index == 0 else 1)


def moved_at_random(
    comparison: Comparison, batches: Iterable[Batch], directions: Mapping[str, Sequence[int]], seed: int
) -> Iterator[Batch]:
    """Each word plus a random sum of the directions."""
    random = np.random.default_rng(seed)
    maps = {port: LinearMap(each, comparison.widths[port]) for port, each in directions.items()}
    limbs = words.limbs(len(next(iter(directions.values()))))
    for batch in batches:
        sums = random.integers(0, 2**64, (len(next(iter(batch.values()))), limbs), np.uint64)
        yield {**batch, **{port: move(sums) ^ batch.get(port, np.uint64(0)) for port, move in maps.items()}}
