"""What one fault does, against published figures, closed forms and decoding every pattern."""

import random
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest
from pytest import approx

import hdlgen
from hdlgen.analysis.faults.access import Access, Spots
from hdlgen.analysis.faults.model import Geometry
from hdlgen.analysis.faults.subspaces import Subspaces
from hdlgen.codes.dram_layout import DramLayout
from hdlgen.model.rules import CodecOptions

VERDICTS = ("corrected", "flagged", "silent")


def shares(fault):
    return [fault["alone"][verdict]["value"] or 0 for verdict in VERDICTS]


def test_the_published_outcomes_of_hbm2e(under):
    """RS(39,36) on a 32-byte access, from the result files of scalable-arch/ITC-CSCC_23-EPA_ECC."""
    faults = [
        {"shape": "bit"},
        {"shape": "word"},
        {"shape": "bit", "devices": 2},
        {"shape": "word", "devices": "all"},
        {"shape": "bit", "devices": 3},
    ]
    code = hdlgen.rs(288, check_symbols=3)
    *rows, three_bits = under(code, {"devices": 39, "pins": 8}, faults, samples=10000)["classes"]
    published = [[100, 0, 0], [100, 0, 0], [0, 100, 0], [0, 99.94, 0.06]]
    assert [[round(100 * share, 2) for share in shares(row)] for row in rows] == published
    assert {figure["method"] for row in rows for figure in row["alone"].values()} == {"exact"}
    assert shares(rows[3])[2] == approx((1 + 39 * 255) / 2**24, rel=1e-12)
    # The share of three bits depends on the field's points, which are not the same as the published code's.
    assert shares(three_bits) == approx([0, 0.9977, 0.0023], abs=0.001) and not shares(three_bits)[0]


@pytest.mark.parametrize(("beats", "codewords"), [(2, 1), (8, 4)])
def test_two_dead_devices_under_a_code_with_two_check_symbols(under, beats, codewords):
    """Of the errors on two of n symbols, an MDS code takes (n - 2)(q - 1) for an error in a third."""
    model = under(
        hdlgen.rs(128), {"devices": 18, "pins": 4, "beats": beats}, [{"shape": "device", "devices": 2}]
    )
    patterns, in_one_device = (256**codewords - 1) ** 2, 1 + 2 * (256**codewords - 1)
    corrected = ((1 + 2 * 255) ** codewords - in_one_device) / patterns
    silent = ((1 + 18 * 255) ** codewords - (1 + 2 * 255) ** codewords) / patterns
    assert model["codewords_per_access"] == codewords
    assert shares(model["classes"][0]) == approx(
        [corrected, 1 - corrected - silent, silent], rel=1e-12, abs=0
    )


def decoded(code, options, spots, cell, apart):
    """Every error on every spot goes through the public model. `cell` gives a cell's codeword and bit."""
    model, counts = hdlgen.Model(code, **options), Counter()
    table = model.decode(list(range(1 << code.n)))
    for errors in spots:
        for error in errors:
            received = Counter()
            for word, bit in map(cell, error):
                received[word] ^= (bit < code.n) << bit
            flagged = any(table.uncorrectable[word] for word in received.values())
            silent = any(table.data[word] and not table.uncorrectable[word] for word in received.values())
            counts[
                "silent" if silent and (apart or not flagged) else "flagged" if flagged else "corrected"
            ] += 1
    return [counts[verdict] / counts.total() for verdict in VERDICTS]


def any_of(cells):
    return [each for size in range(1, len(cells) + 1) for each in combinations(cells, size)]


