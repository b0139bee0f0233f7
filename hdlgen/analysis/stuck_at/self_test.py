"""A short list of words that detects every detectable stuck-at fault, of wires and of gates' inputs."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from random import Random
from typing import NamedTuple

from hdlgen.algebra import gf2, words
from hdlgen.analysis.stuck_at.cases import Cases, decoder_cases, encoder_cases, modes, promised_rows
from hdlgen.analysis.stuck_at.soundness import sound_simulation
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.design.model import Model, expected_outputs
from hdlgen.design.ports import word_ports
from hdlgen.logic.stuck import signals
from hdlgen.logic.stuck.circuit import PORT, GateLevel
from hdlgen.logic.stuck.cover import few_words
from hdlgen.logic.stuck.flips import Events, Simulation
from hdlgen.logic.stuck.signals import Signal, TooWide

MOST_CASE_BITS = 16
"""Up to so many check bits and side inputs, every input word is considered."""

_POOL = 4096
_SAMPLED_POOL = 16_384

Word = dict[str, int]


class _Site(NamedTuple):
    node: int
    pin: int | None
    stuck_at: int


@dataclass(frozen=True)
class SelfTest:
    words: list[Word]
    """The value of each port, inputs first."""
    faults: int
    undetectable: list[str]
    """No input word shows these at an output."""
    undecided: list[str]
    """No word that was tried shows these, and not all were tried."""

    @property
    def detected(self) -> int:
        return self.faults - len(self.undetectable) - len(self.undecided)


def self_test(design: Design, role: str, circuit: GateLevel) -> SelfTest:
    model, random = Model(design), Random(1)
    spaces = [_all_inputs(design, role, code, held, random) for code, held in modes(design)]
    pool = [word for cases in spaces for word in _random_words(cases, _POOL // len(spaces), random)]
    detecting = _detecting_words(circuit, pool)
    missed = {site for site, mask in detecting.items() if not mask}
    undecided: set[_Site] = set()
    witnesses: list[Word] = []
    for cases in spaces:
        decided = set()
        with suppress(TooWide):
            # This also checks the circuit against the model, so it runs even if nothing is missed.
            for site, found in _detections(sound_simulation(model, circuit, cases), missed):
                witnesses += [cases.word(*signals.witness(each, cases.ones)) for _, each in found[:1]]
                decided.add(site)
        undecided |= missed - decided if cases.whole else missed
    if witnesses:
        pool += witnesses
        detecting = _detecting_words(circuit, pool)
    chosen = [pool[index] for index in few_words(filter(None, detecting.values()), len(pool))]
    left = sorted((site for site, mask in detecting.items() if not mask), key=lambda s: (s.node, str(s)))
    return SelfTest(
        _with_outputs(model, role, chosen),
        len(detecting),
        [_named(circuit, site) for site in left if site not in undecided],
        [_named(circuit, site) for site in left if site in undecided],
    )


def _all_inputs(
    design: Design, role: str, code: LinearCode, held: Mapping[str, int], random: Random
) -> Cases:
    """Every word is a codeword with an error in the check bits alone."""
    if role == "encoder":
        return encoder_cases(design, code, held)
    sides = {port.name: port.width for port in word_ports(design, role) if port.is_input}
    fields = {"code_i": code.r} | {
        port: width for port, width in sides.items() if port not in (*held, "code_i", "addr_i")
    }
    bits = sum(fields.values())
    whole = bits <= MOST_CASE_BITS
    values = range(1 << bits) if whole else [random.getrandbits(bits) for _ in range(_POOL // 2)]
    columns = gf2.split_fields(values, fields)
    columns["code_i"] = [gf2.scatter(value, code.check_positions) for value in columns["code_i"]]
    rows = [dict(zip(columns, row, strict=True), **held) for row in zip(*columns.values(), strict=True)]
    if not whole:
        # Random side inputs erase too much for anything to be corrected.
        rows += [{"code_i": row["code_i"], **held} for row in rows]
        rows += promised_rows(design, code, held, _SAMPLED_POOL, random)[0]
    return replace(decoder_cases(design, code, rows), whole=whole, clean=0)


def _random_words(cases: Cases, least: int, random: Random) -> list[Word]:
    """Each case at least once."""
    count = max(len(cases), least if cases.role == "decoder" else least // 8)
    variables = words.from_ints(
        [random.getrandbits(cases.variable_count) for _ in range(count)], cases.variable_count
    )
    columns = {}
    for port, values in cases.values.items():
        images = cases.images.get(port, [0] * cases.variable_count)
        added = words.to_ints(words.LinearMap(images, cases.widths[port])(variables))
        columns[port] = [values[index % len(values)] ^ each for index, each in enumerate(added)]
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _detecting_words(circuit: GateLevel, pool: list[Word]) -> dict[_Site, int]:
    """For each fault, the mask of the words that detect it."""
    inputs = {
        port: gf2.transpose([word[port] for word in pool], len(nodes))
        for port, nodes in circuit.inputs.items()
    }
    ones = (1 << len(pool)) - 1
    return {
        site: signals.cases_where(found[0][1], ones) if found else 0
        for site, found in _detections(Simulation(circuit, inputs, ones), None)
    }


def _detections(simulation: Simulation, wanted: Collection[_Site] | None) -> Iterator[tuple[_Site, Events]]:
    """A fault is left out if its conditions depend on too much of the data."""
    circuit, ones = simulation.circuit, simulation.ones

    def judge(changed: Mapping[int, Signal]) -> Events:
        differences = (signals.differ(value, simulation.sound[node], ones) for node, value in changed.items())
        return [(0, each) for each in signals.any_of(differences, ones)]

    nodes = None if wanted is None else {site.node for site in wanted}
    for node, events in simulation.flips(judge, "choosing test words", nodes):
        # The only reader of a wire has no fault of its own at that input.
        branches = [
            (pin, wire)
            for pin, wire in enumerate(circuit.gates[node].operands)
            if len(circuit.readers[wire]) > 1
        ]
        is_port = circuit.gates[node].kind == PORT
        for pin, source in [(None, node), *([] if is_port else branches)]:
            sites = [
                site for site in (_Site(node, pin, 0), _Site(node, pin, 1)) if not wanted or site in wanted
            ]
            if events is not None and sites:
                with suppress(TooWide):
                    own = events if pin is None else simulation.through_pin(node, pin, events)
                    yield from [(site, simulation.when_stuck(source, site.stuck_at, own)) for site in sites]


def _with_outputs(model: Model, role: str, chosen: list[Word]) -> list[Word]:
    widths = {port.name: port.width for port in word_ports(model.design, role)}
    inputs = {port: words.from_ints([word[port] for word in chosen], widths[port]) for port in chosen[0]}
    columns = {
        port: words.to_ints(each) for port, each in (inputs | expected_outputs(model, role, inputs)).items()
    }
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def fault_name(wire: str, kind: str, stuck_at: int) -> str:
    return f"{'port ' * (kind == PORT)}{wire} stuck at {stuck_at}"


def _named(circuit: GateLevel, site: _Site) -> str:
    gate = circuit.gates[site.node]
    if site.pin is None:
        return fault_name(gate.name, gate.kind, site.stuck_at)
    return f"{circuit.gates[gate.operands[site.pin]].name} into {gate.name} stuck at {site.stuck_at}"
