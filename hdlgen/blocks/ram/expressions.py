"""Amaranth values as Verilog expressions in which every operand has the width that it is used at.

This covers what the RAM uses and refuses the rest.
"""

from collections.abc import Callable
from typing import Any

from amaranth.hdl import Const, ResetSignal, Signal
from amaranth.hdl._ast import Concat, Operator, Slice, SwitchValue

_REDUCTIONS = {"b": "|", "r|": "|", "r&": "&"}
_COMPARISONS = ("==", "!=", "<")
_MODULAR = ("&", "|", "^", "+", "-")
"""The low bits of their result follow from the low bits of their operands."""


class Expressions:
    def __init__(self, name: Callable[[Any], str], in_reset: str) -> None:
        self._name, self._in_reset = name, in_reset

    def text(self, value: Any, width: int) -> str:
        """The value cut or zero-extended to `width` bits."""
        return self._printed(value, width)[0]

    def _operand(self, value: Any, width: int) -> str:
        text, simple = self._printed(value, width)
        return text if simple else f"({text})"

    def _printed(self, value: Any, width: int) -> tuple[str, bool]:
        """The text, and whether it can be an operand without parentheses."""
        if isinstance(value, Const):
            return f"{width}'{'b' if width == 1 else 'd'}{value.value % (1 << width)}", True
        if len(value) < width and not value.shape().signed:
            return f"{{{self.text(Const(0), width - len(value))}, {self.text(value, len(value))}}}", True
        if isinstance(value, SwitchValue) and len(value) >= width:
            (zero, otherwise), (rest, chosen) = value.cases
            assert zero == ("0",) and rest is None
            tail = self.text if isinstance(otherwise, SwitchValue) else self._operand
            return (
                f"{self._operand(value.test, 1)} ? {self._operand(chosen, width)} : {tail(otherwise, width)}",
                False,
            )
        if isinstance(value, Operator) and value.operator in _MODULAR and len(value) >= width:
            left, right = value.operands
            chained = isinstance(left, Operator) and left.operator == value.operator
            first = (self.text if chained else self._operand)(left, width)
            return f"{first} {value.operator} {self._operand(right, width)}", False
        if len(value) != width:
            raise NotImplementedError(f"{value!r} at {width} bits")
        return self._exact(value)

    def _exact(self, value: Any) -> tuple[str, bool]:
        if isinstance(value, Signal):
            return self._name(value), True
        if isinstance(value, ResetSignal):
            return self._in_reset, self._in_reset.isidentifier()
        if isinstance(value, Slice) and isinstance(value.value, Signal):
            bits = f"{value.start}" if len(value) == 1 else f"{value.stop - 1}:{value.start}"
            return self._name(value.value) + ("" if len(value) == len(value.value) else f"[{bits}]"), True
        if isinstance(value, Concat):
            parts = [part for part in reversed(value.parts) if len(part)]
            if len(parts) == 1:
                return self._printed(parts[0], len(value))
            return "{" + ", ".join(self.text(part, len(part)) for part in parts) + "}", True
        if isinstance(value, Operator):
            width = max(map(len, value.operands))
            operands = [self._operand(operand, width) for operand in value.operands]
            if value.operator == "~":
                return "~" + (f"({operands[0]})" if operands[0][0] == "~" else operands[0]), True
            if value.operator in _REDUCTIONS:
                return (
                    (_REDUCTIONS[value.operator] + operands[0], False) if width > 1 else (operands[0], True)
                )
            if value.operator in _COMPARISONS and not any(each.shape().signed for each in value.operands):
                return f" {value.operator} ".join(operands), False
        raise NotImplementedError(repr(value))
