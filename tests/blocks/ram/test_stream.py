import pytest
from block_checks import assert_caught, assert_clean_and_verified, assert_fusesoc_lints, builder
from helpers import design, write

import hdlgen

SMALL = {"data_bits": 12, "depth": 12, "counter_bits": 1, "storage": "stream", "scrub_deadline": 20}
VICTIMS = {
    "plain": {**SMALL, "outstanding": 35, "add": "error-pins,uncorrectable-log,scrub-pass"},
    "starved": {**SMALL, "outstanding": 3, "init_on_reset": True},
}


@pytest.fixture(scope="module")
def victim(tmp_path_factory):
    return builder(VICTIMS, tmp_path_factory)


def test_verify_hits_every_corner_with_the_fewest_outstanding_that_keep_the_rate(victim, tmp_path):
    assert assert_clean_and_verified(victim("plain", tmp_path), tmp_path) == []


@pytest.mark.parametrize(
    "options",
    [
        "hsiao -k 32 --granule 16 --outstanding 1 --stages 1 --reset-style sync --omit backpressure,scrubber",
        "hamming -k 16 --outstanding 3 --bus axi4 --init-on-reset --omit write-back --scrub-deadline 9",
        "golay --bus wishbone --register input --detect-only-input --poison --scrub-deadline 9",
    ],
)
def test_variants_pass(cli, options, tmp_path):
    assert cli(f"ram {options} --depth 6 --storage stream --name m -o .").status == 0
    missed = assert_clean_and_verified(hdlgen.load(tmp_path / "m.json"), tmp_path)
    assert "cycles in which an access waits for the memory" not in missed


@pytest.mark.parametrize(
    ("name", "signal", "template", "complaint"),
    [
        ("plain", "exclusive", "merging", "no write or write-back explains"),
        ("plain", "reread_due", "old_read & old_corrected", "no write or write-back explains"),
        ("plain", "reread_due", "@ & ~merging", "not written back"),
        ("plain", "has_credit", "under_way != 6'd36", "read 36 of a run"),
        ("plain", "has_credit", "under_way != 6'd34", "read 35 of a run"),
        ("plain", "command_leaves", "command_valid", "a waiting access changed"),
        ("plain", "mem_req_valid_o", "@ & mem_req_ready_i", "follows an input"),
        ("starved", "zeroes", "1'b1", "stored word|read of word"),
    ],
)
def test_a_broken_front_end_fails(victim, name, signal, template, complaint, tmp_path):
    assert_caught(victim(name, tmp_path), tmp_path, signal, template, complaint)


@pytest.mark.parametrize(
    ("options", "rule"),
    [
        ({}, "64 reads start in M + 5 cycles, and as many whole writes in 5. That keeps the table's rate"),
        ({"stages": 1, "outstanding": 37}, "while M is at most 30."),
        ({"outstanding": 4}, "less than the table's rate, which needs --outstanding 5"),
    ],
)
def test_the_data_sheet_states_the_rate(options, rule, tmp_path):
    manifest = write(design("hsiao", data_bits=8, depth=4, storage="stream", **options), tmp_path)
    assert rule in " ".join(manifest.with_suffix(".md").read_text().split())


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("--storage stream --ports simple-dual", "leave out --ports"),
        ("--storage stream --read-latency 2", "leave out --read-latency"),
        ("--storage stream --response direct", "leave out --response direct"),
        ("--storage stream --outstanding 0", "--outstanding"),
        ("--outstanding 8", "add --storage stream"),
    ],
)
def test_refusals(cli, options, complaint):
    assert cli(f"ram hsiao -k 8 --depth 4 {options}").refuses(complaint)


def test_from_designs_toml_to_fusesoc(cli, tmp_path):
    keys = (
        'family = "hsiao"\nname = "m"\ndata_bits = 8\ndepth = 4294967296\nstorage = "stream"\noutstanding = 5'
    )
    (tmp_path / "designs.toml").write_text(f'[[design]]\n{keys}\nemit = ["fusesoc"]\n')
    assert cli("build designs.toml").status == 0
    assert "| mem_req_addr_o | 32 |" in " ".join((tmp_path / "m.md").read_text().split())
    assert_fusesoc_lints(tmp_path, "m")
