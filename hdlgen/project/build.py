"""Building a list of designs, or checking that its output is current."""

from collections.abc import Sequence
from pathlib import Path

from hdlgen.design.design import Design
from hdlgen.project.catalogue import read_manifest
from hdlgen.project.design_list import read_design_list
from hdlgen.project.output import render, stale_files, write_designs
from hdlgen.support.progress import note
from hdlgen.support.workers import map_in_processes


def build(source: Path, folder: Path | None = None, *, jobs: int = 1, force: bool = False) -> list[Path]:
    """Write the designs of a TOML list, or the one of a manifest, and return the files."""
    designs = _designs(source)
    for design in designs:
        for sentence in design.code.notes:
            note(f"{design.name}: {sentence}")
    return write_designs(_render_all(designs, jobs), folder or source.parent, force=force)


def find_stale(source: Path, folder: Path | None = None, *, jobs: int = 1) -> list[Path]:
    """The files that `build` would change."""
    rendered = _render_all(_designs(source), jobs)
    return [path for _, files in rendered for path in stale_files(files, folder or source.parent)]


def _designs(source: Path) -> list[Design]:
    if source.suffix.lower() != ".json":
        return read_design_list(source)
    return [read_manifest(source)]


def _render_all(designs: Sequence[Design], jobs: int) -> list[tuple[Design, dict[str, str]]]:
    return list(zip(designs, map_in_processes(render, designs, jobs, "building"), strict=True))
