import json
import re
import subprocess
import sys

import pytest
import ram_benches
from amaranth.back import rtlil
from helpers import assert_lints_clean, contents, design, write

import hdlgen
from hdlgen.design.block import Bench
from hdlgen.support.yosys import run_yosys
from hdlgen.verify.simulation.harness import run_wrapper_bench
from hdlgen.verify.simulation.simulators import find_simulator

ALL_OPTIONS = {"poison": True, "address_bits": 6, "detect_only_input": True, "init_on_reset": True}
EXTRAS = "error-pins,uncorrectable-log,scrub-pass"


@pytest.mark.parametrize(
    "options",
    [
        {"data_bits": 32, "depth": 1000},
        {"data_bits": 1, "depth": 2, "counter_bits": 1, "bus": "wishbone"},
        {"data_bits": 13, "depth": 64, "bus": "axi4lite", "flags": "parity", "stages": 2, **ALL_OPTIONS},
        {"data_bits": 26, "depth": 3, "bus": "axi4lite", "reset_style": "sync", "detect_only": True},
        {"data_bits": 72, "depth": 9, "bus": "wishbone", "storage": "external", "counter_bits": 32},
        {"data_bits": 8, "depth": 5, "storage": "external", "read_latency": 8, "reset_active": "high"},
        {"data_bits": 8, "depth": 4, "outputs": "check,codeword,mask,position", "register": "syndrome"},
        {"data_bits": 32, "depth": 8, "granule": 8, "read_latency": 2, "response": "direct", "add": EXTRAS},
        {"data_bits": 32, "depth": 8, "omit": "inject,counters,log,backpressure,scrubber,byte-writes"},
        {"data_bits": 32, "depth": 9, "bus": "wishbone", "omit": "inject,counters,log,scrubber,byte-writes"},
        {
            "data_bits": 64,
            "depth": 9,
            "bus": "axi4lite",
            "granule": 16,
            "storage": "external",
            "add": f"{EXTRAS},lock,register-port",
            "on_error": "acknowledge",
        },
    ],
)
def test_verilog_is_clean(options, tmp_path):
    write(design("hsiao", "m", **options), tmp_path)
    assert_lints_clean(*(tmp_path / f"m_{part}.v" for part in ("ram", "enc", "dec")))
    text = (tmp_path / "m_ram.v").read_text()
    assert not re.search(r"\\|lint_off|\(\*|\.py|/\w+/", text)
    assert "m_enc u_encoder" in text and "m_dec u_decoder" in text


PLAIN_FLOW = ["synth_ice40 -top m_ram -json out.json"]
# That of docs/reference/ram.md, without which undefined spare bits spread into the preloaded ones.
PRELOAD_FLOW = [
    'chparam -set INIT_FILE "image.hex" m_ram',
    "synth_ice40 -top m_ram -run :map_ram",
    "memory_libmap -lib +/ice40/brams.txt",
    "setundef -zero -params t:$__ICE40_RAM4K_",
    "synth_ice40 -top m_ram -run map_ram: -json out.json",
]


@pytest.mark.parametrize(
    ("flow", "options", "count"),
    [
        (PLAIN_FLOW, {"read_latency": 2}, 3),  # 39 bits in blocks of 256 by 16
        (PLAIN_FLOW, {"granule": 8}, 4),  # 52 bits
        (PRELOAD_FLOW, {}, 3),
    ],
    ids=["output register", "granules", "preloaded"],
)
def test_yosys_maps_storage_to_ice40_block_ram(flow, options, count, tmp_path):
    ram = design("hsiao", "m", data_bits=32, depth=256, omit="inject,counters,log", **options)
    write(ram, tmp_path)
    image = "".join(f"{word:010x}\n" for word in hdlgen.Model(ram).encode(list(range(256))))
    script = ["read_verilog -defer m_ram.v m_enc.v m_dec.v", *flow]
    result = run_yosys(script, contents(tmp_path) | {"image.hex": image}, ["out.json"], seconds=300)
    cells = json.loads(result["out.json"])["modules"]["m_ram"]["cells"].values()
    blocks = [cell for cell in cells if cell["type"] == "SB_RAM40_4K"]
    assert len(blocks) == count
    ones = sum(v.count("1") for b in blocks for key, v in b["parameters"].items() if key.startswith("INIT_"))
    if flow is PRELOAD_FLOW:
        assert ones == sum(int(line, 16).bit_count() for line in image.split())
    assert not any(cell["type"].startswith("$mem") for cell in cells)


