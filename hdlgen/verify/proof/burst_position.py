"""`position_o` of a burst reads every lane, so it is proved from the signals that flip the bits."""

from collections.abc import Sequence
from random import Random

import numpy as np

from hdlgen.algebra import words
from hdlgen.codes.burst import Burst
from hdlgen.logic.diagrams import Diagrams, TooLarge
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, Op, invert, node_of
from hdlgen.verify.proof import planes
from hdlgen.verify.proof.burst_case import FLIPS, behind
from hdlgen.verify.proof.comparison import Comparison
from hdlgen.verify.proof.rules import NoRule
from hdlgen.verify.simulation.burst_stimuli import burst_errors, dead_groups

_MOST_STEPS = 4_000_000
_UNLIKE = "position_o is not made from a signal for each corrected bit"


def lane_outputs(comparison: Comparison) -> dict[str, list[Bit]]:
    """The decoder's outputs. In place of `position_o` come signals of which it is shown to be the lowest."""
    outputs = dict(comparison.net.outputs)
    if position := outputs.pop("position_o", None):
        outputs[FLIPS] = _likely_flips(comparison, position)
        try:
            if not _is_lowest(comparison.net, position, outputs[FLIPS]):
                raise NoRule(_UNLIKE)
        except TooLarge:
            raise NoRule(_UNLIKE) from None
    return outputs


def _likely_flips(comparison: Comparison, position: Sequence[Bit]) -> list[Bit]:
    """For each codeword bit, a signal behind the position that equals its error on some sample words."""
    code, random = comparison.code, Random(1)
    burst = code.structure.as_a(Burst)
    errors = [1 << bit for bit in range(code.n)]
    errors += [error for _, group, _ in burst_errors(burst, random) for error in group]
    dead = [0] * len(errors)
    for _, group, marks in dead_groups(burst, random) if burst.dead_device else ():
        errors, dead = errors + group, dead + marks
    values = {"code_i": [error ^ comparison.model.design.invert for error in errors]}
    batch = comparison.batch(values | ({"dead_i": dead} if burst.dead_device else {}))
    comparison.check([batch])
    simulated, signals = comparison.simulate(batch), dict[bytes, Bit]()
    for node in comparison.net.live_gates(position):
        signals |= {
            simulated[node].tobytes(): 2 * node,
            np.invert(simulated[node]).tobytes(): invert(2 * node),
        }
    expected = comparison.model.decode_words(
        batch["code_i"], erased=words.from_ints(dead, burst.devices)
    ).error
    try:
        return [signals[plane.tobytes()] for plane in planes.to_planes(expected, code.n)]
    except KeyError:
        raise NoRule(_UNLIKE) from None


def _is_lowest(net: Netlist, position: Sequence[Bit], flips: Sequence[Bit]) -> bool:
    """For all values of the flips, as if they were free."""
    diagrams = Diagrams(_MOST_STEPS)
    values = {0: ZERO} | {node_of(bit): diagrams.variable(index) ^ bit & 1 for index, bit in enumerate(flips)}

    def read(bit: Bit) -> int:
        return values[node_of(bit)] ^ bit & 1

    for node in sorted(behind(net, position, values)):
        op, operands, _, _ = net.nodes[node]
        if not operands:
            return False
        values[node] = (diagrams.xor if op is Op.XOR else diagrams.and_)(*map(read, operands))
    lowest = [ZERO] * len(position)
    for index in reversed(range(len(flips))):
        digits = (ONE if index >> place & 1 else ZERO for place in range(len(position)))
        lowest = [diagrams.mux(read(flips[index]), *pair) for pair in zip(digits, lowest, strict=True)]
    return lowest == list(map(read, position))
