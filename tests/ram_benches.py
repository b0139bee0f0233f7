"""cocotb benches in which other people's bus masters drive a RAM of 32-bit words, mostly 100 of them."""

from collections import deque
from random import Random
from types import SimpleNamespace

import cocotb
from cocotb.clock import Clock
from cocotb.simtime import get_sim_time
from cocotb.triggers import ClockCycles, FallingEdge, RisingEdge, with_timeout

# The register map of docs/reference/ram-buses.md.
CONTROL, IRQ_ENABLE, STATUS, CORRECTED, UNCORRECTABLE, SCRUB_CORRECTED = (
    0x200,
    0x208,
    0x20C,
    0x210,
    0x214,
    0x218,
)
INTERVAL, FIRST_ADDR, INJECT, FIRST_SYNDROME, INJECT_MASK = 0x204, 0x220, 0x224, 0x240, 0x244


async def _start(dut):
    Clock(dut.clk_i, 10, "ns").start()
    dut.rst_ni.value = 0
    await ClockCycles(dut.clk_i, 2)
    dut.rst_ni.value = 1


def _without_directions(dut, prefix):
    ports = {name[:-2]: handle for name, handle in dut._items() if name.startswith(prefix)}
    return SimpleNamespace(_name=dut._name, _log=dut._log, **ports)


def _axi_master(dut, prefix="axi"):
    from cocotbext.axi import AxiLiteBus, AxiLiteMaster

    bus = AxiLiteBus.from_prefix(_without_directions(dut, prefix), prefix)
    return AxiLiteMaster(bus, dut.clk_i, dut.rst_ni, reset_active_level=False)


async def _software(dut, read, write):
    """`read` gives None on a bus error, and `write` False."""
    random, image = Random(1), bytearray(400)
    assert await read(0) == 0 and await read(STATUS) == 0x80
    for _ in range(150):
        word, first = 4 * random.randrange(100), random.randrange(4)
        data = random.randbytes(random.randint(1, 4 - first))
        assert await write(word + first, data)
        image[word + first : word + first + len(data)] = data
    for word in range(0, 400, 4):
        assert await read(word) == int.from_bytes(image[word : word + 4], "little")
    assert await read(400) is None and not await write(400, bytes(4)) and await read(0x230) is None

    async def store(address, value):
        assert await write(address, value.to_bytes(4, "little"))

    async def store_with_errors(address, value, mask):
        for register, setting in ((INJECT_MASK, mask), (INJECT_MASK + 4, 0), (INJECT, 1), (address, value)):
            await store(register, setting)

    await store(INTERVAL, 0xFF_123456)
    assert await write(INTERVAL + 1, b"\xab") and await read(INTERVAL) == 0x12AB56
    await store(INTERVAL, 0)
    await store(IRQ_ENABLE, 0b0010)
    await store_with_errors(8, 0xC0FFEE, 1 << 5)
    assert [await read(a) for a in (INJECT, 8, 8, CORRECTED, FIRST_ADDR)] == [0, 0xC0FFEE, 0xC0FFEE, 1, 2]
    assert await read(FIRST_SYNDROME) != 0 and not dut.irq_o.value
    await store_with_errors(12, 1, 0b11)
    assert await read(12) is None and not await write(12, b"\x01") and await read(12) is None
    assert [await read(UNCORRECTABLE), await read(STATUS), dut.irq_o.value] == [3, 0x93, 1]
    await store(12, 5)
    await store(STATUS, 0x1F)
    assert [await read(12), await read(STATUS), dut.irq_o.value] == [5, 0x80, 0]
    await store_with_errors(396, 7, 1)
    await store(CONTROL, 1)
    await ClockCycles(dut.clk_i, 220)
    assert [await read(a) for a in (SCRUB_CORRECTED, 396, CORRECTED)] == [1, 7, 0]


async def axi4lite(dut):
    from cocotbext.axi import AxiResp

    master = _axi_master(dut)
    random, writer, reader = Random(2), master.write_if, master.read_if
    channels = writer.aw_channel, writer.w_channel, writer.b_channel, reader.ar_channel, reader.r_channel
    for channel in channels:
        channel.set_pause_generator(iter(lambda: random.random() < 0.3, None))
    await _start(dut)

    async def read(address):
        result = await master.read(address, 4)
        assert result.resp in (AxiResp.OKAY, AxiResp.SLVERR)
        return int.from_bytes(result.data, "little") if result.resp == AxiResp.OKAY else None

    async def write(address, data):
        return (await master.write(address, data)).resp == AxiResp.OKAY

    async def both_at_once():
        old, new = random.randbytes(200), random.randbytes(200)
        await master.write(0, old)
        writing = cocotb.start_soon(master.write(200, new))
        assert (await master.read(0, 40)).data == old[:40] and not writing.done()
        reading = cocotb.start_soon(master.read(0, 200))
        await writing
        assert not reading.done() and (await reading).data == old
        assert (await master.read(200, 200)).data == new

    async def a_transfer_in_each_cycle():
        for channel in channels:
            channel.clear_pause_generator()
            channel.pause, channel.queue_occupancy_limit = False, -1
        for burst in (lambda: master.write(0, bytes(400)), lambda: master.read(0, 400)):
            began = get_sim_time("ns")
            await burst()
            assert 100 <= (get_sim_time("ns") - began) / 10 <= 106

    for step in (_software(dut, read, write), both_at_once(), a_transfer_in_each_cycle()):
        await with_timeout(step, 1, "ms")
    return "done"


