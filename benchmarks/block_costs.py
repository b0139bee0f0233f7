"""What ECC costs each block in LUTs, clock rate and throughput: python benchmarks/block_costs.py"""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import block_sources as sources
import click
import fpga
from commands import simulate
from workshop import Measured, Row, Workshop, conclude, workshop

MOST_ADDED_LUTS = 25
LEAST_RATE = 0.95
OMIT = "--omit inject,counters,log,scrubber"


class Block(NamedTuple):
    title: str
    command: str
    options: str
    defines: str
    """For block_benches/throughput.v."""
    plain: Callable[[Path], list[Path]] | None = None
    """Blocks that have one are held to MOST_ADDED_LUTS."""
    family: str = "ice40"
    codecs: int = 1


def simple_dual(title: str, options: str, defines: str = "") -> Block:
    options = f"--ports simple-dual {OMIT}{options}"
    return Block(f"simple dual-port{title}", "ram", options, f"simple_dual {defines}", sources.bare_memory)


BARE = ",backpressure,write-back,collision-guard"
TRUE_DUAL = f"--ports true-dual {OMIT}"
BLOCKS = {
    "fifo": Block("FIFO", "fifo", "", "fifo", sources.sync_fifo),
    "fifo-two-clocks": Block("FIFO, two clocks", "fifo", "--clocks 2", "fifo_two_clocks", sources.async_fifo),
    "direct": simple_dual(", bare, direct response", f"{BARE} --response direct"),
    "bare": simple_dual(", bare", BARE),
    "guard": simple_dual(", guard", ",backpressure,write-back"),
    "write-back": simple_dual(", guard, write-back", ",backpressure"),
    "simple-dual": simple_dual(", guard, write-back, back-pressure", "", "READY"),
    "true-dual": Block("true dual-port, on ECP5", "ram", TRUE_DUAL, "true_dual", family="ecp5", codecs=2),
    "true-dual-external": Block(
        "true dual-port, external", "ram", f"{TRUE_DUAL} --storage external", "true_dual EXTERNAL", codecs=2
    ),
    "axi4": Block("AXI4", "ram", f"--bus axi4 {OMIT}", "axi4"),
    "stream": Block("DRAM front end", "ram", f"--storage stream {OMIT}", "stream"),
}


class Rates(NamedTuple):
    """Words a cycle."""

    writes: float
    reads: float


class Figures(NamedTuple):
    cost: fpga.Cost
    rates: Rates


def throughput(block: Block, files: Sequence[Path], folder: Path) -> Rates:
    defines = [f"-D{name}" for name in block.defines.split()]
    log = simulate(folder, "-g2012", *defines, sources.BENCHES / "throughput.v", *files)
    return Rates(**{kind: float(rate) for kind, rate in re.findall(r"^(writes|reads) (\S+)", log, re.M)})


def figures(block: Block, files: Sequence[Path], folder: Path, mhz: bool) -> Figures:
    rates = throughput(block, files, folder)
    timed = mhz and block.family == "ice40"
    return Figures(fpga.measure(files, f"ecc_{block.command}", block.family, mhz=timed), rates)


def made(folder: Path) -> Path:
    folder.mkdir()
    return folder


def with_and_without_ecc(block: Block, folder: Path, mhz: bool) -> dict[str, Figures]:
    generated = sources.with_ecc(block.command, block.options, made(folder))
    versions = {"ECC": generated, "wires": sources.without_ecc(generated[0], folder)}
    return {name: figures(block, files, folder, mhz) for name, files in versions.items()}


def plain_block(block: Block, folder: Path, mhz: bool) -> Figures:
    assert block.plain
    return figures(block._replace(defines=block.defines.split()[0]), block.plain(made(folder)), folder, mhz)


def codec_alone(family: str, folder: Path, mhz: bool) -> fpga.Cost:
    _, *codec = sources.with_ecc("ram", "", made(folder))
    return fpga.measure([sources.BENCHES / "codec.v", *codec], "codec", family, mhz=mhz and family == "ice40")


def cost_cells(cost: fpga.Cost) -> list[Any]:
    return [cost.luts, cost.flip_flops, cost.block_rams, f"{cost.mhz:.1f}" if cost.mhz else ""]


def cost_row(title: str, version: str, measured: Figures) -> Row:
    return Row([title, version, *cost_cells(measured.cost)])


def rate_row(title: str, version: str, rates: Rates) -> Row:
    cells = [title, version, *(f"{rate:.2f}" for rate in rates)]
    if version != "ECC":
        return Row(cells, in_manual=False)
    return Row(cells, f"{LEAST_RATE} words a cycle", min(rates) >= LEAST_RATE, in_manual=False)


def added_row(block: Block, versions: dict[str, Figures], codec: fpga.Cost) -> Row:
    """The LUTs beyond the codecs and each block without ECC, good to about ten."""
    beyond_codec = versions["ECC"].cost.luts - block.codecs * codec.luts
    added = [beyond_codec - versions[name].cost.luts for name in ("wires", "plain") if name in versions]
    if not block.plain:
        return Row([block.title, *added, ""], in_manual=False)
    met = max(added) <= MOST_ADDED_LUTS
    return Row([block.title, *added], f"{MOST_ADDED_LUTS} beyond both", met, in_manual=False)


def measure(shop: Workshop, blocks: Sequence[Block], mhz: bool) -> dict[str, Measured]:
    def each(label: str, work: Callable[..., Any], cases: dict[Any, Any]) -> dict[Any, Any]:
        results = shop.each(label, work, [(case, shop.new_folder(), mhz) for case in cases.values()])
        return dict(zip(cases, results, strict=True))

    codecs = each("codec", codec_alone, {block.family: block.family for block in blocks})
    plain = each("plain blocks", plain_block, {block.plain: block for block in blocks if block.plain})
    measured = each("blocks", with_and_without_ecc, {block: block for block in blocks})
    costs = [Row([f"codec alone, {name}", "", *cost_cells(cost)]) for name, cost in codecs.items()]
    rates, added, shown = [], [], set()
    for block, versions in measured.items():
        costs += [cost_row(block.title * (name == "ECC"), name, versions[name]) for name in versions]
        if block.plain:
            versions["plain"] = plain[block.plain]
            if block.plain not in shown:
                costs.append(cost_row("", "plain", versions["plain"]))
            shown.add(block.plain)
        rates += [rate_row(block.title, name, version.rates) for name, version in versions.items()]
        added.append(added_row(block, versions, codecs[block.family]))
    return {
        "blocks": Measured(["block", "version", "LUTs", "flip-flops", "block RAMs", "MHz"], costs),
        "blocks-rates": Measured(["block", "version", "writes", "reads"], rates),
        "blocks-added": Measured(["block", "beyond wires", "beyond plain"], added),
    }


@click.command()
@click.option("--only", multiple=True, type=click.Choice(list(BLOCKS)), help="A block; repeatable.")
@click.option("--mhz/--no-mhz", default=True, help="Place and route, which takes most of the time.")
@click.option("--jobs", type=click.IntRange(1), default=2, show_default=True, help="Tools to run at once.")
@click.option("--write", is_flag=True, help="Update docs/benchmarks.md.")
def main(only: tuple[str, ...], mhz: bool, jobs: int, write: bool) -> None:
    """Exits with 1 if a target is missed."""
    if write and (only or not mhz):
        raise click.UsageError("--write needs a full run; leave out --only and --no-mhz")
    with workshop(jobs) as shop:
        tables = measure(shop, [BLOCKS[name] for name in only or BLOCKS], mhz)
    conclude(tables, write)


if __name__ == "__main__":
    main()
