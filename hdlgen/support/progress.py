"""Progress on standard error. The library is silent until the command line turns it on.

A terminal gets a bar that redraws itself. A log gets plain lines, each twice as late as the one before.
"""

import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sized
from contextlib import contextmanager
from itertools import count
from typing import TypeVar

T = TypeVar("T")

_QUIET_SECONDS = 1.0
_FIRST_LINE_SECONDS = 10.0
_enabled = False


def enable() -> None:
    global _enabled
    _enabled = True


def note(message: str) -> None:
    if not _enabled:
        return
    if sys.stderr.isatty() and "tqdm" in sys.modules:
        sys.modules["tqdm"].tqdm.write(message, sys.stderr)  # above any bar
    else:
        print(message, file=sys.stderr, flush=True)


def track(items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
    """Yield the items, and show how many are done if they take long."""
    if total is None and isinstance(items, Sized):
        total = len(items)
    remaining, start, on_terminal = iter(items), time.monotonic(), _enabled and sys.stderr.isatty()
    due = _QUIET_SECONDS if on_terminal else _FIRST_LINE_SECONDS
    for done, item in enumerate(remaining, 1):
        yield item
        if _enabled and done != total and (elapsed := time.monotonic() - start) > due:
            if on_terminal:
                from tqdm import tqdm

                yield from tqdm(remaining, label, total, initial=done, leave=False)
            else:
                note(f"{label}: {done}{f' of {total}' if total else ''} after {elapsed:.0f} s")
                due = 2 * elapsed


@contextmanager
def waiting(label: str) -> Iterator[None]:
    """Show the elapsed time of a step that cannot tell how far it is."""
    finished = threading.Event()

    def show() -> None:
        if sys.stderr.isatty():
            from tqdm import tqdm

            with tqdm(desc=label, bar_format="{desc}: {elapsed}", leave=False) as clock:
                while not finished.wait(_QUIET_SECONDS):
                    clock.refresh()
            return
        start = time.monotonic()
        for lines in count():
            if finished.wait(start + _FIRST_LINE_SECONDS * 2**lines - time.monotonic()):
                return
            note(f"{label}: {time.monotonic() - start:.0f} s so far")

    watcher = threading.Thread(target=show if _enabled else None, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
