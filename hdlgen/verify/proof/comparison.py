"""One module's gates beside the specification, on chosen words and along chosen directions."""

from collections.abc import Iterable, Mapping, Sequence
from math import inf

import numpy as np

from hdlgen.algebra import gf2, words
from hdlgen.algebra.gf2 import hex_word
from hdlgen.algebra.words import Words
from hdlgen.codes.nested import subcode, width_in_effect
from hdlgen.design.model import Model, expected_outputs
from hdlgen.design.ports import ports
from hdlgen.hdl.drift import Drifts, output_drifts
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist, node_of
from hdlgen.verify.proof import planes
from hdlgen.verify.proof.verdict import Counterexample

Batch = Mapping[str, Words]
"""Words by input port. A port that is left out is zero, unless it is tied."""


class Refuted(Exception):
    def __init__(
        self, counterexample: Counterexample | None, detail: str = "this input gives a wrong output"
    ) -> None:
        self.counterexample, self.detail = counterexample, detail


class Comparison:
    def __init__(
        self, net: Netlist, model: Model, role: str, tied: Mapping[str, int], deadline: float = inf
    ) -> None:
        self.net, self.model, self.role, self.tied = net, model, role, tied
        self.deadline = deadline
        """When a long proof gives up, as a reading of `time.monotonic`."""
        self.widths = {port.name: port.width for port in ports(model.design, role)}
        code = model.design.code
        self.code = subcode(code, width_in_effect(code, tied["width_i"])) if "width_i" in tied else code
        """The code in effect."""
        self._simulate = planes.PlaneSimulator(net)

    @property
    def only_detects(self) -> bool:
        return self.model.design.codec.detect_only or bool(self.tied.get("detect_only_i"))

    @property
    def side_inputs(self) -> list[str]:
        """The decoder's inputs that act beside the syndrome, and are not tied."""
        read = self.net.nodes_behind(bit for bits in self.net.outputs.values() for bit in bits)
        # While the decoder only detects, an input that no output reads is rightly ignored.
        return [
            port
            for port, bits in self.net.inputs.items()
            if port not in ("code_i", "addr_i") and (not self.only_detects or read & set(map(node_of, bits)))
        ]

    def batch(self, values: Mapping[str, Sequence[int]]) -> Batch:
        return {port: words.from_ints(each, self.widths[port]) for port, each in values.items()}

    def expected(self, batch: Batch) -> dict[str, Words]:
        """Without `fault_o` if that has been taken from the gates."""
        outputs = expected_outputs(self.model, self.role, self._complete(batch))
        return {port: each for port, each in outputs.items() if port != "fault_o" or port in self.net.outputs}

    def simulate(self, batch: Batch) -> dict[int, Words]:
        complete = self._complete(batch)
        return self._simulate({p: planes.to_planes(complete[p], self.widths[p]) for p in self.net.inputs})

    def check(self, batches: Iterable[Batch]) -> None:
        """Raises Refuted at the first word on which an output is wrong."""
        for batch in batches:
            values = self.simulate(batch)
            wrong = np.zeros_like(values[0])
            for port, expected in self.expected(batch).items():
                wanted = planes.to_planes(expected, self.widths[port])
                for bit, plane in zip(self.net.outputs[port], wanted, strict=True):
                    wrong |= planes.read(values, bit) ^ plane
            if wrong.any():
                limb = int(np.flatnonzero(wrong)[0])
                index = planes.word_index(limb, next(gf2.ones(int(wrong[limb]))), _count(batch))
                raise Refuted(self._counterexample({port: each[[index]] for port, each in batch.items()}))

    def drifting_wrongly(self, drifts: Drifts, directions: Mapping[str, Sequence[int]]) -> list[str]:
        """The output ports that are not shown to follow the directions as the specification does."""
        actual = output_drifts(self.net, drifts)
        wrong = []
        for port, moved in self.expected(
            self.batch({p: [0, *each] for p, each in directions.items()})
        ).items():
            if actual[port] != gf2.transpose(words.to_ints(moved[1:] ^ moved[0]), self.widths[port]):
                wrong.append(port)
        return wrong

    def _complete(self, batch: Batch) -> dict[str, Words]:
        count = _count(batch)
        rest = {port: words.zeros(count, self.widths[port]) for port in self.net.inputs if port not in batch}
        tied = {
            port: words.from_ints([v], self.widths[port]).repeat(count, 0) for port, v in self.tied.items()
        }
        return {**batch, **rest, **tied}

    def _counterexample(self, word: Batch) -> Counterexample:
        inputs = {port: words.to_ints(value) for port, value in self._complete(word).items()}
        expected = {port: words.to_ints(value) for port, value in self.expected(word).items()}
        actual = {port: value for port, value in evaluate(self.net, inputs).items() if port in expected}
        name = self.model.design.port_name
        return Counterexample(
            *(
                {name(port): hex_word(value, self.widths[port]) for port, (value,) in values.items()}
                for values in (inputs, actual, expected)
            )
        )


def _count(batch: Batch) -> int:
    return len(next(iter(batch.values())))
