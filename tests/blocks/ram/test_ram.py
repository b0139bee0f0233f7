"""Directed tests of the component. They use neither the bench's scoreboard nor the printed Verilog."""

import gc
from random import Random
from typing import NamedTuple

import pytest
from amaranth import ClockDomain, Module
from amaranth.sim import Simulator

import hdlgen

CODE = hdlgen.hsiao(20)
ALL_BYTES = 0b111
ONE_ERROR, TWO_ERRORS = 1 << 9, 0b11 << 9
TIMINGS = pytest.mark.parametrize("timing", [{}, {"register": "input,syndrome"}], ids=["plain", "pipelined"])


class Response(NamedTuple):
    rdata: int = 0
    corrected: int = 0
    uncorrectable: int = 0
    bad_addr: int = 0


def read(addr):
    return {"addr": addr, "write": 0}


def write(addr, wdata, be=ALL_BYTES, inject=0, **more):
    return {"addr": addr, "write": 1, "wdata": wdata, "be": be, "inject": inject, **more}


class User:
    def __init__(self, ctx, ram, domain):
        self.ctx, self.ram, self.domain = ctx, ram, domain
        self.responses, self.cycle, self.taken_at, self.answered_at = [], 0, [], []
        self.set(rsp_ready_i=1)

    def __getitem__(self, port):
        return self.ctx.get(getattr(self.ram, port))

    def set(self, **ports):
        for port, value in ports.items():
            self.ctx.set(getattr(self.ram, port), value)

    def stored(self, addr):
        return self.ctx.get(self.ram.storage[addr])

    def upset(self, addr, pattern):
        self.ctx.set(self.ram.storage[addr], self.stored(addr) ^ pattern)

    async def tick(self, cycles=1):
        for _ in range(cycles):
            response = Response(*(self[f"rsp_{name}_o"] for name in Response._fields))
            assert self["rsp_valid_o"] or not any(response[1:])
            if self["rsp_valid_o"] and self["rsp_ready_i"]:
                self.responses.append(response)
                self.answered_at.append(self.cycle)
            self.cycle += 1
            assert self.cycle < 20_000
            await self.ctx.tick()

    async def send(self, *requests):
        for request in requests:
            self.set(req_valid_i=1, **{f"req_{name}_i": value for name, value in request.items()})
            while not self["req_ready_o"]:
                await self.tick()
            self.taken_at.append(self.cycle)
            await self.tick()
        self.set(req_valid_i=0)

    async def ask(self, *requests):
        """The responses to these and to all earlier requests."""
        await self.send(*requests)
        await self.tick(16)
        responses, self.responses = self.responses, []
        return responses

    async def reset(self):
        self.ctx.set(self.domain.rst, 1)
        await self.ctx.tick()
        self.ctx.set(self.domain.rst, 0)
        self.responses = []


def run(scenario, code=CODE, **options):
    options = {"depth": 6} | ({} if "init_on_reset" in options else {"init": []}) | options
    m = Module()
    m.domains.sync = domain = ClockDomain()
    m.submodules.ram = ram = hdlgen.Ram(code, **options)

    async def bench(ctx):
        await scenario(User(ctx, ram, domain))

    simulator = Simulator(m)
    simulator.add_clock(1e-6)
    simulator.add_testbench(bench)
    simulator.run()


@pytest.mark.parametrize(
    ("timing", "latency", "partial_response", "partial_period"),
    [
        ({}, 2, 2, 3),
        ({"response": "direct"}, 1, 2, 3),
        ({"register": "syndrome"}, 3, 3, 4),
        ({"read_latency": 2}, 3, 3, 4),
        ({"stages": 2}, 6, 8, 7),
    ],
)
def test_one_access_per_cycle_while_scrubbing(timing, latency, partial_response, partial_period):
    async def scenario(user):
        user.set(scrub_enable_i=1)
        responses = await user.ask(*(each for i in range(50) for each in (write(i % 6, i), read(i % 6))))
        assert [response.rdata for response in responses[1::2]] == list(range(50))
        assert user.taken_at == list(range(1, 101))
        assert user.answered_at == list(range(1 + latency, 101 + latency))
        await user.ask(write(0, 0, be=1), read(0))
        assert user.taken_at[-1] - user.taken_at[-2] == partial_period
        assert user.answered_at[-2] - user.taken_at[-2] == partial_response

    run(scenario, **timing)


