import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from hdlgen.cli import common
from hdlgen.emit.image.checking import LISTED, check_dump
from hdlgen.emit.image.encoding import write_image
from hdlgen.emit.image.formats import READERS
from hdlgen.emit.image.memory import ImageOptions
from hdlgen.emit.image.writers import OUTPUT_FORMATS, refuse_to_overwrite
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown


def _number_option(
    name: str, metavar: str, low: int, high: int, text: str, default: str | None = None
) -> Callable[[Any], Any]:
    def parse(_: click.Context, __: click.Parameter, given: str | None) -> int | None:
        if given is None:
            return None
        digits = given.strip().lower().replace("_", "")
        # 08000000 is most likely hex, so it must not pass for decimal.
        if (
            not re.fullmatch("0x[0-9a-f]{1,20}|0|[1-9][0-9]{0,20}", digits)
            or not low <= int(digits, 0) <= high
        ):
            raise InputError(
                f"{name} cannot be {shown(given)}; give {low} to {high:#x}, in decimal or as 0x..."
            )
        return int(digits, 0)

    return click.option(name, metavar=metavar, callback=parse, default=default, help=text)


@click.command()
@common.manifest_argument
@click.argument("source", type=common.PATH, metavar="IN")
@click.option("-o", "--output", type=common.PATH, metavar="OUT", help="The image; with --check, the data.")
@click.option("--check", is_flag=True, help="Decode a dump, and list the words that have errors.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(OUTPUT_FORMATS, False),
    help="Of OUT.  [default: readmemh, unless OUT ends in .bin, .coe or .mif]",
)
@click.option("--input-format", type=click.Choice(list(READERS), False), help="Of IN.  [default: detected]")
@_number_option("--input-width", "BITS", 1, 1 << 16, "Of an entry of a text file.  [default: one word]")
@click.option(
    "--byte-order", type=click.Choice(["little", "big"], False), help="In a word.  [default: little]"
)
@_number_option("--base", "ADDRESS", 0, 2**64 - 1, "Byte address of word 0.  [default: the file's lowest]")
@_number_option("--fill", "BYTE", 0, 255, "Data for gaps and padding.  [default: 0]", "0")
@_number_option("--depth", "WORDS", 1, 2**32, "Pad to this size, and refuse more.  [default: a RAM's own]")
@click.option(
    "--list",
    "most_listed",
    type=click.IntRange(0, 10**6),
    default=LISTED,
    metavar="N",
    help=f"Most words of each kind that --check lists.  [default: {LISTED}]",
)
@common.json_option
def image(
    manifest: Path,
    source: Path,
    output: Path | None,
    check: bool,
    most_listed: int,
    as_json: bool,
    **given: Any,
) -> int:
    """Add check bits to firmware, or check a memory dump."""
    design, options = common.load(manifest), ImageOptions(**given)
    if output:
        refuse_to_overwrite(output, manifest)
    if check:
        findings = check_dump(design, source, output, options, most_listed)
        common.echo_json(findings.as_dict()) if as_json else click.echo(findings)
        return int(not findings.passed)
    if output is None:
        raise InputError("there is no output; name the image with -o, or check a dump with --check")
    written = write_image(design, source, output, options)
    common.echo_json(vars(written)) if as_json else click.echo(written)
    return 0
