"""The child process of `run_bench`: builds the job in the current folder and starts the simulator on it."""

import pickle
from pathlib import Path

from cocotb_tools.runner import get_runner

from hdlgen.verify.simulation.runner import LAUNCH_FILE

_BUILD_ARGUMENTS = {
    "verilator": ["-Wno-fatal", "--x-assign", "unique", "--x-initial", "unique"],
    "ghdl": ["--std=08"],
}
# Verilator has no X, so what would be X is made random.
_TEST_ARGUMENTS = {"verilator": ["+verilator+rand+reset+2", "+verilator+seed+1"], "ghdl": ["--std=08"]}


def main() -> None:
    sources, top, name, waves = pickle.loads(Path(LAUNCH_FILE).read_bytes())
    runner = get_runner(name)
    runner.build(
        sources=sources,
        hdl_toplevel=top,
        build_args=_BUILD_ARGUMENTS.get(name, []),
        build_dir=".",
        timescale=("1ns", "1ps"),
        waves=waves,
    )
    runner.test(
        test_module="hdlgen.verify.simulation.entry",
        hdl_toplevel=top,
        test_args=_TEST_ARGUMENTS.get(name, []),
        extra_env={"COCOTB_REWRITE_ASSERTION_FILES": "", "COCOTB_LOG_LEVEL": "WARNING"},
        waves=waves,
    )


if __name__ == "__main__":
    main()
