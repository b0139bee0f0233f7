from pathlib import Path

import click

from hdlgen.cli import common
from hdlgen.cli.help import TopicCommand, under
from hdlgen.emit import self_test
from hdlgen.project.catalogue import read_manifest
from hdlgen.project.ownership import refuse_to_clobber
from hdlgen.report.stuck_at import TIME_LIMIT, Request, stuck_at_faults
from hdlgen.report.stuck_at_sheet import SOURCES, faults_as_csv, stuck_at_sheet
from hdlgen.support import progress
from hdlgen.support.document import print_document
from hdlgen.support.errors import InputError
from hdlgen.support.files import write_files


@click.command(cls=TopicCommand)
@common.manifest_argument
@click.option(
    "--netlist",
    "netlists",
    type=common.PATH,
    multiple=True,
    metavar="FILE",
    help="Analyse this synthesised Verilog and not the RTL. Repeatable.",
)
@click.option(
    "--liberty", type=common.PATH, metavar="FILE", help="The netlist's cells, in a .lib or .lib.gz."
)
@click.option("--list", "listed", is_flag=True, help="Print the effects of every wire.")
@click.option("--csv", "table", type=common.PATH, metavar="FILE", help="Write that list for a spreadsheet.")
@click.option(
    "--self-test",
    "test_folder",
    type=common.PATH,
    metavar="DIR",
    help="Write words that detect the faults, as memory images and a C header.",
)
@under("Sampling")(
    "--errors",
    type=int,
    metavar="N",
    help="Sample the promised errors if there are more.  [default: 65536; 8192 from 4000 wires]",
)
@common.seed_option
@common.timeout_option(TIME_LIMIT)
@common.json_option
def faults(
    manifest: Path,
    netlists: tuple[Path, ...],
    liberty: Path | None,
    listed: bool,
    table: Path | None,
    test_folder: Path | None,
    errors: int | None,
    seed: int,
    timeout: int,
    as_json: bool,
) -> int:
    """Find what each stuck wire in the encoder and the decoder does to the data.

    The exit status is 1 if the design has --fault-secure or --checker, and a fault gets past it.
    """
    design = read_manifest(manifest)
    if table and (table.is_dir() or table.suffix.lower() != ".csv"):
        raise InputError(f"--csv cannot write {table}; choose a file name that ends in .csv")
    if (
        test_folder
        and self_test.NAME in design.files.emit
        and test_folder.resolve() == manifest.parent.resolve()
    ):
        raise InputError(f"{test_folder} holds the design's own self-test; give --self-test another folder")
    request = Request(netlists, liberty, errors, seed, test_folder is not None, timeout)
    facts, tests = stuck_at_faults(design, manifest.parent, request)
    texts = {table: faults_as_csv(facts)} if table else {}
    if test_folder:
        files = self_test.files_of_their_own(design, tests, SOURCES[facts["source"]])
        paths = {test_folder / name: text for name, text in files.items()}
        refuse_to_clobber(design, list(paths), test_folder / f"{design.name}.json", "choose another folder")
        texts |= paths
    write_files(texts)
    for path in texts:
        progress.note(f"wrote {click.format_filename(path)}")
    if as_json:
        common.echo_json(facts)
    else:
        click.echo(print_document(stuck_at_sheet(facts, listed=listed)), nl=False)
    return int(not facts["passed"])