@pytest.mark.parametrize("bus", ["axi4lite", "wishbone"])
def test_third_party_master(bus, tmp_path):
    ram = design("hsiao", data_bits=32, depth=100, bus=bus, init_on_reset=True)
    write(ram, tmp_path)
    result = run_wrapper_bench(
        ram, tmp_path, find_simulator("icarus"), Bench(getattr(ram_benches, bus)), seconds=200
    )
    assert (result.failure, result.value) == (None, "done")


@pytest.mark.parametrize("part", ["lock", "register-port"])
def test_a_store_past_the_last_word_cannot_stop_a_guarded_scrubber(part, tmp_path):
    ram = design("hsiao", data_bits=32, depth=32, bus="axi4lite", add=part, init_on_reset=True)
    write(ram, tmp_path)
    result = run_wrapper_bench(ram, tmp_path, find_simulator("icarus"), Bench(ram_benches.overrun, [part]))
    assert (result.failure, result.value) == (None, 1)


def test_a_wishbone_ram_has_no_queue(tmp_path):
    """Each word of a queue would be 32 more flip-flops."""

    def flip_flops(**options):
        write(design("hsiao", "m", data_bits=32, depth=32, omit="inject,counters,log", **options), tmp_path)
        widths = re.findall(r"^\s*reg +\[(\d+):0\] +\w+;", (tmp_path / "m_ram.v").read_text(), re.MULTILINE)
        return widths.count("31")

    # The decoded word and the data of a partial write; the registers' read multiplexer is a reg too.
    assert flip_flops(bus="wishbone") <= 3 < flip_flops()


def test_preloaded_words_read_back_and_an_unwritten_one_does_not_hang_the_port(tmp_path):
    ram = design("hsiao", data_bits=32, depth=12, invert=True, address_bits=4)
    write(ram, tmp_path)
    data, image = [0x01234567 * index for index in range(11)], tmp_path / "an image.hex"
    image.write_text("".join(f"{w:010x}\n" for w in hdlgen.Model(ram).encode(data, address=list(range(11)))))
    simulator, addresses = find_simulator("icarus"), [11, *range(11)]
    result = run_wrapper_bench(
        ram, tmp_path, simulator, Bench(ram_benches.read_words, [addresses], {"INIT_FILE": image.read_text()})
    )
    assert result.failure is None
    assert result.value == [["X" * 32, "X", "X"], *([f"{word:032b}", "0", "0"] for word in data)]


@pytest.mark.parametrize(("name", "port"), [("Axi4LiteRam", "axi_rdata_o"), ("WishboneRam", "wb_dat_o")])
def test_bus_components_build_with_amaranth_alone(name, port):
    text = rtlil.convert(getattr(hdlgen, name)(hdlgen.hsiao(8), depth=4, init=[1, 2]))
    assert re.search(rf"wire width 32 output \d+ +\\{port}", text) and "$meminit" in text


def test_text_does_not_depend_on_the_hash_seed_and_generate_needs_no_amaranth(tmp_path):
    program = (
        "import sys; from hdlgen.cli.main import run; run(['generate', 'hsiao', '-k', '8']);"
        "assert 'amaranth' not in sys.modules;"
        "sys.exit(run('ram hsiao -k 8 --depth 5 --bus axi4lite -o'.split() + sys.argv[1:]))"
    )
    for seed in "12":
        environment = {"PYTHONHASHSEED": seed}
        done = subprocess.run(
            [sys.executable, "-c", program, seed],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            timeout=120,
        )
        assert (done.returncode, done.stderr) == (0, b"")
    assert contents(tmp_path / "1") == contents(tmp_path / "2")
