from pathlib import Path
from typing import Any

import click

from hdlgen.analysis.options import AnalysisOptions
from hdlgen.cli import common
from hdlgen.cli.help import TopicCommand
from hdlgen.codes.family import MAX_DATA_BITS
from hdlgen.report import comparison
from hdlgen.report.comparison_sheet import comparison_page, comparison_sheet
from hdlgen.support.arguments import click_options, given
from hdlgen.support.document import print_document
from hdlgen.support.files import write_files
from hdlgen.support.options import parameters


@click.command(cls=TopicCommand, params=click_options(parameters(AnalysisOptions)))
@click.option(
    "-k",
    "--data-bits",
    type=click.IntRange(1, MAX_DATA_BITS),
    metavar="K",
    help="Width of the data word, unless --layout is given.",
)
@click.option("--html", type=common.PATH, metavar="FILE", help="Write one self-contained page with plots.")
@common.jobs_option
@common.json_option
def compare(data_bits: int | None, html: Path | None, jobs: int, as_json: bool, **values: Any) -> None:
    """Set every family's cost beside its protection, for one width or DRAM layout."""
    options = AnalysisOptions.of(given(values))
    if html:
        common.check_page_name(html)
    facts = comparison.compare(data_bits, options, jobs)
    if html:
        write_files({html: comparison_page(facts)})
    if as_json:
        common.echo_json(facts)
    elif html:
        click.echo(f"wrote {click.format_filename(html)}")
    else:
        click.echo(print_document(comparison_sheet(facts)), nl=False)
