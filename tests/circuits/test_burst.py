"""Each arrangement of a burst's decoder, against the model."""

import pytest
from helpers import assert_netlists_match_model, design

from hdlgen.circuits.codec import decoder_module
from hdlgen.logic.measure import measure

CASES = {
    "two spare devices": {"devices": 5, "pins": 4, "beats": 4, "data_devices": 3},
    "three spare devices": {"devices": 5, "pins": 4, "beats": 4, "data_devices": 2},
    "one spare device": {"devices": 3, "pins": 4, "beats": 16, "data_devices": 2},
    "a check left over": {"devices": 4, "pins": 2, "beats": 16, "data_devices": 2, "metadata_bits": 16},
    "pins beside a device": {"devices": 4, "pins": 2, "beats": 16, "data_devices": 2, "protect": "pins"},
    "halves of a device": {"devices": 4, "pins": 8, "beats": 2, "data_devices": 3},
    "one lane": {"devices": 3, "pins": 4, "beats": 8, "data_devices": 2, "correct": 1},
    "multipliers": {"devices": 3, "pins": 4, "beats": 8, "data_devices": 2, "multipliers": True},
    "multipliers and erasures": {"devices": 5, "pins": 4, "beats": 2, "data_devices": 2, "multipliers": True},
}


@pytest.mark.parametrize("case", CASES)
def test_decoders_with_dead_i_match_the_model(case):
    options = {"dead_device": True, "outputs": "mask", "style": "plain"}
    assert_netlists_match_model(design("dram", **CASES[case], **options))


@pytest.mark.parametrize(("layout", "gates", "depth"), [("ddr5-10x4", 4200, 18), ("ddr4-18x4", 3900, 19)])
def test_sizes(layout, gates, depth):
    size = measure(decoder_module(design("dram", layout=layout)).net, 2)
    assert size.gates <= gates and size.depth <= depth
