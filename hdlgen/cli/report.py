from pathlib import Path
from typing import Any

import click

from hdlgen.cli import common
from hdlgen.design.design import Design
from hdlgen.project.catalogue import read_manifest
from hdlgen.report.cells import read_library
from hdlgen.report.figures import figures
from hdlgen.report.page import print_page
from hdlgen.report.sheet import data_sheet
from hdlgen.report.synthesis import TIME_LIMIT, Synthesis, module_synthesis, read_verilog
from hdlgen.support import progress
from hdlgen.support.document import print_document
from hdlgen.support.errors import InputError
from hdlgen.support.files import write_files


@click.command()
@common.manifests_argument
@click.option("--synth", is_flag=True, help="Add gates, LUT4 and LUT6 after Yosys.")
@click.option(
    "--liberty",
    type=common.PATH,
    metavar="FILE",
    help="Add cell area and delay in a .lib or .lib.gz. Implies --synth.",
)
@click.option("--system-yosys", is_flag=True, help="Use the yosys on PATH. Implies --synth.")
@common.timeout_option(TIME_LIMIT)
@click.option("--html", type=common.PATH, metavar="FILE", help="Write one self-contained page.")
@click.option("--markdown", is_flag=True, help="Print Markdown.")
@common.json_option
def report(
    manifests: list[Path],
    synth: bool,
    liberty: Path | None,
    system_yosys: bool,
    timeout: int,
    html: Path | None,
    markdown: bool,
    as_json: bool,
) -> None:
    """Print a design's parameters, matrix, gate counts and depths."""
    if markdown and as_json:
        raise InputError("--markdown and --json both print to standard output; use one of them")
    designs = [read_manifest(manifest) for manifest in manifests]
    if html:
        common.check_page_name(html)
    library = read_library(liberty) if liberty else None
    facts = [figures(design) for design in designs]
    if synth or library or system_yosys:
        settings = Synthesis(library=library, system_yosys=system_yosys, seconds=timeout)
        _add_synthesis(manifests, designs, facts, settings)
    if html:
        write_files({html: print_page(designs, facts)})
    if as_json:
        common.echo_json(common.one_or_list(facts))
    elif html and not markdown:
        click.echo(f"wrote {click.format_filename(html)}")
    else:
        blocks = [block for pair in zip(designs, facts, strict=True) for block in data_sheet(*pair)]
        click.echo(print_document(blocks, markdown=markdown), nl=False)


def _add_synthesis(
    manifests: list[Path], designs: list[Design], facts: list[dict[str, Any]], settings: Synthesis
) -> None:
    jobs = [
        (own[role], design, role, read_verilog(design, role, manifest.parent))
        for manifest, design, own in zip(manifests, designs, facts, strict=True)
        for role in design.roles
    ]
    for module, design, role, verilog in jobs:
        progress.note(f"Synthesising {module['module']}")
        module["synthesis"] = module_synthesis(design, role, verilog, settings)