def test_byte_enables_with_a_short_last_byte():
    async def scenario(user):
        for be, expected in enumerate([0, 0xFF, 0xFF00, 0xFFFF, 0xF0000, 0xF00FF, 0xFFF00, 0xFFFFF]):
            assert (await user.ask(write(1, 0), write(1, 0xFFFFF, be), read(1)))[-1] == Response(expected)

    run(scenario)


@TIMINGS
def test_partial_write_leaves_an_uncorrectable_word_as_it_is(timing):
    async def scenario(user):
        user.upset(2, TWO_ERRORS)
        before = user.stored(2)
        # The errors lie in the very byte that is written, which the decoder cannot know.
        written, again = await user.ask(write(2, 0xAB00, be=0b010), read(2))
        assert written == Response(uncorrectable=1) and again.uncorrectable and user.stored(2) == before
        assert user["uncorrectable_count_o"] == 2
        assert await user.ask(write(2, 7), read(2)) == [Response(), Response(7)]

    run(scenario, **timing)


@TIMINGS
@pytest.mark.parametrize("error", [ONE_ERROR, TWO_ERRORS])
def test_read_right_after_a_write_over_an_error(timing, error):
    async def scenario(user):
        user.upset(3, error)
        assert await user.ask(write(3, 0x12345), read(3)) == [Response(), Response(0x12345)]
        assert user.taken_at[1] == user.taken_at[0] + 1 and not user["first_valid_o"]

    run(scenario, **timing)


@TIMINGS
def test_two_partial_writes_with_an_error_between_them(timing):
    async def scenario(user):
        responses = await user.ask(write(4, 0x11, be=1, inject=1 << 17), write(4, 0x2200, be=2), read(4))
        assert responses == [Response(), Response(corrected=1), Response(0x2211)]
        responses = await user.ask(write(4, 0x33, be=1, inject=3 << 17), write(4, 0x4400, be=2), read(4))
        assert responses[1:] == [Response(uncorrectable=1), Response(0x62233, uncorrectable=1)]

    run(scenario, **timing)


@TIMINGS
@pytest.mark.parametrize("reader", ["user", "scrubber"])
def test_write_back_never_overwrites_newer_data(timing, reader):
    async def scenario(user):
        cases = [(gap, be) for gap in range(8) for be in (ALL_BYTES, 1)]
        for index, (gap, be) in enumerate(cases):
            addr = index % 6
            await user.ask(write(addr, 0x55555, inject=ONE_ERROR))
            user.set(scrub_enable_i=reader == "scrubber")
            await (user.tick() if reader == "scrubber" else user.send(read(addr)))
            user.set(scrub_enable_i=0)
            await user.tick(gap)
            await user.ask(write(addr, 0xAAAAA, be))
            assert user.stored(addr) == CODE.encode(0xAAAAA if be == ALL_BYTES else 0x555AA)
        assert user["scrub_corrected_count_o"] == len(cases) * (reader == "scrubber")

    run(scenario, **timing)


def test_corrected_read_is_written_back_also_for_a_check_bit():
    async def scenario(user):
        for bit in range(CODE.n):
            user.upset(1, 1 << bit)
            assert await user.ask(read(1)) == [Response(9, corrected=1)]
            assert user.stored(1) == CODE.encode(9)

    run(scenario, init=[8, 9])


@TIMINGS
def test_scrubber_repairs_and_raises_none_of_the_users_flags(timing):
    async def scenario(user):
        user.upset(4, ONE_ERROR)
        user.upset(5, TWO_ERRORS)
        user.set(scrub_enable_i=1, scrub_interval_i=9, irq_enable_i=0b0011)
        await user.tick(60)
        user.set(scrub_enable_i=0)
        assert await user.ask() == []
        assert [user.stored(4), user.stored(5)] == [0, TWO_ERRORS]
        assert user["corrected_count_o"] == user["uncorrectable_count_o"] == user["irq_o"] == 0
        assert user["scrub_corrected_count_o"] == user["scrub_uncorrectable_count_o"] == 1
        assert (user["first_scrub_o"], user["first_addr_o"]) == (1, 4)

    run(scenario, **timing)


