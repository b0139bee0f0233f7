from hypothesis import given
from hypothesis import strategies as st

from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.nearness import within_two
from hdlgen.logic.netlist import Netlist


@given(st.integers(1, 10), st.lists(st.integers(0, 1023), min_size=1, max_size=5))
def test_within_two_agrees_with_counting(width, centres):
    centres = [centre % (1 << width) for centre in centres]
    net = Netlist()
    *bits, enable = net.input("x", width + 1)
    net.output("near", within_two(net, bits, centres, enable))
    near = [
        sum(((word ^ centre).bit_count() <= 2) << index for index, centre in enumerate(centres))
        for word in range(1 << width)
    ]
    assert evaluate(net, {"x": range(2 << width)})["near"] == [0] * (1 << width) + near
