"""Drives system.v, and reaches into the words of the DRAM model."""

import random
from typing import NamedTuple

from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, RisingEdge
from dram import place

CLOCK_NS = 10
SETTLE_CYCLES = 100


class Request(NamedTuple):
    """A read if there is no data. The default enables are all."""

    address: int
    data: int | None = None
    enables: int = -1


class Response(NamedTuple):
    data: int = 0
    corrected: bool = False
    uncorrectable: bool = False


class Driver:
    def __init__(self, dut):
        self.dut, self.cycles = dut, 0
        Clock(dut.clk, CLOCK_NS, "ns", impl="gpi").start()

    def word(self, address):
        bank, index = place(address)
        return getattr(self.dut.dram, bank)[index]

    def stored(self, address):
        return int(self.word(address).value)

    def flip(self, address, bits):
        self.word(address).value = self.stored(address) ^ bits

    async def power_up(self, words):
        """The DRAM starts with noise in it."""
        dut = self.dut
        for pin in (dut.rst_n, dut.req_valid, dut.req_write, dut.req_addr, dut.req_wdata, dut.req_be):
            pin.value = 0
        for pin in (dut.scrub_enable, dut.bare_valid, dut.bare_write, dut.bare_addr):
            pin.value = 0
        for address in range(words):
            self.word(address).value = random.getrandbits(len(dut.rdata_data))
        await ClockCycles(dut.clk, 4)
        dut.rst_n.value = 1
        await RisingEdge(dut.init_done)
        await self.settle()

    async def settle(self):
        """Until writes and write-backs have passed LiteDRAM's queues and reached the model."""
        quiet = 0
        while quiet < SETTLE_CYCLES:
            await RisingEdge(self.dut.clk)
            quiet = 0 if self.dut.mem_req_valid.value else quiet + 1

    async def run(self, requests):
        """Sends them back to back, and returns the responses."""
        dut, responses = self.dut, []

        def offer(request):
            dut.req_addr.value, dut.req_write.value = request.address, request.data is not None
            dut.req_wdata.value, dut.req_be.value = (
                request.data or 0,
                request.enables % (1 << len(dut.req_be)),
            )

        def take():
            flags = bool(dut.rsp_corrected.value), bool(dut.rsp_uncorrectable.value)
            responses.append(Response(int(dut.rsp_rdata.value), *flags))

        await self._stream(requests, dut.req_valid, dut.req_ready, offer, dut.rsp_valid, take)
        return responses

    async def run_bare(self, addresses, write):
        dut = self.dut
        dut.bare_write.value = write
        done = dut.bare_written if write else dut.bare_read
        await self._stream(addresses, dut.bare_valid, dut.bare_ready, dut.bare_addr.set, done, lambda: None)

    async def _stream(self, items, valid, ready, offer, done, take):
        """Leaves in `cycles` those from the first offer to the last response."""
        sent = answered = self.cycles = 0
        while answered < len(items):
            valid.value = sent < len(items)
            if sent < len(items):
                offer(items[sent])
            await RisingEdge(self.dut.clk)
            self.cycles += 1
            sent += sent < len(items) and bool(ready.value)
            if done.value:
                answered += 1
                take()
        valid.value = 0
        await self.settle()
