"""The Reed-Solomon decoder for syndromes S_i that are the sums of Y X^i over errors Y at points X.

Peterson's determinants give the locator for each number of errors, and the largest number whose leading
coefficient is not zero is taken. Every point is tried as a root at once, and Forney's formula gives the
values. A word is decodable exactly if the locator fits all syndromes and all its roots are points in use.

Erased points make a polynomial that filters them out of the syndromes, at the price of one syndrome each.
In a code with multipliers, Y is the error times its symbol's multiplier, which the last step divides out.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from hdlgen.circuits.decoders.location import Location, Syndrome
from hdlgen.circuits.decoders.symbols.algebra import Polynomial, at_points, null_vector, product, window
from hdlgen.circuits.decoders.symbols.frame import erased_symbols, located, named, syndrome_symbols
from hdlgen.circuits.field import Element, FieldLogic, TowerLogic
from hdlgen.codes.structure import PowerSums
from hdlgen.logic.deal import deal, more_than
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist, invert
from hdlgen.logic.threshold import at_least

_ERASURES = "Erasures: gamma has the erased points as roots, and filters them out of the syndromes."
_LOCATOR = "Locator: sigma has the wrong points as roots. Its candidates are determinants of the syndromes."
_ROOTS = "Roots: sigma at every point, and whether it explains the whole syndrome."
_VALUES = "Values: what each symbol is wrong by, if it is a root."


class _Locator(NamedTuple):
    polynomial: Polynomial
    has_degree: list[Bit]
    """One signal for each degree, of which one is set."""


def locate_symbols(syndrome: Syndrome) -> Location:
    net, code = syndrome.net, syndrome.code
    structure, most = code.structure.as_a(PowerSums), code.promise.corrects
    points = structure.points
    logic, sums = syndrome_symbols(syndrome)
    checks, erased = len(sums), erased_symbols(syndrome)
    filtered, leaves = sums, [ONE] * (checks + 1)
    if erased:
        with net.section("erasures", _ERASURES):
            gamma = named(logic, _erasure_locator(logic, erased, points, checks), "gamma")
            filtered = named(logic, (window(logic, gamma, sums[i:]) for i in range(checks)), "filtered")
            spare = (invert(more_than(net, erased, checks - count)) for count in range(checks + 1))
            leaves = net.name_each(spare, "checks_left_at_least")
            net.seal([*leaves, *chain(*gamma, *filtered)])
    with net.section("locator", _LOCATOR):
        locator = _locator(logic, filtered, leaves[: 2 * most + 1 : 2])
    with net.section("roots", _ROOTS):
        roots = [invert(logic.nonzero(value)) for value in at_points(logic, locator.polynomial, points)]
        roots = [net.and_(root, invert(erased[i] if erased else ZERO)) for i, root in enumerate(roots)]
        net.name_each(roots, "root", [f"point {x:#x}" for x in points])
        net.seal([*roots, *locator.has_degree, *chain(*locator.polynomial)])
        # The determinants settle as many windows as errors are allowed.
        fits = _fits(logic, locator, filtered, leaves, range(0 if erased else most, checks))
        decodable = net.name(
            net.and_tree([leaves[0], fits, _has_all_roots(net, locator, roots)]), "decodable"
        )
    with net.section("values", _VALUES):
        if erased:
            errata = named(logic, product(logic, locator.polynomial, gamma, checks), "errata")
            values, roots = _forney(logic, errata, sums, structure), list(map(net.or_, roots, erased))
        else:
            values = _values(logic, locator.polynomial, sums, structure)
        wrong = net.name_each((net.and_(root, decodable) for root in roots), "correct_symbol")
        errors = list(map(logic.gated, named(logic, values, "value"), wrong))
    return located(syndrome, errors, decodable, () if erased else wrong)


def _erasure_locator(
    logic: TowerLogic, erased: Sequence[Bit], points: Sequence[int], most: int
) -> Polynomial:
    factors: list[Polynomial] = []
    for index, hand in enumerate(deal(logic.net, erased, most)):
        present = more_than(logic.net, erased, index)
        point = logic.chosen([*zip(hand, points, strict=True), (invert(present), 1)])
        factors.append([logic.net.name_each(point, f"erased_point{index}"), logic.constant(1, present)])
    while len(factors) > 1:
        factors = [*factors[2:], product(logic, factors[0], factors[1], most)]
    return factors[0]


def _locator(logic: TowerLogic, sums: Sequence[Element], allowed: Sequence[Bit]) -> _Locator:
    net, most = logic.net, len(allowed) - 1
    candidates = [[logic.constant(1)]]
    candidates += [named(logic, _candidate(logic, sums, n), f"for{n}_sigma") for n in range(1, most + 1)]
    possible = [
        ONE,
        *(net.and_(allowed[n], logic.nonzero(net.seal(candidates[n][n]))) for n in range(1, most + 1)),
    ]
    has_degree = [net.and_(bit, invert(net.or_tree(possible[n + 1 :]))) for n, bit in enumerate(possible)]
    net.name_each(has_degree, "has_degree")
    coefficients = (
        logic.select((has_degree[n], candidates[n][i]) for n in range(i, most + 1)) for i in range(most + 1)
    )
    return _Locator(named(logic, coefficients, "sigma"), has_degree)


def _candidate(logic: TowerLogic, sums: Sequence[Element], degree: int) -> list[Element]:
    return null_vector(logic, [sums[row : row + degree + 1] for row in range(degree)])


def _fits(
    logic: TowerLogic, locator: _Locator, sums: Sequence[Element], leaves: Sequence[Bit], starts: range
) -> Bit:
    """Whether the locator cancels each run of syndromes that lies within those that the erasures leave."""
    net, misses = logic.net, []
    for start in starts:
        within = net.or_tree(map(net.and_, locator.has_degree, leaves[start + 1 :]))
        miss = logic.nonzero(net.seal(window(logic, locator.polynomial, sums[start:])))
        misses.append(net.name(net.and_(within, miss), f"misses_from_s{start}"))
    return invert(net.or_tree(misses))


def _has_all_roots(net: Netlist, locator: _Locator, roots: Sequence[Bit]) -> Bit:
    """There are never more roots than the degree, so their parity tells whether just one is missing."""
    odd = net.name(net.xor_tree(roots), "odd_roots")
    return net.or_tree(
        net.and_tree([has, odd ^ invert(degree % 2) if degree else ONE, at_least(net, roots, degree - 1)])
        for degree, has in enumerate(locator.has_degree)
    )


def _values(
    logic: TowerLogic, locator: Polynomial, sums: Sequence[Element], structure: PowerSums
) -> list[Element]:
    """One error is S0. With a X^2 + b X + c as the locator for two, each is S0 + (S1 + S0 X) a / b."""
    if len(locator) > 3:
        return _forney(logic, locator, sums, structure)
    line = [sums[0]]
    if len(locator) == 3:
        _, b, a = _candidate(logic, sums, 2)
        offset, slope = (logic.divide(logic.multiply(sums[i], a), b) for i in (1, 0))
        line = named(logic, [logic.add(sums[0], offset), slope], "line")
    standard = FieldLogic(logic.net, logic.field, logic.options)
    values = at_points(logic, line, structure.points, standard)
    return _divided(standard, values, structure.multipliers) if structure.multipliers else values


def _forney(
    logic: TowerLogic, locator: Polynomial, sums: Sequence[Element], structure: PowerSums
) -> list[Element]:
    points = structure.points
    omega = named(logic, (window(logic, locator[i:], sums) for i in range(1, len(locator))), "omega")
    derivative = [logic.zero if i % 2 else coefficient for i, coefficient in enumerate(locator[1:])]
    dividends = named(logic, at_points(logic, omega, points), "omega_at")
    divisors = named(logic, at_points(logic, derivative, points), "slope_at")
    values = map(logic.divide, dividends, divisors)
    if structure.multipliers:
        return _divided(logic, values, structure.multipliers)
    return list(map(logic.to_standard, values))


def _divided(logic: FieldLogic, values: Iterable[Element], multipliers: Sequence[int]) -> list[Element]:
    """Each value over its multiplier, in the standard basis. One matrix does both."""
    field, standard = logic.field, FieldLogic(logic.net, logic.field, logic.options)
    inverses = (field.power(multiplier, field.size - 2) for multiplier in multipliers)
    return [
        standard.weighted(value, [field.multiply(unit, inverse) for unit in logic.basis])
        for value, inverse in zip(values, inverses, strict=True)
    ]
