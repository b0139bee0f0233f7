"""The checker for any decoder: encode `data_o` again, and see how the stored word differs from that.

If that difference is an error that the decoder corrects, a sound decoder finds the same one, so `data_o` is
right. Nothing is assumed about the decoder's gates, nor about how many of them are wrong.
"""

from collections.abc import Sequence
from math import isqrt
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.circuits.checker.view import View
from hdlgen.circuits.decoders.location import Syndrome
from hdlgen.circuits.decoders.registry import locate
from hdlgen.circuits.linear import xor_rows
from hdlgen.codes.burst import Burst
from hdlgen.codes.constructions.product import array_lines
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.nested import tiers
from hdlgen.codes.structure import Product
from hdlgen.logic.match import is_one_of
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.logic.threshold import at_least, number_at_least

_FEWEST_FOR_A_GRID = 16


class Verdict(NamedTuple):
    any_error: Bit
    beyond: Bit
    """The decoder does not correct this error."""


def check_implied_error(view: View) -> Netlist:
    net, design, code = view.net, view.design, view.design.code
    rows = design.marks.stored_rows(code)
    with net.section("error", "Checker: the error that data_o implies, found by encoding it again."):
        stored = xor_rows(net, rows, [*view.data, *view.port("addr_i")], design.circuit)
        error = net.name_each(map(net.xor, stored, view.received), "error")
    with net.section("verdict", "Checker: it must be an error that is corrected, and a flag must be set."):
        if design.codec.nested:
            verdict = _judge_nested(view, error)
        elif design.codec.detect_only:
            verdict = Verdict(net.or_tree(error), ZERO)
        else:
            port, erased = code.erasure_input, [ZERO] * code.n
            if port:
                erased = [ZERO if owner is None else view.port(port.name)[owner] for owner in port.owners]
            verdict = _judge(view, code, error, erased)
        net.name(verdict.any_error, "any_error")
        return view.finish([net.name(verdict.beyond, "too_wrong"), view.unreported(verdict.any_error)])


