import pytest

from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import Netlist
from hdlgen.logic.position import lowest_position


@pytest.mark.parametrize("width", [2, 3, 7, 8, 9])
@pytest.mark.parametrize("one_hot", [False, True])
def test_the_position_is_that_of_the_lowest_one(width, one_hot):
    net = Netlist()
    net.output("position", lowest_position(net, net.input("x", width), one_hot=one_hot))
    masks = [mask for mask in range(1 << width) if not one_hot or mask.bit_count() < 2]
    assert evaluate(net, {"x": masks})["position"] == [max(0, f"{mask:b}"[::-1].find("1")) for mask in masks]