@pytest.mark.parametrize(
    ("code", "options"),
    [
        (hdlgen.hamming(7), {}),
        (hdlgen.hsiao(6), {"flags": "parity"}),
        (hdlgen.hsiao(6), {"detect_only": True}),
        (hdlgen.rs(4, symbol_bits=4), {}),
        (hdlgen.bch(4), {}),
        (hdlgen.daec(6), {}),
        (hdlgen.hamming(6, interleave=2), {}),
        (hdlgen.product("parity -k 2", "parity -k 3"), {}),
    ],
    ids=repr,
)
def test_each_shape_on_a_bus_against_decoding_every_pattern(under, code, options):
    """Three devices of two pins and four beats: two codewords, each on two beats, device by device."""
    cells = list(product(range(3), range(4), range(2)))

    def where(**fixed):
        return [c for c in cells if all(dict(zip("dbp", c, strict=True))[k] == v for k, v in fixed.items())]

    pins = {(d, p): any_of(where(d=d, p=p)) for d in range(3) for p in range(2)}
    lines = [where(b=b) for b in range(4)]
    spots = {
        "2 bits": [combinations(cells, 2)],
        "4 bits": [combinations(cells, 4)],
        "3 adjacent": [[line[i : i + 3] for i in range(4)] for line in lines],
        "pin": pins.values(),
        "beat": [any_of(where(d=d, b=b)) for d in range(3) for b in range(4)],
        "word": [any_of(where(d=d)) for d in range(3)],
        "beat in all devices": map(any_of, lines),
        "pin in 2 devices": [
            [x + y for x in pins[a] for y in pins[b]] for a, b in combinations(pins, 2) if a[0] != b[0]
        ],
    }
    faults = [
        *({"shape": "bit", "bits": bits} for bits in (2, 4)),
        {"shape": "adjacent", "bits": 3},
        *({"shape": shape} for shape in ("pin", "beat", "word")),
        {"shape": "beat", "devices": "all"},
        {"shape": "pin", "devices": 2},
    ]
    found = under(code, {"devices": 3, "pins": 2, "beats": 4}, faults, samples=2000, **options)["classes"]
    assert [each["name"] for each in found] == list(spots)
    for each in found:
        cell = lambda c: (c[1] // 2, 4 * c[0] + 2 * (c[1] % 2) + c[2])  # noqa: E731
        expected = decoded(code, options, spots[each["name"]], cell, apart=False)
        assert shares(each) == approx(expected, abs=1e-12), each["name"]


@pytest.mark.parametrize("options", [{}, {"protect": "pins"}, {"protect": "pins", "correct": 1}], ids=str)
def test_a_code_for_the_burst_against_its_model(under, options):
    """Two lanes for each device, or one for each pin. Two devices are dead."""
    code, rng = hdlgen.dram(devices=4, pins=2, beats=8, data_devices=2, **options), random.Random(1)
    (fault,) = under(code, {}, [{"shape": "device", "devices": 2}], samples=100)["classes"]
    layout = DramLayout(4, 2, 8, 2)
    errors = [
        sum(
            rng.getrandbits(1) << bit
            for device in rng.sample(range(4), 2)
            for bit in layout.device_bits(device)
        )
        for _ in range(30000)
    ]
    result = hdlgen.Model(code).decode(errors)
    assert fault["alone"]["flagged"]["method"] == "exact"
    expected = len(errors) * (1 - shares(fault)[1])
    assert result.uncorrectable.count(False) == approx(expected, abs=3 * expected**0.5 + 1)


@pytest.mark.parametrize(("checks", "correct", "struck"), [(4, 2, 3), (4, 1, 4), (5, 2, 4)])
def test_ranks_and_the_formula_for_mds_codes_agree_with_listing(checks, correct, struck):
    code = hdlgen.rs(16, symbol_bits=4, check_symbols=checks, correct=correct)
    count = Subspaces(code, CodecOptions(), Access(code.n, Geometry()))
    for cells in (4 * struck, 4 * struck - 1):
        result = hdlgen.Model(code).decode(list(range(1, 1 << cells)))
        unflagged = Counter(bool(d) for d, f in zip(result.data, result.uncorrectable, strict=True) if not f)
        assert count.count([Spots(np.arange(cells).reshape(1, 1, -1), 1)]) == (
            unflagged[False],
            unflagged[True],
        )


def test_words_that_alternate_in_a_row_are_read_apart(under):
    code, cells = hdlgen.hsiao(4), range(16)
    spots = {
        "5 adjacent": [[cells[start : start + 5] for start in range(12)]],
        "5 bits": [combinations(cells, 5)],
        "word": [any_of(cells[word::2]) for word in range(2)],
        "row": [any_of(cells)],
    }
    faults = [
        {"shape": "adjacent", "bits": 5},
        {"shape": "bit", "bits": 5},
        {"shape": "word"},
        {"shape": "row"},
    ]
    for each in under(code, {"column_mux": 2, "rows": 64}, faults, samples=2000)["classes"]:
        expected = decoded(code, {}, spots[each["name"]], lambda cell: (cell % 2, cell // 2), apart=True)
        assert shares(each) == approx(expected, abs=1e-12), each["name"]


def test_a_sampled_share_has_an_interval_around_the_closed_form(under):
    """Five bad symbols are past what ranks count. Their syndrome is all but uniform."""
    code = hdlgen.rs(32, symbol_bits=4)
    (fault,) = under(code, {"pins": 4}, [{"shape": "word", "devices": 5}], samples=20000)["classes"]
    silent = fault["alone"]["silent"]
    assert silent["method"] == "sampled" and silent["high"] - silent["low"] < 0.02
    assert silent["low"] < (1 + 10 * 15) / 256 < silent["high"]
