"""The dram family, against the bus order and the promise as the manual states them, and against galois."""

from itertools import combinations
from random import Random

import numpy as np
import pytest
from helpers import design, write

import hdlgen
from hdlgen.algebra import gf2, words

# Devices, pins, beats and data devices, and then how many pins are corrected if devices are not.
SHAPES = {
    "ddr4-18x4": (18, 4, 8, 16, 4),
    "ddr4-9x8": (9, 8, 8, 8, 4),
    "ddr5-10x4": (10, 4, 16, 8, 4),
    "ddr5-9x4": (9, 4, 16, 8, 2),
    "ddr5-5x8": (5, 8, 16, 4, 4),
}
TWO_SPARE = ["ddr4-18x4", "ddr5-10x4"]


def pin_mask(layout, number):
    devices, pins, beats, *_ = SHAPES[layout]
    return sum(1 << beat * devices * pins + number for beat in range(beats))


def device_mask(layout, device):
    pins = SHAPES[layout][1]
    return sum(pin_mask(layout, device * pins + pin) for pin in range(pins))


def noise(mask, random):
    return random.getrandbits(mask.bit_length()) & mask or mask


def outcomes(code, errors, dead=None):
    """For each error, the devices that are named, or None if it is flagged. The data must be as promised."""
    data = Random(1).getrandbits(code.k)
    received = [code.encode(data) ^ error for error in errors]
    found = hdlgen.Model(code).decode(received, erased=dead)
    for word, result, lost in zip(received, found.data, found.uncorrectable, strict=True):
        assert result == (gf2.gather(word, code.data_positions) if lost else data)
    return [None if lost else named for named, lost in zip(found.device, found.uncorrectable, strict=True)]


@pytest.mark.parametrize("layout", SHAPES)
def test_the_data_crosses_the_bus_in_order_on_the_first_devices(layout):
    devices, pins, beats, data_devices, _ = SHAPES[layout]
    code = hdlgen.dram(layout)
    assert (code.n, code.k) == (devices * pins * beats, 512)
    assert list(code.data_positions) == [
        (beat * devices + device) * pins + pin
        for beat in range(beats)
        for device in range(data_devices)
        for pin in range(pins)
    ]
    assert hdlgen.dram(devices=devices, pins=pins, beats=beats).h_rows == code.h_rows
    assert hdlgen.dram(layout, dead_device=True, correct=1).h_rows == code.h_rows


@pytest.mark.parametrize("layout", TWO_SPARE)
def test_any_device_is_corrected_and_named(layout):
    devices, random = list(range(SHAPES[layout][0])) * 20, Random(1)
    errors = [noise(device_mask(layout, device), random) for device in devices]
    assert outcomes(hdlgen.dram(layout), errors) == [1 << device for device in devices]


@pytest.mark.parametrize("layout", TWO_SPARE)
def test_lanes_that_name_different_devices_are_flagged(layout):
    devices, pins, beats, *_ = SHAPES[layout]
    last_beat = (beats - 1) * devices * pins
    errors = [1 << a * pins | 1 << last_beat + b * pins for a, b in combinations(range(devices), 2)]
    assert set(outcomes(hdlgen.dram(layout), errors)) == {None}


