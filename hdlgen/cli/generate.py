"""`generate`, and the command of each block that wraps a codec."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import click

from hdlgen.cli import common
from hdlgen.design.design import Design
from hdlgen.project.catalogue import CATALOGUE, make_design
from hdlgen.project.output import render, write_designs
from hdlgen.report.figures import figures
from hdlgen.report.sheet import summary
from hdlgen.support.arguments import given
from hdlgen.support.options import Parameter, parameters


def _command(command: str, summary: str, own: Mapping[str, Parameter]) -> click.Command:
    @click.command(command, help=f"{summary}\n\n'hdlgen {command} FAMILY --help' lists the options.")
    @common.name_option
    @common.folder_option
    @common.force_option
    @common.json_option
    def write(
        family: str, name: str | None, folder: Path, force: bool, as_json: bool, **options: Any
    ) -> None:
        _write_and_announce(
            make_design(family, given(options) | ({"block": command} if own else {}), name),
            folder,
            force,
            as_json,
        )

    return common.FamilyGroup(write, {**own, **CATALOGUE.common_options})


def _write_and_announce(design: Design, folder: Path, force: bool, as_json: bool) -> None:
    facts = figures(design)
    paths = write_designs([(design, render(design, facts))], folder, force=force, keep_blocks=True)
    if as_json:
        common.echo_json(facts | {"files": list(map(str, paths))})
    else:
        click.echo("\n".join([*summary(design, facts), *(f"wrote {path}" for path in paths)]))


COMMANDS = {
    "generate": _command("generate", "Write a codec's Verilog, manifest and data sheet.", {}),
    **{
        kind.role: _command(kind.role, kind.help, parameters(kind.option_type)) for kind in CATALOGUE.wrappers
    },
}
