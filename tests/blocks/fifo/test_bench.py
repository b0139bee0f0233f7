import pytest
from block_checks import assert_caught, builder, missed, simulate, skew_crossings, sources
from helpers import assert_lints_clean

import hdlgen

PARTS = "levels,inject,counters,log,uncorrectable-log,error-pins"
ALL = {"block": "fifo", "data_bits": 8, "add": PARTS, "counter_bits": 2, "poison": True}
VICTIMS = {
    "one": {**ALL, "depth": 7, "detect_only_input": True, "read_latency": 2},
    "two": {**ALL, "depth": 16, "clocks": 2, "register": "output"},
}


@pytest.fixture(scope="module")
def victim(tmp_path_factory):
    return builder(VICTIMS, tmp_path_factory)


def test_verify_hits_every_corner(cli, victim, tmp_path):
    assert_lints_clean(*sources(victim("one", tmp_path), tmp_path))
    modules = cli("verify m.json --json").json()["modules"]
    assert [each["label"] for each in modules["m_fifo"]["coverage"] if not each["applied"]] == []


def test_two_clocks_bear_skew_between_the_bits_that_cross(victim, tmp_path):
    fifo = victim("two", tmp_path)
    assert_lints_clean(*sources(fifo, tmp_path))
    skew_crossings(tmp_path / "m_fifo.v")
    assert missed(simulate(fifo, tmp_path)) == []


@pytest.mark.parametrize(
    ("options", "unreached"),
    [
        ("hamming -k 4 --depth 1 --reset-style sync --reset-active high", ["uncorrectable words"]),
        ("bch -k 7 --depth 13 --stages 3 --address-bits 4 --storage external --add levels", []),
        (
            "parity -k 9 --depth 1048576 --register input",
            ["corrected words", "fillings to the capacity", "wraps at the last address"],
        ),
        (
            "hsiao -k 8 --depth 2 --clocks 2 --stages 2 --reset-style sync --storage external --flags parity"
            " --address-bits 4 --detect-only-input --add levels",
            [],
        ),
    ],
)
def test_variants_pass_and_say_what_they_miss(cli, options, unreached, tmp_path):
    assert cli(f"fifo {options} --name m -o .").status == 0
    fifo = hdlgen.load(tmp_path / "m.json")
    assert_lints_clean(*sources(fifo, tmp_path))
    assert missed(simulate(fifo, tmp_path)) == unreached


def test_with_verilator(victim, tmp_path):
    assert missed(simulate(victim("two", tmp_path), tmp_path, "verilator")) == []


@pytest.mark.parametrize(
    ("name", "signal", "template", "complaint"),
    [
        ("one", "wr_ready_o", "@ | rd_valid_o & rd_ready_i", "follows an input|words inside"),
        ("one", "rd_advance", "rd_ready_i", "did not show"),
        ("one", "rd_corrected_o", "1'b0", "rd_corrected_o"),
        ("one", "rd_found_corrected", "rd_corrected_o", "corrected_count_o"),
        ("two", "wr_stored_gray", "@ & 5'h0f", "words inside"),
        ("two", "rd_flush_held", "rd_flush_request | rd_flush_answered", "resets"),
        ("two", "wr_flush_clears", "wr_flush_answered | wr_flush_asked & wr_flush_request", "resets"),
    ],
)
def test_broken_fifo_fails(victim, name, signal, template, complaint, tmp_path):
    assert_caught(victim(name, tmp_path), tmp_path, signal, template, complaint)
