"""Unsigned expressions whose operands have the width that they are used at, so Verilog never extends one.

Build them with the functions here, which fold constants.
"""

import operator
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate


@dataclass(eq=False)
class Net:
    """A wire, a register or, with a depth, a memory."""

    name: str
    width: int
    init: int = 0
    has_reset: bool = False
    attributes: Mapping[str, object] = field(default_factory=dict)
    scope: str = ""
    """Goes before the name if another net has that too."""
    depth: int = 0
    contents: tuple[int, ...] = ()


@dataclass(frozen=True)
class Number:
    value: int
    width: int


@dataclass(frozen=True)
class Bits:
    net: Net
    low: int
    width: int


@dataclass(frozen=True)
class Joined:
    parts: tuple["Value", ...]
    """The lowest first."""
    width: int

    @cached_property
    def starts(self) -> list[int]:
        return [0, *accumulate(part.width for part in self.parts)]


@dataclass(frozen=True)
class Operation:
    """`kind` is a Verilog operator, a key of REDUCTIONS, or one of these:

    - "?": a condition, the value with it, and the value without;
    - "word": a memory and an address;
    - "pick": a value, and the position from which to take bits;
    - "cut": the same at a fixed position, which Verilog can take only from a wire.
    """

    kind: str
    operands: tuple["Value", ...]
    width: int


Value = Number | Bits | Joined | Operation

