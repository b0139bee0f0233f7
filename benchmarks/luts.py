"""The LUT targets in Yosys's FPGA flows: python benchmarks/luts.py [--write]"""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import click
import fpga
from page import replace_section
from workshop import Measured, Row, Workshop, conclude, markdown, workshop

from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.emit.keeping import keeps
from hdlgen.emit.verilog import print_module
from hdlgen.logic.luts.size import lut_size
from hdlgen.project.catalogue import make_design
from hdlgen.support.document import Table

FLOWS = {"xc7": "lut6", "ice40": "lut4"}
WIDTHS = (16, 32, 64, 128, 256)
SIZES_IN_MANUAL = (32, 64, 128)
MODULES = {"encoder": "encoder", "parity": "decoder, parity flags", "exact": "decoder, exact flags"}
OTHER_CODES: dict[str, tuple[str, dict[str, Any]]] = {
    "Hamming (71,64)": ("hamming", {"data_bits": 64}),
    "DAEC, 32 bits": ("daec", {"data_bits": 32}),
    "Reed-Solomon, 64 bits": ("rs", {"data_bits": 64}),
    "BCH DEC-TED, 32 bits": ("bch", {"data_bits": 32, "extended": True}),
    "Golay (24,12)": ("golay", {}),
    "RM(2,5)": ("rm", {"order": 2, "log_length": 5}),
}
OUR_COLUMNS = ("as written", "synthesised", "`--target gates`")
# By flow and width: the encoder, and the decoder with parity flags. OpenTitan is at commit 34ceb5e.
TARGETS = {("xc7", 32): (18, 66), ("xc7", 64): (33, 116), ("ice40", 32): (26, 78), ("ice40", 64): (51, 145)}
OPENTITAN = {("xc7", 32): (26, 77), ("xc7", 64): (59, 150), ("ice40", 32): (37, 91), ("ice40", 64): (73, 173)}
MOST_FOR_EXACT_FLAGS = 8
SEED_SPREAD = 0.9
"""A clock rate counts as no lower than another down to this share of it."""


class Result(NamedTuple):
    designed: str
    luts: int
    mhz: float | None


def measure(
    shop: Workshop, flow: str, family: str, options: dict[str, Any], module: str, mhz: bool = False
) -> Result:
    design = make_design(family, options | ({"flags": "parity"} if module == "parity" else {}))
    net = (encoder_module if module == "encoder" else decoder_module)(design).net
    file = shop.new_folder().with_name("codec.v")
    file.write_text(print_module(net, "codec", keep=keeps(design)))
    cost, size = fpga.measure([file], "codec", flow, mhz=mhz), lut_size(net)
    return Result(f"{size.count}/{size.levels}", cost.luts, cost.mhz)


def hsiao_tables(shop: Workshop, widths: Sequence[int], mhz: bool) -> dict[str, Measured]:
    def run(flow: str, module: str, width: int, style: str) -> Result:
        options = {"ours": {"target": FLOWS[flow]}, "gates": {}, "plain": {"style": "plain"}}[style]
        timed = mhz and flow == "ice40" and style != "gates"
        return measure(shop, flow, "hsiao", {"data_bits": width, **options}, module, timed)

    places = [(flow, module, width) for flow in FLOWS for module in MODULES for width in widths]
    cases = [(*place, style) for place in places for style in ("ours", "gates", "plain")]
    results = dict(zip(cases, shop.each("Hsiao codes", run, cases), strict=True))
    sizes, rates = [], []
    for flow, module, width in places:
        ours, gates, plain = (results[flow, module, width, style] for style in ("ours", "gates", "plain"))
        most, peer = min(gates.luts, plain.luts), ""
        if module == "exact":
            most = min(most, results[flow, "parity", width, "ours"].luts + MOST_FOR_EXACT_FLAGS)
        elif (flow, width) in TARGETS:
            most = min(most, TARGETS[flow, width][module == "parity"])
            peer = str(OPENTITAN[flow, width][module == "parity"])
        cells = [flow, MODULES[module], width, ours.designed, ours.luts, gates.luts, plain.luts, peer]
        sizes.append(Row(cells, str(most), ours.luts <= most, width in SIZES_IN_MANUAL))
        if ours.mhz and plain.mhz:
            least = SEED_SPREAD * plain.mhz
            cells = [MODULES[module], width, round(ours.mhz), round(plain.mhz)]
            rates.append(Row(cells, f"{least:.0f}", ours.mhz >= least))
    headers = ["flow", "module", "data bits", *OUR_COLUMNS, "plain", "OpenTitan"]
    timed = {"lut-rates": Measured(["module", "data bits", "MHz", "plain"], rates)} if mhz else {}
    return {"luts": Measured(headers, sizes), **timed}


def others_table(shop: Workshop) -> Measured:
    places = [(name, flow) for name in OTHER_CODES for flow in FLOWS]
    cases = [
        (flow, OTHER_CODES[name][0], OTHER_CODES[name][1] | {"target": target}, "exact")
        for name, flow in places
        for target in (FLOWS[flow], "gates")
    ]
    results = shop.each("other codes", partial(measure, shop), cases)
    rows = [
        Row([name, flow, ours.designed, ours.luts, gates.luts], str(gates.luts), ours.luts <= gates.luts)
        for (name, flow), ours, gates in zip(places, results[::2], results[1::2], strict=True)
    ]
    return Measured(["decoder", "flow", *OUR_COLUMNS], rows)


def headline(sizes: Measured) -> Table:
    cells = {(c[0], c[2], c[1]): f"**{c[4]}** ({c[7]})" for c in (row.cells for row in sizes.rows)}
    names = {"xc7": "Xilinx 7, `--target lut6`", "ice40": "iCE40, `--target lut4`"}
    modules = [MODULES["encoder"], MODULES["parity"]]
    rows = [[names[flow], width, *(cells[flow, width, each] for each in modules)] for flow, width in TARGETS]
    return Table(["FPGA", "data bits", *modules], rows)


@click.command()
@click.option(
    "--width", "widths", type=click.IntRange(4, 1024), multiple=True, help="Only these Hsiao codes."
)
@click.option("--mhz/--no-mhz", default=True, help="Place and route on the iCE40, for the clock rates.")
@click.option("--jobs", type=click.IntRange(1), default=2, show_default=True, help="Tools to run at once.")
@click.option("--write", is_flag=True, help="Update docs/benchmarks.md and README.md.")
def main(widths: tuple[int, ...], mhz: bool, jobs: int, write: bool) -> None:
    """Exits with 1 if a target is missed."""
    if write and (widths or not mhz):
        raise click.UsageError("--write needs a full run; leave out --width and --no-mhz")
    with workshop(jobs) as shop:
        tables = hsiao_tables(shop, widths or WIDTHS, mhz)
        if not widths:
            tables["lut-others"] = others_table(shop)
    if write:
        replace_section("../README.md", "fpga-headline", markdown(headline(tables["luts"])))
    conclude(tables, write)


if __name__ == "__main__":
    main()
