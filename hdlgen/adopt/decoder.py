"""The old decoder: taking over its syndrome and its rule for the flags, and proving its outputs equal.

Adding a codeword to the input flips fixed bits of each output of the model. Where the old gates show the
same habit, equality on one word of each syndrome and on each data bit's codeword is equality on all words.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.hdl.drift import node_drifts, output_drifts
from hdlgen.hdl.gates import combinational
from hdlgen.hdl.reader import Original
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.support.errors import InputError
from hdlgen.verify.proof.verdict import Claim

MAX_CHECK_BITS = 16
_MOST_FLAGS_IN_A_PORT = 3


@dataclass(frozen=True)
class OldDecoder:
    name: str
    net: Netlist
    """Its one input is "word"."""


class _Signal(NamedTuple):
    name: str
    lanes: list[int]
    """For each bit, its values on all the words that are tried."""


def old_decoder(original: Original, code: LinearCode) -> OldDecoder:
    if code.r > MAX_CHECK_BITS:
        raise InputError(f"--decoder takes up to {MAX_CHECK_BITS} check bits, not {code.r}; leave it out")
    net = combinational(original.circuit, {})
    read = net.nodes_behind(bit for bits in net.outputs.values() for bit in bits)
    used = {port: bits for port, bits in net.inputs.items() if read.intersection(map(node_of, bits))}
    by_width = sorted(used.values(), key=len)
    widths = list(map(len, by_width))
    if widths == [code.n]:
        word = by_width[0]
    elif widths == [code.r, code.k] and code.r < code.k and code.data_positions == tuple(range(code.k)):
        word = by_width[1] + by_width[0]
    else:
        found = ", ".join(f"{port}[{len(bits) - 1}:0]" for port, bits in used.items()) or "no input"
        raise InputError(
            f"{original.top} reads {found}, but the stored word has {code.n} bits; "
            "give --decoder a module whose only input is that word"
        )
    net.inputs = {"word": word}
    return OldDecoder(original.top, net)


def with_old_syndrome(code: LinearCode, invert: int, old: OldDecoder) -> LinearCode:
    """H starts with the rows of the widest output that looks like a syndrome. The proof comes later."""
    outputs = evaluate(old.net, {"word": [invert ^ 1 << position for position in range(code.n)]})
    for port in sorted(outputs, key=lambda port: -len(old.net.outputs[port])):
        rows = gf2.transpose(outputs[port], len(old.net.outputs[port]))
        checks = not any(gf2.apply(rows, word) for word in code.g_rows)
        if checks and gf2.rank(rows) == len(rows) > 1:
            basis = gf2.Basis(rows)
            rows += [row for row in code.h_rows if basis.add(row)]
            note = f"The syndrome is taken from {port} of {old.name}."
            return replace(code, h_rows=tuple(rows), notes=(*code.notes, note))
    return code


def has_parity_flags(design: Design, old: OldDecoder) -> bool:
    """Whether parity flags would keep more of the old outputs than the design's do."""
    try:
        parity = replace(design, codec=replace(design.codec, flags="parity"))
    except InputError:
        return False
    kept = [sum(c.verdict == "proved" for c in decoder_claims(each, old)) for each in (design, parity)]
    return kept[1] > kept[0]


def decoder_claims(design: Design, old: OldDecoder) -> list[Claim]:
    """For each old output, which of the new ones it is. `prove` ties the new ones to the model."""
    code, model = design.code, Model(design)
    every_syndrome = gf2.span(code.check_patterns)
    words = [design.invert ^ word for word in (*every_syndrome, *code.g_rows)]
    signals, beyond_repair = _new_signals(model, words)
    values = evaluate(old.net, {"word": words})
    drifts = output_drifts(old.net, node_drifts(old.net, {"word": code.g_rows}))
    scope = f"all 2^{code.n} words" + ", with detect-only off" * design.codec.detect_only_input

    def claim(port: str) -> tuple[str, str]:
        lanes = gf2.transpose(values[port], len(drifts[port]))
        new = _nearest(lanes, signals)
        if new is None:
            return "not proved", f"the new decoder has no output of {len(lanes)} bits; see --outputs"
        steady = None not in drifts[port]
        if differing := _differing(lanes, new.lanes):
            index = next(gf2.ones(differing))
            harmless = steady and not differing & ~beyond_repair
            return "refuted", (
                f"for the word {words[index]:#x} it is {values[port][index]:#x}, and the nearest new output, "
                f"{new.name}, is {sum((lane >> index & 1) << bit for bit, lane in enumerate(new.lanes)):#x}"
                + "; they differ only for errors that the new decoder does not correct"
                * harmless
            )
        if not steady:
            return "not proved", f"it equals {new.name} on every syndrome, but may depend on the data too"
        return "proved", f"it equals the new {new.name} for {scope}"

    return [Claim(f"old {old.name}.{port}", *claim(port)) for port in old.net.outputs]


def _new_signals(model: Model, words: list[int]) -> tuple[list[_Signal], int]:
    """The new decoder's outputs, and a mask of the words whose error it does not correct."""
    design, decoded = model.design, model.decode(words)
    code, name = design.code, design.port_name
    ports: Mapping[str, tuple[Sequence[int], int]] = {
        "data_o": (decoded.data, code.k),
        "codeword_o": (
            [word ^ error for word, error in zip(words, decoded.error, strict=True)],
            code.n * ("codeword" in design.codec.outputs),
        ),
        "error_o": (decoded.error, code.n * ("mask" in design.codec.outputs)),
    }
    signals = [_Signal(name(port), gf2.transpose(*ports[port])) for port in ports if ports[port][1]]
    corrected, flagged = map(_lane, (decoded.corrected, decoded.uncorrectable))
    signals += [
        _Signal(name("corrected_o"), [corrected]),
        _Signal(name("uncorrectable_o"), [flagged]),
        _Signal(f"{name('corrected_o')} | {name('uncorrectable_o')}", [corrected | flagged]),
    ]
    syndrome = gf2.transpose(decoded.syndrome, code.r)
    signals += [
        _Signal(f"{name('syndrome_o')}[{top}:0]", syndrome[: top + 1]) for top in range(1, code.r - 1)
    ]
    signals.append(_Signal(name("syndrome_o"), syndrome))
    return signals, (corrected | flagged) & ~_lane(decoded.error)


def _lane(values: Sequence[int]) -> int:
    return gf2.transpose([int(bool(value)) for value in values], 1)[0]


def _nearest(lanes: list[int], signals: list[_Signal]) -> _Signal | None:
    """The signal of that width which differs on the fewest words; a narrow port may be flags side by side."""
    candidates = [signal for signal in signals if len(signal.lanes) == len(lanes)]
    if 1 < len(lanes) <= _MOST_FLAGS_IN_A_PORT:
        flags = [flag for lane in lanes if (flag := _nearest([lane], signals))]
        names = ", ".join(flag.name for flag in reversed(flags))
        candidates.append(_Signal(f"{{{names}}}", [flag.lanes[0] for flag in flags]))
    return min(candidates, key=lambda signal: _differing(lanes, signal.lanes).bit_count(), default=None)


def _differing(first: list[int], second: list[int]) -> int:
    words = 0
    for left, right in zip(first, second, strict=True):
        words |= left ^ right
    return words
