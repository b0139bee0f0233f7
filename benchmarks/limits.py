"""Each stated limit under a cap on memory and time: python benchmarks/limits.py [--write]

At the limit a command must finish; one step past it, it must be refused at once.
"""

import sys
import tempfile
from pathlib import Path

import click
from page import machine, replace_section
from process import run_hdlgen
from tabulate import tabulate

MOST_BYTES = 4 << 30
MOST_SECONDS = 300
MOST_REFUSAL_SECONDS = 3

# A command with {} for the value, the value at the limit, and the one past it.
LIMITS: list[tuple[str, object, object]] = [
    ("generate hsiao -k {}", 4096, 4097),
    ("generate hsiao -k 4096 --check-bits {}", 32, 33),
    ("generate hamming --extended -k {}", 4096, 4097),
    ("generate panchenko -k {}", 4096, 4097),
    ("generate s4ed -k {}", 4096, 4097),
    ("generate ols --correct 3 -k {}", 4096, 4097),
    ("generate daec -k {}", 1012, 1013),
    ("generate bch --extended -k {}", 512, 513),
    ("generate rs --check-symbols 3 -k {}", 2040, 2048),
    ("generate rm --order 3 --log-length {}", 7, 8),
    ("generate golay --interleave {}", 64, 65),
    ("generate bch -k {} --interleave 8", 4096, 4097),
    ("generate product --rows 'hsiao -k 64' --columns 'hsiao -k {}'", 64, 65),
    ("generate kronecker --code 'parity -k 7' --power {}", 3, 4),
    ("generate d4 --length {}", 1024, 1028),
    ("generate e18 --soft-stages 32 --soft-bits {}", 8, 9),
    ("generate golay --nested --stages {}", 32, 33),
    ("generate hsiao -k 4096 --invert --poison --emit c,vhdl --address-bits {}", 64, 65),
    ("generate qc --circulant 16 --polys {}", ",".join(["7,13"] * 32), ",".join(["7,13"] * 33)),
    ("search qc --circulant 16 --seconds 5 --blocks {}", 64, 65),
    ("ram hsiao -k 64 --depth {}", 2**20, 2**20 + 1),
    ("ram hsiao -k 4096 --bus axi4lite --storage external --read-latency 8 --depth {}", 2**24, 2**24 + 1),
    ("build designs{}.toml", 1000, 1001),
    ("image rtl_out/hsiao_72_64.json byte.bin -o rom.bin --depth {}", 2**25, 2**25 + 1),
    ("analyze rtl_out/rm_128_64.json --samples {}", 10**6, 10**6 + 1),
]


def prepare(folder: Path) -> None:
    (folder / "byte.bin").write_bytes(b"x")
    for count in (1000, 1001):
        entries = (f'[[design]]\nname = "d{index}"\nfamily = "parity"\nk = 8\n' for index in range(count))
        (folder / f"designs{count}.toml").write_text("".join(entries))
    run_hdlgen("generate hsiao -k 64", folder)
    run_hdlgen("generate rm --order 3 --log-length 7", folder)


def row(command: str, at: object, past: object, folder: Path) -> tuple[str, str, str, str]:
    force = " --force --name big" * command.startswith(("generate", "ram"))
    done, refused = (
        run_hdlgen(command.format(v) + force, folder, MOST_BYTES, MOST_SECONDS) for v in (at, past)
    )
    met = done.status == 0 and refused.status == 2 and refused.seconds <= MOST_REFUSAL_SECONDS
    label = command.format(at if len(str(at)) < 12 else "...")
    click.echo(f"{label}: {done}, {refused}", err=True)
    return (
        f"`{label}`",
        f"{done.seconds:.1f} s, {done.megabytes:.0f} MB",
        f"{refused.seconds:.1f} s",
        "yes" if met else "NO",
    )


@click.command()
@click.option("--write", is_flag=True, help="Put the table into docs/reference/limits.md.")
@click.option("--only", default="", help="Run the commands that contain this text.")
def main(write: bool, only: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        prepare(Path(scratch))
        rows = [row(*limit, Path(scratch)) for limit in LIMITS if only in limit[0]]
    table = tabulate(rows, ["at the limit", "takes", "one step past it is refused in", "met"], "github")
    print(table)
    if write:
        replace_section("reference/limits.md", "measured", f"{table}\n\nOne run each on {machine()}.")
    sys.exit(any(each[3] != "yes" for each in rows))


if __name__ == "__main__":
    main()
