"""Signals whose polynomials grow too long: guess an affine one, and let a SAT solver prove or break it."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from random import Random
from typing import NamedTuple

from hdlgen.adopt.exact.expansion import Expansion
from hdlgen.adopt.exact.polynomials import Polynomial, Sum, of_keys
from hdlgen.algebra import gf2
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, Op, node_of
from hdlgen.logic.planes import outputs_for
from hdlgen.support.errors import ToolError
from hdlgen.support.yosys import run_any_yosys

_RANDOM_TRIALS = 16


class Functions(NamedTuple):
    polynomials: list[Polynomial]
    exact: bool = True
    """If not, they are right for free variables with at most one 1, and in the sets of keys that came before
    the first in which they are not affine. There they have one more term, at whose own point they are right.
    """
    decided: bool = True
    """False if the solver ran out of time, so that only the first of those promises holds."""


def functions_of(
    expansion: Expansion, bits: Sequence[Bit], key_sets: Sequence[int], seconds: float
) -> Functions:
    """The sets of keys must cover all keys; those that matter most come first."""
    if any(expansion.value(bit) is None for bit in bits):
        expansion.find_hidden_sums(bits)
    known = {bit: each for bit in bits if (each := expansion.polynomial(bit)) is not None}
    if not (long := [bit for bit in dict.fromkeys(bits) if bit not in known]):
        return Functions([known[bit] for bit in bits])
    guesses = _guesses(expansion, long)
    exact = decided = True
    try:
        if point := next(_exceptions(expansion, guesses, key_sets, seconds), None):
            key, free = point
            wrong = _errors(expansion, guesses, free)
            guesses = {
                bit: guesses[bit] | {free: 1 << key} if wrong[bit] >> key & 1 else guesses[bit]
                for bit in long
            }
            exact = False
    except ToolError:
        exact = decided = False
    return Functions([(known | guesses)[bit] for bit in bits], exact, decided)


def _for_all_keys(expansion: Expansion, bits: Sequence[Bit], free: int) -> list[int]:
    space = expansion.space
    point = space.point(0, free) ^ 1
    inputs = {
        node: space.keys_of(form ^ (form & point).bit_count() & 1) for node, form in expansion.inputs.items()
    }
    return outputs_for(expansion.net, inputs, space.all_keys, bits)


def _guesses(expansion: Expansion, bits: Sequence[Bit]) -> dict[Bit, Polynomial]:
    at_zero = _for_all_keys(expansion, bits, 0)
    guesses = list(map(of_keys, at_zero))
    for index in range(expansion.space.free_bits):
        for guess, zero, one in zip(
            guesses, at_zero, _for_all_keys(expansion, bits, 1 << index), strict=True
        ):
            if zero != one:
                guess[1 << index] = zero ^ one
    return dict(zip(bits, guesses, strict=True))


def _errors(expansion: Expansion, guesses: dict[Bit, Polynomial], free: int) -> dict[Bit, int]:
    """For each bit, the keys for which its guess is wrong at these free variables."""
    errors = dict(zip(guesses, _for_all_keys(expansion, list(guesses), free), strict=True))
    for bit, guess in guesses.items():
        for term, keys in guess.items():
            errors[bit] ^= 0 if term & ~free else keys
    return errors


def _exceptions(
    expansion: Expansion, guesses: dict[Bit, Polynomial], key_sets: Sequence[int], seconds: float
) -> Iterator[tuple[int, int]]:
    """Keys and free variables at which a guess is wrong, from the first set that has any."""
    random, count = Random(1), expansion.space.free_bits
    trials = [(1 << count) - 1, *(random.getrandbits(count) for _ in range(_RANDOM_TRIALS))]
    errors = [
        (free, wrong) for free in trials for wrong in _errors(expansion, guesses, free).values() if wrong
    ]
    miter = _Miter(expansion)
    differing = miter.net.or_tree(miter.difference(bit, guess) for bit, guess in guesses.items())
    for keys in key_sets:
        yield from ((next(gf2.ones(wrong & keys)), free) for free, wrong in errors if wrong & keys)
        found = _satisfy(miter.net, miter.net.and_(differing, miter.of_keys(keys)), seconds)
        if found is not None:
            yield found & (1 << expansion.space.key_bits) - 1, found >> expansion.space.key_bits


class _Miter:
    """The old gates over the space's variables. Known polynomials replace theirs, so XORs cancel."""

    def __init__(self, expansion: Expansion) -> None:
        self._expansion, self.net = expansion, Netlist()
        space = expansion.space
        self._variables = self.net.input("v", space.key_bits + space.free_bits)
        self._copies: dict[int, Bit] = {}
        self._branch = cache(self._uncached_branch)

    def difference(self, bit: Bit, guess: Polynomial) -> Bit:
        pending = [node_of(bit)]
        while pending:
            node = pending.pop()
            if node in self._copies:
                continue
            op, operands, _, _ = self._expansion.net.nodes[node]
            if (value := self._expansion.value(2 * node)) is not None:
                self._copies[node] = self._of_value(value)
            elif missing := [node_of(each) for each in operands if node_of(each) not in self._copies]:
                pending += [node, *missing]
            else:
                join = self.net.and_ if op is Op.AND else self.net.xor
                self._copies[node] = join(*(self._copies[node_of(each)] ^ each & 1 for each in operands))
        return self.net.xor(self._copies[node_of(bit)] ^ bit & 1, self._of_value(guess))

    def of_keys(self, keys: int) -> Bit:
        return self._branch(keys, self._expansion.space.key_bits)

    def _uncached_branch(self, keys: int, count: int) -> Bit:
        if not (keys and count):
            return ONE if keys else ZERO
        high, low = divmod(keys, 1 << (1 << count - 1))
        return self.net.mux(
            self._variables[count - 1], self._branch(high, count - 1), self._branch(low, count - 1)
        )

    def _of_value(self, value: Sum | Polynomial) -> Bit:
        free = self._variables[self._expansion.space.key_bits :]
        return self.net.xor_tree(
            self.net.and_(self.of_keys(keys), *(free[index] for index in gf2.ones(term)))
            for term, keys in sorted(self._expansion.space.polynomial(value).items())
        )


def _satisfy(net: Netlist, goal: Bit, seconds: float) -> int | None:
    """A value of the port "v" that makes the goal 1."""
    if goal in (ZERO, ONE):
        return 0 if goal == ONE else None

    def signal(bit: Bit) -> str:
        return "~" * (bit & 1) + f"n{node_of(bit)}"

    lines = [f"module miter(input [{len(net.inputs['v']) - 1}:0] v, output goal);"]
    lines += [f"wire {signal(bit)} = v[{index}];" for index, bit in enumerate(net.inputs["v"])]
    for node in net.live_gates([goal]):
        op, operands, _, _ = net.nodes[node]
        lines.append(f"wire n{node} = {(' & ' if op is Op.AND else ' ^ ').join(map(signal, operands))};")
    lines += [f"assign goal = {signal(goal)};", "endmodule"]
    script = ["read_verilog miter.v", "tee -o answer.txt sat -set goal 1 -show v"]
    answer = run_any_yosys(script, {"miter.v": "\n".join(lines)}, ["answer.txt"], seconds=seconds)[
        "answer.txt"
    ]
    if model := re.search(r"(?m)^ *\\v .* ([01]+) *$", answer):
        return int(model[1], 2)
    if "no model found" not in answer:
        raise ToolError("the SAT solver gave no answer")
    return None
