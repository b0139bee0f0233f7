"""The choice of a reference decoder for a code."""

from collections.abc import Callable

from hdlgen.codes.linear import LinearCode
from hdlgen.model.coset_leaders import CosetLeaders
from hdlgen.model.plotkin import PlotkinDecoder
from hdlgen.model.words import Flags, Words

Locator = Callable[[Words, Words], tuple[Words, Flags]]
"""From received words and their syndromes to the errors, and whether each was found (zero if not)."""

_BY_STRUCTURE: dict[str, Callable[[LinearCode], Locator]] = {"reed": PlotkinDecoder}


def locator_for(code: LinearCode) -> Locator:
    return _BY_STRUCTURE.get(code.structure.get("kind", ""), CosetLeaders)(code)
