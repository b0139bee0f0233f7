"""The choice of a reference decoder for a code."""

from collections.abc import Callable

from hdlgen.algebra.words import Flags, Words
from hdlgen.codes.linear import LinearCode
from hdlgen.model.coset_leaders import CosetLeaders
from hdlgen.model.plotkin import PlotkinDecoder

Locator = Callable[[Words, Words], tuple[Words, Flags]]
"""From received words and their syndromes to the errors, and whether each was found (zero if not)."""

_MOST_TABLE_ENTRIES = 5_000_000

_BY_STRUCTURE: dict[str, Callable[[LinearCode], Locator]] = {"reed": PlotkinDecoder}


def locator_for(code: LinearCode) -> Locator:
    return _BY_STRUCTURE.get(code.structure.get("kind", ""), CosetLeaders)(code)


def defining_locator(code: LinearCode) -> Locator:
    """For proofs: the table of the promise itself wherever that fits, so that no algorithm is trusted."""
    fits = code.promise.count_correctable(code.n) <= _MOST_TABLE_ENTRIES
    return CosetLeaders(code) if fits else locator_for(code)
