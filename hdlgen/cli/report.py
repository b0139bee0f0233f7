from pathlib import Path

import click

from hdlgen.cli import common
from hdlgen.report.document import print_document
from hdlgen.report.figures import figures
from hdlgen.report.sheet import data_sheet


@click.command()
@common.manifests_argument
@click.option("--markdown", is_flag=True, help="Print Markdown.")
@common.json_option
def report(manifests: list[Path], markdown: bool, as_json: bool) -> None:
    """Print a design's parameters, matrix, gate counts and depths."""
    designs = [common.load(manifest) for manifest in manifests]
    facts = [figures(design) for design in designs]
    if as_json:
        common.echo_json(common.one_or_list(facts))
    else:
        blocks = [block for pair in zip(designs, facts, strict=True) for block in data_sheet(*pair)]
        click.echo(print_document(blocks, markdown=markdown), nl=False)
