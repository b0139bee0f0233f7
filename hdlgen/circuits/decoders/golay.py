"""The Golay decoder: weight tests on the syndrome s and on q = s P, all in parallel.

With P its own inverse, s = (check errors) + (data errors) P and q = (data errors) + (check errors) P.
Among three errors, one half of the word has at most one, so one of these finds them:

    weight(s) is 2 or 3     the check bits of s
    weight(s + p_i) <= 2    the check bits of s + p_i, and data bit i
    weight(q) is 2 or 3     the data bits of q
    weight(q + p_i) <= 2    the data bits of q + p_i, and check bit i

An odd word always has one or three errors. There s + p_i and q + p_i are even, so eleven of their twelve
bits decide the test. The last test is needed for odd words only, and the first hardly at all.
"""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.circuits.notes import syndrome_text
from hdlgen.codes.families.golay import golay_matrix
from hdlgen.logic.nearness import within_two
from hdlgen.logic.netlist import ONE, Bit, Netlist, invert
from hdlgen.logic.threshold import at_least

_ALL = (1 << 12) - 1
_LOCATE = (
    "Locate: weight tests on the syndrome s and on s P, each plus a row of P. In a name, over1of4 means that "
    "more than 1 of a group of 4 bits differ from the row, and upto1of4 the opposite."
)


def locate_golay(syndrome: Syndrome) -> Location:
    net, code, p = syndrome.net, syndrome.code, golay_matrix()
    s = syndrome.bits
    with net.section("locate", _LOCATE):
        if code.r == 12:
            odd, q = net.name(net.xor_tree(s), "odd"), syndrome.early_sums(p)
        else:
            # The missing check bit is taken to make the word odd: it is 1 plus all bits of s.
            sums = syndrome.early_sums([row ^ _ALL if row >> 11 else row for row in p])
            odd, q = ONE, [bit ^ row >> 11 for bit, row in zip(sums, p, strict=True)]
        net.name_each(q, "s_times_p")
        only_checks = net.name(_two_or_three(net, s), "only_checks", "s has 2 or 3 ones")
        # Counting all twelve bits of an odd q would hide a constant, on which synthesis tools stall.
        only_data = net.name(_two_or_three(net, q[: code.r]), "only_data", "s P has 2 or 3 ones")
        *one_data, two_checks = within_two(net, s, [*p, 0])
        one_check = within_two(net, q[:11], p, enable=odd)
        net.name_each(
            one_data,
            "one_data",
            [
                f"data {i} is wrong: s is within 2 bits of {syndrome_text(row % (1 << code.r), code.r)}"
                for i, row in enumerate(p)
            ],
        )
        net.name_each(
            one_check, "one_check", [f"check {i} is wrong, and at most two data bits" for i in range(len(p))]
        )
        data = _several_errors(syndrome, q, only_data, one_check)
        checks = _several_errors(syndrome, s, only_checks, one_data)
        causes = list(zip(data + checks, one_data + one_check, strict=False))
        wrong = [net.or_(*pair) for pair in causes]
        stored = net.hint(invert(net.or_tree(wrong[code.k : 12])), "inside_the_word", "outside_the_word")
        errors = syndrome.name_errors(net.and_(bit, stored) for bit in wrong[: code.k] + wrong[12:])
    with flags_section(net):
        found = net.and_(net.or_tree([odd, two_checks, only_data, *one_data]), stored)
        net.hint(found, "decodable")
        flags = net.and_(found, net.or_tree(s)), invert(found)
    return Location(errors, *flags, causes=causes if code.k == 12 else None)


def _two_or_three(net: Netlist, bits: Sequence[Bit]) -> Bit:
    return net.and_(at_least(net, bits, 2), invert(at_least(net, bits, 4)))


def _several_errors(
    syndrome: Syndrome, view: Sequence[Bit], all_here: Bit, one_there: Sequence[Bit]
) -> list[Bit]:
    """The errors in one half of the word, which `view` shows plus a row of P for each in the other half."""
    net = syndrome.net
    # Exactly one test holds where the result is used, and P has fewer zeros than ones: sum over the zeros.
    zeros = [row ^ _ALL | 1 << 12 for row in gf2.transpose(golay_matrix(), 12)]
    rows = [row | 1 << 13 + index for index, row in enumerate(zeros[: len(view)])]
    visible = net.role(net.or_tree([all_here, *one_there]), "test_passed")
    return [net.and_(visible, invert(bit)) for bit in syndrome.sums(rows, [*one_there, all_here, *view])]
