import pytest
import ram_benches
from block_checks import (
    assert_caught,
    assert_clean_and_verified,
    assert_fusesoc_lints,
    builder,
    simulate,
)
from helpers import design, write

import hdlgen
from hdlgen.blocks.ram.bench.masters.burst import Burst, BurstType
from hdlgen.design.block import Bench

VICTIMS = {"axi4": {"data_bits": 32, "depth": 20, "counter_bits": 1, "bus": "axi4", "scrub_deadline": 20}}


@pytest.fixture(scope="module")
def victim(tmp_path_factory):
    return builder(VICTIMS, tmp_path_factory)


@pytest.mark.parametrize(
    ("burst", "beats"),
    [
        (Burst(0x07, 3, 4, BurstType.INCR), [(1, 0b1000), (2, 0b1111), (3, 0b1111)]),
        (Burst(0x01, 3, 2, BurstType.INCR), [(0, 0b0010), (0, 0b1100), (1, 0b0011)]),
        (Burst(0x0E, 4, 2, BurstType.WRAP), [(3, 0b1100), (2, 0b0011), (2, 0b1100), (3, 0b0011)]),
        (Burst(0x05, 2, 4, BurstType.FIXED), [(1, 0b1110), (1, 0b1110)]),
    ],
)
def test_the_bench_knows_where_beats_go(burst, beats):
    assert burst.beats(4) == beats


def test_verify_hits_every_corner_that_a_bus_can(victim, tmp_path):
    assert assert_clean_and_verified(victim("axi4", tmp_path), tmp_path) == ["error in the cycle of a clear"]


def test_a_wide_bus_with_granules_and_a_register_port(cli, tmp_path):
    options = "--granule 32 --add register-port --id-bits 1 --omit scrubber,write-back --response direct"
    assert cli(f"ram hamming -k 128 --depth 6 --bus axi4 {options} --name m -o .").status == 0
    missed = assert_clean_and_verified(hdlgen.load(tmp_path / "m.json"), tmp_path)
    assert not [label for label in missed if "burst" in label]


@pytest.mark.parametrize(
    ("options", "rounds"), [({"data_bits": 64}, 20), ({"data_bits": 32, "storage": "stream"}, 4)], ids=str
)
def test_third_party_master_with_pauses_on_every_channel(options, rounds, tmp_path):
    ram = design("hsiao", depth=100, bus="axi4", init_on_reset=True, **options)
    write(ram, tmp_path)
    result = simulate(ram, tmp_path, bench=Bench(ram_benches.axi4, [rounds]))
    assert (result.failure, result.value) == (None, "done")


@pytest.mark.parametrize(
    ("signal", "template", "complaint"),
    [
        ("axi_ar_wrap", "@ & 4'd7", "read of word.*every shape"),
        ("axi_aw_size", "2'd2", "every shape"),
        ("axi_bid_o", "@ & 4'd7", "axi_bid_o"),
        ("axi_rlast_o", "1'b1", "axi_rlast_o"),
        ("axi_b_failed_before", "1'b0", "not data 0x0 and error"),
        (
            "axi_b_failed_before",
            "@ | {bus_done, bus_done_tag[1:0]} === 3'b101",
            "though no beat does",
        ),
        ("axi_w_held", "@ & axi_aw_has_beat", "random bursts"),
    ],
)
def test_a_broken_port_fails(victim, signal, template, complaint, tmp_path):
    assert_caught(victim("axi4", tmp_path), tmp_path, signal, template, complaint)


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ("-k 8 --bus axi4lite --id-bits 2", "only AXI4 has IDs"),
        ("-k 8 --bus axi4 --omit backpressure", "may delay a response"),
        ("-k 8 --bus axi4 --ports true-dual", "leave out --bus or --ports"),
        ("-k 1025 --bus axi4", "at most 1024 bits"),
    ],
)
def test_refusals(cli, options, complaint, tmp_path):
    assert cli(f"ram parity --depth 4 {options}").refuses(complaint)
    assert not list(tmp_path.rglob("*.v"))


def test_from_designs_toml_to_fusesoc(cli, tmp_path):
    keys = 'family = "hsiao"\nname = "m"\ndata_bits = 8\ndepth = 4\nbus = "axi4"\nid_bits = 6'
    (tmp_path / "designs.toml").write_text(f'[[design]]\n{keys}\nemit = ["fusesoc"]\n')
    assert cli("build designs.toml").status == 0
    assert "| axi_rid_o | 6 |" in " ".join((tmp_path / "m.md").read_text().split())
    assert_fusesoc_lints(tmp_path, "m")
