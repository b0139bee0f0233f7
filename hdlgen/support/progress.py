"""Progress on standard error. The library is silent until the command line turns it on."""

import sys
import time
from collections.abc import Iterable, Iterator, Sized
from typing import TypeVar

T = TypeVar("T")

_QUIET_SECONDS = 1.0
_enabled = False


def enable() -> None:
    global _enabled
    _enabled = True


def note(message: str) -> None:
    if _enabled:
        print(message, file=sys.stderr, flush=True)


def track(items: Iterable[T], label: str, total: int | None = None) -> Iterator[T]:
    """Yield the items, with a progress bar once they have taken more than a second."""
    if total is None and isinstance(items, Sized):
        total = len(items)
    remaining = iter(items)
    start = time.monotonic()
    for done, item in enumerate(remaining, 1):
        yield item
        if _enabled and done != total and time.monotonic() - start > _QUIET_SECONDS:
            from tqdm import tqdm

            pace = 0.1 if sys.stderr.isatty() else 10.0  # logs keep every redraw
            yield from tqdm(remaining, label, total, initial=done, leave=False, mininterval=pace)
