"""Every syndrome of one lane of a burst.

The lane's error is the one that the decoder's data implies while the other lanes are clean. It counts only
if it is a promised pattern, and there must be as many such syndromes as patterns.
"""

from collections.abc import Sequence
from typing import NoReturn

from hdlgen.algebra import gf2
from hdlgen.codes.burst import SYMBOL_BITS
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert, node_of
from hdlgen.verify.proof.burst_case import FLIPS, SHARED_OUTPUTS, UNLIKE, Case, behind, copied
from hdlgen.verify.proof.comparison import Refuted
from hdlgen.verify.proof.kernel import tally
from hdlgen.verify.proof.plain_gates import differ, more_than, sums
from hdlgen.verify.proof.rules import NoRule

Context = tuple[int, Sequence[int]]
"""A value of the returning signals, and verdicts of all lanes that give it."""


class Lane:
    def __init__(self, case: Case, index: int) -> None:
        self._case, self.index, code, lane = case, index, case.comparison.code, case.lane_code
        positions = case.burst.lane_positions[index]
        data_bit = {position: bit for bit, position in enumerate(code.data_positions)}
        places = {
            "data_o": [data_bit[position] for position in positions[: lane.k]],
            "syndrome_o": range(index * lane.r, (index + 1) * lane.r),
            "codeword_o": positions,
            "error_o": positions,
            FLIPS: positions,
        }
        if unknown := set(case.outputs) - {*places, *SHARED_OUTPUTS}:
            raise NoRule(f"the prover cannot try the lanes of {min(unknown)} apart")
        self._outputs = {
            p: [case.outputs[p][i] for i in own] for p, own in places.items() if p in case.outputs
        }
        roots = [bit for bits in self._outputs.values() for bit in bits]
        foreign = {node for node in case.shared if case.reads[node] & ~(1 << index)}
        read = [
            *roots,
            *(bit for n in behind(case.net, roots, foreign) for bit in case.net.nodes[n].operands),
        ]
        self.returning = sorted(foreign.intersection(map(node_of, read)))
        """The nodes through which the lane's outputs see other lanes."""
        self._forms: dict[int, tuple[int, int]] = {}

    def learn(self, leaving: Sequence[int]) -> None:
        """Guesses each node as an OR of bits of the verdict, perhaps inverted. `check` tests the guesses."""
        case = self._case
        verdicts = [verdict for verdict in case.verdicts if verdict.bit_count() <= 1]
        inputs = {port: [0] * len(verdicts) for port in case.net.inputs}
        inputs[str(self.index)] = list(map(case.checks_of, verdicts))
        values = evaluate(case.net.with_outputs({"seen": [*(2 * n for n in leaving), ZERO]}), inputs)["seen"]
        for bit, node in enumerate(leaving):
            differing = (
                v for v, value in zip(verdicts, values, strict=True) if (value ^ values[0]) >> bit & 1
            )
            self._forms[node] = sum(differing), values[0] >> bit & 1

    def as_seen(self, net: Netlist, verdict: Sequence[Bit]) -> dict[int, Bit]:
        return {
            node: net.or_tree(verdict[bit] for bit in gf2.ones(mask)) ^ inverted
            for node, (mask, inverted) in self._forms.items()
        }

    def check(self, contexts: Sequence[Context]) -> None:
        case, lane, net = self._case, self._case.lane_code, Netlist()
        checks = net.input("checks", lane.r)
        word = [*[ZERO] * lane.k, *checks]
        own = {0: ZERO} | dict(zip(map(node_of, case.net.inputs[str(self.index)]), checks, strict=True))
        clean = {node_of(bit): ZERO for bits in case.net.inputs.values() for bit in bits}
        data = copied(case.net, net, clean | own, self._outputs["data_o"])
        error = list(map(net.xor, word, sums(net, gf2.transpose(lane.g_rows, lane.n), data)))
        named = [net.or_(*error[low : low + SYMBOL_BITS]) for low in range(0, lane.n, SYMBOL_BITS)]
        unerased = (bit for unit, bit in enumerate(named) if not case.erased >> unit & 1)
        found = invert(more_than(net, unerased, case.corrects))
        guesses = self.as_seen(net, [*(net.and_(bit, found) for bit in named), invert(found)])
        faults = [differ(net, copied(case.net, net, own, [2 * node for node in guesses]), guesses.values())]
        for value, joints in self._joints(contexts).items():
            known = own | {node: ONE if value >> bit & 1 else ZERO for bit, node in enumerate(self.returning)}
            actual = {port: copied(case.net, net, known, bits) for port, bits in self._outputs.items()}
            if allowed := joints - {case.failed}:
                units = gf2.mask({unit for joint in allowed for unit in gf2.ones(joint)})
                within = invert(net.or_(*(bit for unit, bit in enumerate(named) if not units >> unit & 1)))
                faults.append(net.and_(found, within, self._wrong(net, actual, word, error)))
            if case.failed in joints:
                # With one lane, the word fails only if that lane does.
                when = invert(found) if case.burst.lanes == 1 else ONE
                faults.append(net.and_(when, self._wrong(net, actual, word, [ZERO] * lane.n)))
        fault = net.or_(*faults)
        wrong, decodable = tally(net, [fault, found], stop=fault, deadline=case.comparison.deadline)
        if wrong.first is not None:
            self._refute(wrong.first, contexts)
        if decodable.ones != case.decodable:
            raise Refuted(None, f"lane {self.index} misses a promised pattern")

    def _joints(self, contexts: Sequence[Context]) -> dict[int, set[int]]:
        joints: dict[int, set[int]] = {}
        for value, verdicts in contexts:
            joints.setdefault(value, set()).add(self._case.joint(verdicts))
        return joints

    def _wrong(self, net: Netlist, actual: dict[str, list[Bit]], word: list[Bit], error: list[Bit]) -> Bit:
        case, mended = self._case, list(map(net.xor, word, error))
        constant = gf2.gather(case.comparison.model.design.invert, case.burst.lane_positions[self.index])
        expected = {
            "data_o": mended[: case.lane_code.k],
            "syndrome_o": sums(net, case.lane_code.h_rows, word),
            "codeword_o": [bit ^ constant >> index & 1 for index, bit in enumerate(mended)],
            "error_o": error,
            FLIPS: error,
        }
        return net.or_(*(differ(net, bits, expected[port]) for port, bits in actual.items()))

    def _refute(self, checks: int, contexts: Sequence[Context]) -> NoReturn:
        """Beside some other lanes these check bits give a wrong output, unless only a guess was wrong."""
        case = self._case
        others = ~gf2.mask(case.burst.lane_positions[self.index])
        beside = [0, *(case.word_of(verdicts) & others for _, verdicts in contexts)]
        case.check([word | case.in_lane(self.index, checks) for word in beside])
        raise NoRule(UNLIKE)