def test_a_write_of_no_byte_touches_nothing_whatever_it_injects():
    async def scenario(user):
        user.upset(1, TWO_ERRORS)
        before = [user.stored(addr) for addr in range(2)]
        empty = [write(addr, 0xFFFFF, be=0, inject=TWO_ERRORS, poison=1) for addr in range(2)]
        assert await user.ask(*empty) == [Response()] * 2
        assert [user.stored(addr) for addr in range(2)] == before and user["uncorrectable_count_o"] == 0

    run(scenario, poison=True)


def test_busy_traffic_does_not_starve_the_scrubber():
    async def scenario(user):
        user.upset(3, ONE_ERROR)
        await user.tick()
        user.set(scrub_enable_i=1)
        await user.send(*[read(0)] * 45)
        assert (user.stored(3), user["scrub_corrected_count_o"]) == (0, 1)
        # Four reads and one write-back.
        assert user.taken_at[-1] - user.taken_at[0] == 44 + 5

    run(scenario, scrub_deadline=10)


def test_a_corrected_error_does_not_hide_the_address_of_a_lost_word():
    async def scenario(user):
        user.upset(2, ONE_ERROR)
        user.upset(5, TWO_ERRORS)
        await user.ask(read(2), read(5))
        assert (user["first_addr_o"], user["uncorrectable_valid_o"], user["uncorrectable_addr_o"]) == (
            2,
            1,
            5,
        )
        assert user["error_fatal_o"]

    run(scenario, add="uncorrectable-log,error-pins")


def test_a_granule_is_written_in_one_cycle_and_replaces_only_its_own_errors():
    code = hdlgen.hsiao(16, granule=8)

    async def scenario(user):
        user.upset(0, 0b11)
        responses = await user.ask(write(0, 0xAB00, be=2), read(0), write(0, 0xCD, be=1), read(0))
        assert responses == [Response(), Response(0xAB03, uncorrectable=1), Response(), Response(0xABCD)]
        assert user.taken_at == [1, 2, 3, 4]

    run(scenario, code)


def test_depth_that_is_no_power_of_two():
    async def scenario(user):
        user.set(scrub_enable_i=1)
        responses = await user.ask(write(6, 1), write(7, 1, be=1), read(6), read(5))
        assert responses == [Response(bad_addr=1)] * 3 + [Response(0)]
        assert [user.stored(addr) for addr in range(6)] == before
        user.upset(0, TWO_ERRORS)
        await user.tick(12)
        seen = user["scrub_uncorrectable_count_o"]
        await user.tick(60)
        assert user["scrub_uncorrectable_count_o"] == seen + 10

    options = {"invert": True, "address_bits": 3}
    before = hdlgen.Model(CODE, **options).encode([0] * 6, address=list(range(6)))
    run(scenario, **options)


@TIMINGS
def test_reset_in_mid_operation_leaves_a_whole_word_and_keeps_answered_writes(timing):
    async def scenario(user):
        outcomes = set()
        for delay in range(14):
            await user.ask(write(1, 0x11111))
            await user.send(write(1, 0x22222, be=1))
            await user.tick(delay)
            answered = bool(user.responses)
            await user.reset()
            (response,) = await user.ask(read(1))
            assert response in [Response(0x11122)] + [Response(0x11111)] * (not answered)
            outcomes.add(response.rdata)
        assert len(outcomes) == 2

    run(scenario, reset_style="sync", **timing)


def test_initialisation_after_every_reset():
    async def scenario(user):
        for _ in range(2):
            assert not user["init_done_o"]
            assert await user.ask(*map(read, range(6))) == [Response(0)] * 6
            await user.ask(write(0, 1), write(5, 1, inject=TWO_ERRORS))
            await user.reset()
        assert user.taken_at[0] == 7

    run(scenario, init_on_reset=True, invert=True, address_bits=3)


