"""The choice of a reference decoder for a code."""

from collections.abc import Callable

from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.structure import (
    Granules,
    Lanes,
    LatinSquares,
    PowerSums,
    Product,
    ReedMuller,
    Structure,
    TripleBch,
)
from hdlgen.model.berlekamp import BerlekampDecoder
from hdlgen.model.burst import BurstDecoder
from hdlgen.model.composite import Locator, lanes_locator, product_locator
from hdlgen.model.coset_leaders import CosetLeaders
from hdlgen.model.plotkin import PlotkinDecoder
from hdlgen.model.reed_solomon import SymbolDecoder
from hdlgen.model.voting import BitFlipping

_MOST_TABLE_ENTRIES = 1 << 20


_COMPOSITES: dict[type[Structure], Callable[[LinearCode, Callable[[LinearCode], Locator]], Locator]] = {
    Lanes: lanes_locator,
    Granules: lanes_locator,
    Product: product_locator,
    Burst: BurstDecoder,
}
_ALGORITHMS: dict[type[Structure], Callable[[LinearCode], Locator]] = {
    LatinSquares: BitFlipping,
    ReedMuller: PlotkinDecoder,
    PowerSums: SymbolDecoder,
    TripleBch: BerlekampDecoder,
}


def locator_for(code: LinearCode) -> Locator:
    return _choose(code, locator_for, table=code.structure.full_width.modelled_by_table)


def defining_locator(code: LinearCode) -> Locator:
    """For proofs: the table of the promise itself wherever that fits, so that no algorithm is trusted."""
    fits = bool(code.parts) or code.promise.count_correctable(code.n) <= _MOST_TABLE_ENTRIES
    return _choose(code, defining_locator, table=fits or code.structure.full_width.modelled_by_table)


def _choose(code: LinearCode, for_parts: Callable[[LinearCode], Locator], table: bool) -> Locator:
    if code.parts:
        return _COMPOSITES[type(code.structure)](code, for_parts)
    return CosetLeaders(code) if table else _ALGORITHMS[type(code.structure.full_width)](code)
