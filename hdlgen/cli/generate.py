from pathlib import Path
from typing import Any

import click

from hdlgen.assemble.designs import make_design
from hdlgen.cli import common
from hdlgen.design.design import Design, common_options
from hdlgen.project.output import render, write_designs
from hdlgen.report.figures import figures
from hdlgen.report.sheet import summary
from hdlgen.support.arguments import given


@click.command("generate")
@common.name_option
@common.folder_option
@common.force_option
@common.json_option
def _generate(
    family: str, name: str | None, folder: Path, force: bool, as_json: bool, **options: Any
) -> None:
    """Write a codec's Verilog, manifest and data sheet.

    'hdlgen generate FAMILY --help' lists a family's options.
    """
    write_and_announce(make_design(family, given(options), name), folder, force, as_json)


def write_and_announce(design: Design, folder: Path, force: bool, as_json: bool) -> None:
    paths = write_designs([(design, render(design))], folder, force=force)
    facts = figures(design)
    if as_json:
        common.echo_json(facts | {"files": list(map(str, paths))})
    else:
        click.echo("\n".join([*summary(design, facts), *(f"wrote {path}" for path in paths)]))


generate = common.FamilyGroup(_generate, common_options())
