"""Finding how the stored word reaches an old decoder: the plainest layout under which it works best."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice, permutations, product

from hdlgen.adopt.matching.layout import Layout
from hdlgen.adopt.matching.pins import (
    all_pins,
    by_port,
    concatenation,
    describe,
    free_pins,
    pins_behind,
    usual_level,
)
from hdlgen.adopt.matching.scramble import scrambled_order, syndrome_form
from hdlgen.adopt.matching.trials import FULL_MARKS, Trials
from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import OldModule
from hdlgen.model.rules import Marks
from hdlgen.support.errors import InputError

_MOST_PORTS_TO_CHOOSE_FROM = 12
_MOST_PORTS_TO_ORDER = 4
_MOST_LAYOUTS = 2000
_MOST_FORMS_TO_LEARN = 4


def possible_layouts(
    module: OldModule, code: LinearCode, marks: Marks, word: str | None = None
) -> Iterator[Layout]:
    """By the widths of the ports alone, the plainest first."""
    used = _used_pins(module)
    for bare in _bare_layouts(module, code, used, word):
        yield from _completed(module, bare, used, marks)


def find_layout(
    module: OldModule, code: LinearCode, marks: Marks, shape: Sequence[int], word: str | None
) -> tuple[Layout, list[str]]:
    """With warnings. `shape` holds the widths of the encoder's ports that make up the stored word."""
    layouts = list(islice(possible_layouts(module, code, marks, word), _MOST_LAYOUTS))
    if not layouts:
        inputs, used = module.net.inputs, _used_pins(module)
        found = ", ".join(f"{port}[{len(inputs[port]) - 1}:0]" for port in by_port(used)) or "no input"
        raise InputError(
            f"{module.name} reads {found}, but the stored word has {code.n} bits; "
            "check --decoder and --param, or name the inputs that carry the word with --word"
        )
    trials = Trials(module, code, marks)

    def best(choices: Sequence[Layout]) -> tuple[Layout, list[int]]:
        marked = zip(choices, trials.marks(choices), strict=True)
        credible = ((c, s * _is_credible(c, s, code.k), data_bits) for c, (s, data_bits) in marked)
        # A code may map to itself when its halves are swapped. Then the outputs that are data decide.
        return max(credible, key=lambda each: (sum(each[1]), each[2] * bool(each[1])))[:2]

    def tuned(choices: Sequence[Layout]) -> tuple[Layout, list[int]]:
        """The wrong level of an enable can hide which layout is right, so look again once it is known."""
        first, _ = best(choices)
        layout, scores = best(_settings(first, code.r))
        if layout == first:
            return layout, scores
        again = [replace(c, held={p: layout.held.get(p, v) for p, v in c.held.items()}) for c in choices]
        return best(_settings(best(again)[0], code.r))

    layout, scores = tuned(layouts)
    if word is not None or (scores and min(scores) == FULL_MARKS):
        return layout, []
    apart = {(*each.stored.values(), None, *each.syndrome): each for each in layouts if each.syndrome}
    learnt = [
        replace(each, h_rows=rows)
        for each in list(apart.values())[:_MOST_FORMS_TO_LEARN]
        if (rows := syndrome_form(module, code, _settings(each, code.r)))
    ]
    if learnt and sum((other := tuned(learnt))[1]) > sum(scores):
        layout, scores = other
    whole = {frozenset(each.stored.values()): each for each in reversed(layouts) if not each.syndrome}
    orders = [
        replace(each, stored=order)
        for each in whole.values()
        if (order := scrambled_order(module, code, _settings(each, code.r)))
    ]
    if not orders or sum((other := tuned(orders))[1]) <= sum(scores):
        return layout, []
    if sorted(map(len, by_port(other[0].stored.values()).values())) != sorted(shape):
        return other[0], []
    # Ports of the same shape are most likely wired straight, and then the shuffle is a fault.
    pins = describe(module.net.inputs, [other[0].stored[position] for position in range(code.n)])
    return layout, [
        f"{module.name} expects the stored bits in another order than the encoder gives them. "
        f"If your design shuffles them on the way, add --word '{pins}'."
    ]


def _used_pins(module: OldModule) -> list[Pin]:
    return pins_behind(module, all_pins(module.net.outputs))


def _is_credible(layout: Layout, scores: list[int], k: int) -> bool:
    """A port that holds data and syndrome is rare, so the decoder has to correct most bits that way."""
    is_packed = by_port(layout.syndrome).keys() & by_port(layout.stored.values()).keys()
    return not is_packed or 2 * scores.count(FULL_MARKS) > k


def _settings(layout: Layout, syndrome_bits: int) -> list[Layout]:
    """With each value of the controls, the present one first."""
    controls = layout.controls(syndrome_bits)
    levels = product(*((layout.held[pin], 1 - layout.held[pin]) for pin in controls))
    return [
        replace(layout, held={**layout.held, **dict(zip(controls, each, strict=True))}) for each in levels
    ]


