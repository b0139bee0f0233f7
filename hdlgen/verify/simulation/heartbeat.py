"""Progress of a bench, passed from the simulator's process to the user's terminal through a file."""

import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hdlgen.support.progress import track

HEARTBEAT_VARIABLE = "HDLGEN_HEARTBEAT"

_QUIET_SECONDS = 3


class Heartbeat:
    """The bench's end: the file grows by one byte for each percent done."""

    def __init__(self, total: int) -> None:
        self._path = os.environ.get(HEARTBEAT_VARIABLE)
        self._total, self._done, self._percent = total, 0, 0

    def step(self) -> None:
        self._done += 1
        percent = 100 * self._done // self._total
        if self._path and percent > self._percent:
            # Never truncated: that makes some file systems wait for the disk.
            with open(self._path, "ab") as file:
                file.write(bytes(max(0, percent - file.tell())))
            self._percent = percent


@contextmanager
def watching(path: Path, label: str) -> Iterator[None]:
    """The user's end."""
    finished = threading.Event()

    def percents() -> Iterator[None]:
        seen = 0
        finished.wait(_QUIET_SECONDS)
        while not finished.wait(0.2):
            with suppress(OSError):
                for _ in range(path.stat().st_size - seen):
                    seen += 1
                    yield

    def show() -> None:
        while not path.exists() and not finished.wait(0.2):
            pass
        list(track(percents(), label, 100))

    watcher = threading.Thread(target=show, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()
