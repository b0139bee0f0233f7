"""Times whole proofs at the limit on check bits.

    python benchmarks/proofs.py [--write] [--without-compiler]

Exits with 1 if a design is not proved within ten minutes.
"""

import os
import resource
from tempfile import TemporaryDirectory

import click
from process import run_hdlgen
from workshop import Measured, Row, conclude

MOST_SECONDS = 600
DESIGNS = [
    ("bch -k 64 --correct 3 --extended", 22),
    ("bch -k 256 --correct 3 --extended", 28),
    ("bch -k 512 --correct 3 --extended", 31),
    ("rs -k 256 --check-symbols 4", 32),
    ("rs -k 128 --erasures", 34),
]
"""With the bits of the syndrome and of `erased_i` together."""


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(options: str, bits: int) -> Row:
    with TemporaryDirectory() as folder:
        run_hdlgen(f"generate {options} --name d -o .", folder)
        before = processor_seconds()
        run = run_hdlgen("prove d.json", folder)
        busy = processor_seconds() - before
    verdict = "not proved" if run.status else "proved"
    cells = [f"`{options}`", f"2^{bits}", verdict, f"{busy:.0f} s", f"{run.megabytes:.0f} MB"]
    return Row(cells, f"{MOST_SECONDS} s", not run.status and run.seconds <= MOST_SECONDS)


@click.command(help=__doc__)
@click.option("--write", is_flag=True, help="Put the table into docs/benchmarks.md.")
@click.option("--without-compiler", is_flag=True, help="Time the kernel's stand-in in numpy.")
def main(write: bool, without_compiler: bool) -> None:
    if without_compiler:
        os.environ["CC"] = "false"
    rows = [measure(*design) for design in DESIGNS]
    headers = ["design", "cases", "verdict", "processor time", "memory"]
    conclude({"proofs": Measured(headers, rows)}, write and not without_compiler)


if __name__ == "__main__":
    main()
