"""What the RAM costs in LUTs, clock rate and cycles: python benchmarks/ram.py [--write]"""

from collections.abc import Sequence
from typing import NamedTuple

import click
import fpga
import ram_cycles
from workshop import Measured, Row, Workshop, conclude, workshop


class Size(NamedTuple):
    options: str
    most_luts: int | None = None
    least_mhz: int | None = None


class Variant(NamedTuple):
    options: str
    latency: int
    most_slowdown: float
    program_in_manual: bool = True


SIZES = {
    "default": Size("", 540, 75),
    "small": Size("--omit inject,counters,log,backpressure", 320, 75),
    "fast": Size("--register input,syndrome,output", 900, 125),
    "axi4lite": Size("--bus axi4lite", 937),
    "wishbone": Size("--bus wishbone"),
}
VARIANTS = (
    Variant("", 2, 1.3),
    Variant("--response direct", 1, 1.05),
    Variant("--granule 8", 2, 1.3, program_in_manual=False),
    Variant("--granule 8 --response direct", 1, 1.05),
)
BUSES = {"axi4lite": "AXI4-Lite", "wishbone": "Wishbone"}
PORTS = {ram_cycles.NATIVE: "native"} | BUSES
# pulp-platform/redundancy_cells 3c7c57e by the same method. Its LUTs depend on how the source is read in.
PEER = ["PULP's `ecc_sram`", "332 to 394", 63, "", 65]
PARTS = ("size", "transfers", "program")


def label(options: str) -> str:
    return f"`{options}`" if options else "default"


def sizes(shop: Workshop, names: Sequence[str], mhz: bool) -> Measured:
    def row(size: Size) -> Row:
        cost = fpga.measure(ram_cycles.generate(size.options, shop.new_folder()), "ecc_ram", mhz=mhz)
        targets = {}
        if size.most_luts:
            targets[f"{size.most_luts} LUTs"] = cost.luts <= size.most_luts
        if size.least_mhz and cost.mhz:
            targets[f"{size.least_mhz} MHz"] = cost.mhz >= size.least_mhz
        rate = f"{cost.mhz:.1f}" if cost.mhz else ""
        cells = [label(size.options), cost.luts, cost.flip_flops, cost.block_rams, rate]
        return Row(cells, ", ".join(targets), all(targets.values()))

    rows = shop.each("sizes", row, [(SIZES[name],) for name in names])
    return Measured(["RAM", "LUTs", "flip-flops", "block RAMs", "MHz"], [*rows, Row(PEER)])


def transfers(shop: Workshop) -> Measured:
    def row(bus: str, variant: Variant) -> Row:
        folder = shop.new_folder()
        ram_cycles.generate(f"--bus {bus} {variant.options}", folder)
        periods = ram_cycles.transfer_periods(bus, folder)
        most = 1 if bus == "axi4lite" else variant.latency + 1
        shown = [f"{period:.3g}" for period in (periods.read, periods.full_write, periods.byte_write)]
        met = max(periods.read, periods.full_write) <= most
        return Row([BUSES[bus], label(variant.options), *shown], f"{most} to read or fully write", met)

    rows = shop.each("transfers", row, [(bus, variant) for bus in BUSES for variant in VARIANTS])
    return Measured(["bus", "RAM", "read", "full write", "byte write"], rows)


def program(shop: Workshop) -> Measured:
    elf = ram_cycles.compile_program(shop.scratch)

    def row(port: str, variant: Variant, plain: int) -> Row:
        folder = shop.new_folder()
        ram_cycles.generate_for_cpu(port, variant.options, folder)
        cycles = ram_cycles.program_cycles(elf, port, folder)
        cells = [PORTS[port], label(variant.options), cycles, plain, f"{cycles / plain:.3f}"]
        met = cycles <= variant.most_slowdown * plain
        return Row(cells, str(variant.most_slowdown), met, variant.program_in_manual)

    yardsticks = [(elf, port, shop.new_folder()) for port in PORTS]
    plain = dict(zip(PORTS, shop.each("plain RAM", ram_cycles.plain_program_cycles, yardsticks), strict=True))
    rows = shop.each("program", row, [(port, variant, plain[port]) for port in PORTS for variant in VARIANTS])
    return Measured(["port", "RAM", "cycles", "plain RAM", "ratio"], rows)


@click.command()
@click.option(
    "--only",
    multiple=True,
    type=click.Choice([*PARTS, *SIZES]),
    help="A table, or a row of sizes; repeatable.",
)
@click.option("--mhz/--no-mhz", default=True, help="Place and route, which takes most of the time.")
@click.option("--jobs", type=click.IntRange(1), default=2, show_default=True, help="Tools to run at once.")
@click.option("--write", is_flag=True, help="Update docs/benchmarks.md.")
def main(only: tuple[str, ...], mhz: bool, jobs: int, write: bool) -> None:
    """Exits with 1 if a target is missed."""
    if write and (only or not mhz):
        raise click.UsageError("--write needs a full run; leave out --only and --no-mhz")
    chosen, tables = only or PARTS, {}
    with workshop(jobs) as shop:
        if names := [name for name in SIZES if name in chosen or "size" in chosen]:
            tables["ram-size"] = sizes(shop, names, mhz)
        for name, measure in (("transfers", transfers), ("program", program)):
            if name in chosen:
                tables[f"ram-{name}"] = measure(shop)
    conclude(tables, write)


if __name__ == "__main__":
    main()
