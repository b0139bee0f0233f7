from pathlib import Path

import click

from hdlgen.cli import common
from hdlgen.project import build as builder


@click.command()
@click.argument("source", type=common.PATH, metavar="designs.toml")
@click.option(
    "-o", "--output", "folder", type=common.PATH, metavar="DIR", help="Folder.  [default: the file's]"
)
@click.option("--check", is_flag=True, help="Write nothing; fail if a file is missing or stale.")
@common.jobs_option
@common.force_option
@common.json_option
def build(source: Path, folder: Path | None, check: bool, jobs: int, force: bool, as_json: bool) -> int:
    """Build every design of a TOML list, or rebuild one from its manifest."""
    if check:
        paths = builder.find_stale(source, folder, jobs=jobs)
        verdict = f"{len(paths)} files are missing or stale; build without --check" if paths else "up to date"
        lines = [*(f"stale {path}" for path in paths), f"{source}: {verdict}"]
    else:
        paths = builder.build(source, folder, jobs=jobs, force=force)
        lines = [f"wrote {path}" for path in paths]
    if as_json:
        common.echo_json({"stale" if check else "files": list(map(str, paths))})
    else:
        click.echo("\n".join(lines))
    return int(check and bool(paths))
