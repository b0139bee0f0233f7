"""The choice of a reference decoder for a code."""

from collections.abc import Callable

from hdlgen.codes.linear import LinearCode
from hdlgen.model.composite import Locator, lanes_locator, product_locator
from hdlgen.model.coset_leaders import CosetLeaders
from hdlgen.model.plotkin import PlotkinDecoder

_MOST_TABLE_ENTRIES = 5_000_000

_COMPOSITES = {"lanes": lanes_locator, "product": product_locator}


def locator_for(code: LinearCode) -> Locator:
    return _choose(code, locator_for, table=code.structure.get("kind") != "reed")


def defining_locator(code: LinearCode) -> Locator:
    """For proofs: the table of the promise itself wherever that fits, so that no algorithm is trusted."""
    fits = bool(code.parts) or code.promise.count_correctable(code.n) <= _MOST_TABLE_ENTRIES
    return _choose(code, defining_locator, table=fits)


def _choose(code: LinearCode, for_parts: Callable[[LinearCode], Locator], table: bool) -> Locator:
    if code.parts:
        return _COMPOSITES[code.structure["kind"]](code, for_parts)
    return CosetLeaders(code) if table else PlotkinDecoder(code)
