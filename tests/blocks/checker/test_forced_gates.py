"""What each kind of block does when a gate of its decoder is wrong, in Icarus."""

import pytest
from blocks.checker.directed import Axi, Bench, Bus, Fifo, Side, Wishbone, WriterAndReader
from helpers import design

WORD, DATA = 1, 0x1230
WRONG_BIT = "error_3", 1
"""Flips a good data bit."""
BLIND = "syndrome_0", 0
"""Hides an error in the first check bit."""
RAMS = {
    "native": (Side, {}),
    "pipelined": (Side, {"stages": 2, "read_latency": 2, "response": "direct", "flags": "parity"}),
    "granules": (Side, {"granule": 16, "data_bits": 32}),
    "wishbone": (Wishbone, {"bus": "wishbone"}),
    "axi4lite": (Axi, {"bus": "axi4lite", "add": "register-port"}),
    "axi4": (Axi, {"bus": "axi4"}),
    "stream": (Side, {"storage": "stream", "stages": 1}),
    "stream on axi4": (Axi, {"storage": "stream", "bus": "axi4"}),
    "simple dual": (WriterAndReader, {"ports": "simple-dual"}),
    "simple dual, two clocks": (WriterAndReader, {"ports": "simple-dual", "clocks": 2}),
    "true dual": (Side, {"ports": "true-dual"}),
    "true dual, two clocks": (Side, {"ports": "true-dual", "clocks": 2}),
}


def checked(folder, **options):
    return Bench(design("hsiao", "m", **{"data_bits": 16, "depth": 4, "checker": True} | options), folder)


def upset(bench, bit):
    bench.do(f"before = {bench.storage}[{WORD}] ^ 64'd1 << {bit}; {bench.storage}[{WORD}] = before;")


def expect_alarm(side, why, pulses="== 1"):
    """The status stays until its own clear, and interrupts only if that is enabled."""
    side.expect_pulses(pulses, why)
    side.clear_errors()
    side.expect("fault_seen", 1, why)
    side.expect("irq", 0, f"{why}, disabled")
    side.enable_interrupt(1)
    side.expect("irq", 1, f"{why}, enabled")
    side.clear_fault()
    side.expect("fault_seen", 0, f"{why}, cleared")
    side.expect("irq", 0, f"{why}, cleared")
    side.enable_interrupt(0)


def expect_refusal(side, why):
    bench = side.bench
    bench.expect("failed", 1, why)
    if isinstance(side, Bus):
        bench.expect("data", 0, why)
    side.wait()
    for name, value in {
        "uncorrectable_count": 1,
        "corrected_count": 0,
        "first_valid": 1,
        "first_addr": WORD,
    }.items():
        side.expect(name, value, why)
    expect_alarm(side, why)
    bench.expect(f"{bench.storage}[{WORD}]", "before", why)


def put_through_every_use(side):
    bench, ram = side.bench, side.bench.block.wrapper.options
    gate, value = WRONG_BIT
    for address in range(ram.depth):
        side.write(address, DATA)
    side.read(WORD)
    with side.forced("granule0_" * bool(bench.block.code.granules) + gate, value):
        side.write(0, DATA)
        side.expect_pulses("== 0", "with no word to decode")
        upset(bench, 0)
        side.read(WORD)
        expect_refusal(side, "read")
        if not ram.dual:
            side.write(WORD, 0xFF00, 0b10)
            expect_refusal(side, "partial write")
        if ram.has("scrubber") and side.prefix != "a_":
            side.scrub(1)
            side.wait()
            side.scrub(0)
            expect_alarm(side, "scrubber", ">= 4")
            bench.expect(f"{bench.storage}[{WORD}]", "before", "scrubber")
    side.read(WORD)
    bench.expect("{failed, data}", DATA, "sound again")
    side.expect_pulses("== 0", "sound again")
    bench.expect(f"{bench.storage}[{WORD}] ^ before", int(ram.has("write-back")), "sound again")
    side.clear_errors()
    side.write(WORD, DATA)
    side.wait()
    upset(bench, bench.block.code.k)
    with side.forced(*BLIND):
        side.read(WORD)
        expect_refusal(side, "hidden error")