def _completed(module: OldModule, bare: Layout, used: list[Pin], marks: Marks) -> Iterator[Layout]:
    taken = {*bare.stored.values(), *bare.syndrome}
    ports = by_port(pin for pin in free_pins(module) if pin not in taken)
    offers = [each for pins in ports.values() for each in _offers(pins, used)]
    for address in [pins for pins in offers if len(pins) == len(marks.address)] or [[]]:
        held = {pin: usual_level(pin[0]) for pin in used if pin not in taken and pin not in address}
        yield replace(bare, address=address, held=held)


def _offers(pins: list[Pin], used: list[Pin]) -> list[list[Pin]]:
    """A port counts whole, or with the bits that are read."""
    read = sorted(set(pins).intersection(used))
    return [pins, read] if 0 < len(read) < len(pins) else [pins]


def _bare_layouts(module: OldModule, code: LinearCode, used: list[Pin], word: str | None) -> Iterator[Layout]:
    if word is not None:
        pins = concatenation(word, module.net.inputs, "--word")
        if len(pins) != code.n or not set(pins) <= set(free_pins(module)):
            raise InputError(f"--word must name {code.n} untied bits, one for each stored bit; correct it")
        yield Layout(dict(enumerate(pins)))
        return
    ports = by_port(free_pins(module))
    groups = list(_groups(ports, used, code.n))
    for order, group in product(_orders(code), groups):
        yield from (Layout(dict(zip(order, pins, strict=True))) for pins in _concatenations(group))
    for name, pins in ports.items():
        if len(pins) == code.r and set(pins) & set(used):
            rest = {port: own for port, own in ports.items() if port != name}
            words: list[dict[int, Pin]] = [
                dict(zip(order, each, strict=True))
                for order in [code.data_positions] * code.systematic + _orders(code)[:3]
                for group in _groups(rest, used, len(order))
                for each in _concatenations(group)
            ]
            if len(set(used) - set(pins)) < code.k:
                words.append({})
            yield from (Layout(each, pins, h_rows=rows) for each in words for rows in _syndrome_forms(code))
    if code.systematic:
        for group, rows in product(groups, _syndrome_forms(code)):
            for pins in group if len(group) == 1 else ():
                for data, checks in (pins[: code.k], pins[code.k :]), (pins[code.r :], pins[: code.r]):
                    yield Layout(dict(zip(code.data_positions, data, strict=True)), checks, h_rows=rows)


def _groups(ports: dict[str, list[Pin]], used: list[Pin], width: int) -> Iterator[list[list[Pin]]]:
    """Sets of ports that have this many bits between them, those that are read most first."""
    names, read = list(ports), set(used)
    if len(names) > _MOST_PORTS_TO_CHOOSE_FROM:
        names = [name for name in names if read.intersection(ports[name])]
    many = len(names) > _MOST_PORTS_TO_CHOOSE_FROM
    counts = range(len(names) - 2 if many else 1, len(names) + 1)
    found = [
        list(group)
        for count in counts
        for chosen in combinations(names, count)
        for group in product(*(_offers(ports[name], used) for name in chosen))
        if sum(map(len, group)) == width
    ]
    yield from sorted(found, key=lambda group: -sum(pin in read for pins in group for pin in pins))


def _concatenations(group: list[list[Pin]]) -> Iterator[list[Pin]]:
    widest_first = sorted(group, key=len, reverse=True)
    few = len(group) <= _MOST_PORTS_TO_ORDER
    for ports in permutations(widest_first) if few else (widest_first, group, group[::-1]):
        yield [pin for pins in ports for pin in pins]


def _orders(code: LinearCode) -> list[tuple[int, ...]]:
    """The usual orders of a word's bits, each as the stored position of bit 0, bit 1 and so on."""
    data, checks = code.data_positions, code.check_positions
    orders = [tuple(range(code.n)), data + checks, checks + data]
    orders += [order[::-1] for order in orders] + [data + checks[::-1], checks[::-1] + data]
    # Hamming's: the check bits at the powers of two, and any overall parity at one end.
    for inner, below, above in (
        (checks, (), ()),
        (checks[:-1], checks[-1:], ()),
        (checks[:-1], (), checks[-1:]),
    ):
        spread = list(data)
        for index, position in enumerate(inner):
            spread.insert(min((1 << index) - 1, code.n), position)
        orders.append((*below, *spread, *above))
    return list(dict.fromkeys(orders))


def _syndrome_forms(code: LinearCode) -> list[tuple[int, ...]]:
    """Stored against recomputed check bits; or so, but with the parity of the whole word for one of them."""
    rows, everything = code.h_rows, (1 << code.n) - 1
    forms = [rows, rows[::-1]]
    for index in gf2.ones(code.parity_mask or 0):
        others = rows[:index] + rows[index + 1 :]
        forms += [(*others, everything), (everything, *others)] if index in (0, code.r - 1) else []
    return forms
