from pathlib import Path
from typing import Any

import click

from hdlgen.analysis import summary
from hdlgen.analysis.faults.memory import memory_of
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.cli import common
from hdlgen.cli.help import TopicCommand, under
from hdlgen.project.catalogue import read_manifest
from hdlgen.report.analysis_sheet import analysis_sheet
from hdlgen.report.profile_sheet import profile_report
from hdlgen.report.trellis_sheet import trellis_report
from hdlgen.support.arguments import click_options, given
from hdlgen.support.document import print_document
from hdlgen.support.errors import InputError
from hdlgen.support.options import parameters


@click.command(cls=TopicCommand, params=click_options(parameters(AnalysisOptions)))
@common.manifests_argument
@under("Other reports")(
    "--trellis", metavar="FILE", help="Instead, draw the minimal trellis: .svg, .dot, or - for none."
)
@under("Other reports")(
    "--sections", metavar="N", help="The trellis's sections: a count, or lengths such as 8,8,7."
)
@under("Other reports")("--profile", is_flag=True, help="Instead, search for the optimum distance profiles.")
@under("Other reports")(
    "--profile-steps", type=int, metavar="N", help="Budget for each distance.  [default: 20000]"
)
@common.json_option
def analyze(
    manifests: list[Path],
    as_json: bool,
    trellis: str | None,
    sections: str | None,
    profile: bool,
    profile_steps: int | None,
    **values: Any,
) -> None:
    """Print a design's weights, error outcomes and failure rates."""
    options = AnalysisOptions.of(given(values))
    designs = [read_manifest(manifest) for manifest in manifests]
    wants_trellis = trellis is not None or sections is not None
    wants_profile = profile or profile_steps is not None
    if wants_trellis and wants_profile:
        raise InputError("--profile and --trellis are separate reports; ask for one at a time")
    if wants_trellis or wants_profile:
        figures, blocks = (
            trellis_report(designs, trellis, sections)
            if wants_trellis
            else profile_report(designs, profile_steps)
        )
        if as_json:
            return common.echo_json(common.one_or_list(figures))
        return click.echo(print_document(blocks), nl=False)
    memory = memory_of(options)
    facts = [summary.analyze(design, options, memory) for design in designs]
    if as_json:
        common.echo_json(common.one_or_list(facts))
    else:
        click.echo(print_document([block for each in facts for block in analysis_sheet(each)]), nl=False)
