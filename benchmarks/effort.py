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
from page import machine
from workshop import Measured, Row, conclude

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
MATRICES_IN_MANUAL = ("AES MixColumns", "AES InvMixColumns", "random 32 by 32")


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


def matrix_table(names: list[str], folder: Path) -> Measured:
    rows = []
    for name in names:
        file = folder / f"{name}.txt"
        width = max(MATRICES[name]).bit_length()
        file.write_text("".join(f"{row:0{width}b}"[::-1] + "\n" for row in MATRICES[name]))
        cells, targets = [name], {}
        for option in MATRIX_OPTIONS:
            result = generate(f"matrix --from '{file.name}' --data-only --correct 0 {option}", folder)
            cells.append(f"{result.encoder}, {result.seconds:.1f} s")
            if most := MOST_GATES.get((name, option)):
                target = f"{option or 'default'}: {most} gates in {MOST_SECONDS} s"
                targets[target] = result.gates <= most and result.seconds <= MOST_SECONDS
        rows.append(Row(cells, "; ".join(targets), all(targets.values()), name in MATRICES_IN_MANUAL))
    return Measured(headings("matrix", MATRIX_OPTIONS), rows, f"One run each on {machine()}.")


def code_table(codes: list[str], folder: Path) -> Measured:
    rows = []
    for code in codes:
        results = [generate(f"{code} {option}", folder) for option in CODE_OPTIONS]
        rows.append(Row([f"`{code}`", *(f"{r.encoder}, {r.decoder}, {r.seconds:.1f} s" for r in results)]))
    return Measured(headings("code", CODE_OPTIONS), rows)


@click.command()
@click.option("--write", is_flag=True, help="Put the tables into docs/benchmarks.md.")
@click.option("--only", default="", help="Measure the matrices and codes whose names contain this text.")
def main(write: bool, only: str) -> None:
    if write and only:
        raise click.UsageError("--write needs the whole tables; leave out --only")
    with tempfile.TemporaryDirectory() as folder:
        codes = code_table([code for code in CODES if only in code], Path(folder))
        matrices = matrix_table([name for name in MATRICES if only in name], Path(folder))
    conclude({"effort-codes": codes, "effort-matrices": matrices}, write)


if __name__ == "__main__":
    main()