@pytest.mark.parametrize(("layout", "silent"), [("ddr5-10x4", 0), ("ddr4-18x4", 0.005)])
def test_two_bits_in_two_devices_of_one_lane(layout, silent):
    """Pairs in two lanes are always flagged, and every lane has the same code."""
    devices, pins, *_ = SHAPES[layout]
    code = hdlgen.dram(layout)
    pairs = [
        (a, b) for a, b in combinations(range(2 * devices * pins), 2) if (a // pins - b // pins) % devices
    ]
    passed = sum(code.decode([1 << a | 1 << b for a, b in pairs]).corrected) * code.r // 16
    assert passed <= silent * code.n * (code.n - 1) / 2
    assert ("detects any 2-bit error" in str(code.promise)) == (not passed)


@pytest.mark.parametrize("layout", SHAPES)
def test_pins_are_corrected_up_to_the_promise_and_one_more_is_flagged(layout):
    devices, pins, _, _, most = SHAPES[layout]
    code, random = hdlgen.dram(layout, protect=None if layout not in TWO_SPARE else "pins"), Random(1)
    assert str(code.promise) == f"corrects any fault of up to {most} pins"
    chosen = [random.sample(range(devices * pins), 1 + trial % most) for trial in range(200)]
    errors = [sum(noise(pin_mask(layout, pin), random) for pin in each) for each in chosen]
    assert outcomes(code, errors) == [gf2.mask({pin // pins for pin in each}) for each in chosen]
    wary = hdlgen.dram(layout, protect="pins", correct=most - 1)
    chosen = [random.sample(range(devices * pins), most + trial % 2) for trial in range(200)]
    assert set(outcomes(wary, [sum(noise(pin_mask(layout, p), random) for p in c) for c in chosen])) == {None}


def test_three_pins_are_flagged_though_each_lane_could_correct_its_own():
    assert outcomes(hdlgen.dram("ddr5-9x4"), [0b11 | 1 << 15 * 36 + 20, 0b11 | 1 << 15 * 36]) == [None, 1]


@pytest.mark.parametrize("layout", SHAPES)
def test_an_erased_device_is_corrected(layout):
    code, random, devices = hdlgen.dram(layout, dead_device=True), Random(1), range(SHAPES[layout][0])
    dead = [1 << device for device in devices]
    assert outcomes(code, [noise(device_mask(layout, device), random) for device in devices], dead) == dead
    assert outcomes(code, [0, 1], 0b111) == [0, None]


def test_what_is_left_beside_an_erased_device():
    random, first, second = Random(1), device_mask("ddr5-10x4", 2), device_mask("ddr5-10x4", 9)
    both = [noise(first | second, random)]
    code = hdlgen.dram("ddr5-10x4", dead_device=True)
    assert outcomes(code, [*both, 1], 1 << 2) == [None, None]
    assert outcomes(code, both, 1 << 2 | 1 << 9) == [1 << 2 | 1 << 9]
    by_pins = hdlgen.dram("ddr5-10x4", protect="pins", dead_device=True)
    two_pins = pin_mask("ddr5-10x4", 0) | pin_mask("ddr5-10x4", 39)
    assert outcomes(by_pins, [noise(first | two_pins, random)], 1 << 2) == [1 | 1 << 2 | 1 << 9]


def test_metadata_follows_the_data_and_costs_a_pin():
    code, random = hdlgen.dram("ddr5-10x4", metadata_bits=16), Random(1)
    assert list(code.data_positions[512:]) == [40 * beat + 32 for beat in range(16)]
    assert code.data_positions[:512] == hdlgen.dram("ddr5-10x4").data_positions
    assert "corrects 1 device; with them it can correct 3 pins" in code.notes[0]
    three = sum(noise(pin_mask("ddr5-10x4", pin), random) for pin in (0, 32, 39))
    assert outcomes(code, [three, noise(device_mask("ddr5-10x4", 3), random)]) == [1 | 1 << 8 | 1 << 9, None]


def test_the_lanes_of_a_codeword_are_in_galois_s_null_space():
    import galois

    field = galois.GF(2**8, irreducible_poly=0x11D, compile="python-calculate")
    code = hdlgen.dram("ddr5-10x4")
    points = field([column >> 8 & 0xFF for column in code.columns[:40:4]])
    assert len(set(points.tolist())) == 10 and np.all(points**16 == points)
    bits = words.to_bits(words.from_ints([code.encode(Random(1).getrandbits(512))], 640), 640)
    lanes = np.packbits(bits.reshape(8, 2, 10, 4).transpose(0, 2, 1, 3).reshape(8, 10, 8), 2, "little")
    assert lanes.any() and not np.any(field(lanes[:, :, 0]) @ np.stack([points**0, points], 1))


def test_the_share_of_random_words_that_pass_is_the_data_sheet_s(tmp_path):
    made = design("dram", "x", devices=10, pins=4, beats=2, data_devices=8, dead_device=True)
    write(made, tmp_path)
    sheet = (tmp_path / "x.md").read_text()
    every = [made.code.check_pattern(syndrome) for syndrome in range(1 << 16)]
    for dead, passing, text in ((0, 1 + 10 * 255, "3.9e-2"), (4, 256, "3.9e-3")):
        assert hdlgen.Model(made).decode(every, erased=dead).uncorrectable.count(False) == passing
        assert f"| {text} " in sheet


def test_poison_and_a_wrong_address_stay_flagged_beside_one_erased_device():
    model = hdlgen.Model(hdlgen.dram("ddr5-10x4", dead_device=True), poison=True, address_bits=4)
    stored = [model.encode(5, address=3, poison=True)] * 10 + [model.encode(5, address=2)] * 10
    assert all(model.decode(stored, address=3, erased=[1 << d for d in range(10)] * 2).uncorrectable)


def test_the_command_line_names_the_device(cli):
    assert cli("generate dram --devices 4 --pins 4 --beats 4 --data-devices 2 --name x -o .").status == 0
    assert cli("decode x.json 0x0f000f00 --json").json()["devices"] == [2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "give --layout"),
        ("--devices 10 --pins 4", "all of --devices"),
        ("--layout ddr5-10x4 --pins 8", "settles --pins"),
        ("--devices 8 --pins 4 --beats 16", "none of 8 is left"),
        ("--devices 9 --pins 3 --beats 16", "give --data-devices"),
        ("--devices 9 --pins 4 --beats 1 --data-devices 7", "no whole number of bytes"),
        ("--devices 9 --pins 8 --beats 1 --data-devices 8", "cannot correct a pin"),
        ("--devices 20 --pins 4 --beats 16", "12 spare devices pass the limit of 8"),
        ("--devices 40 --pins 32 --beats 64 --data-devices 38", "passes the limit"),
        ("--layout ddr5-9x4 --protect device", "takes two spare"),
        ("--layout ddr5-9x4 --correct 3", "2 pins, not 3"),
        ("--layout ddr5-10x4 --correct 2", "--protect pins"),
        ("--layout ddr5-10x4 --metadata-bits 2", "use --metadata-bits 16"),
        ("--layout ddr5-9x4 --metadata-bits 48", "room for 32 bits"),
        ("--layout ddr5-9x4 --metadata-bits 16 --dead-device", "none can be erased"),
        ("--layout ddr5-10x4 --interleave 2", "off their pins"),
        ("--layout ddr5-10x4 --dead-device --detect-only", "dead_i has no meaning"),
    ],
)
def test_refusals(cli, options, message):
    assert cli(f"generate dram {options}").refuses(message)


@pytest.mark.parametrize("metadata_bits", [16, 80])
def test_bits_lie_where_the_manual_says(metadata_bits):
    code, wide = hdlgen.dram("ddr5-10x4", metadata_bits=metadata_bits), metadata_bits // 16
    data = [(i // 32, i // 4 % 8, i % 4) for i in range(512)]
    metadata = [(j // wide, 8 + j % wide // 4, j % wide % 4) for j in range(metadata_bits)]
    assert list(map(code.structure.layout.place, code.data_positions)) == data + metadata
