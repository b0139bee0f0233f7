"""The cocotb test module that the simulator loads for `run_bench`."""

import pickle
from pathlib import Path
from typing import Any

import cocotb
from cocotb.triggers import Timer

from hdlgen.verify.runner import JOB_FILE, RESULT_FILE, Job


@cocotb.test()
async def run_job(dut: Any) -> None:
    job: Job = pickle.loads(Path(JOB_FILE).read_bytes())
    result: tuple[str | None, Any]
    try:
        result = None, await job.bench(dut, *job.arguments)
    except AssertionError as failure:
        result = str(failure) or "an assertion of the bench failed", None
        await Timer(1, "ns")  # so that the failing step shows in a trace
    Path(RESULT_FILE).write_bytes(pickle.dumps(result))
