"""Faults that meet in one word, against closed forms and a simulation of lifetimes."""

import random
from collections import Counter
from itertools import product

import pytest
from pytest import approx

import hdlgen

YEAR = 8766


def fit(model, verdict):
    return model["total"][verdict]["value"]


@pytest.mark.parametrize(
    ("kind", "options", "mean_wait"),
    [
        ("transient", {"scrub_interval": "10h"}, 5),
        ("transient", {"scrub_interval": "10h", "lifetime": "15h"}, (10 * 5 + 5 * 2.5) / 15),
        ("transient", {"scrub_interval": "9y", "lifetime": "1y"}, YEAR / 2),
        ("permanent", {"scrub_interval": "10h", "lifetime": "2y"}, YEAR),
    ],
)
@pytest.mark.parametrize(
    ("shape", "places"), [("device", 1), ("bank", 4), ("row", 4 * 8), ("column", 4 * 16)]
)
def test_a_second_device_fails_a_chip_kill_code(under, kind, options, mean_wait, shape, places):
    geometry = {"pins": 4, "banks": 4, "rows": 8, "columns": 16}
    code, fault = hdlgen.rs(16, symbol_bits=4, check_symbols=3), {"shape": shape, "transient": 0, kind: 2}
    model = under(code, geometry, [fault], samples=100, memory_size="3KiB", **options)
    assert model["geometry"]["ranks"] == 3
    assert fit(model, "flagged") == approx(3 * (7 * 2) * (6 * 2e-9 * mean_wait) / places, rel=1e-3)
    assert fit(model, "corrected") + fit(model, "flagged") == approx(3 * 7 * 2)


@pytest.mark.parametrize("code", [hdlgen.hsiao(16), hdlgen.bch(16, extended=True), hdlgen.golay()], ids=repr)
def test_sram_without_adjacent_upsets_is_the_model_of_lone_upsets(code):
    """The two share no formula: one sums over weights, the other over meetings of up to five faults."""
    options = {"upset_rate": 300, "scrub_interval": "6h", "memory_size": "3MiB"}
    lone, sram = (hdlgen.analyze(code, **options, **more) for more in ({}, {"adjacent_rates": 0}))
    assert (lone["faults"]["model"], sram["faults"]["model"]) == ("upsets", "sram")
    for verdict in ("corrected", "flagged", "silent"):
        assert fit(sram["faults"], verdict) == approx(fit(lone["faults"], verdict), rel=1e-6, abs=0)
    assert sram["reliability"]["unprotected_fit"] == approx(lone["reliability"]["unprotected_fit"])


def test_a_column_mux_keeps_adjacent_upsets_apart():
    stored_mbit = 32 * 72 / 64
    plain, muxed = (
        hdlgen.analyze(hdlgen.hsiao(64), adjacent_rates="50,10", column_mux=mux, samples=200)["faults"]
        for mux in (1, 2)
    )
    assert fit(plain, "flagged") + fit(plain, "silent") == approx(60 * stored_mbit, rel=1e-5)
    assert fit(muxed, "flagged") == approx(10 * stored_mbit, rel=1e-5)


def test_a_dead_device_among_many_weak_cells_fails_only_once(under):
    faults = [{"shape": "bit", "transient": 0, "permanent": 1e7}, {"shape": "device"}]
    model = under(hdlgen.rs(16, symbol_bits=4, check_symbols=3), {"pins": 4, "rows": 1 << 30}, faults)
    device = model["classes"][1]
    assert device["met"] > 0.99 and 5.9 < device["fit"]["flagged"]["value"] <= 7


RATES = {"bit": (600, 500), "word": (100, 0), "column": (0, 150), "row": (100, 150), "bank": (0, 60)}
RATES |= {"pin": (200, 60)}
WORDS = list(product(range(2), range(3), range(4)))
KEEPS_TO = {"bit": (0, 1, 2), "word": (0, 1, 2), "column": (0, 2), "row": (0, 1), "bank": (0,), "pin": ()}


def lifetime(rng, devices, verdict_of, hours, scrub):
    """Yields the verdict on each fault of one life, with every spoilt word written out."""
    kinds = [(shape, lasting) for shape in RATES for lasting in (0, 1)]
    weights = [RATES[shape][lasting] for shape, lasting in kinds]
    time, present = 0, []
    while (time := time + rng.expovariate(devices * sum(weights) / 1e9)) < hours:
        present = [each for each in present if each["until"] > time]
        ((shape, lasting),) = rng.choices(kinds, weights)
        home, shift, pin = rng.choice(WORDS), 4 * rng.randrange(devices), 1 << rng.randrange(4)
        spoilt = {
            word: (pin if shape in ("bit", "pin") else rng.randrange(1, 16)) << shift
            for word in WORDS
            if all(word[part] == home[part] for part in KEEPS_TO[shape])
        }
        shared = [words for each in present if (words := sorted(each["spoilt"].keys() & spoilt.keys()))]
        word = rng.choice(rng.choice(shared) if shared else list(spoilt))
        error = spoilt[word]
        for each in present:
            error ^= each["spoilt"].get(word, 0)
        verdict = verdict_of[error]
        stays = lasting and verdict == "corrected"
        present.append({"spoilt": spoilt, "until": hours if stays else (time // scrub + 1) * scrub})
        yield shape, verdict


def test_against_a_simulation_of_lifetimes(under):
    code, hours, scrub, lives = hdlgen.rs(8, symbol_bits=4), 10 * YEAR, 2 * YEAR, 70_000
    table = hdlgen.Model(code).decode(list(range(1 << 16)))
    verdict_of = [
        "flagged" if flagged else "silent" if data else "corrected"
        for flagged, data in zip(table.uncorrectable, table.data, strict=True)
    ]
    rng = random.Random(1)
    seen = Counter(each for _ in range(lives) for each in lifetime(rng, 4, verdict_of, hours, scrub))
    faults = [{"shape": shape, "transient": t, "permanent": p} for shape, (t, p) in RATES.items()]
    geometry = {"pins": 4, "banks": 2, "rows": 3, "columns": 4}
    model = under(code, geometry, faults, lifetime="10y", scrub_interval="2y", samples=4000)
    expected = {
        (each["name"], verdict): figure["value"] * lives * hours / 1e9
        for each in model["classes"]
        for verdict, figure in each["fit"].items()
    }
    assert sum(count for (_, verdict), count in seen.items() if verdict == "flagged") > 1000
    for keys in [*([key] for key in expected), [key for key in expected if key[1] == "flagged"]]:
        mean = sum(expected[key] for key in keys)
        assert sum(seen[key] for key in keys) == approx(mean, abs=3 * mean**0.5 + 0.02 * mean), keys
