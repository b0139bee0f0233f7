"""Each stated limit under a cap on memory and time: python benchmarks/limits.py [--write] [--only TEXT]

At the limit a command must finish; one step past it, it must be refused at once.
"""

import re
import resource
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import click
from page import DOCS, replace_section
from process import Run, run_hdlgen
from tabulate import tabulate

MOST_BYTES = 4 << 30
MOST_SECONDS = 300
PAGE = "reference/limits.md"
GUARDS = "--checker --fault-secure"


class Limit(NamedTuple):
    command: str
    """With {} for the value."""
    at: object
    past: object
    refusal_seconds: float = 3
    """Longer where the gates must be counted first."""

    @property
    def label(self) -> str:
        return f"`{self.command.format(self.at if len(str(self.at)) < 20 else '...')}`"


LIMITS = [
    Limit("generate hsiao -k {}", 4096, 4097),
    Limit("generate hsiao -k 4096 --check-bits {}", 32, 33),
    Limit("generate hamming --extended -k {}", 4096, 4097),
    Limit("generate panchenko -k {}", 4096, 4097),
    Limit("generate s4ed -k {}", 4096, 4097),
    Limit("generate daec -k {}", 1012, 1013),
    Limit("generate bch --extended -k {}", 512, 513),
    Limit("generate rs --check-symbols 3 -k {}", 2040, 2048),
    Limit("generate rm --order 3 --log-length {}", 7, 8),
    Limit("generate golay --interleave {}", 64, 65),
    Limit("generate bch -k {} --interleave 8", 4096, 4097),
    Limit("generate product --rows 'hsiao -k 64' --columns 'hsiao -k {}'", 64, 65),
    Limit("generate kronecker --code 'parity -k 7' --power {}", 3, 4),
    Limit("generate d4 --length {}", 1024, 1028),
    Limit("generate e18 --soft-stages 32 --soft-bits {}", 8, 9),
    Limit("generate golay --nested --stages {}", 32, 33),
    Limit("generate hsiao -k 4096 --invert --poison --emit c,vhdl --address-bits {}", 64, 65),
    Limit("generate qc --circulant 16 --polys {}", ",".join(["7,13"] * 32), ",".join(["7,13"] * 33)),
    Limit("search qc --circulant 16 --seconds 5 --blocks {}", 64, 65),
    Limit("ram hsiao -k 64 --depth {}", 2**20, 2**20 + 1),
    Limit(
        "ram hsiao -k 4096 --bus axi4lite --storage external --read-latency 8 --depth {}", 2**24, 2**24 + 1
    ),
    Limit("build designs{}.toml", 1000, 1001),
    Limit("image rtl_out/hsiao_72_64.json byte.bin -o rom.bin --depth {}", 2**25, 2**25 + 1),
    Limit("analyze rtl_out/rm_128_64.json --samples {}", 10**6, 10**6 + 1),
    Limit("generate hamming --bounded 64 -k {}", 4096, 4097),
    Limit("generate hsiao --granule 8 -k {}", 1024, 1032),
    Limit("generate hsiao -k 16 --effort {}", 100, 101),
    Limit("generate ols --correct 3 -k {}", 4096, 4097),
    Limit("generate bch --correct 3 --extended -k {}", 512, 513),
    Limit("generate rs --symbol-bits 16 -k 4096 --erasures --check-symbols {}", 8, 9),
    Limit("generate dram --pins 4 --beats 32 --data-devices 32 --dead-device --devices {}", 40, 41),
    Limit(f"generate ols --correct 3 {GUARDS} -k {{}}", 1024, 1025),
    Limit(f"generate bch --correct 3 --extended {GUARDS} -k {{}}", 512, 513),
    Limit(f"generate rs --check-symbols 8 --erasures {GUARDS} -k {{}}", 1024, 1032),
    Limit(f"generate product --rows 'hsiao -k 32' {GUARDS} --columns 'hsiao -k {{}}'", 32, 33),
    Limit("generate hsiao --checker --emit selftest -k {}", 1024, 1025),
    Limit("ram hsiao -k 64 --ports true-dual --clocks 2 --depth {}", 2**20, 2**20 + 1),
    Limit("ram hsiao --bus axi4 --id-bits 32 --depth 4096 -k {}", 1024, 1032),
    Limit("ram hsiao -k 64 --storage stream --outstanding 4096 --depth {}", 2**32, 2**32 + 1),
    Limit("fifo hsiao -k 64 --clocks 2 --depth {}", 2**20, 2**20 + 1),
    Limit("analyze rtl_out/hsiao_72_64.json --faults classes{}.toml", 32, 33),
    Limit("faults checked_{}.json", 1024, 1025),
    Limit("faults rs_{}_gates.json --self-test words", 11600, 12300, 30),
    Limit("faults bch_3.json --errors {}", 2**20, 2**20 + 1),
]

