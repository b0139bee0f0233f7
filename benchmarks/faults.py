"""Stuck-at faults of default, secure and checked designs: python benchmarks/faults.py [--write]"""

import time
from pathlib import Path
from typing import Any

import click
from workshop import Measured, Row, Workshop, conclude, workshop

import hdlgen
from hdlgen.support.yosys import run_yosys

LIBERTY = Path("/usr/share/qflow/tech/osu018/osu018_stdcells.lib")
FLOWS = {
    "as written": "",
    "Yosys, gates": "synth -flatten; abc -g AND,NAND,OR,NOR,XOR,XNOR,ANDNOT,ORNOT",
    "Yosys, OSU cells": "synth -flatten; abc -liberty cells.lib",
    "Yosys, iCE40": "synth_ice40",
    "Yosys, Xilinx 7": "synth_xilinx -flatten -noiopad",
}
TARGETS = {"Yosys, iCE40": "lut4", "Yosys, Xilinx 7": "lut6"}
FLOW_NOT_IN_MANUAL = "Yosys, gates"
MOST_SECURE_GATES = {64: 138, 128: 295, 256: 585}
MOST_SECONDS, MOST_TEST_WORDS = 10, 130


def analysed(shop: Workshop, data_bits: int, options: dict[str, bool], flow: str) -> dict[str, Any]:
    folder = shop.new_folder()
    code, target = hdlgen.hsiao(data_bits), TARGETS.get(flow, "gates")
    manifest = hdlgen.generate(code, folder, name="ecc", target=target, **options)
    if not FLOWS[flow]:
        return hdlgen.faults(manifest, self_test=True)
    for top in ("ecc_enc", "ecc_dec"):
        script = [f"read_verilog {top}.v", f"hierarchy -top {top}", FLOWS[flow], "opt_clean -purge"]
        files = {f"{top}.v": (folder / f"{top}.v").read_text(), "cells.lib": LIBERTY.read_text()}
        written = run_yosys([*script, "write_verilog -noattr out.vg"], files, ["out.vg"], seconds=600)
        (folder / f"{top}.vg").write_text(written["out.vg"])
    liberty = LIBERTY if "cells.lib" in FLOWS[flow] else None
    return hdlgen.faults(manifest, netlist=list(folder.glob("*.vg")), liberty=liberty, self_test=True)


def share(gates: dict[str, Any], category: str) -> str:
    return f"{gates['categories'][category]['share']:.1%}"


def encoder_row(design: str, flow: str, facts: dict[str, Any]) -> Row:
    gates = facts["encoder"]["gates"]
    shares = [f"{gates['clean'][effect]['share']:.1%}" for effect in ("corrected", "flagged", "wrong")]
    cells = [design, flow, gates["wires"], gates["harmful_wires"], *shares]
    return Row(cells) if design == "default" else Row(cells, "none harmful", not gates["harmful_wires"])


def decoder_row(design: str, flow: str, facts: dict[str, Any]) -> Row:
    gates, words = facts["decoder"]["gates"], facts["decoder"]["self_test"]["words"]
    categories = ("single_point", "dual_point_latent", "dual_point_shown", "checker_latent", "safe")
    cells = [design, flow, gates["wires"], *(share(gates, each) for each in categories)]
    cells += [gates["hide_an_error"], words]
    if design != "default":
        return Row(cells, "no escape", not facts["guards"]["checker"])
    return Row(cells) if FLOWS[flow] else Row(cells, f"{MOST_TEST_WORDS} words", words <= MOST_TEST_WORDS)


def width_row(data_bits: int) -> Row:
    code = hdlgen.hsiao(data_bits)
    default, guarded = hdlgen.figures(code), hdlgen.figures(code, fault_secure=True, checker=True)

    def size(module: dict[str, Any]) -> str:
        return f"{module['gates']}/{module['depth']}"

    # A second decoder, and a comparator of its data and two flags.
    twice = 2 * default["decoder"]["gates"] + 2 * (data_bits + 2) - 1
    cells = [
        data_bits,
        size(default["encoder"]),
        default["encoder"]["harmful_gates"],
        size(guarded["encoder"]),
    ]
    cells += [default["decoder"]["gates"], guarded["decoder"]["gates"], twice]
    most = MOST_SECURE_GATES.get(data_bits)
    met = guarded["decoder"]["gates"] < twice and guarded["encoder"]["gates"] <= (most or 10**9)
    return Row(cells, f"{most} gates, and below two decoders" if most else "below two decoders", met)


@click.command()
@click.option("--write", is_flag=True, help="Put the tables into docs/benchmarks.md.")
@click.option("--jobs", default=2, show_default=True, help="Flows to run at once.")
def main(write: bool, jobs: int) -> None:
    with workshop(jobs) as shop:
        manifest, start = hdlgen.generate(hdlgen.hsiao(64), shop.new_folder()), time.monotonic()
        hdlgen.faults(manifest)
        print(f"The (72,64) pair took {time.monotonic() - start:.1f} s; the target is {MOST_SECONDS} s.\n")
        default, guarded = (
            dict(
                zip(
                    FLOWS,
                    shop.each("flows", analysed, [(shop, 64, own, flow) for flow in FLOWS]),
                    strict=True,
                )
            )
            for own in ({}, {"fault_secure": True, "checker": True})
        )
    encoders, decoders = (
        [
            row(name, flow, each[flow])._replace(in_manual=flow != FLOW_NOT_IN_MANUAL)
            for name, each in (("default", default), (option, guarded))
            for flow in FLOWS
        ]
        for row, option in ((encoder_row, "`--fault-secure`"), (decoder_row, "`--checker`"))
    )
    categories = ["single-point", "dual-point, latent", "dual-point, shown", "checker, latent", "safe"]
    sizes = ["encoder", "harmful", "`--fault-secure`", "decoder", "`--checker`", "two decoders"]
    tables = {
        "fault-sizes": Measured(["data bits", *sizes], list(map(width_row, (16, 32, 64, 128, 256, 512)))),
        "fault-encoders": Measured(
            ["encoder", "form", "gates", "harmful", "corrected", "flagged", "wrong data"], encoders
        ),
        "fault-decoders": Measured(
            ["decoder", "form", "gates", *categories, "hide an error", "test words"], decoders
        ),
    }
    conclude(tables, write)


if __name__ == "__main__":
    main()