def _judge(view: View, code: LinearCode, error: Sequence[Bit], erased: Sequence[Bit]) -> Verdict:
    net, promise, width = view.net, code.promise, code.promise.symbol_bits
    if code.lanes:
        lanes = zip(code.lanes, code.lane_positions, strict=True)
        return _either(net, [_judge(view, lane, _at(error, own), _at(erased, own)) for lane, own in lanes])
    if view.design.codec.flags == "parity":
        return _judge_by_parity(view, code, error)
    if isinstance(code.structure, Product):
        return _judge_product(view, code, error)
    if isinstance(burst := code.structure, Burst):
        units = [net.or_tree(_at(error, own)) for own in burst.unit_positions]
        marks = [erased[own[0]] for own in burst.unit_positions]
        return _judge_symbols(net, units, marks, burst.corrects, burst.check_units)
    verdicts = []
    if promise.corrects_symbol or code.erasure_input:
        symbols = [net.or_tree(error[low : low + width]) for low in range(0, code.n, width)]
        most = int(promise.corrects_symbol)
        verdicts.append(_judge_symbols(net, symbols, erased[::width], most, code.r // width))
    if promise.burst:
        verdicts.append(_judge_span(net, error, promise.burst))
    if not verdicts or promise.corrects > max(promise.corrects_symbol, bool(promise.burst)):
        verdicts.append(_judge_weight(net, error, promise.corrects))
    return Verdict(verdicts[0].any_error, net.and_tree(each.beyond for each in verdicts))


def _at(bits: Sequence[Bit], positions: Sequence[int]) -> list[Bit]:
    return [bits[position] for position in positions]


def _either(net: Netlist, verdicts: Sequence[Verdict]) -> Verdict:
    return Verdict(*map(net.or_tree, zip(*verdicts, strict=True)))


def _judge_weight(net: Netlist, bits: Sequence[Bit], most: int) -> Verdict:
    if most != 1 or len(bits) < _FEWEST_FOR_A_GRID:
        return Verdict(at_least(net, bits, 1), at_least(net, bits, most + 1))
    # Two ones differ in their row or in their column.
    side = isqrt(len(bits))
    rows = _judge_weight(net, [net.or_tree(bits[low : low + side]) for low in range(0, len(bits), side)], 1)
    columns = _judge_weight(net, [net.or_tree(bits[low::side]) for low in range(side)], 1)
    return Verdict(rows.any_error, net.or_(rows.beyond, columns.beyond))


def _judge_by_parity(view: View, code: LinearCode, error: Sequence[Bit]) -> Verdict:
    """With parity flags an odd syndrome that is no column counts as corrected, and the data stays as read."""
    net, checks = view.net, _at(error, code.check_positions)
    in_data = _judge_weight(net, _at(error, code.data_positions), 1)
    rows = [gf2.gather(row, code.check_positions) for row in code.h_rows]
    syndrome = xor_rows(net, rows, checks, view.design.circuit)
    data_column = net.and_(is_one_of(net, syndrome, code.columns), at_least(net, checks, 2))
    excused = net.and_tree([invert(in_data.any_error), net.xor_tree(checks), invert(data_column)])
    in_checks = net.or_tree(checks)
    return Verdict(
        net.or_(in_data.any_error, in_checks), net.or_(in_data.beyond, net.and_(in_checks, invert(excused)))
    )


def _judge_span(net: Netlist, bits: Sequence[Bit], span: int) -> Verdict:
    """Beyond if two ones are `span` or more apart."""
    before = _running_or(net, bits)
    return Verdict(before[-1], net.or_tree(map(net.and_, before, bits[span:])))


def _running_or(net: Netlist, bits: Sequence[Bit]) -> list[Bit]:
    """In two gates a bit and logarithmic depth."""
    if len(bits) < 2:
        return list(bits)
    pairs = _running_or(net, list(map(net.or_, bits[::2], bits[1::2])))
    before = [ZERO, *pairs]
    return [pairs[i // 2] if i % 2 else net.or_(before[i // 2], bit) for i, bit in enumerate(bits)]


def _judge_symbols(
    net: Netlist, wrong: Sequence[Bit], marks: Sequence[Bit], most: int, checks: int
) -> Verdict:
    """A marked symbol takes one check symbol to correct, and any other takes two."""
    if set(marks) == {ZERO}:
        return _judge_weight(net, wrong, most)
    any_error = net.or_tree(wrong)
    others = [net.and_(bit, invert(mark)) for bit, mark in zip(wrong, marks, strict=True)]
    reached = [any_error, *(at_least(net, others, count) for count in range(1, most + 2))]
    spent = [*(at_least(net, marks, checks - 2 * count + 1) for count in range(most + 1)), ONE]
    return Verdict(any_error, net.or_tree(map(net.and_, reached, spent)))


def _judge_product(view: View, code: LinearCode, error: Sequence[Bit]) -> Verdict:
    """What it corrects has no short description, so decode the rows and judge what is left in each column."""
    net, circuit, (rows, columns) = view.net, view.design.circuit, code.parts
    row_lines, column_lines = array_lines(rows, columns, code.structure.as_a(Product).incomplete)
    left, verdicts = list(error), []
    for index, line in enumerate(row_lines):
        with net.scope(f"row{index}_", "verdict"):
            bits = xor_rows(net, rows.h_rows, _at(error, line), circuit)
            found = locate(Syndrome(net, rows, circuit, bits, _at(error, line), rows.h_rows, []))
        verdicts.append(Verdict(net.or_tree(bits), ZERO))
        for position, flip in zip(line, found.errors, strict=True):
            left[position] = net.xor(left[position], flip)
    verdicts += [_judge(view, columns, _at(left, line), [ZERO] * columns.n) for line in column_lines]
    rest = net.or_tree(_at(left, gf2.others([p for line in column_lines for p in line], code.n)))
    return _either(net, [*verdicts, Verdict(rest, rest)])


def _judge_nested(view: View, error: Sequence[Bit]) -> Verdict:
    net, code, width = view.net, view.design.code, view.port("width_i")
    every = invert(net.or_tree(width))
    used = [net.or_(every, number_at_least(net, width, index + 1)) for index in range(code.k)] + [ZERO]
    excesses = [net.and_(bit, invert(in_use)) for bit, in_use in zip(view.data, used, strict=False)]
    for tier in tiers(code):
        # A narrower width corrects more, so the limit of a tier holds at all wider ones too.
        heavy = at_least(net, error, tier.code.promise.corrects + 1)
        excesses.append(net.and_(used[tier.widths[0] - 1], heavy))
    return Verdict(at_least(net, error, 1), net.or_tree(excesses))