def test_counters_saturate_and_the_first_error_stays():
    async def scenario(user):
        user.set(irq_enable_i=0b0010)
        await user.ask(write(3, 0, inject=ONE_ERROR), write(4, 0, inject=TWO_ERRORS), read(3))
        assert (user["corrected_count_o"], user["irq_o"]) == (1, 0)
        await user.ask(*[read(4)] * 5)
        assert (user["uncorrectable_count_o"], user["irq_o"]) == (3, 1)
        record = user["first_addr_o"], user["first_syndrome_o"], user["first_uncorrectable_o"]
        assert record == (3, sum((row >> 9 & 1) << i for i, row in enumerate(CODE.h_rows)), 0)
        user.set(clear_i=0b10010)
        await user.tick(2)
        assert [user[p] for p in ("corrected_count_o", "uncorrectable_count_o", "first_valid_o")] == [1, 0, 0]
        assert not user["irq_o"]

    run(scenario, counter_bits=2)


def test_parity_flags_never_validate_a_word_that_was_not_corrected():
    triple = next(e for e in range(1 << 12) if e.bit_count() == 3 and CODE.decode(e).uncorrectable)
    assert hdlgen.Model(CODE, flags="parity").decode(triple).corrected

    async def scenario(user):
        user.upset(0, triple)
        user.set(scrub_enable_i=1)
        responses = await user.ask(read(0), write(0, 1, be=1))
        assert [response[1:3] for response in responses] == [(0, 1)] * 2 and user.stored(0) == triple

    run(scenario, flags="parity")


def test_word_with_one_lane_corrected_and_another_lost_is_not_written():
    code = hdlgen.hsiao(16, interleave=2)
    error = 0b101 | 0b10
    assert code.decode(error).uncorrectable

    async def scenario(user):
        user.upset(0, error)
        user.set(scrub_enable_i=1)
        responses = await user.ask(read(0), write(0, 1, be=2))
        assert [response[1:3] for response in responses] == [(0, 1)] * 2 and user.stored(0) == error

    run(scenario, code)


def test_poison_and_run_time_detection():
    async def scenario(user):
        for be in (ALL_BYTES, 1):
            responses = await user.ask(write(0, 0, poison=0), write(0, 5, be, poison=1), read(0))
            assert responses[-1] == Response(5, uncorrectable=1)
        user.upset(1, ONE_ERROR)
        user.set(detect_only_i=1)
        assert await user.ask(read(1)) == [Response(ONE_ERROR, uncorrectable=1)]
        user.set(detect_only_i=0)
        assert await user.ask(read(1), read(2)) == [Response(0, corrected=1), Response(0)]

    run(scenario, poison=True, detect_only_input=True)


@TIMINGS
def test_behaves_as_a_list_under_single_errors_and_back_pressure(timing):
    async def scenario(user):
        random, words, expected = Random(1), [0, 0, 0], []
        user.set(scrub_enable_i=1)
        for _ in range(600):
            addr, data, be = random.randrange(3), random.getrandbits(20), random.choice([0, 0, 3, 4, 7, 7])
            inject = random.getrandbits(1) << random.randrange(CODE.n)
            user.set(rsp_ready_i=0)
            await user.tick(random.choice([0, 0, 0, 1, 2, 5]))
            user.set(rsp_ready_i=random.getrandbits(1) or not user["req_ready_o"])
            await user.send(write(addr, data, be, inject) if be else read(addr))
            mask = {0: 0, 3: 0xFFFF, 4: 0xF0000, 7: 0xFFFFF}[be]
            words[addr] = words[addr] & ~mask | data & mask
            expected.append(0 if be else words[addr])
        user.set(rsp_ready_i=1)
        assert [(each.rdata, each.uncorrectable) for each in await user.ask()] == [(e, 0) for e in expected]

    run(scenario, depth=3, **timing)


@pytest.mark.filterwarnings("ignore::amaranth.hdl.UnusedElaboratable")
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "needs a depth"),
        ({"depth": 4, "bus": "wishbone"}, "WishboneRam"),
        ({"depth": 4, "init": range(5)}, "more than 4 words"),
        ({"depth": 4, "init": [1 << 20]}, "20 bits"),
        ({"depth": 4, "init": b"ab"}, "list of integers"),
        ({"depth": 4, "init": [1], "storage": "external"}, "inferred storage"),
    ],
)
def test_bad_arguments(options, message):
    with pytest.raises(hdlgen.InputError, match=message):
        hdlgen.Ram(CODE, **options)
    gc.collect()  # while Amaranth's warning about the unused component is ignored
