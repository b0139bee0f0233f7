"""What --effort gains on dense matrices and on codes: python benchmarks/effort.py [--write]"""

import json
import resource
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import click
from dense_matrices import MATRICES
from page import machine, replace_section
from tabulate import tabulate

CODES = [
    "golay",
    "bch -k 32 --extended",
    "bch -k 64 --extended",
    "bch -k 256",
    "rs -k 64",
    "rs -k 128 --check-symbols 3",
]
CODE_OPTIONS = ["", "--effort 1", "--effort 4"]
MATRIX_OPTIONS = ["--effort 0", "", "--effort 4", "--extra-depth 6"]
MOST_GATES = {("AES MixColumns", ""): 103, ("AES MixColumns", "--extra-depth 6"): 97}
MOST_SECONDS = 60


class Result(NamedTuple):
    gates: int
    """Of the encoder."""
    encoder: str
    decoder: str
    seconds: float


def generate(arguments: str, folder: Path) -> Result:
    command = [sys.executable, "-m", "hdlgen", "generate", *shlex.split(arguments), "--force", "--json"]
    before = _processor_seconds()
    figures = json.loads(subprocess.check_output(command, cwd=folder, stderr=subprocess.DEVNULL))
    encoder, decoder = (
        f"{figures[role]['gates']}/{figures[role]['depth']}" for role in ("encoder", "decoder")
    )
    result = Result(figures["encoder"]["gates"], encoder, decoder, _processor_seconds() - before)
    click.echo(f"{arguments}: {result}", err=True)
    return result


def _processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def headings(first: str, options: list[str]) -> list[str]:
    return [first, *(f"`{option}`" if option else "default" for option in options)]


def matrix_table(names: list[str], folder: Path) -> tuple[str, list[str]]:
    """The table, and the targets that are missed."""
    rows, missed = [], []
    for name in names:
        file = folder / f"{name}.txt"
        width = max(MATRICES[name]).bit_length()
        file.write_text("".join(f"{row:0{width}b}"[::-1] + "\n" for row in MATRICES[name]))
        cells = [name]
        for option in MATRIX_OPTIONS:
            result = generate(f"matrix --from '{file.name}' --data-only --correct 0 {option}", folder)
            cells.append(f"{result.encoder}, {result.seconds:.1f} s")
            most = MOST_GATES.get((name, option))
            if most and (result.gates > most or result.seconds > MOST_SECONDS):
                missed.append(f"{name} {option}: {cells[-1]} misses {most} gates in {MOST_SECONDS} s")
        rows.append(cells)
    return tabulate(rows, headings("matrix", MATRIX_OPTIONS), "github"), missed


def code_table(codes: list[str], folder: Path) -> str:
    rows = []
    for code in codes:
        results = [generate(f"{code} {option}", folder) for option in CODE_OPTIONS]
        rows.append([f"`{code}`", *(f"{r.encoder}, {r.decoder}, {r.seconds:.1f} s" for r in results)])
    return tabulate(rows, headings("code", CODE_OPTIONS), "github")


@click.command()
@click.option("--write", is_flag=True, help="Put the tables into docs/benchmarks.md.")
@click.option("--only", default="", help="Measure the matrices and codes whose names contain this text.")
def main(write: bool, only: str) -> None:
    if write and only:
        raise click.UsageError("--write needs the whole tables; leave out --only")
    with tempfile.TemporaryDirectory() as folder:
        codes = code_table([code for code in CODES if only in code], Path(folder))
        matrices, missed = matrix_table([name for name in MATRICES if only in name], Path(folder))
    print(codes, matrices, *missed, sep="\n\n")
    if write:
        replace_section("benchmarks.md", "effort-codes", codes)
        replace_section("benchmarks.md", "effort-matrices", f"{matrices}\n\nOne run each on {machine()}.")
    sys.exit(bool(missed))


if __name__ == "__main__":
    main()
