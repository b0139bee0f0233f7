"""Time and memory beside their targets. Run it on an idle machine: python benchmarks/speed.py [--write]"""

import os
import sys
import tempfile
import time
from collections.abc import Iterator

import click
import numpy as np
from page import machine
from process import run_hdlgen
from workshop import Measured, Row, conclude

import hdlgen

# The command, then its targets in seconds and megabytes.
COMMANDS = [
    ("generate hsiao -k 64", 1, None),
    ("generate hsiao -k 1024", 10, 500),
    ("generate hsiao -k 4096", 60, None),
    ("verify rtl_out/hsiao_72_64.json --sim icarus", 10, None),
    ("prove rtl_out/hsiao_72_64.json", 3, None),
    ("prove rtl_out/hsiao_1036_1024.json", 20, None),
    ("compare -k 64", 60, None),
    ("image rtl_out/hsiao_72_64.json 64MiB.bin -o image.mem", 30, 200),
    ("image rtl_out/hsiao_72_64.json image.mem --check", 30, 200),
]
WORDS = 1_000_000


def run_process(command: str, folder: str) -> tuple[float, float]:
    status, seconds, megabytes = run_hdlgen(command, folder)
    if status:
        sys.exit(f"hdlgen {command} failed")
    return seconds, megabytes


def command_rows(folder: str) -> Iterator[Row]:
    with open(os.path.join(folder, "64MiB.bin"), "wb") as firmware:
        firmware.writelines(np.random.default_rng(seed).bytes(1 << 20) for seed in range(64))
    for command, most_seconds, most_megabytes in COMMANDS:
        seconds, megabytes = sorted(run_process(command, folder) for _ in range(3))[1]
        target = f"{most_seconds} s" + (f", {most_megabytes} MB" if most_megabytes else "")
        met = seconds <= most_seconds and megabytes <= (most_megabytes or megabytes)
        yield Row([f"`{command}`", f"{seconds:.2f} s, {megabytes:.0f} MB"], target, met)


def model_rows() -> Iterator[Row]:
    code = hdlgen.hsiao(64)
    random = np.random.default_rng(1)
    integers = random.integers(0, 2**64, WORDS, np.uint64)
    for form, data in (
        ("integer array", integers),
        ("bit array", random.integers(0, 2, (WORDS, 64), np.uint8)),
    ):
        start = time.perf_counter()
        stored = code.encode(data)
        middle = time.perf_counter()
        code.decode(stored)
        for step, seconds in (("encode", middle - start), ("decode", time.perf_counter() - middle)):
            rate = WORDS / seconds / 1e6
            yield Row([f"model: {step} (72,64), {form}", f"{rate:.1f} M words/s"], "1 M words/s", rate >= 1)


@click.command()
@click.option("--write", is_flag=True, help="Put the table into docs/benchmarks.md.")
def main(write: bool) -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = [*command_rows(folder), *model_rows()]
    note = f"A command's time is the median of three runs on {machine()}."
    conclude({"speed": Measured(["task", "measured"], rows, note)}, write)


if __name__ == "__main__":
    main()
