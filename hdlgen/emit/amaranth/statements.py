"""Assignments and branches. The last assignment to a bit wins."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from hdlgen.emit.amaranth.values import FALSE, TRUE, Bits, Net, Number, Value, cut, joined, ones, runs

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Assign:
    target: Bits
    value: Value
    address: Value | None = None
    """Of the word, if the target is in a memory."""


@dataclass(frozen=True)
class Branch:
    """With a `subject`, a `case` on numbers. Without, an `if` chain, with one condition to an arm."""

    subject: Value | None
    arms: tuple[tuple[tuple[Value, ...], "Body"], ...]
    otherwise: "Body" = ()


Statement = Assign | Branch
Body = tuple[Statement, ...]


def if_chain(arms: Iterable[tuple[Value, Body]], otherwise: Body = ()) -> Body:
    """No condition is ever inverted, so in simulation an X takes the same arm as a 0."""
    kept: list[tuple[tuple[Value, ...], Body]] = []
    for condition, body in arms:
        if condition == TRUE:
            otherwise = body
            break
        if condition != FALSE:
            kept.append(((condition,), body))
    while kept and kept[-1][1] == otherwise:
        kept.pop()
    return (Branch(None, tuple(kept), otherwise),) if kept else otherwise


def case(subject: Value, arms: Iterable[tuple[Sequence[Value], Body]], otherwise: Body = ()) -> Body:
    seen: set[Value] = set()
    kept = []
    for labels, body in arms:
        if fresh := tuple(label for label in dict.fromkeys(labels) if label not in seen):
            kept.append((fresh, body))
            seen.update(fresh)
    if isinstance(subject, Number):
        return next((body for labels, body in kept if subject in labels), otherwise)
    if len(seen) == 1 << subject.width:
        otherwise = ()
    kept = [(labels, body) for labels, body in kept if body != otherwise]
    return (Branch(subject, tuple(kept), otherwise),) if kept else otherwise


def _branch(subject: Value | None, arms: list[tuple[tuple[Value, ...], Body]], otherwise: Body) -> Body:
    if subject is None:
        return if_chain([(condition, body) for (condition,), body in arms], otherwise)
    return case(subject, arms, otherwise)


def mapped(body: Body, change: Callable[[Value], Value]) -> Body:
    """With every value that is read changed, and branches that this decides folded."""
    result: list[Statement] = []
    for each in body:
        if isinstance(each, Assign):
            result.append(
                replace(each, value=change(each.value), address=each.address and change(each.address))
            )
        else:
            arms = [(tuple(map(change, labels)), mapped(arm, change)) for labels, arm in each.arms]
            result += _branch(each.subject and change(each.subject), arms, mapped(each.otherwise, change))
    return tuple(result)


def expanded(body: Body, change: Callable[[Assign], Body]) -> Body:
    result: list[Statement] = []
    for each in body:
        if isinstance(each, Assign):
            result += change(each)
        else:
            arms = [(labels, expanded(arm, change)) for labels, arm in each.arms]
            result += _branch(each.subject, arms, expanded(each.otherwise, change))
    return tuple(result)


def split(body: Body, key: Callable[[Net], Key]) -> dict[Key, Body]:
    """The statements for each group of targets, under copies of their branches."""
    groups: dict[Key, list[Statement]] = {}
    for each in body:
        if isinstance(each, Assign):
            groups.setdefault(key(each.target.net), []).append(each)
            continue
        arms, otherwise = [(labels, split(arm, key)) for labels, arm in each.arms], split(each.otherwise, key)
        for group in dict.fromkeys([*(group for _, arm in arms for group in arm), *otherwise]):
            own = [(labels, arm.get(group, ())) for labels, arm in arms]
            groups.setdefault(group, []).extend(_branch(each.subject, own, otherwise.get(group, ())))
    return {group: tuple(statements) for group, statements in groups.items()}


def by_net(body: Body) -> dict[Net, Body]:
    return split(body, lambda net: net)


def only(body: Body, wanted: Callable[[Net], bool]) -> Body:
    return split(body, wanted).get(True, ())


def walk(body: Body) -> Iterator[Statement]:
    for each in body:
        yield each
        if isinstance(each, Branch):
            for _, arm in each.arms:
                yield from walk(arm)
            yield from walk(each.otherwise)


def values_read(body: Body) -> Iterator[Value]:
    for each in walk(body):
        if isinstance(each, Assign):
            yield from filter(None, (each.value, each.address))
        else:
            yield from [each.subject] if each.subject else (labels[0] for labels, _ in each.arms)


def driven_bits(body: Body) -> dict[Net, int]:
    masks: dict[Net, int] = {}
    for each in walk(body):
        if isinstance(each, Assign):
            net = each.target.net
            masks[net] = masks.get(net, 0) | ones(each.target.width) << each.target.low
    return masks


def with_default(net: Net, body: Body) -> Body:
    """A wire's statements, of which the first assigns all of it, and the second, if any, is a branch."""
    for index in reversed(range(len(body))):
        if isinstance(each := body[index], Assign) and each.target.width == net.width:
            body = body[index:]
            break
    count = next((index for index, each in enumerate(body) if isinstance(each, Branch)), len(body))
    everything = Bits(net, 0, net.width)
    pieces: dict[int, Value] = {}
    missing = ones(net.width)
    for each in reversed([Assign(everything, Number(net.init, net.width)), *body[:count]]):
        assert isinstance(each, Assign)
        mask = missing & ones(each.target.width) << each.target.low
        pieces |= {low: cut(each.value, low - each.target.low, width) for low, width in runs(mask)}
        missing ^= mask
    return (Assign(everything, joined(pieces[low] for low in sorted(pieces))), *body[count:])


def plain_value(body: Body) -> Value | None:
    """Of a wire that has no branches."""
    return body[0].value if len(body) == 1 and isinstance(body[0], Assign) else None


def outcome(body: Body, value: int, unknown: int = 0) -> tuple[int, int]:
    """What one net's statements make of its value, and which bits of that are not constant."""
    for each in body:
        if isinstance(each, Assign):
            mask = ones(each.target.width) << each.target.low
            if isinstance(each.value, Number):
                value, unknown = value & ~mask | each.value.value << each.target.low, unknown & ~mask
            else:
                unknown |= mask
            continue
        complete = each.subject and sum(len(labels) for labels, _ in each.arms) == 1 << each.subject.width
        arms = [arm for _, arm in each.arms] + [each.otherwise] * (not complete)
        (value, unknown), *others = [outcome(arm, value, unknown) for arm in arms]
        for other, its_unknown in others:
            unknown |= its_unknown | other ^ value
    return value, unknown
