import json
from pathlib import Path
from typing import Any

import click

from hdlgen.cli import common
from hdlgen.codes.search.circulants.options import SearchOptions
from hdlgen.codes.search.circulants.search import search_qc
from hdlgen.support.arguments import click_options, given
from hdlgen.support.files import replacing
from hdlgen.support.options import parameters


@click.group(subcommand_metavar="FAMILY [OPTIONS]")
def search() -> None:
    """Search for a code of large distance."""


@search.command(params=click_options(parameters(SearchOptions)))
@click.option("-o", "--output", type=common.PATH, metavar="FILE", help="Also save the result, as JSON.")
@common.json_option
def qc(output: Path | None, as_json: bool, **values: Any) -> int:
    """Search for a quasi-cyclic code, and print the command that generates it.

    Ctrl-C ends the search and still gives its best code. The exit status is 1 if --target is missed.
    """
    options = SearchOptions.of(given(values), "search qc")
    with replacing([output] if output else []) as drafts:
        for draft in drafts:
            draft.touch()  # fail now, not after the search
        found = search_qc(options)
        record = json.dumps(found.as_dict(), indent=2)
        for draft in drafts:
            draft.write_text(record + "\n")
    click.echo(record if as_json else found)
    return 130 if found.stopped_by == "interrupt" else int(found.missed_target)
