import pytest
from block_checks import assert_caught, builder, missed, simulate

import hdlgen

EXTRAS = "error-pins,uncorrectable-log,scrub-pass"
SMALL = {"data_bits": 12, "depth": 12, "counter_bits": 2}
VICTIMS = {
    "plain": {**SMALL, "add": EXTRAS, "scrub_deadline": 20},
    "axi": {**SMALL, "add": f"{EXTRAS},lock", "bus": "axi4lite", "poison": True, "detect_only_input": True},
    "wishbone": {**SMALL, "bus": "wishbone"},
    "wide": {"data_bits": 264, "depth": 4, "style": "plain", "omit": "scrubber"},
}


@pytest.fixture(scope="module")
def victim(tmp_path_factory):
    return builder(VICTIMS, tmp_path_factory)


def test_verify_runs_the_codec_and_then_hits_every_corner_of_the_ram(cli, victim, tmp_path):
    victim("plain", tmp_path)
    modules = cli("verify m.json --json").json()["modules"]
    assert list(modules) == ["m_enc", "m_dec", "m_ram"]
    assert [each["label"] for each in modules["m_ram"]["coverage"] if not each["applied"]] == []


def test_coverage_says_what_a_bus_cannot_reach(victim, tmp_path):
    result = simulate(victim("axi", tmp_path), tmp_path)
    assert missed(result) == ["error in the cycle of a clear"]


def test_coverage_says_that_a_wide_counter_was_not_filled(victim, tmp_path):
    result = simulate(victim("wide", tmp_path), tmp_path)
    assert "error on a full counter" in missed(result)


@pytest.mark.parametrize(
    "options",
    [
        "hsiao -k 9 --depth 16777216 --read-latency 4 --address-bits 24 --storage external --flags parity",
        "hamming -k 4 --depth 2 --reset-style sync --reset-active high --storage external --response direct",
        "hsiao -k 32 --depth 6 --granule 8 --read-latency 2 --omit inject,counters,log,backpressure",
        "hsiao -k 16 --depth 6 --interleave 2 --stages 2 --detect-only-input --poison --scrub-deadline 0",
        "product --rows 'hamming -k 4' --columns 'parity -k 3' --depth 6 --omit scrubber,byte-writes",
        "parity -k 16 --depth 300 --init-on-reset --bus wishbone --omit byte-writes --rename decoder=check",
        "hsiao -k 40 --depth 70 --bus axi4lite --granule 16 --add register-port --response direct --invert"
        " --storage external --scrub-deadline 1",
        f"golay --depth 9 --bus wishbone --add {EXTRAS},lock,register-port --on-error acknowledge"
        " --register input",
    ],
)
def test_variants_pass(cli, options, tmp_path):
    assert cli(f"ram {options} --name m -o .").status == 0
    assert simulate(hdlgen.load(tmp_path / "m.json"), tmp_path).failure is None


def test_with_verilator(victim, tmp_path):
    assert simulate(victim("wishbone", tmp_path), tmp_path, "verilator").failure is None


@pytest.mark.parametrize(
    ("name", "signal", "template", "complaint"),
    [
        ("plain", "stale1", "1'b0", "no write or write-back explains"),
        ("plain", "may_repair", "@ | scrub_q1", "no write or write-back explains.*(scrub races|random)"),
        ("plain", "may_repair", "@ & ~read_q1", "not written back"),
        ("plain", "stale1", "@ | taken & req_write_i & req_addr_i == addr_q1", "not written back"),
        ("plain", "rsp_corrected_o", "@ | scrub_q1", "rsp_corrected_o"),
        ("plain", "sweep_at_end", "sweep_addr == 4'd10", "word 0xb"),
        ("plain", "bad_addr", "req_addr_i >= 4'd11", "bad_addr"),
        ("plain", "merging", "merging === 1'bx ? 1'bx : @", "is X"),
        ("plain", "req_ready_o", "@ & req_valid_i", "follows an input"),
        ("plain", "scrub_urgent", "1'b0", "deadline"),
        ("plain", "scrub_resting", "@ & scrub_interval_i > 24'd255", "interval"),
        ("plain", "scrub_pass_o", "1'b0", "scrub_pass_o"),
        ("plain", "found_scrub_uncorrectable", "@ | found_uncorrectable", "scrub_uncorrectable_count"),
        ("plain", "next_corrected_count", "@ & 3'd3", "corrected_count is 0, not 3"),
        ("plain", "found_corrected", "@ & ~clear_i[0]", "clear races"),
        ("plain", "first_free", "1'b1", "record first_"),
        ("plain", "error_addr_o", "@ ^ 4'd1", "pulses"),
        ("axi", "axi_rresp_o", "2'd0", "not data 0x0 and error"),
        ("axi", "axi_w_held", "1'b0", "."),
        ("axi", "axi_write_first", "1'b0", "take turns"),
        ("axi", "axi_may_read", "@ & ~(axi_bvalid_o & axi_b_level[0])", "held up the other channel"),
        ("axi", "csr_lock_locked", "1'b0", "register"),
        ("axi", "irq_o", "1'b0", "irq_o"),
        ("wishbone", "wb_asks", "wb_stb_i", "."),
        ("wishbone", "wb_awaited", "1'b1", "."),
        ("wide", "flips", "@ & ~(274'd1 << 150)", "every bit"),
    ],
)
def test_broken_ram_fails(victim, name, signal, template, complaint, tmp_path):
    assert_caught(victim(name, tmp_path), tmp_path, signal, template, complaint)
