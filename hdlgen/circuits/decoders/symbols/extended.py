"""Erasures in the extended Reed-Solomon codes, whose two or three check symbols have the identity.

Those columns are no powers of a point, but the matrices are small. The suspects are the erased symbols and,
beside one erasure among three checks, the symbol whose column is in the plane of that one and the syndrome.
Check symbols fill the suspects up to a square matrix, and Cramer's rule gives the values. A word is decodable
exactly if the fillers come out as zero. A word without erasures goes through the plain decoder.
"""

from collections.abc import Sequence
from itertools import chain

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.location import Location, Syndrome
from hdlgen.circuits.decoders.symbol import locate_symbol
from hdlgen.circuits.decoders.symbols.algebra import null_vector
from hdlgen.circuits.decoders.symbols.frame import erased_symbols, located, named, syndrome_symbols
from hdlgen.circuits.field import Element, TowerLogic
from hdlgen.logic.deal import deal, more_than
from hdlgen.logic.netlist import ZERO, Bit, Netlist, invert

_SUSPECTS = "Suspects: the erased symbols, one more if a check is to spare, and check symbols as fillers."
_SOLVE = "Solve: the suspects' values that give the syndrome, by Cramer's rule."


def locate_in_extended(syndrome: Syndrome) -> Location:
    net, code, erased = syndrome.net, syndrome.code, erased_symbols(syndrome)
    if not erased:
        return locate_symbol(syndrome)
    logic, sums = syndrome_symbols(syndrome)
    width, checks = logic.field.bits, len(sums)
    columns = [
        [c >> row * width & logic.field.size - 1 for row in range(checks)] for c in code.columns[::width]
    ]
    with net.section("suspects", _SUSPECTS):
        suspects = list(erased)
        if code.promise.corrects and checks == 3:
            suspects = list(map(net.or_, erased, _in_plane(syndrome, logic, columns, sums)))
        fillers = _fillers(net, net.name_each(suspects, "suspect"), checks)
        hands = deal(net, list(map(net.or_, suspects, fillers)), checks)
    with net.section("solve", _SOLVE):
        chosen = [
            named(logic, _column(logic, columns, hand), f"column{i}_row") for i, hand in enumerate(hands)
        ]
        *dividends, divisor = named(logic, null_vector(logic, list(zip(*chosen, sums, strict=True))), "minor")
        if checks == 3:
            net.seal([*suspects, *fillers, *chain(*dividends, divisor, *chain(*chosen))])
        spoilt = [
            net.and_(net.or_tree(map(net.and_, hand, fillers)), logic.nonzero(dividend))
            for hand, dividend in zip(hands, dividends, strict=True)
        ]
        decodable = net.name(invert(net.or_tree([*spoilt, more_than(net, erased, checks)])), "solved")
        values = [
            logic.gated(logic.to_standard(logic.divide(each, divisor)), decodable) for each in dividends
        ]
        named(logic, values, "value")
        errors = [logic.select(zip(bits, values, strict=True)) for bits in zip(*hands, strict=True)]
    if code.promise.corrects:
        with net.section("plain", "The decoder for a word without erasures."), net.scope("plain_", "plain"):
            plain, none = locate_symbol(syndrome), invert(net.or_tree(erased))
            decodable = net.or_(decodable, net.and_(none, invert(plain.uncorrectable)))
            alone = [logic.gated(plain.errors[at : at + width], none) for at in range(0, code.n, width)]
            errors = list(map(logic.add, errors, alone))
    return located(syndrome, errors, decodable)


def _column(logic: TowerLogic, columns: Sequence[Sequence[int]], hand: Sequence[Bit]) -> list[Element]:
    return [logic.chosen(zip(hand, row, strict=True)) for row in zip(*columns, strict=True)]


def _in_plane(
    syndrome: Syndrome, logic: TowerLogic, columns: Sequence[Sequence[int]], sums: Sequence[Element]
) -> list[Bit]:
    net, field, erased = logic.net, logic.field, erased_symbols(syndrome)
    normal = named(logic, null_vector(logic, [_column(logic, columns, erased), sums]), "normal")
    bits = net.seal([bit for element in normal for bit in element])
    searching = net.and_(net.or_tree(bits), invert(more_than(net, erased, 1)))
    images = ([field.multiply(entry, unit) for entry in column for unit in logic.basis] for column in columns)
    rows = (gf2.transpose(list(map(logic.coordinates, each)), field.bits) for each in images)
    products = syndrome.sums([row for each in rows for row in each], bits)
    starts = range(0, len(products), field.bits)
    return [net.and_(searching, invert(net.or_tree(products[at : at + field.bits]))) for at in starts]


def _fillers(net: Netlist, suspects: Sequence[Bit], checks: int) -> list[Bit]:
    """The first check symbols that are no suspects, to make as many in all as there are checks."""
    data, own = suspects[:-checks], suspects[-checks:]
    # A check symbol is needed if the data's suspects and the later ones leave room for all up to it.
    room = (invert(more_than(net, [*data, *own[i + 1 :]], checks - i - 1)) for i in range(checks))
    fillers = [net.and_(invert(suspect), needed) for suspect, needed in zip(own, room, strict=True)]
    return [ZERO] * len(data) + net.name_each(fillers, "filler")
