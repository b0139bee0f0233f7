import re
from pathlib import Path

import pytest
from helpers import design, write

import hdlgen
from hdlgen.analysis import candidates
from hdlgen.analysis.options import interval_in_hours, size_in_bits
from hdlgen.codes import registry
from hdlgen.codes.dram_layout import LAYOUTS
from hdlgen.codes.family import DataBits
from hdlgen.codes.linear import systematic_code
from hdlgen.report import comparison
from hdlgen.report.comparison_sheet import comparison_page, comparison_sheet
from hdlgen.report.estimates import percent, show
from hdlgen.support.document import print_document


@pytest.mark.parametrize(
    ("family", "options"),
    [
        ("hsiao", {"k": 8, "flags": "parity"}),
        ("daec", {"k": 16, "interleave": 2}),
        ("product", {"rows": "hamming -k 2", "columns": "hamming -k 1"}),
    ],
)
def test_a_manifest_gives_the_figures_of_its_design(cli, tmp_path, family, options):
    subject = design(family, **options)
    printed = cli("analyze --json --memory-size 1GiB --ber 1e-15", write(subject, tmp_path)).json()
    assert printed == hdlgen.analyze(subject, memory_size=1 << 30, ber=1e-15)


def test_text(cli, tmp_path):
    text = cli("analyze", write(design("hamming", k=26), tmp_path)).out
    assert re.search(r"any 2 +465 +0% +0% +100% +0%", text)
    assert re.search(r"^3 +155$", text, re.MULTILINE) and "--json has all" in text
    assert "MTTF" in text and "Assumptions" in text and "4 MiB" in text


def test_marks():
    def figure(value, low, high, method="sampled"):
        return {"value": value, "low": low, "high": high, "method": method}

    assert show(figure(None, 0.0, 1e-4), percent) == "<0.01%"
    assert show(figure(None, 5e9, None)) == ">5e9"
    assert show(figure(0.5, 0.4, 0.6), percent) == "~50% (40% to 60%)"
    assert show(figure(0.99999, 0.99999, 0.99999, "exact"), percent) == "99.9990%"


def test_units():
    assert {size_in_bits(size) for size in ("4MiB", "4 MB", "4m", "32Mbit", "4096kB", 4 << 20)} == {32 << 20}
    assert {interval_in_hours(time) for time in ("24h", "1 day", "1440min", "86400s", "24H")} == {24}


@pytest.mark.parametrize(
    "option",
    [
        *(f"--ber {value}" for value in ("0", "0.6", "nan", "1e-99999")),
        *(f"--memory-size {value}" for value in ("0", "4Mb", "big", "1e9999")),
        *(f"--scrub-interval {value}" for value in ("24", "5m", "0h")),
        "--upset-rate -1",
        "--samples 0",
    ],
)
def test_bad_options(cli, option):
    assert cli(f"analyze missing.json {option}").refuses(option.split()[0] + " cannot be")


def test_compare_covers_every_family_and_a_new_one(cli, monkeypatch):
    def twice(data_bits: DataBits):
        return systematic_code([1 << bit for bit in range(data_bits)], data_bits, distance=2)

    monkeypatch.setitem(registry.FAMILIES, "twice", twice)
    facts = cli("compare -k 4 --samples 200 --json --html page.html").json()
    codes = {code["label"]: code for code in facts["codes"]}
    reasons = {each["label"]: each["reason"] for each in facts["left_out"]}
    assert {each["family"] for each in facts["codes"] + facts["left_out"]} == set(registry.FAMILIES)
    assert [codes[label]["check_bits"] for label in ("twice", "hamming", "hamming --extended")] == [4, 3, 4]
    assert "8-bit symbols" in reasons["rs --symbol-bits 8"] and "--from" in reasons["matrix"]
    page = Path("page.html").read_text()
    assert page.count("<img") == 2 and "<td>twice</td>" in page
    assert cli(f"generate {codes['bch --extended']['arguments']} --name chosen").status == 0
    report = cli("report rtl_out/chosen.json --json").json()
    assert report["decoder"]["gates"] == codes["bch --extended"]["decoder"]["gates"]


def test_compare_splits_a_wide_word_and_jobs_change_nothing(cli, monkeypatch):

    monkeypatch.setattr(candidates, "FAMILIES", ["parity", "rs"])
    monkeypatch.setitem(candidates._VARIANTS, "rs", [{"symbol_bits": 4}])
    text = cli("compare -k 64").out
    assert re.search(r"rs --symbol-bits 4 --interleave 2 +16 ", text)
    assert text.splitlines()[3].startswith("Fault model: upsets")
    assert cli("compare -k 64 --jobs 2").out == text


def test_chip_kill_beats_hsiao_where_devices_die(cli, monkeypatch):
    offered = [candidates.Candidate("hsiao", {}), candidates.Candidate("rs", {})]
    monkeypatch.setattr(comparison, "burst_candidates", lambda layout: offered)
    facts = cli("compare --layout ddr5-5x8 --samples 500 --json").json()
    assert (facts["k"], facts["fault_model"]) == (512, "dram")
    assert [code["label"] for code in facts["codes"]] == ["hsiao -k 32", "rs -k 64"]

    facts = hdlgen.compare(layout="ddr4-18x4", samples=500, lifetime="1y")
    hsiao, chip_kill = (code["reliability"]["any"]["fit"]["value"] for code in facts["codes"])
    # In FIT for one device: all of the field study's faults, those of several bits, the permanent large ones.
    every, large, whole = 66.1, 33.3, 4.2
    assert hsiao == pytest.approx(18 * large, rel=1e-3)
    assert 18 * 5.4 * 17 * whole * 4383e-9 < chip_kill < 18 * every * 17 * 46.9 * 4383e-9 < hsiao / 100
    text = print_document(comparison_sheet(facts))
    assert "Fault model: dram" in text.splitlines()[3] and "Sridharan and" in " ".join(text.split())
    assert comparison_page(facts).count("<img") == 1


def test_a_code_for_the_burst_brings_its_bus(cli, tmp_path):
    manifest = write(design("dram", devices=4, pins=4, beats=4, data_devices=2), tmp_path)
    model = cli("analyze --faults dram --samples 500 --json", manifest).json()["faults"]
    assert [model["geometry"][key] for key in ("devices", "pins", "beats")] == [4, 4, 4]
    assert {each["alone"]["corrected"]["value"] for each in model["classes"]} == {1}
    assert cli("analyze --layout ddr4-9x8", manifest).refuses("is made for 4 x4 devices")


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_is_offered_its_own_codes(layout):
    own = [each.options for each in candidates.burst_candidates(layout) if each.family == "dram"]
    assert len({str(hdlgen.dram(**options).promise) for options in own}) == 2


def test_compare_takes_a_width_or_a_layout(cli):
    assert cli("compare").refuses("needs a width or a DRAM layout")
    assert cli("compare -k 64 --layout ddr5-10x4").refuses("leave out -k")


def test_compare_keeps_other_files(cli):
    Path("design.json").write_text("{}")
    assert cli("compare -k 8 --html design.json").refuses("would overwrite")
    assert cli("compare -k 5000").refuses("4096")


def test_a_prime_width_has_no_product():
    (product,) = (each for each in candidates.candidates(13) if each.family == "product")
    assert "fill no array" in product.obstacle
