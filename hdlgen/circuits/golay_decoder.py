"""The Golay decoder: weight tests on the syndrome s and on q = s P, all in parallel.

With P its own inverse, s = (check errors) + (data errors) P and q = (data errors) + (check errors) P.
Among three errors, one half of the word has at most one, so one of these finds them:

    weight(s) <= 3          no data bit
    weight(s + p_i) <= 2    data bit i alone
    weight(q) <= 3          the data bits of q
    weight(q + p_i) <= 2    the data bits of q + p_i, and check bit i
"""

from collections.abc import Sequence

from hdlgen.algebra import gf2
from hdlgen.circuits.location import Location, Syndrome, flags_section
from hdlgen.codes.golay import golay_matrix
from hdlgen.logic.netlist import Bit, Netlist, invert
from hdlgen.logic.threshold import at_least


def locate_golay(syndrome: Syndrome) -> Location:
    net, code, p = syndrome.net, syndrome.code, golay_matrix()
    with net.section(
        "locate", "Locate: weight tests on the syndrome s, on s P, and on each plus a row of P."
    ):
        s = list(syndrome.bits)
        if code.r == 11:
            # The missing check bit is taken to make the word odd, which leaves one or three errors.
            s.append(invert(net.xor_tree(s)))
            q = syndrome.sums(p, s)
        else:
            q = syndrome.early_sums(p)
        net.name_each(q, "s_times_p")
        only_checks = net.name(_within(net, s, 0, 3), "only_checks")
        only_data = net.name(_within(net, q, 0, 3), "only_data")
        one_data = net.name_each((_within(net, s, row, 2) for row in p), "one_data")
        one_check = net.name_each((_within(net, q, row, 2) for row in p), "one_check")
        data = _half_errors(syndrome, q, only_data, one_check, one_data)
        checks = _half_errors(syndrome, s, only_checks, one_data, one_check)
        stored = invert(net.or_tree(data[code.k :]))
        errors = [net.and_(bit, stored) for bit in data[: code.k] + checks[: code.r]]
        net.name_each(errors, "error")
    with flags_section(net):
        found = net.or_tree([only_checks, only_data, *one_data, *one_check]) if code.r == 12 else 1
        found = net.and_(found, stored)
        return Location(errors, net.and_(found, net.or_tree(syndrome.bits)), invert(found))


def _within(net: Netlist, bits: Sequence[Bit], centre: int, radius: int) -> Bit:
    return invert(at_least(net, [bit ^ (centre >> index & 1) for index, bit in enumerate(bits)], radius + 1))


def _half_errors(
    syndrome: Syndrome, view: Sequence[Bit], all_here: Bit, one_there: Sequence[Bit], one_here: Sequence[Bit]
) -> list[Bit]:
    """The errors in one half of the word, which `view` shows plus a row of P for each in the other half."""
    net = syndrome.net
    offsets = syndrome.sums(gf2.transpose(golay_matrix(), 12), one_there)
    visible = net.or_tree([all_here, *one_there])
    return [
        net.or_(net.and_(visible, net.xor(bit, offset)), alone)
        for bit, offset, alone in zip(view, offsets, one_here, strict=True)
    ]
