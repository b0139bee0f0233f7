"""The choice of a decoder architecture for a code."""

from functools import partial

from hdlgen.circuits.decoders.architecture import Architecture
from hdlgen.circuits.decoders.bch import locate_two_errors
from hdlgen.circuits.decoders.bch_triple import locate_three_errors
from hdlgen.circuits.decoders.burst import locate_in_burst
from hdlgen.circuits.decoders.composite import locate_in_lanes, locate_rows_then_columns
from hdlgen.circuits.decoders.golay import locate_golay
from hdlgen.circuits.decoders.latin_squares import locate_by_votes
from hdlgen.circuits.decoders.location import Location, Syndrome, detect
from hdlgen.circuits.decoders.match import locate_by_matching
from hdlgen.circuits.decoders.nearest import locate_nearest
from hdlgen.circuits.decoders.nested import NestedDecoder
from hdlgen.circuits.decoders.reed import locate_by_majority
from hdlgen.circuits.decoders.symbols.extended import locate_in_extended
from hdlgen.circuits.decoders.symbols.power_sums import locate_symbols
from hdlgen.codes import structure
from hdlgen.codes.burst import Burst
from hdlgen.codes.linear import LinearCode


def locate(syndrome: Syndrome) -> Location:
    return architecture_for(syndrome.code).locate(syndrome)


_MATCHING = Architecture(locate_by_matching)
_ARCHITECTURES: dict[type[structure.Structure], Architecture] = {
    structure.Golay: Architecture(locate_golay),
    structure.Bch: Architecture(locate_two_errors),
    structure.TripleBch: Architecture(locate_three_errors),
    structure.ReedSolomon: Architecture(locate_in_extended),
    structure.PowerSums: Architecture(locate_symbols),
    structure.ReedMuller: Architecture(locate_by_majority),
    structure.LatinSquares: Architecture(locate_by_votes),
    structure.Nearest: Architecture(locate_nearest),
}
_OF_PARTS: dict[type[structure.Structure], Architecture] = {
    structure.Lanes: Architecture(partial(locate_in_lanes, locate=locate)),
    structure.Granules: Architecture(partial(locate_in_lanes, locate=locate)),
    structure.Product: Architecture(partial(locate_rows_then_columns, locate=locate)),
    Burst: Architecture(partial(locate_in_burst, locate=locate)),
    structure.Nested: NestedDecoder(locate),
}


def architecture_for(code: LinearCode) -> Architecture:
    if architecture := _OF_PARTS.get(type(code.structure)):
        return architecture
    if not code.corrects_any:
        return Architecture(detect)
    # One error is cheapest to find by its column, whatever else the code's structure offers.
    return _MATCHING if code.flips_one_bit else _ARCHITECTURES.get(type(code.structure), _MATCHING)
