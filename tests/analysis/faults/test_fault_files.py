from contextlib import suppress
from pathlib import Path

import pytest
from helpers import design, write
from hypothesis import given, settings
from hypothesis import strategies as st

import hdlgen
from hdlgen.analysis.faults.model import SHAPES

MODEL = """name = "mine <b>"
source = "our beam test"
per = "Mbit"
scrub_interval = "1h"

[geometry]
pins = 4

[[fault]]
shape = "adjacent"
transient = 2.5
"""


@pytest.fixture
def manifest(tmp_path):
    return write(design("hsiao", k=4), tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_and_an_option_that_overrides_it(cli, manifest, encoding):
    Path("m.toml").write_text(
        MODEL.replace("scrub_i", "Scrub-I").replace("= 4", '= "4"'), encoding, newline="\r\n"
    )
    facts = cli("analyze --json --faults m.toml --memory-size 1Mbit", manifest).json()
    assert facts["reliability"]["scrub_interval_hours"] == 1
    assert facts["reliability"]["uncorrectable"]["fit"]["value"] == pytest.approx(2 * 2.5)
    text = cli("analyze --faults m.toml --scrub-interval 2h", manifest).out
    assert "Fault model: mine <b> (2 adjacent). Rates: our beam test." in text and "every 2 h" in text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('per = "Mbit"', "", "no unit"),
        ('"Mbit"', '"Gbit"', "per cannot be 'Gbit'"),
        ("transient", "transeint", "did you mean 'transient'"),
        ("transient = 2.5", "", "no rate"),
        ("2.5", "0", "every rate is zero"),
        *(("2.5", rate, "transient cannot be") for rate in ("-1", "nan", "inf", "true", '"2,5"', "[1]")),
        ("2.5", "2,5", "not valid TOML"),
        ('"adjacent"', '"row"', "a row needs a size"),
        ('"adjacent"', '"chip"', "shape cannot be 'chip'"),
        ('"adjacent"', '"adjacent"\nbits = 9', "a row has only 8"),
        ('"adjacent"', '"pin"\nbits = 2', "no meaning"),
        ('"adjacent"', '"device"\ndevices = 3', "the geometry has only 2"),
        ("[[fault]]", '[[fault]]\nshape = "adjacent"\npermanent = 1\n[[fault]]', "fault 2: the name"),
        ("[[fault]]", "", "lists 0 faults"),
        ("pins = 4", "pins = 4\ndevices = 1", "carry only 4"),
        ("pins = 4", "pins = 4\nPins = 8", "given twice"),
        ("pins = 4", "pins = 4.0", "whole number"),
        ("pins = 4", "banks = 4", "no rows"),
        ("pins = 4", 'pins = 4\nlayout = "ddr4-9x8"', "already says"),
        ("pins = 4", "pins = 8192\ndevices = 9", "limit of 65536"),
        ("pins = 4", "beats = 2\ncolumn_mux = 2", "one beat"),
        ("beam", "\\u001b[2J", "source cannot be"),
        ('"1h"', "24", "m.toml: scrub_interval cannot be 24"),
    ],
)
def test_bad_files(cli, manifest, old, new, message):
    Path("m.toml").write_text(MODEL.replace(old, new))
    assert cli("analyze --faults m.toml", manifest).refuses(message)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--faults drm", "did you mean 'dram'"),
        ("--faults missing.toml", "cannot read"),
        ("--faults sram", "--adjacent-rates"),
        ("--faults dram --upset-rate 5", "no use for --upset-rate"),
        ("--lifetime 5y", "no use for --lifetime"),
        ("--adjacent-rates 5,x", "--adjacent-rates cannot be 'x'"),
        ("--adjacent-rates " + ",".join("1" * 16), "up to 16"),
        ("--faults dram --lifetime 5", "--lifetime cannot be"),
    ],
)
def test_bad_options(cli, manifest, options, message):
    assert cli(f"analyze {options}", manifest).refuses(message)


@settings(max_examples=20)
@given(
    st.dictionaries(st.sampled_from(["devices", "pins", "beats", "column_mux", "rows"]), st.integers(1, 3)),
    st.dictionaries(
        st.sampled_from(sorted(SHAPES)), st.sampled_from([1e-200, 1, 1e15]), min_size=1, max_size=3
    ),
)
def test_every_fault_has_one_outcome(tmp_path_factory, geometry, rates):
    path = tmp_path_factory.mktemp("model") / "m.toml"
    lines = ['per = "device"', "[geometry]", *(f"{key} = {size}" for key, size in geometry.items())]
    path.write_text(
        "\n".join(lines + [f'[[fault]]\nshape = "{s}"\npermanent = {r}' for s, r in rates.items()])
    )
    with suppress(hdlgen.InputError):
        for each in hdlgen.analyze(hdlgen.hamming(1), faults=path, samples=100)["faults"]["classes"]:
            total = sum(float(figure["value"] or 0) for figure in each["fit"].values())
            assert total == pytest.approx(each["permanent_fit"], rel=1e-6, abs=0)


def test_a_size_without_a_unit_gets_a_warning(cli, manifest):
    Path("m.toml").write_text("memory_size = 256\n" + MODEL.replace("pins = 4", "pins = 4\nrows = 4096"))
    text = " ".join(cli("analyze --faults m.toml", manifest).out.split())
    assert "memory_size in m.toml has no unit, so it is taken as 256 bytes" in text
    assert "less than one rank" in text
    assert not cli("analyze --faults m.toml --memory-size 1MiB --json", manifest).json()["faults"]["notes"]


def test_another_layout_is_refused_with_its_place_and_the_remedy(cli):
    Path("m.toml").write_text(MODEL.replace("pins = 4", 'layout = "ddr5-9x4"'))
    code = hdlgen.dram("ddr5-10x4")
    with pytest.raises(hdlgen.InputError, match=r'm.toml has layout = "ddr5-9x4".*add layout.*ddr5-10x4'):
        hdlgen.analyze(code, faults="m.toml", samples=100)


def test_metadata_does_not_count_towards_the_size(tmp_path):
    (tmp_path / "m.toml").write_text(MODEL.replace("pins = 4", "rows = 1024"))
    code = hdlgen.dram(devices=3, pins=3, beats=8, data_devices=2, metadata_bits=8)
    facts = hdlgen.analyze(code, faults=tmp_path / "m.toml", memory_size="48KiB", samples=100)
    assert (facts["faults"]["geometry"]["ranks"], facts["reliability"]["memory_bits"]) == (8, 48 * 8192)
    assert "leaves out the 8 bits of metadata" in " ".join(facts["notes"])
