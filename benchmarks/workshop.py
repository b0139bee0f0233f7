"""Running a benchmark's measurements side by side, and reporting them.

The terminal gets every row beside its target. The manual gets the rows that help a user, and no target.
"""

import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import Any, NamedTuple, NoReturn

from page import replace_section

from hdlgen.support import progress
from hdlgen.support.document import Table, print_document
from hdlgen.support.errors import InputError, ToolError
from hdlgen.support.tools import stopping_tools_on_error


class Row(NamedTuple):
    cells: list[Any]
    target: str = ""
    met: bool = True
    in_manual: bool = True


class Measured(NamedTuple):
    headers: list[str]
    rows: list[Row]
    note: str = ""
    """Stands below the table."""

    def figures(self) -> Table:
        return Table(self.headers, [row.cells for row in self.rows if row.in_manual])

    def beside_targets(self) -> Table:
        if not any(row.target for row in self.rows):
            return Table(self.headers, [row.cells for row in self.rows])
        rows = [[*row.cells, row.target, row.target and ("yes" if row.met else "NO")] for row in self.rows]
        return Table([*self.headers, "target", "met"], rows)


class Workshop(NamedTuple):
    scratch: Path
    pool: ThreadPoolExecutor

    def new_folder(self) -> Path:
        return Path(mkdtemp(dir=self.scratch), "ram")

    def each(self, label: str, work: Callable[..., Any], cases: Iterable[tuple[Any, ...]]) -> list[Any]:
        started = [self.pool.submit(work, *case) for case in cases]
        return [job.result() for job in progress.track(started, label)]


@contextmanager
def workshop(jobs: int) -> Iterator[Workshop]:
    """Exits with 2 if a tool fails."""
    progress.enable()
    with TemporaryDirectory() as scratch, ThreadPoolExecutor(jobs) as pool, stopping_tools_on_error():
        try:
            yield Workshop(Path(scratch), pool)
        except (InputError, ToolError) as error:
            print(f"error: {error}", file=sys.stderr)
            sys.exit(2)
        finally:
            pool.shutdown(wait=False, cancel_futures=True)


def conclude(tables: dict[str, Measured], write: bool, page: str = "benchmarks.md") -> NoReturn:
    """The keys name sections of the page. Exits with 1 if a target is missed."""
    print("\n\n".join(markdown(table.beside_targets(), table.note) for table in tables.values()))
    if write:
        for section, table in tables.items():
            if table.figures().rows:
                replace_section(page, section, markdown(table.figures(), table.note))
    sys.exit(not all(row.met for table in tables.values() for row in table.rows))


def markdown(table: Table, note: str = "") -> str:
    return print_document([table, note], markdown=True).rstrip()
