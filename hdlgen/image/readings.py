"""Trying each way to read a file, to find the one that fits."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from hashlib import sha256

from hdlgen.image.options import ImageOptions, flag
from hdlgen.image.source import LineError, Piece, Source
from hdlgen.support.errors import InputError

_HINTS = {"input_order": " (od, hexdump and xxd -e write little; xxd and od --endian=big write big)"}


class _Trial:
    def __init__(self, options: ImageOptions, pieces: Iterator[Piece]) -> None:
        self.options, self._pieces = options, pieces
        self._digest, self._end = sha256(), -1
        self.finished = False

    def advance(self) -> None:
        if (piece := next(self._pieces, None)) is None:
            self.finished = True
            return
        if piece.address != self._end:
            self._digest.update(f"{piece.address} {piece.absolute}".encode())
        self._digest.update(piece.content)
        self._end = piece.address + len(piece.content)

    @property
    def result(self) -> bytes:
        return self._digest.digest()


def only_reading(
    source: Source, what: str, readings: Sequence[ImageOptions], read: Callable[[Source], Iterator[Piece]]
) -> Source:
    """The source with the one reading that can fit, or with any of several that give the same bytes."""
    trials = [_Trial(options, read(replace(source, options=options))) for options in readings]
    faults: list[InputError] = []
    while len(trials) > 1 and not all(trial.finished for trial in trials):
        for trial in trials.copy():
            try:
                trial.advance()
            except InputError as fault:
                faults.append(fault)
                trials.remove(trial)
    if not trials:
        raise max(faults, key=lambda fault: fault.reached if isinstance(fault, LineError) else 0)
    if len({trial.result for trial in trials}) > 1:
        raise InputError(f"{source.path} is {what} with more than one reading; give {_choices(trials)}")
    return replace(source, options=trials[0].options)


def _choices(trials: Sequence[_Trial]) -> str:
    choices = []
    for name in (field.name for field in fields(ImageOptions)):
        results: dict[object, set[bytes]] = {}
        for trial in trials:
            if (value := getattr(trial.options, name)) is not None:
                results.setdefault(value, set()).add(trial.result)
        if len(set(map(frozenset, results.values()))) > 1:
            choices.append(" or ".join(f"{flag(name)} {value}" for value in results) + _HINTS.get(name, ""))
    return ", and ".join(choices)
