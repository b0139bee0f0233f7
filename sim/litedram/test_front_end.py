"""What the front end adds to LiteDRAM. The tests run in order on one memory, which the first initialises."""

import os
import random

import cocotb
from cocotb.triggers import FallingEdge, RisingEdge
from driver import Driver, Request, Response

import hdlgen

design = hdlgen.load(os.environ["MANIFEST"])
code, model = design.code, hdlgen.Model(design)
DEPTH = int(os.environ["DEPTH"])
BYTES = -(-code.k // 8)
RATE_WORDS = min(DEPTH, 1024)

contents = [0] * DEPTH
test = cocotb.test(timeout_time=100 * DEPTH + 200_000, timeout_unit="ns")


def write(address, enables=-1):
    """A request with random data, which `contents` follows."""
    data = random.getrandbits(code.k)
    mask = sum(0xFF << 8 * byte for byte in range(BYTES) if enables >> byte & 1)
    contents[address] = contents[address] & ~mask | data & mask
    return Request(address, data, enables)


def some_bytes():
    return random.randrange(1, 2**BYTES - 1)


def random_bits(count):
    return sum(1 << bit for bit in random.sample(range(code.n), count))


def outcome(fault):
    return model.decode(model.encode(0) ^ fault)


def correctable_fault():
    """As many bits as the code corrects or, where it corrects that, any error in an aligned symbol."""
    if width := code.promise.symbol_bits:
        fault = random.randrange(1, 2**width) << width * random.randrange(code.n // width)
        if (found := outcome(fault)).corrected and found.data == 0:
            return fault
    return random_bits(code.promise.corrects)


def uncorrectable_fault():
    for count in range(code.promise.corrects + 1, code.n):
        for fault in (random_bits(count) for _ in range(20)):
            if outcome(fault).uncorrectable:
                return fault
    raise ValueError("this code finds no error uncorrectable; choose one that detects more than it corrects")


def damage(driver, count):
    """Gives that many words a correctable fault, and returns them as they were."""
    sound = {address: driver.stored(address) for address in random.sample(range(DEPTH), count)}
    for address in sound:
        driver.flip(address, correctable_fault())
    return sound


async def assert_clean(driver, addresses):
    responses = await driver.run([Request(address) for address in addresses])
    assert responses == [Response(contents[address]) for address in addresses]


@test
async def initialisation_replaces_noise(dut):
    driver = Driver(dut)
    await driver.power_up(DEPTH)
    # The scrubber's test shows that the other words are sound too.
    await assert_clean(driver, [*range(0, DEPTH, 37), DEPTH - 1])


@test
async def full_writes_and_reads_keep_the_rate_of_the_bare_port(dut):
    driver, addresses = Driver(dut), range(DEPTH - RATE_WORDS, DEPTH)
    upper_half = 1 << len(dut.bare_addr) - 1
    for kind in ("writes", "reads"):
        await FallingEdge(dut.refreshing)  # so that both meet the same refreshes
        await driver.run_bare([upper_half + address for address in addresses], kind == "writes")
        bare = RATE_WORDS / driver.cycles
        await FallingEdge(dut.refreshing)
        if kind == "writes":
            assert await driver.run([write(address) for address in addresses]) == [Response()] * RATE_WORDS
        else:
            await assert_clean(driver, addresses)
        rate = RATE_WORDS / driver.cycles
        cocotb.log.info(f"{kind}: {rate:.3f} words a cycle, {rate / bare:.1%} of the bare port's {bare:.3f}")
        assert rate >= 0.95 * bare


@test
async def partial_writes_merge_with_corrected_words(dut):
    driver = Driver(dut)
    damaged = list(damage(driver, 8))
    responses = await driver.run([write(address, some_bytes()) for address in damaged * 2])
    assert responses == [Response(corrected=True)] * 8 + [Response()] * 8
    cocotb.log.info(f"a partial write takes {driver.cycles / 16:.1f} cycles")
    await assert_clean(driver, damaged)


@test
async def corrected_reads_are_written_back(dut):
    driver = Driver(dut)
    sound = damage(driver, 16)
    responses = await driver.run([Request(address) for address in sound])
    assert responses == [Response(contents[address], corrected=True) for address in sound]
    assert {address: driver.stored(address) for address in sound} == sound


@test
async def no_write_back_undoes_a_later_write(dut):
    driver = Driver(dut)
    for _ in range(6):
        damaged, requests, expected = list(damage(driver, 4)), [], []
        for address in damaged + random.choices(damaged, k=12):
            reads = len(requests) < len(damaged) or random.random() < 0.4
            expected.append(contents[address] if reads else 0)
            requests.append(Request(address) if reads else write(address, random.choice([-1, some_bytes()])))
        responses = await driver.run(requests)
        assert [response.data for response in responses] == expected
        await assert_clean(driver, damaged)


@test
async def an_uncorrectable_word_is_reported_until_a_full_write(dut):
    driver, address = Driver(dut), random.randrange(DEPTH)
    driver.flip(address, uncorrectable_fault())
    await RisingEdge(dut.clk)
    before = driver.stored(address)
    responses = await driver.run([Request(address), Request(address, 0, some_bytes())])
    assert [response.uncorrectable for response in responses] == [True, True]
    assert driver.stored(address) == before and dut.ram.uncorrectable_count_o.value == 2
    await driver.run([write(address)])
    await assert_clean(driver, [address])


@test
async def one_pass_of_the_scrubber_repairs_words_that_nobody_reads(dut):
    driver = Driver(dut)
    sound = damage(driver, 16)
    dut.scrub_enable.value = 1
    await FallingEdge(dut.scrub_pass)
    dut.scrub_enable.value = 0
    await driver.settle()
    assert {address: driver.stored(address) for address in sound} == sound
    assert dut.ram.scrub_corrected_count_o.value == len(sound)
    assert dut.ram.scrub_uncorrectable_count_o.value == 0
