"""Values as Verilog text."""

from itertools import groupby

from hdlgen.emit.amaranth.values import REDUCTIONS, Bits, Joined, Number, Operation, Value, joined, ones

_LARGEST_DECIMAL = 4096
_ASSOCIATIVE = ("&", "|", "^", "+")


def text(value: Value) -> str:
    return _printed(value)[0]


def condition(value: Value) -> str:
    if isinstance(value, Operation) and value.kind == "~":
        return "!" + _operand(value.operands[0])
    return text(value)


def selection(bits: Bits) -> str:
    if bits.width == bits.net.width:
        return ""
    return f"[{bits.low}]" if bits.width == 1 else f"[{bits.low + bits.width - 1}:{bits.low}]"


def _operand(value: Value) -> str:
    printed, simple = _printed(value)
    return printed if simple else f"({printed})"


def _printed(value: Value) -> tuple[str, bool]:
    """The text, and whether it can be an operand without parentheses."""
    match value:
        case Number(bits, 1):
            return f"1'b{bits}", True
        case Number(bits, width) if bits <= _LARGEST_DECIMAL:
            return f"{width}'d{bits}", True
        case Number(bits, width):
            return f"{{{width}{{1'b1}}}}" if bits == ones(width) else f"{width}'h{bits:x}", True
        case Bits(net):
            return net.name + selection(value), True
        case Joined(parts):
            return _concatenation([text(part) for part in reversed(parts)]), True
        case Operation():
            return _operation(value)
    raise AssertionError(value)


def _operation(value: Operation) -> tuple[str, bool]:
    match value.kind, value.operands:
        case "word", (words, address):
            return f"{text(words)}[{text(address)}]", True
        case "pick", (source, position):
            index = text(position) if value.width == 1 else f"{_operand(position)} +: {value.width}"
            return f"{text(source)}[{index}]", True
        case "~", (operand,):
            return "~" + _operand(operand), True
        case kind, (operand,):
            inverse = isinstance(operand, Operation) and operand.kind == "~"
            # Without parentheses, ^~x would be read as the operator ^~.
            return REDUCTIONS[kind] + (f"({text(operand)})" if inverse else _operand(operand)), False
        case "?", (select, chosen, Number(0)) if not isinstance(chosen, Number):
            return f"{text(joined([select] * value.width))} & {_operand(chosen)}", False
        case "?", _:
            return _choices(value), False
    kind, (left, right) = value.kind, value.operands
    chained = kind in _ASSOCIATIVE and isinstance(left, Operation) and left.kind == kind
    return f"{text(left) if chained else _operand(left)} {kind} {_operand(right)}", False


def _choices(value: Value) -> str:
    arms = []
    while isinstance(value, Operation) and value.kind == "?":
        select, chosen, value = value.operands
        arms.append(f"{_operand(select)} ? {_operand(chosen)} : ")
    return "".join(arms) + _operand(value)


def _concatenation(terms: list[str]) -> str:
    """
    >>> _concatenation(["a", "b", "b", "a", "b", "b"])
    '{2{a, {2{b}}}}'
    """
    count = len(terms)
    period = next(n for n in range(1, count + 1) if count % n == 0 and terms[n:] == terms[: count - n])
    groups = [(term, len([*same])) for term, same in groupby(terms[:period])]
    listed = "{" + ", ".join(term if times == 1 else f"{{{times}{{{term}}}}}" for term, times in groups) + "}"
    return listed if period == count else f"{{{count // period}{listed}}}"
