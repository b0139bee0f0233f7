"""One-step majority logic. The data follows the votes at once; only the flags check what they add up to."""

from collections.abc import Sequence
from itertools import product

from hdlgen.algebra import gf2
from hdlgen.circuits.decoders.location import Location, Syndrome, flags_section
from hdlgen.codes.structure import LatinSquares
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.logic.threshold import at_least


def locate_by_votes(syndrome: Syndrome) -> Location:
    net, code, most = syndrome.net, syndrome.code, syndrome.code.promise.corrects
    checks = [list(gf2.ones(column)) for column in code.columns[: code.k]]
    with net.section("vote", f"Vote: a data bit is flipped when more than {most} of its checks fail."):
        votes = [
            net.name(
                _majority(net, [syndrome.bits[row] for row in own]),
                f"outvoted_{index}",
                f"syndrome bits {', '.join(map(str, own))}",
            )
            for index, own in enumerate(checks)
        ]
    with net.section(
        "remainder", "Remainder: a check that still fails after the votes has a wrong check bit."
    ):
        left = net.name_each(
            (
                net.xor_tree([bit, *(votes[index] for index in gf2.ones(row % (1 << code.k)))])
                for bit, row in zip(syndrome.bits, code.h_rows, strict=True)
            ),
            "still_fails",
        )
    with flags_section(net):
        failed = _no_single_error(syndrome) if most == 1 else _more_than(net, most, votes, left)
        net.name(failed, "too_many_errors")
        corrected = net.and_(net.name(net.or_tree(syndrome.bits), "nonzero_syndrome"), invert(failed))
    with net.section("accept", "Accept the corrections only if the word is correctable."):
        errors = syndrome.name_errors(net.and_(bit, invert(failed)) for bit in (*votes, *left))
    return Location(errors, corrected, failed, data_errors=[*votes, *[ZERO] * code.r])


def _majority(net: Netlist, bits: Sequence[Bit]) -> Bit:
    """More than half of 2, 4 or 6 bits, in 1, 3 or 5 levels: some in one half, and the rest in the other."""
    half = len(bits) // 2
    first, second = _ranked(net, bits[:half]), _ranked(net, bits[half:])
    return net.or_tree(net.and_(*pair) for pair in zip(first, reversed(second), strict=True))


def _ranked(net: Netlist, bits: Sequence[Bit]) -> list[Bit]:
    """Entry i says "more than i ones". Of three bits, only the middle entry takes a third level."""
    ranks: list[Bit] = []
    for bit in bits:
        pairs = zip([*ranks, ZERO], [ONE, *ranks], strict=True)
        ranks = _described(net, [net.or_(was, net.and_(near, bit)) for was, near in pairs], len(ranks) + 1)
    return ranks


def _no_single_error(syndrome: Syndrome) -> Bit:
    """Two rows fail, or two columns, or a row and a column that cross where shortening left no bit."""
    net, bits, code = syndrome.net, syndrome.bits, syndrome.code
    rows, stored = code.structure.as_a(LatinSquares).groups[0], set(code.columns)
    holes = [
        net.role(net.and_(bits[row], bits[column]), "hole")
        for row, column in product(range(rows), range(rows, code.r))
        if 1 << row | 1 << column not in stored
    ]
    return net.or_tree([at_least(net, bits[:rows], 2), at_least(net, bits[rows:], 2), *holes])


def _more_than(net: Netlist, most: int, early: Sequence[Bit], late: Sequence[Bit]) -> Bit:
    """Counts up to `most` in a tree. Every way to pass that goes straight to one OR, which saves levels."""
    overflows: list[Bit] = []

    def added(first: list[Bit], second: list[Bit], total: int) -> list[Bit]:
        ways: list[list[Bit]] = [[] for _ in range(most + 1)]
        for (i, a), (j, b) in product(enumerate([ONE, *first]), enumerate([ONE, *second])):
            if 0 < i + j <= most + 1:
                ways[i + j - 1].append(net.role(net.and_(a, b), "in_both_halves"))
        overflows.extend(ways.pop())
        return _described(net, [net.or_tree(each) for each in ways if each], total)

    def counted(bits: Sequence[Bit]) -> list[Bit]:
        half = len(bits) // 2
        return added(counted(bits[:half]), counted(bits[half:]), len(bits)) if half else list(bits)

    added(counted(early), counted(late), len(early) + len(late))
    return net.or_tree(overflows)


def _described(net: Netlist, ranks: Sequence[Bit], total: int) -> list[Bit]:
    return [net.role(bit, f"over{ones}of{total}", f"upto{ones}of{total}") for ones, bit in enumerate(ranks)]
