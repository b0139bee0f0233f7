"""The search against eight record codes, from random starts: python benchmarks/qc_search.py [--write]"""

import os
import statistics
import sys
import time

import click
from page import machine

os.environ["OPENBLAS_NUM_THREADS"] = "1"

from workshop import Measured, Row, conclude

import hdlgen
from hdlgen.codes.search.circulants.options import SearchOptions
from hdlgen.codes.search.circulants.search import search_qc

# Gulliver and Bhargava, Table I: circulant size, blocks, common factor and distance, but no polynomials.
RECORDS = [
    (14, 10, "13", 63),
    (21, 7, "3303", 66),
    (15, 10, "31", 68),
    (15, 12, "31", 82),
    (21, 10, "3303", 98),
    (21, 12, "3303", 120),
    (23, 7, "6165", 72),
    (21, 8, "1101", 76),
]
LEAST_EQUALLED = 4


def measure(record: tuple[int, int, str, int], seconds: int, seeds: int) -> tuple[Row, bool]:
    """A row of the table, and whether every seed reached the record."""
    circulant, blocks, factor, distance = record
    runs = []
    for seed in range(1, seeds + 1):
        options = SearchOptions(circulant, blocks, factor=factor, target=distance, seconds=seconds, seed=seed)
        found = search_qc(options, clock=time.process_time)
        if found.stopped_by == "interrupt":
            raise click.Abort
        code = hdlgen.qc(circulant, found.polys)
        if (code.n, code.k, code.d) != (options.length, options.dimension, found.d):
            sys.exit(f"the search claims distance {found.d}, but `{found.command}` gives {code}")
        runs.append(found)
    times, hits = [run.seconds for run in runs], sum(not run.missed_target for run in runs)
    row = [f"({code.n},{code.k})", circulant, factor, distance, min(run.d for run in runs)]
    row += [f"{hits} of {seeds}", f"{statistics.median(times):.3f}", f"{max(times):.3f}"]
    return Row(row), hits == seeds


@click.command()
@click.option("--seconds", default=300, show_default=True, help="CPU seconds for each run.")
@click.option("--seeds", default=20, show_default=True, help="Runs for each code.")
@click.option("--write", is_flag=True, help="Put the table into docs/theory/quasi-cyclic.md.")
def main(seconds: int, seeds: int, write: bool) -> None:
    rows, equalled = zip(*(measure(record, seconds, seeds) for record in RECORDS), strict=True)
    headers = ["code", "M", "factor", "record", "reached", "runs at the record", "median CPU s", "most CPU s"]
    note = (
        f'"Reached" is the worst of seeds 1 to {seeds}. Each run has one job and {seconds} CPU seconds, and '
        f"stops at the record. Measured on {machine()}."
    )
    count = sum(equalled)
    total = Row([f"{count} records equalled"], str(LEAST_EQUALLED), count >= LEAST_EQUALLED, in_manual=False)
    tables = {"qc-search": Measured(headers, list(rows), note), "total": Measured(["all codes"], [total])}
    conclude(tables, write, "theory/quasi-cyclic.md")


if __name__ == "__main__":
    main()