async def _stream_memory(dut, pauses):
    """Of latency 30. It is not ready in the share of cycles that `pauses` holds."""
    random, words, returning = Random(3), {}, deque([None] * 29)
    dut.mem_req_ready_i.value = dut.mem_rsp_valid_i.value = 0
    while True:
        await RisingEdge(dut.clk_i)
        returning.append(None)
        if dut.mem_req_valid_o.value == 1 and dut.mem_req_ready_i.value == 1:
            if dut.mem_req_write_o.value:
                words[int(dut.mem_req_addr_o.value)] = int(dut.mem_req_wdata_o.value)
            else:
                returning[-1] = words[int(dut.mem_req_addr_o.value)]
        word = returning.popleft()
        dut.mem_rsp_valid_i.value, dut.mem_rsp_rdata_i.value = word is not None, word or 0
        dut.mem_req_ready_i.value = random.random() >= pauses.share


async def axi4(dut, rounds):
    """For 100 words of any width that fills the bus. Four tasks each keep a quarter of them."""
    from cocotbext.axi import AxiBurstType, AxiBus, AxiMaster, AxiResp

    bus = AxiBus.from_prefix(_without_directions(dut, "axi"), "axi")
    master = AxiMaster(bus, dut.clk_i, dut.rst_ni, reset_active_level=False)
    random, writer, reader, pauses = Random(4), master.write_if, master.read_if, SimpleNamespace(share=0.3)
    channels = writer.aw_channel, writer.w_channel, writer.b_channel, reader.ar_channel, reader.r_channel
    for channel in channels:
        channel.set_pause_generator(iter(lambda: random.random() < pauses.share, None))
    for half in (writer, reader):
        half.log.setLevel("WARNING")
    if streams := hasattr(dut, "mem_req_valid_o"):
        cocotb.start_soon(_stream_memory(dut, pauses))
    await _start(dut)
    lanes = len(dut.axi_wstrb_i)
    image = bytearray(100 * lanes)

    def any_burst(low):
        """Its address, its options and the address of each byte. This master narrows only INCR rightly."""
        kind, start = random.choice([*AxiBurstType, AxiBurstType.INCR]), low + lanes * random.randrange(8)
        if kind == AxiBurstType.INCR:
            start, size = start + random.randrange(lanes), random.randrange(lanes.bit_length())
            return start, {"size": size}, range(start, start + random.randint(1, 8 << size))
        span = lanes * random.choice([2, 4, 8])
        if kind == AxiBurstType.FIXED:
            return start, {"burst": kind}, [start + byte % lanes for byte in range(span)]
        return start, {"burst": kind}, [start // span * span + (start + byte) % span for byte in range(span)]

    async def keep(low):
        for _ in range(rounds):
            start, options, places = any_burst(low)
            data = random.randbytes(len(places))
            assert (await master.write(start, data, **options)).resp == AxiResp.OKAY
            for place, byte in zip(places, data, strict=True):
                image[place] = byte
            start, options, places = any_burst(low)
            result = await master.read(start, len(places), **options)
            assert (result.resp, result.data) == (AxiResp.OKAY, bytes(image[place] for place in places))

    async def four_at_once():
        for task in [cocotb.start_soon(keep(24 * lanes * quarter)) for quarter in range(4)]:
            await task
        assert (await master.read(0, len(image))).data == image

    async def errors():
        def register(address):
            return address // 4 * lanes

        for address, value in ((INJECT_MASK, 0b11), (INJECT, 1)):
            await master.write_dword(register(address), value)
        assert (await master.write(lanes, image[lanes : 3 * lanes])).resp == AxiResp.OKAY
        result = await master.read(0, 3 * lanes)
        survivors = image[:lanes] + bytes(lanes) + image[2 * lanes : 3 * lanes]
        assert (result.resp, result.data) == (AxiResp.SLVERR, survivors)
        assert (await master.write(2 * lanes - 1, b"ab")).resp == AxiResp.SLVERR
        assert (await master.read(2 * lanes, 1)).data == b"b"
        assert (await master.write(99 * lanes, bytes(2 * lanes))).resp == AxiResp.SLVERR
        assert await master.read_dword(register(UNCORRECTABLE)) == 2

    async def a_beat_in_each_cycle():
        pauses.share, writer.max_burst_len, reader.max_burst_len = 0, 7, 7
        for channel in channels:
            channel.queue_occupancy_limit = -1
        for bursts, latency in ((master.write(0, bytes(image)), 2), (master.read(0, len(image)), 32)):
            began = get_sim_time("ns")
            assert (await bursts).resp == AxiResp.OKAY
            assert 100 <= (get_sim_time("ns") - began) / 10 <= 106 + latency * streams

    for step in (four_at_once(), errors(), a_beat_in_each_cycle()):
        await with_timeout(step, 1, "ms")
    return "done"


async def overrun(dut, part):
    """Turns the scrubber on, clears one word more than the 32 that there are, and returns `control`."""
    words = _axi_master(dut)
    registers, control = (words, 0x80) if part == "lock" else (_axi_master(dut, "csr_axi"), 0)
    await _start(dut)
    await registers.write_dword(control, 1)
    if part == "lock":
        await registers.write_dword(control + 4 * 13, 1)
    for word in range(33):
        await words.write_dword(4 * word % (1 << len(dut.axi_awaddr_i)), 0)
    return await registers.read_dword(control)


async def wishbone(dut):
    from cocotbext.wishbone.driver import WBOp, WishboneMaster

    names = {"datwr": "dat_i", "datrd": "dat_o", "ack": "ack_o", "err": "err_o"}
    names |= {name: f"{name}_i" for name in ("cyc", "stb", "we", "adr", "sel")}
    dut.wb_cyc_i.value = 0
    await _start(dut)
    master = WishboneMaster(dut, "wb", dut.clk_i, width=32, signals_dict=names)

    async def read(address):
        (result,) = await master.send_cycle([WBOp(address)])
        return int(result.datrd) if result.ack == 1 else None

    async def write(address, data):
        value, select = (
            int.from_bytes(data, "little") << 8 * (address % 4),
            (1 << len(data)) - 1 << address % 4,
        )
        (result,) = await master.send_cycle([WBOp(address & ~3, value, sel=select)])
        return result.ack == 1

    async def blocks_and_abandoned_cycles():
        results = await master.send_cycle([WBOp(0, 10), WBOp(4, 11), WBOp(0), WBOp(4)])
        assert [int(result.datrd) for result in results[2:]] == [10, 11]
        for held in (1, 2, 3):
            for address, level, cycles in ((0, 1, held), (0, 0, 1), (4, 1, 0)):
                dut.wb_adr_i.value, dut.wb_we_i.value = address, 0
                dut.wb_cyc_i.value = dut.wb_stb_i.value = level
                await ClockCycles(dut.clk_i, cycles)
            await FallingEdge(dut.clk_i)
            while not dut.wb_ack_o.value:
                await FallingEdge(dut.clk_i)
            assert dut.wb_dat_o.value == 11
            await ClockCycles(dut.clk_i, 1)

    async def no_byte_selected():
        """On a word that is uncorrectable, and with injection armed."""
        dut.block.storage[5].value = damaged = int(dut.block.storage[5].value) ^ 0b11
        operations = [WBOp(CONTROL, 0), WBOp(STATUS, 0x1F), WBOp(INJECT, 1), WBOp(20, 1, sel=0)]
        assert [result.ack for result in await master.send_cycle(operations)] == [1] * 4
        assert [await read(INJECT), int(dut.block.storage[5].value)] == [1, damaged]

    for step in (_software(dut, read, write), blocks_and_abandoned_cycles(), no_byte_selected()):
        await with_timeout(step, 1, "ms")
    return "done"


async def read_words(dut, addresses):
    """The data and the two flags of each, as text, through the plain port."""
    for name, handle in dut._items():
        if name.endswith("_i"):
            handle.value = name == "rsp_ready_i"
    await _start(dut)
    await ClockCycles(dut.clk_i, 2)
    responses = []
    for address in addresses:
        dut.req_valid_i.value, dut.req_addr_i.value = 1, address
        await ClockCycles(dut.clk_i, 1)
        dut.req_valid_i.value = 0
        await ClockCycles(dut.clk_i, 2)
        assert dut.rsp_valid_o.value == 1
        responses.append(
            [str(p.value) for p in (dut.rsp_rdata_o, dut.rsp_corrected_o, dut.rsp_uncorrectable_o)]
        )
    return responses