REDUCTIONS = {"any": "|", "all": "&", "parity": "^"}
COMPARISONS: dict[str, Callable[[int, int], int]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_OPPOSITES = {"==": "!=", "!=": "==", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: a // b if b else 0,
    "%": lambda a, b: a % b if b else 0,
}
FALSE, TRUE = Number(0, 1), Number(1, 1)


def ones(width: int) -> int:
    return (1 << width) - 1


def number(value: int, width: int) -> Number:
    return Number(value & ones(width), width)


def whole(net: Net) -> Value:
    return Bits(net, 0, net.width) if net.width else Number(0, 0)


def whole_net(value: Value) -> Net | None:
    return value.net if isinstance(value, Bits) and value.width == value.net.width else None


def joined(values: Iterable[Value]) -> Value:
    parts: list[Value] = []
    for value in values:
        for part in value.parts if isinstance(value, Joined) else [value] * bool(value.width):
            last = parts[-1] if parts else None
            if isinstance(last, Number) and isinstance(part, Number):
                parts[-1] = Number(last.value | part.value << last.width, last.width + part.width)
            elif (
                isinstance(last, Bits)
                and isinstance(part, Bits)
                and (last.net, last.low + last.width) == (part.net, part.low)
            ):
                parts[-1] = Bits(last.net, last.low, last.width + part.width)
            else:
                parts.append(part)
    if len(parts) > 1:
        return Joined(tuple(parts), sum(part.width for part in parts))
    return parts[0] if parts else Number(0, 0)


def resized(value: Value, width: int, *, signed: bool = False) -> Value:
    if width <= value.width:
        return cut(value, 0, width)
    extra = width - value.width
    return joined([value, *([cut(value, value.width - 1, 1)] * extra if signed else [Number(0, extra)])])


def cut(value: Value, low: int, width: int) -> Value:
    if width == value.width:
        return value
    if not width:
        return Number(0, 0)
    match value:
        case Number(bits):
            return number(bits >> low, width)
        case Bits(net, start):
            return Bits(net, start + low, width)
        case Joined(parts):
            starts, pieces, end = value.starts, [], low + width
            for index in range(bisect_right(starts, low) - 1, bisect_right(starts, end - 1)):
                first, last = max(low, starts[index]), min(end, starts[index + 1])
                pieces.append(cut(parts[index], first - starts[index], last - first))
            return joined(pieces)
        case Operation("~", (operand,)):
            return inverted(cut(operand, low, width))
        case Operation("?", (condition, chosen, otherwise)):
            return mux(condition, cut(chosen, low, width), cut(otherwise, low, width))
        case Operation("cut", (operand, Number(start))):
            return cut(operand, start + low, width)
        case Operation("<<", (operand, amount)) if not low:
            return shifted("<<", cut(operand, 0, width), amount)
        case Operation("&" | "|" | "^" | "+" | "-" | "*" as kind, (a, b)) if kind in "&|^" or not low:
            return binary(kind, cut(a, low, width), cut(b, low, width))
    return Operation("cut", (value, Number(low, low.bit_length())), width)


def inverted(value: Value) -> Value:
    match value:
        case Number(bits, width):
            return number(~bits, width)
        case Operation("~", (operand,)):
            return operand
        case Operation(kind, operands) if kind in _OPPOSITES:
            return Operation(_OPPOSITES[kind], operands, 1)
    return Operation("~", (value,), value.width)


def binary(kind: str, a: Value, b: Value) -> Value:
    """Modulo the width of the operands. The caller guards against a divisor of zero."""
    width = a.width
    if isinstance(a, Number) and isinstance(b, Number):
        return number(_ARITHMETIC[kind](a.value, b.value), width)
    if isinstance(a, Number) and kind in "&|^+*":
        a, b = b, a
    if isinstance(b, Number):
        if not b.value:
            return b if kind in "&*/%" else a
        if b.value == ones(width) and kind in "&|^":
            return {"&": a, "|": b, "^": inverted(a)}[kind]
        if b.value.bit_count() == 1 and kind in "*/%":
            places = b.value.bit_length() - 1
            if kind == "%":
                return resized(cut(a, 0, places), width)
            return shifted("<<" if kind == "*" else ">>", a, Number(places, width))
    if width == 1 and kind in "+-*":
        return binary("&" if kind == "*" else "^", a, b)
    if a == b and kind in "&|^-":
        return a if kind in "&|" else Number(0, width)
    if kind in "&|^" and a == inverted(b):
        return number(0 if kind == "&" else -1, width)
    return Operation(kind, (a, b), width)


def shifted(kind: str, value: Value, amount: Value) -> Value:
    width = value.width
    if value == Number(0, width):
        return value
    if not isinstance(amount, Number):
        return Operation(kind, (value, amount), width)
    gap = Number(0, min(amount.value, width))
    kept = width - gap.width
    return joined([gap, cut(value, 0, kept)] if kind == "<<" else [cut(value, gap.width, kept), gap])


def compared(kind: str, a: Value, b: Value) -> Value:
    (a_least, a_most), (b_least, b_most) = _bounds(a), _bounds(b)
    least, most = (0, 0) if a == b else (a_least - b_most, a_most - b_least)
    outcomes = {COMPARISONS[kind](each, 0) for each in (least, most, min(max(0, least), most))}
    if len(outcomes) == 1:
        return Number(int(outcomes.pop()), 1)
    width = max(a_most, b_most).bit_length()
    if width < a.width:
        return compared(kind, cut(a, 0, width), cut(b, 0, width))
    if width == 1:
        for fixed, other, at_one in ((b, a, (1, b_least)), (a, b, (a_least, 1))):
            if isinstance(fixed, Number):
                return other if COMPARISONS[kind](*at_one) else inverted(other)
    return Operation(kind, (a, b), 1)


def _bounds(value: Value) -> tuple[int, int]:
    if isinstance(value, Number):
        return value.value, value.value
    least = most = 0
    if not isinstance(value, Joined):
        return 0, ones(value.width)
    for part, start in zip(value.parts, value.starts, strict=False):
        low, high = _bounds(part)
        least, most = least | low << start, most | high << start
    return least, most


def reduced(kind: str, value: Value) -> Value:
    parts = value.parts if isinstance(value, Joined) else (value,)
    fixed = [part for part in parts if isinstance(part, Number)]
    free = [part for part in parts if not isinstance(part, Number)]
    high, count = sum(each.value.bit_count() for each in fixed), sum(each.width for each in fixed)
    start = Number({"any": int(high > 0), "all": int(high == count), "parity": high & 1}[kind], 1)
    rest = joined(free if kind == "parity" else dict.fromkeys(free))
    if not rest.width:
        return start
    return binary(REDUCTIONS[kind], rest if rest.width == 1 else Operation(kind, (rest,), 1), start)


def mux(condition: Value, chosen: Value, otherwise: Value) -> Value:
    if isinstance(condition, Number):
        return chosen if condition.value else otherwise
    if chosen == otherwise:
        return chosen
    if chosen.width == 1 and isinstance(otherwise, Number):
        return binary("|", inverted(condition), chosen) if otherwise.value else binary("&", condition, chosen)
    if chosen.width == 1 and isinstance(chosen, Number):
        return mux(inverted(condition), otherwise, chosen)
    return Operation("?", (condition, chosen, otherwise), chosen.width)


def picked(value: Value, position: Value, width: int) -> Value:
    """The caller sees to it that the bits lie within the value."""
    if isinstance(position, Number):
        return cut(value, position.value, width)
    if isinstance(value, Number):
        return cut(value if value.value == ones(value.width) else shifted(">>", value, position), 0, width)
    return Operation("pick", (value, position), width)


def rebuilt(operation: Operation, operands: tuple[Value, ...]) -> Value:
    kind, width = operation.kind, operation.width
    match kind, operands:
        case "~", (a,):
            return inverted(a)
        case _, (a,):
            return reduced(kind, a)
        case "?", (condition, a, b):
            return mux(condition, a, b)
        case "cut", (a, Number(low)):
            return cut(a, low, width)
        case "pick", (a, position):
            return picked(a, position, width)
        case "<<" | ">>", (a, amount):
            return shifted(kind, a, amount)
        case _, (a, b) if kind != "word":
            return compared(kind, a, b) if kind in COMPARISONS else binary(kind, a, b)
    return Operation(kind, operands, width)


def substituted(value: Value, known: Mapping[Net, Value]) -> Value:
    match value:
        case Bits(net, low, width) if net in known:
            return cut(known[net], low, width)
        case Joined(old) | Operation(_, old):
            new = tuple([substituted(each, known) for each in old])
            if any(map(operator.is_not, old, new)):
                return joined(new) if isinstance(value, Joined) else rebuilt(value, new)
    return value


def bits_in(values: Iterable[Value]) -> Iterator[Bits]:
    pending = [*values][::-1]
    while pending:
        match pending.pop():
            case Bits() as bits:
                yield bits
            case Joined(inner) | Operation(_, inner):
                pending += inner[::-1]


def runs(mask: int) -> Iterator[tuple[int, int]]:
    """The lowest bit and the width of each run of ones.

    >>> list(runs(0b1101))
    [(0, 1), (2, 2)]
    """
    while mask:
        low = (mask & -mask).bit_length() - 1
        width = (~(mask >> low) & (mask >> low) + 1).bit_length() - 1
        yield low, width
        mask ^= ones(width) << low
