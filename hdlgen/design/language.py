"""The interface of a language that `--emit` can ask for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from hdlgen.design.design import Design


class Logic(NamedTuple):
    """Files that do a codec's work, and that the proof of the Verilog does not cover."""

    title: str
    files: Callable[[Design], list[str]]
    checked_by: str | None = None
    """The command that checks them."""


@dataclass(frozen=True)
class Language:
    name: str
    suffix: str
    """Of its files."""
    files: Callable[[Design, Mapping[str, str]], dict[str, str]]
    """Each file's text by its name, given the files that come before."""
    check: Callable[[Design], None] = lambda design: None
    """Refuses a design that the language cannot express."""
    logic: Logic | None = None
