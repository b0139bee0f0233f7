"""Two tests that reuse hdlgen's benches, and two to copy when you write your own."""

import os
import random

import cocotb
from cocotb.triggers import Timer

import hdlgen

design = hdlgen.load(os.environ["MANIFEST"])
code = design.code


async def store_and_read(dut, data, wrong_bits):
    dut.data_i.value = data
    await Timer(1, "ns")
    fault = sum(1 << bit for bit in random.sample(range(code.n), wrong_bits))
    dut.code_i.value = int(dut.code_o.value) ^ fault
    await Timer(1, "ns")


@cocotb.test()
async def encoder_matches_the_model(dut):
    await hdlgen.check_encoder(dut, design)


@cocotb.test()
async def decoder_matches_the_model(dut):
    await hdlgen.check_decoder(dut, design)


@cocotb.test()
async def data_survives_the_promised_errors(dut):
    for _ in range(100):
        data = random.getrandbits(code.k)
        await store_and_read(dut, data, code.promise.corrects)
        assert int(dut.data_o.value) == data
        assert not dut.uncorrectable_o.value


@cocotb.test()
async def one_error_more_never_looks_clean(dut):
    for _ in range(100):
        await store_and_read(dut, random.getrandbits(code.k), code.promise.corrects + 1)
        assert dut.corrected_o.value or dut.uncorrectable_o.value