@pytest.mark.parametrize("kind", RAMS)
def test_a_ram_reports_the_fault_and_neither_serves_nor_stores_the_word(kind, tmp_path):
    front, options = RAMS[kind]
    bench = checked(tmp_path, **options)
    prefixes = {"true-dual": ["a_", "b_"], "simple-dual": ["rd_"]}.get(options.get("ports"), [""])
    sides = [front(bench, each * (each != "rd_"), f"u_{each}decoder") for each in prefixes]
    for side in sides:
        put_through_every_use(side)
        for each in sides:
            each.expect_pulses("== 0", "the other side")
    assert bench.run() == []


def test_a_fault_in_the_second_read_of_stream_storage_stops_the_write_back(tmp_path):
    side = Side(bench := checked(tmp_path, storage="stream"))
    side.write(WORD, DATA)
    side.wait()
    upset(bench, 0)
    side.read(WORD)
    bench.expect("{failed, data}", DATA, "first read")
    with side.forced(*WRONG_BIT):
        expect_alarm(side, "second read")
    bench.expect(f"storage[{WORD}]", "before", "second read")
    assert bench.run() == []


@pytest.mark.parametrize("options", [{}, {"storage": "stream"}, {"ports": "true-dual"}], ids=str)
def test_words_that_were_never_written_raise_neither_an_alarm_nor_an_x(options, tmp_path):
    side = Side(bench := checked(tmp_path, **options), "b_" * ("ports" in options))
    side.enable_interrupt(1)
    side.scrub(1)
    side.expect_pulses("== 0", "scrubbing")
    side.expect("fault_seen", 0, "scrubbing")
    side.expect("irq", 0, "scrubbing")
    assert bench.run() == []


def test_with_two_clocks_a_read_without_the_token_is_repeated_before_it_raises_an_alarm(tmp_path):
    """As when the other port's write changes a bit between the decoder's look at it and the checker's."""
    side = WriterAndReader(bench := checked(tmp_path, ports="simple-dual", clocks=2), decoder="u_rd_decoder")
    side.write(WORD, DATA)
    side.wait()
    side.drive(rd_addr_i=WORD)
    with side.forced(*WRONG_BIT):
        bench.do(side.offer("rd_valid_i", "rd_ready_o"))
        side.wait(2)
    bench.do(side.until("rsp_valid_o"))
    bench.expect("{rsp_uncorrectable_o, rsp_rdata_o}", DATA, "repeated")
    side.expect_pulses("== 0", "repeated")
    assert bench.run() == []


def test_a_fault_in_the_cycle_of_a_clear_is_kept(tmp_path):
    side = Side(bench := checked(tmp_path))
    side.write(WORD, DATA)
    side.drive(fault_clear_i=1)
    with side.forced(*WRONG_BIT):
        side.read(WORD)
    bench.expect("{fault_o, fault_seen_o}", 3, "with the response")
    assert bench.run() == []


def test_a_wrong_gate_in_the_mask_does_not_overrule_parity_flags(tmp_path):
    side = Side(bench := checked(tmp_path, flags="parity"))
    side.write(WORD, DATA)
    upset(bench, 0)
    upset(bench, 1)
    with side.forced("error_16", 1):
        side.read(WORD)
    bench.expect("failed", 1, "two errors")
    assert bench.run() == []


@pytest.mark.parametrize("options", [{}, {"clocks": 2, "stages": 2}], ids=str)
def test_a_fifo_reports_the_fault_and_flags_the_word(options, tmp_path):
    bench = checked(tmp_path, block="fifo", add="counters,log,error-pins", **options)
    side = Fifo(bench, decoder="u_rd_decoder")
    side.expect_pulses("== 0", "before the first word")
    side.write(None, DATA)
    side.pop()
    with side.forced(*WRONG_BIT):
        side.expect_pulses("== 0", "when empty")
        side.write(None, DATA)
        side.wait()
        side.expect("fault", 1, "while the word waits")
        side.pop()
        bench.expect("failed", 1, "word")
        for name in ("uncorrectable_count", "first_valid", "error_fatal"):
            side.expect(name, 1, "word")
        expect_alarm(side, "word", "> 1")
    side.write(None, DATA)
    side.pop()
    bench.expect("{failed, data}", DATA, "sound again")
    side.expect_pulses("== 0", "sound again")
    assert bench.run() == []
