import time
from math import comb
from random import Random

import pytest

from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import ONE, Netlist
from hdlgen.verify.proof import kernel
from hdlgen.verify.proof.plain_gates import equals, more_than


@pytest.fixture(params=["compiled", "numpy"])
def engine(request, monkeypatch):
    if request.param == "compiled":
        assert kernel._compiled()
    else:
        monkeypatch.setenv("CC", "false")
        monkeypatch.setattr(kernel, "_compiled", kernel._compiled.__wrapped__)
    return request.param


@pytest.mark.parametrize("width", [3, 9, 23])
def test_counts_and_first_inputs_are_those_of_closed_forms(engine, width):
    net = Netlist()
    bits = net.input("x_i", width)
    lone = (1 << width) - 3
    watched = [more_than(net, bits, 2) ^ 1, equals(net, bits, lone), net.xor(*bits), bits[-1], ONE]
    assert kernel.tally(net, watched) == [
        (sum(comb(width, weight) for weight in range(3)), 0),
        (1, lone),
        (1 << width - 1, 1),
        (1 << width - 1, 1 << width - 1),
        (1 << width, 0),
    ]


def test_random_gates_agree_with_plain_evaluation(engine):
    random, net = Random(1), Netlist()
    signals = net.input("x_i", 20)[10:]
    for _ in range(400):
        operands = [bit ^ random.getrandbits(1) for bit in random.sample(signals[-30:], random.randint(2, 3))]
        signals.append(random.choice([net.xor, net.xor, net.and_])(*operands))
    watched = signals[::13]
    values = evaluate(net.with_outputs({"y": watched}), {"x_i": range(0, 1 << 20, 1 << 10)})["y"]
    ones = [[x << 10 for x, value in enumerate(values) if value >> i & 1] for i in range(len(watched))]
    assert kernel.tally(net, watched) == [(len(each) << 10, min(each, default=None)) for each in ones]


def test_a_deadline_ends_the_run_and_names_the_remedy(engine):
    net = Netlist()
    with pytest.raises(kernel.OutOfTime, match=r"0\.1% of the syndromes; raise --timeout") as caught:
        kernel.tally(net, [net.xor(*net.input("x_i", 32))], deadline=time.monotonic())
    assert ("install a C compiler" in str(caught.value)) == (engine == "numpy")
