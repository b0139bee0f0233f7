"""Polynomials are checked against plain evaluation, and the solver on gates that no polynomial can follow."""

from random import Random

import pytest

from hdlgen.adopt.exact.expansion import Expansion
from hdlgen.adopt.exact.fallback import functions_of
from hdlgen.adopt.exact.polynomials import Space, plus, value_at, witness
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist, invert, node_of


def expansion(net, space):
    sums = [*map(space.key, range(space.key_bits)), *map(space.free, range(space.free_bits))]
    return Expansion(net, space, dict(zip(map(node_of, net.inputs["v"]), sums, strict=True)))


@pytest.mark.parametrize("seed", range(8))
def test_polynomials_of_random_gates(seed):
    random, net = Random(seed), Netlist()
    bits = net.input("v", 6)
    for _ in range(40):
        gate, count = random.choice([(net.and_, 2), (net.or_, 3), (net.xor, 2), (net.mux, 3)])
        bits.append(gate(*(random.choice(bits) ^ random.getrandbits(1) for _ in range(count))))
    net.output("all", bits)
    found = functions_of(expansion(net, Space(2, 4)), bits, [15], 60)
    for word, values in enumerate(evaluate(net, {"v": range(64)})["all"]):
        assert (
            sum(value_at(each, word & 3, word >> 2) << i for i, each in enumerate(found.polynomials))
            == values
        )


def test_the_solver_proves_or_finds_the_one_word():
    net, space = Netlist(), Space(1, 40)
    key, *data = net.input("v", 41)
    mixed = [net.xor(bit, data[index - 1]) if index else bit for index, bit in enumerate(data)]
    rare = net.and_tree(bit ^ index % 2 for index, bit in enumerate(mixed))
    same = net.and_tree(bit ^ index % 2 for index, bit in reversed(list(enumerate(mixed))))
    gates = expansion(net, space)
    sound = functions_of(gates, [net.xor(data[0], net.and_(rare, invert(same)))], [1, 2], 60)
    assert sound.exact and sound.polynomials == [{1: 3}]
    net.output("faulty", [net.xor(data[0], net.and_(rare, key))])
    faulty = functions_of(gates, net.outputs["faulty"], [1, 2], 60)
    word = witness(plus(faulty.polynomials[0], {1: 3}), 1)
    assert not faulty.exact and evaluate(net, {"v": [word << 1 | 1]})["faulty"] == [~word & 1]
