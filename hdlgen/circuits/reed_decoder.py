"""Reed's majority logic, unrolled into one circuit.

It runs on the word that has zeros for data and the syndrome for check bits. That word has the received
word's error, half of its bits are constant, and the result depends on the syndrome alone.
"""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.location import Location, Syndrome, flags_section
from hdlgen.codes.reed_muller import monomials
from hdlgen.logic.netlist import ZERO, Bit, invert
from hdlgen.logic.threshold import at_least, count_ones, number_at_least


def locate_by_majority(syndrome: Syndrome) -> Location:
    net, code = syndrome.net, syndrome.code
    order, log_length, points = (code.structure[key] for key in ("order", "log_length", "points"))
    length, most = 1 << log_length, code.promise.corrects
    word = [ZERO] * length
    for position, bit in zip(code.check_positions, syndrome.bits, strict=True):
        word[points[position]] = bit

    with net.section(
        "locate", "Locate: vote on the coefficients, highest degree first; the rest is the error."
    ):
        for degree in range(order, 0, -1):
            terms = [term for term in monomials(degree, log_length) if term.bit_count() == degree]
            word = _remove_terms(syndrome, word, terms)
        count = net.name_each(count_ones(net, word), "weight")
        constant = net.name(number_at_least(net, count, length - most), "coefficient_0")
        wrong = [net.xor(bit, constant) for bit in word]
        found = net.or_(constant, invert(number_at_least(net, count, most + 1)))
        removed = [wrong[point] for point in range(length) if point not in points]
        found = net.name(net.and_(found, invert(net.or_tree(removed))), "correctable")
        errors = net.name_each((net.and_(wrong[point], found) for point in points), "error")
    with flags_section(net):
        return Location(errors, net.and_(found, net.or_tree(syndrome.bits)), invert(found))


def _remove_terms(syndrome: Syndrome, word: Sequence[Bit], terms: Sequence[int]) -> list[Bit]:
    """Vote on the coefficients of the highest degree, and subtract their terms from the word."""
    net, most, points = syndrome.net, syndrome.code.promise.corrects, range(len(word))
    # 2t + 1 check sums outvote t errors. Past t errors any result will do: the final weight test fails.
    votes = 2 * most + 1
    cubes = [
        gf2.mask(point for point in points if point & ~term == corner)
        for term in terms
        for corner in [point for point in points if not point & term][:votes]
    ]
    sums = syndrome.sums(cubes, word)
    coefficients = [
        net.name(
            at_least(net, sums[index * votes : (index + 1) * votes], most + 1),
            "coefficient_" + "".join(str(variable + 1) for variable in gf2.ones(term)),
        )
        for index, term in enumerate(terms)
    ]
    rows = [gf2.mask(i for i, term in enumerate(terms) if point & term == term) for point in points]
    return [net.xor(*pair) for pair in zip(word, syndrome.sums(rows, coefficients), strict=True)]
