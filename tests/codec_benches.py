"""Benches of the tests' own. The simulator imports them, so they stay apart from the test files."""

import sys

from hdlgen.verify.simulation.bench import QUICK_WORDS, check_module


async def check_both_quickly(dut, design):
    for role in ("encoder", "decoder"):
        await check_module(getattr(dut, role), design, role, seed=1, most=QUICK_WORDS)


async def loaded_modules(dut):
    return set(sys.modules)
