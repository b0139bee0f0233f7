"""Reed's majority logic, unrolled into one circuit.

It runs on the word that has zeros for data and the syndrome for check bits. That word has the received
word's error, its lightest points are constant, and the result depends on the syndrome alone.
"""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.codes.families.reed_muller import monomials
from hdlgen.codes.structure import ReedMuller
from hdlgen.logic.netlist import Bit, invert
from hdlgen.logic.threshold import at_least, extremes


def locate_by_majority(syndrome: Syndrome) -> Location:
    net, code = syndrome.net, syndrome.code
    structure = code.structure.as_a(ReedMuller)
    order, log_length, points = structure.order, structure.log_length, structure.points
    # The word at each point of the cube, as a mask over the syndrome and the coefficients found so far.
    signals, word = list(syndrome.bits), [0] * (1 << log_length)
    for index, position in enumerate(code.check_positions):
        word[points[position]] = 1 << index

    with net.section("locate", "Locate: vote on each coefficient, from the top degree; the error is left."):
        for degree in range(order, 0, -1):
            terms = [term for term in monomials(degree, log_length) if term.bit_count() == degree]
            coefficients = _vote(syndrome, terms, word, signals)
            for point in range(len(word)):
                word[point] |= gf2.mask(
                    len(signals) + i for i, term in enumerate(terms) if point & term == term
                )
            signals += coefficients
        # What is left is the error plus a constant, so its weight is near zero or near the length.
        residue = net.name_each(syndrome.sums(word, signals), "residue")
        nearly_zeros, constant = extremes(net, residue, code.promise.corrects)
        net.name(constant, "constant_term", "the residue is nearly all ones")
        wrong = [net.xor(bit, constant) for bit in residue]
        removed = [bit for point, bit in enumerate(wrong) if point not in points]
        failed = net.name(
            net.or_tree([invert(net.or_(nearly_zeros, constant)), *removed]),
            "too_many_errors",
            f"more than {code.promise.corrects} bits from every codeword",
        )
        errors = syndrome.name_errors(net.and_(wrong[point], invert(failed)) for point in points)
    with flags_section(net):
        return Location(errors, net.and_(invert(failed), net.or_tree(syndrome.bits)), failed)


def _vote(syndrome: Syndrome, terms: Sequence[int], word: Sequence[int], signals: Sequence[Bit]) -> list[Bit]:
    """The coefficients of the highest degree that the word still has."""
    net, most, points = syndrome.net, syndrome.code.promise.corrects, range(len(word))
    # 2t + 1 check sums outvote t errors, so take the cheapest. Past t errors the final weight test fails.
    count = 2 * most + 1
    check_sums = []
    for term in terms:
        cubes = [gf2.mask(p for p in points if p & ~term == corner) for corner in points if not corner & term]
        check_sums += sorted((gf2.combine(word, cube) for cube in cubes), key=int.bit_count)[:count]
    votes = [net.role(vote, "vote") for vote in syndrome.sums(check_sums, signals)]
    return [
        net.name(
            at_least(net, votes[index * count : (index + 1) * count], most + 1),
            "coefficient_" + "".join(f"x{variable + 1}" for variable in gf2.ones(term)),
            f"at least {most + 1} of {count} votes",
        )
        for index, term in enumerate(terms)
    ]
