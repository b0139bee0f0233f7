"""The choice of a decoder architecture for a code."""

from collections.abc import Callable

from hdlgen.circuits.bch_decoder import locate_two_errors
from hdlgen.circuits.composite_decoders import locate_in_lanes, locate_rows_then_columns
from hdlgen.circuits.golay_decoder import locate_golay
from hdlgen.circuits.location import Location, Syndrome, flags_section
from hdlgen.circuits.match_decoder import locate_by_matching
from hdlgen.circuits.nearest_decoder import locate_nearest
from hdlgen.circuits.reed_decoder import locate_by_majority
from hdlgen.circuits.symbol_decoder import locate_symbol
from hdlgen.logic.netlist import ZERO

_BY_STRUCTURE: dict[str, Callable[[Syndrome], Location]] = {
    "golay": locate_golay,
    "bch": locate_two_errors,
    "rs": locate_symbol,
    "reed": locate_by_majority,
    "nearest": locate_nearest,
}
_COMPOSITES = {"lanes": locate_in_lanes, "product": locate_rows_then_columns}


def locate(syndrome: Syndrome) -> Location:
    code = syndrome.code
    if code.parts:
        return _COMPOSITES[code.structure["kind"]](syndrome, locate)
    if not code.promise.corrects:
        return detect(syndrome)
    # One error is cheapest to find by its column, whatever else the code's structure offers.
    if code.promise.flips_one_bit:
        return locate_by_matching(syndrome)
    return _BY_STRUCTURE.get(code.structure.get("kind", ""), locate_by_matching)(syndrome)


def detect(syndrome: Syndrome) -> Location:
    with flags_section(syndrome.net):
        return Location([ZERO] * syndrome.code.n, ZERO, syndrome.net.or_tree(syndrome.bits))
