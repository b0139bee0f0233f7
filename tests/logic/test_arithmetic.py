from itertools import product

import pytest

from hdlgen.logic.arithmetic import add, greater
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import ONE, ZERO, Netlist


@pytest.mark.parametrize(("widths", "carry"), list(product([(1, 1), (3, 5), (5, 2)], [ZERO, ONE])))
def test_every_sum_and_comparison(widths, carry):
    net = Netlist()
    a, b = net.input("a", widths[0]), net.input("b", widths[1])
    net.output("sum", add(net, a, b, 5, carry))
    net.scalar_output("greater", greater(net, a, b))
    pairs = list(product(*(range(2**width) for width in widths)))
    assert evaluate(net, dict(zip("ab", zip(*pairs, strict=True), strict=True))) == {
        "sum": [(x + y + (carry == ONE)) % 32 for x, y in pairs],
        "greater": [x > y for x, y in pairs],
    }
