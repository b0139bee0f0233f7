"""The cocotb test module that the simulator loads for `run_bench`."""

import gc
import pickle
from pathlib import Path
from typing import Any

import cocotb
from cocotb.triggers import Timer

from hdlgen.verify.simulation.runner import BENCH_FILE, RESULT_FILE


@cocotb.test()
async def run_job(dut: Any) -> None:
    # What is loaded stays to the end, so the collector need not look through it, now or later.
    gc.disable()
    bench, arguments = pickle.loads(Path(BENCH_FILE).read_bytes())
    gc.freeze()
    gc.enable()
    result: tuple[str | None, Any]
    try:
        result = None, await bench(dut, *arguments)
    except AssertionError as failure:
        result = str(failure) or "an assertion of the bench failed", None
        await Timer(1, "ns", round_mode="ceil")  # so that the failing step shows in a trace
    Path(RESULT_FILE).write_bytes(pickle.dumps(result))
