from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from hdlgen.cli import common
from hdlgen.cli.help import GENERAL, TopicCommand, under
from hdlgen.design.design import Design
from hdlgen.image.checking import LISTED, check_dump
from hdlgen.image.encoding import write_image
from hdlgen.image.formats import READERS
from hdlgen.image.options import ADDRESS_UNITS, ImageOptions
from hdlgen.image.writers import OUTPUT_FORMATS, refuse_to_overwrite
from hdlgen.project.catalogue import read_manifest
from hdlgen.support.errors import InputError

_READING, _LAYOUT = "Reading IN, if hdlgen cannot tell its form", "Layout of the words"
_EXAMPLES = """\b
Examples:
  hdlgen image rtl_out/rom.json firmware.elf -o rom.mem --fill 0xff
  hdlgen image rtl_out/rom.json dump.mem --check -o recovered.bin

Numbers are decimal or 0x...
"""


def _radix_option(name: str, radixes: tuple[int, ...], text: str) -> Callable[[Any], Any]:
    choice = click.Choice([str(radix) for radix in radixes])
    return under(_READING)(name, type=choice, callback=lambda _, __, given: given and int(given), help=text)


@click.command(cls=TopicCommand, epilog=_EXAMPLES)
@common.manifest_argument
@click.argument("source", type=common.PATH, metavar="IN")
@click.option("-o", "--output", type=common.PATH, metavar="OUT", help="The image; with --check, the data.")
@click.option("--check", is_flag=True, help="Decode a dump, and list the words that have errors.")
@click.option(
    "--output-format",
    type=click.Choice(OUTPUT_FORMATS, False),
    help="The format of OUT.  [default: readmemh, unless OUT ends in .bin, .coe or .mif]",
)
@under(_READING)(
    "--input-format", type=click.Choice(list(READERS), False), help="The format of IN.  [default: detected]"
)
@common.number_option(
    "--input-width",
    "BITS",
    1,
    1 << 16,
    "The width of an entry of a text file.  [default: one word]",
    topic=_READING,
)
@under(_READING)(
    "--input-order",
    type=click.Choice(["little", "big"], False),
    help="The order of the bytes in an entry.  [default: detected, or the byte order]",
)
@_radix_option("--input-radix", (2, 8, 10, 16), "The radix of the entries.  [default: detected]")
@under(_READING)(
    "--address-unit",
    type=click.Choice(ADDRESS_UNITS, False),
    help="What IN's addresses count: entries from the base, or entries or bytes on the bus.  "
    "[default: detected]",
)
@_radix_option("--address-radix", (8, 10, 16), "The radix of a listing's offsets.  [default: detected]")
@under(_LAYOUT)(
    "--byte-order",
    type=click.Choice(["little", "big"], False),
    help="The order of the bytes in a word.  [default: little]",
)
@common.number_option(
    "--base", "ADDRESS", 0, 2**64 - 1, "Byte address of word 0.  [default: the file's lowest]"
)
@common.number_option("--fill", "BYTE", 0, 255, "Data for gaps and padding.  [default: 0]", "0")
@common.number_option(
    "--depth", "WORDS", 1, 2**32, "Pad to this size, and refuse more.  [default: a RAM's own]"
)
@common.number_option(
    "--stride",
    "BYTES",
    1,
    1 << 12,
    "Bytes from one stored word to the next, in a binary image or a dump.  [default: packed]",
    topic=_LAYOUT,
)
@under(GENERAL)(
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
    if source.suffix == ".json" and manifest.suffix != ".json":
        raise InputError(f"the manifest comes first; put {source} before {manifest}")
    design, options = read_manifest(manifest), ImageOptions(**given)
    if output:
        refuse_to_overwrite(output, manifest, *_files_of(design, manifest.parent))
    if check:
        findings = check_dump(design, source, output, options, most_listed)
        common.echo_json(findings.as_dict()) if as_json else click.echo(findings)
        return int(not findings.passed)
    if output is None:
        raise InputError("there is no output; name the image with -o, or check a dump with --check")
    written = write_image(design, source, output, options)
    common.echo_json(vars(written)) if as_json else click.echo(written)
    return 0


def _files_of(design: Design, folder: Path) -> list[Path]:
    names = [name + suffix for name in design.module_names for suffix in (".v", ".vhd")]
    return [folder / name for name in names + [design.name + suffix for suffix in (".md", ".h", ".core")]]
