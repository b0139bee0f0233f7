"""The gates of field arithmetic, against long multiplication and division of polynomials."""

from random import Random

import pytest

from hdlgen.algebra import gf2, polynomials
from hdlgen.algebra.field import Field
from hdlgen.circuits.field import FieldLogic, TowerLogic
from hdlgen.design.options import CircuitOptions
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist


def times(field, a, b):
    return polynomials.divide(gf2.combine([a << shift for shift in range(field.bits)], b), field.modulus)[1]


def operands(field):
    random = Random(1)
    divisors = range(field.size) if field.bits <= 8 else [0, *random.sample(range(field.size), 255)]
    return [random.randrange(field.size) for _ in divisors], list(divisors)


@pytest.mark.parametrize("bits", [3, 7])
def test_products_over_the_standard_basis(bits):
    field, net = Field(bits), Netlist()
    logic, a, b = FieldLogic(net, field, CircuitOptions()), net.input("a", bits), net.input("b", bits)
    net.output("y", logic.dot([(a, b), (b, b), (logic.scale(a, 5), logic.constant(3))]))
    left, right = operands(field)
    expected = [
        times(field, x ^ y, y) ^ times(field, times(field, x, 5), 3) for x, y in zip(left, right, strict=True)
    ]
    assert evaluate(net, {"a": left, "b": right})["y"] == expected


@pytest.mark.parametrize("bits", [4, 8, 16])
def test_products_and_quotients_in_a_tower(bits):
    field, net = Field(bits), Netlist()
    logic = TowerLogic(net, field, CircuitOptions(style="plain" if bits == 16 else "shared"))
    a, b = (logic.from_standard(net.input(port, bits)) for port in "ab")
    for port, element in {"p": logic.multiply(a, b), "q": logic.divide(a, b), "i": logic.inverse(b)}.items():
        net.output(port, logic.to_standard(element))
    left, right = operands(field)
    got = evaluate(net, {"a": left, "b": right})
    for x, y, product, quotient, inverse in zip(left, right, got["p"], got["q"], got["i"], strict=True):
        assert product == times(field, x, y)
        assert (
            (times(field, quotient, y), times(field, inverse, y)) == (x, 1) if y else quotient == inverse == 0
        )
