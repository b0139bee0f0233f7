"""Writing that leaves either all of the new files or all of the old ones."""

import os
import shutil
import signal
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from hdlgen.support.errors import InputError
from hdlgen.support.options import shown


def check_path(path: Path) -> None:
    if "\0" in str(path):
        raise InputError(f"the path {shown(str(path))} holds a NUL character; remove it")


@contextmanager
def replacing(paths: Sequence[Path]) -> Iterator[list[Path]]:
    """Give a draft for each path, and move the drafts into place only if the block succeeds."""
    for path in paths:
        check_path(path)
    targets = [Path(os.path.realpath(path)) for path in paths]
    drafts = [target.parent / f".{target.name}.{os.getpid()}.tmp" for target in targets]
    try:
        for path, target in zip(paths, targets, strict=True):
            if target.exists() and not target.is_file():
                raise InputError(f"cannot write {path}: it is not a regular file; choose another name")
            target.parent.mkdir(parents=True, exist_ok=True)
        yield drafts
        for draft, target in zip(drafts, targets, strict=True):
            if target.exists():
                shutil.copymode(target, draft)
        with _uninterrupted():
            for draft, target in zip(drafts, targets, strict=True):
                draft.replace(target)
    except OSError as error:
        if not paths:
            raise
        cause = "a file is in the way" if isinstance(error, FileExistsError) else error.strerror
        raise InputError(
            f"cannot write in {paths[0].parent}: {cause}; choose a writable folder with free space"
        ) from None
    finally:
        for draft in drafts:
            with suppress(OSError):
                draft.unlink()


def write_files(texts: Mapping[Path, str]) -> None:
    with replacing(list(texts)) as drafts:
        for draft, text in zip(drafts, texts.values(), strict=True):
            draft.write_bytes(text.encode())


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and termination until the block ends."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    handlers = {
        number: signal.signal(number, lambda received, _: held.append(received))
        for number in (signal.SIGINT, signal.SIGTERM)
        if signal.getsignal(number) is not None  # a simulator's own handler could not be put back
    }
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for received in held:
            signal.raise_signal(received)
