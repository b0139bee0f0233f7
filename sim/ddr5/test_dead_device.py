"""Devices of a DDR5 channel die under the front end. The bench knows only the data that it wrote."""

import random

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge

DEVICES, BYTES, WORDS = 10, 64, 4
WRITE_BACK_CYCLES = 60

test = cocotb.test(timeout_time=1, timeout_unit="ms")


class Host:
    def __init__(self, dut):
        self.dut, self.contents = dut, dict.fromkeys(random.sample(range(256), WORDS), 0)

    async def start(self):
        dut = self.dut
        Clock(dut.clk, 10, "ns", impl="gpi").start()
        for pin in (dut.rst_n, dut.broken, dut.dead, dut.req_valid, dut.req_write):
            pin.value = 0
        await ClockCycles(dut.clk, 2)
        dut.rst_n.value = 1
        for address in self.contents:
            await self.write(address)
        return self

    async def write(self, address, enables=2**BYTES - 1):
        data = random.getrandbits(8 * BYTES)
        mask = sum(0xFF << 8 * byte for byte in range(BYTES) if enables >> byte & 1)
        self.contents[address] = self.contents[address] & ~mask | data & mask
        self.dut.req_wdata.value, self.dut.req_be.value = data, enables
        _, outcome, _ = await self.access(address, write=True)
        assert outcome != "uncorrectable"

    async def access(self, address, write=False):
        """The data, the outcome and the devices that were named, once any write-back is over."""
        dut, named, response = self.dut, 0, None
        dut.req_valid.value, dut.req_write.value, dut.req_addr.value = 1, write, address
        waiting = WRITE_BACK_CYCLES
        while waiting:
            await RisingEdge(dut.clk)
            named |= int(dut.device.value)
            if dut.req_ready.value:
                dut.req_valid.value = 0
            if dut.rsp_valid.value:
                flag = "uncorrectable" if dut.rsp_uncorrectable.value else "corrected"
                flagged = dut.rsp_uncorrectable.value or dut.rsp_corrected.value
                response = int(dut.rsp_rdata.value), flag if flagged else "clean"
            waiting -= response is not None
        return *response, named

    async def assert_reads(self, outcome, devices):
        for address, data in self.contents.items():
            assert await self.access(address) == (data, outcome, devices)


@test
async def any_one_device_can_die_and_is_named(dut):
    host = await Host(dut).start()
    await host.assert_reads("clean", 0)
    for device in range(DEVICES):
        dut.broken.value = 1 << device
        await host.assert_reads("corrected", 1 << device)


@test
async def partial_writes_go_on_with_a_dead_device(dut):
    host = await Host(dut).start()
    dut.broken.value = broken = 1 << random.randrange(DEVICES)
    for address in host.contents:
        await host.write(address, random.getrandbits(BYTES))
    await host.assert_reads("corrected", broken)


@test
async def a_second_device_is_flagged_until_both_are_erased(dut):
    host = await Host(dut).start()
    first, second = (1 << device for device in random.sample(range(DEVICES), 2))
    dut.broken.value = first | second
    for dead in (0, first):
        dut.dead.value = dead
        for address in host.contents:
            assert (await host.access(address))[1:] == ("uncorrectable", 0)
    dut.dead.value = first | second
    await host.assert_reads("corrected", first | second)
