"""The whole proof for a decoder of orthogonal checks, which needs no list of syndromes.

Let each data bit have 2t checks, no two bits share two, and the check bits' columns be unit vectors. Blame
the data bits at which more than t checks fail, and the check bits that explain the rest of the syndrome. The
blamed bits always have the syndrome, and they are the error if that has at most t bits (Massey, *Threshold
Decoding*, 1963). So a word is correctable exactly when at most t bits are blamed, which defines every output.

Gates and definitions become decision diagrams. To keep those small, each defined signal gets a variable,
which replaces every gate that computes it. What holds for all values of the variables holds in the circuit.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from hdlgen.algebra import gf2
from hdlgen.codes.distance import has_orthogonal_checks
from hdlgen.codes.linear import LinearCode
from hdlgen.logic.diagrams import Diagrams, Function, TooLarge
from hdlgen.logic.netlist import ONE, ZERO, Bit, Op, invert, node_of
from hdlgen.verify.proof.comparison import Comparison

_MOST_STEPS = 4_000_000


def follows_the_votes(comparison: Comparison) -> bool:
    """Whether every output is shown to be right for each syndrome, with zeros for data and address."""
    code = comparison.code
    if comparison.model.design.codec.detect_only or comparison.tied.get("detect_only_i"):
        return False
    lanes = list(_lanes(code, range(code.n), range(code.r)))
    if not all(_is_decoded_by_votes(lane.code) for lane in lanes):
        return False
    try:
        rule = _Rule(code, lanes, comparison.model.design.invert)
        actual = _outputs(comparison, rule)
        return all(actual[port] == rule.output(port, len(actual[port])) for port in actual)
    except TooLarge:
        return False


@dataclass(frozen=True)
class _Lane:
    code: LinearCode
    positions: Sequence[int]
    rows: Sequence[int]


def _lanes(code: LinearCode, positions: Sequence[int], rows: Sequence[int]) -> Iterator[_Lane]:
    if not code.lanes:
        yield _Lane(code, positions, rows)
        return
    for lane, own, checks in zip(code.lanes, code.lane_positions, code.lane_rows, strict=True):
        yield from _lanes(lane, [positions[bit] for bit in own], [rows[row] for row in checks])


def _is_decoded_by_votes(code: LinearCode) -> bool:
    return (
        code.voted_positions == tuple(range(code.k))
        and code.columns[code.k :] == tuple(1 << row for row in range(code.r))
        and {column.bit_count() for column in code.columns[: code.k]} == {2 * code.promise.corrects}
        and has_orthogonal_checks(code)
    )


class _Rule:
    """The variables are, from the top: two flags for each lane, the syndrome, and the blame of each bit."""

    def __init__(self, code: LinearCode, lanes: Sequence[_Lane], constant: int) -> None:
        self.diagrams = Diagrams(_MOST_STEPS)
        self._code, self._flags = code, 2 * len(lanes)
        self._variables: dict[Function, Function] = {}
        self._syndrome = [self.diagrams.variable(self._flags + row) for row in range(code.r)]
        self._blamed, self._errors = [ZERO] * code.n, [ZERO] * code.n
        self._failed: list[Function] = []
        self._nonzero: list[Function] = []
        self.stored = [constant >> position & 1 for position in range(code.n)]
        for lane in lanes:
            self._add(lane)

    def shortened(self, function: Function) -> Function:
        """The variable that stands for this function, if there is one."""
        return self._variables.get(function, function)

    def output(self, port: str, width: int) -> list[Function] | None:
        diagrams, failed = self.diagrams, self.diagrams.or_(*self._failed)
        match port:
            case "data_o":
                return [self._blamed[position] for position in self._code.data_positions]
            case "syndrome_o":
                return self._syndrome
            case "corrected_o":
                return [diagrams.and_(diagrams.or_(*self._nonzero), invert(failed))]
            case "uncorrectable_o":
                return [failed]
            case "error_o":
                return self._errors
            case "codeword_o":
                return [diagrams.xor(*pair) for pair in zip(self.stored, self._errors, strict=True)]
            case "position_o":
                return [self._bit_of_lowest_position(bit) for bit in range(width)]
        return None

    def _bit_of_lowest_position(self, bit: int) -> Function:
        result = ZERO
        for position in reversed(range(self._code.n)):
            result = self.diagrams.mux(self._errors[position], ONE if position >> bit & 1 else ZERO, result)
        return result

    def _define(self, number: int, function: Function) -> Function:
        if self.diagrams.is_trivial(function):
            return function
        if function not in self._variables:
            variable = self.diagrams.variable(number)
            self._variables |= {function: variable, invert(function): invert(variable)}
        return self._variables[function]

    def _add(self, lane: _Lane) -> None:
        diagrams, code, most = self.diagrams, lane.code, lane.code.promise.corrects
        syndrome = [self._syndrome[row] for row in lane.rows]
        numbers = [self._flags + self._code.r + position for position in lane.positions]
        blamed = [
            self._define(number, diagrams.more_than(most, [syndrome[row] for row in gf2.ones(column)]))
            for number, column in zip(numbers, code.columns[: code.k], strict=False)
        ]
        for bit, row, number in zip(syndrome, code.h_rows, numbers[code.k :], strict=True):
            votes = (blamed[index] for index in gf2.ones(row % (1 << code.k)))
            blamed.append(self._define(number, diagrams.xor(bit, *votes)))
        too_many = self._is_no_column(code, syndrome) if most == 1 else diagrams.more_than(most, blamed)
        failed = self._define(2 * len(self._failed), too_many)
        self._nonzero.append(self._define(2 * len(self._failed) + 1, diagrams.or_(*syndrome)))
        self._failed.append(failed)
        for position, blame in zip(lane.positions, blamed, strict=True):
            self._blamed[position], self._errors[position] = blame, diagrams.and_(blame, invert(failed))
        for position, bit in zip(lane.positions[code.k :], syndrome, strict=True):
            self.stored[position] ^= bit

    def _is_no_column(self, code: LinearCode, syndrome: Sequence[Function]) -> Function:
        """For one error the flag needs no votes: two checks or more fail, and are no data bit's pair."""
        diagrams = self.diagrams
        two, three = (diagrams.more_than(count, syndrome) for count in (1, 2))
        pairs: dict[int, list[Function]] = {}
        for first, second in map(gf2.ones, code.columns[: code.k]):
            pairs.setdefault(first, []).append(diagrams.and_(syndrome[first], syndrome[second]))
        # Row by row and below three ones: the plain OR of all pairs can have a huge diagram.
        stored = diagrams.or_(*(diagrams.and_(invert(three), diagrams.or_(*own)) for own in pairs.values()))
        return diagrams.and_(two, invert(stored))


def _outputs(comparison: Comparison, rule: _Rule) -> dict[str, list[Function]]:
    net, diagrams = comparison.net, rule.diagrams
    values = dict.fromkeys([0, *(node_of(bit) for bits in net.inputs.values() for bit in bits)], ZERO)
    values.update(zip(map(node_of, net.inputs["code_i"]), rule.stored, strict=True))

    def read(bit: Bit) -> Function:
        return values[node_of(bit)] ^ bit & 1

    for node in net.live_gates():
        op, operands, _, _ = net.nodes[node]
        values[node] = rule.shortened((diagrams.xor if op is Op.XOR else diagrams.and_)(*map(read, operands)))
    return {port: list(map(read, bits)) for port, bits in net.outputs.items()}