# The designs that the commands read.
DESIGNS = {
    "rtl_out/hsiao_72_64": "hsiao -k 64",
    "rtl_out/rm_128_64": "rm --order 3 --log-length 7",
    "checked_1024": f"hsiao -k 1024 {GUARDS}",
    "checked_1025": "hsiao -k 1025",
    "rs_11600_gates": "rs --check-symbols 6 -k 192",
    "rs_12300_gates": "rs --check-symbols 6 -k 208",
    "bch_3": "bch --correct 3 --extended -k 64",
}


def prepare(command: str, folder: Path) -> None:
    (folder / "byte.bin").write_bytes(b"x")
    for count in (1000, 1001):
        entries = (f'[[design]]\nname = "d{index}"\nfamily = "parity"\nk = 8\n' for index in range(count))
        (folder / f"designs{count}.toml").write_text("".join(entries))
    for count in (32, 33):
        entries = (
            f'[[fault]]\nname = "f{index}"\nshape = "adjacent"\nbits = {2 + index % 15}\ntransient = 1\n'
            for index in range(count)
        )
        (folder / f"classes{count}.toml").write_text('per = "Mbit"\n' + "".join(entries))
    for stem, arguments in DESIGNS.items():
        if f"{stem}.json" in command:
            made = run_hdlgen(f"generate {arguments} --name {Path(stem).name} -o {Path(stem).parent}", folder)
            assert made.status == 0, arguments


def run_capped(command: str, folder: Path) -> Run:
    """Its seconds are processor time, with that of the tools that it starts."""
    prepare(command, folder)
    command += " --force --name big" * command.startswith(("generate", "ram", "fifo"))
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    run = run_hdlgen(command, folder, MOST_BYTES, MOST_SECONDS)
    return run._replace(seconds=sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before)


def measure(limit: Limit) -> tuple[list[str], bool]:
    with tempfile.TemporaryDirectory() as scratch:
        done, refused = (run_capped(limit.command.format(v), Path(scratch)) for v in (limit.at, limit.past))
    click.echo(f"{limit.label}: {done}, {refused}", err=True)
    finished = done.status == 0 and done.seconds <= MOST_SECONDS
    return (
        [limit.label, f"{done.seconds:.1f} s, {done.megabytes:.0f} MB", f"{refused.seconds:.1f} s"],
        finished and refused.status == 2 and refused.seconds <= limit.refusal_seconds,
    )


def write_rows(measured: list[list[str]], headers: list[str]) -> None:
    """The rows that were not run keep their figures."""
    table = (DOCS / PAGE).read_text().split("<!-- measured -->")[1]
    kept = [[cell.strip() for cell in line.split("|")[:3]] for line in re.findall(r"\| (`.*)", table)]
    by_label = {row[0]: row for row in kept + measured}
    commands = list(dict.fromkeys(limit.command.split()[0] for limit in LIMITS))
    limits = sorted(LIMITS, key=lambda limit: commands.index(limit.command.split()[0]))
    rows = [by_label[limit.label] for limit in limits if limit.label in by_label]
    replace_section(PAGE, "measured", tabulate(rows, headers, "github"))


@click.command()
@click.option("--write", is_flag=True, help=f"Put the rows that keep to the caps into docs/{PAGE}.")
@click.option("--only", multiple=True, help="Run the commands that contain this text. Repeatable.")
def main(write: bool, only: tuple[str, ...]) -> None:
    results = [measure(limit) for limit in LIMITS if any(text in limit.command for text in only or [""])]
    headers = ["at the limit", "takes", "one step past it is refused in"]
    print(tabulate([[*row, "yes" if met else "NO"] for row, met in results], [*headers, "met"], "github"))
    if write:
        write_rows([row for row, met in results if met], headers)
    sys.exit(not all(met for _, met in results))


if __name__ == "__main__":
    main()
