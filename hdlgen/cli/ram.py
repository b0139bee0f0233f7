from pathlib import Path
from typing import Any

import click

from hdlgen.assemble.designs import make_design
from hdlgen.cli import common
from hdlgen.cli.generate import write_and_announce
from hdlgen.design.design import common_options, ram_options
from hdlgen.support.arguments import given
from hdlgen.support.errors import InputError


@click.command("ram")
@common.name_option
@common.folder_option
@common.force_option
@common.json_option
def _ram(family: str, name: str | None, folder: Path, force: bool, as_json: bool, **options: Any) -> None:
    """Write a scrubbed ECC RAM, with its codec, manifest and data sheet.

    'hdlgen ram FAMILY --help' lists the options.
    """
    if options["depth"] is None:
        raise InputError("a RAM needs --depth; add the number of words, such as --depth 1024")
    write_and_announce(make_design(family, given(options), name), folder, force, as_json)


ram = common.FamilyGroup(_ram, ram_options() | common_options())
