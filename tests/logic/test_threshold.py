import pytest

from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import ONE, ZERO, Netlist
from hdlgen.logic.threshold import at_least, count_ones


@pytest.mark.parametrize("width", range(1, 13))
def test_thresholds_and_counts_agree_with_counting(width):
    net = Netlist()
    bits = [*net.input("x", width), ONE, ZERO]
    net.output("at_least", [at_least(net, bits, threshold) for threshold in range(width + 3)])
    net.output("count", count_ones(net, bits))
    result = evaluate(net, {"x": range(1 << width)})
    counts = [value.bit_count() + 1 for value in range(1 << width)]
    assert result == {"count": counts, "at_least": [(2 << count) - 1 for count in counts]}
