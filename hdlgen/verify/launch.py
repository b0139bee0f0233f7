"""The child process of `run_bench`: builds the job in the current folder and starts the simulator on it."""

import pickle
from pathlib import Path

from cocotb_tools.runner import get_runner

from hdlgen.verify.runner import JOB_FILE, Job

_BUILD_ARGUMENTS = {
    "verilator": ["-Wno-fatal", "--x-assign", "unique", "--x-initial", "unique"],
    "ghdl": ["--std=08"],
}
# Verilator has no X, so what would be X is made random.
_TEST_ARGUMENTS = {"verilator": ["+verilator+rand+reset+2", "+verilator+seed+1"], "ghdl": ["--std=08"]}


def main() -> None:
    job: Job = pickle.loads(Path(JOB_FILE).read_bytes())
    name, waves = job.simulator.name, job.waves is not None
    runner = get_runner(name)
    runner.build(
        sources=[source.name for source in job.sources],
        hdl_toplevel=job.top,
        build_args=_BUILD_ARGUMENTS.get(name, []),
        build_dir=".",
        timescale=("1ns", "1ps"),
        waves=waves,
    )
    runner.test(
        test_module="hdlgen.verify.entry",
        hdl_toplevel=job.top,
        test_args=_TEST_ARGUMENTS.get(name, []),
        extra_env={"COCOTB_REWRITE_ASSERTION_FILES": "", "COCOTB_LOG_LEVEL": "WARNING"},
        waves=waves,
    )


if __name__ == "__main__":
    main()
