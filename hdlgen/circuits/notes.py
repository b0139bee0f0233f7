"""The comments beside wires, by which a reader checks them against the matrix."""

from collections.abc import Mapping, Sequence

from hdlgen.algebra import gf2

_MOST_BINARY_DIGITS = 16
_BITS_IN_A_LINE = 256


def syndrome_text(value: int, width: int) -> str:
    """
    >>> syndrome_text(11, 7), syndrome_text(11, 20)
    ('0b0001011', '0x0000b')
    """
    return f"0b{value:0{width}b}" if width <= _MOST_BINARY_DIGITS else _hex(value, width)


def bit_list(positions: Sequence[int]) -> str:
    """
    >>> bit_list([8, 9, 10, 11, 37, 38]), bit_list([1, 3, 5, 7, 9])
    ('8 to 11, 37, 38', '1 to 9 by 2')
    """
    runs: list[list[int]] = []
    for position in positions:
        if runs and (len(run := runs[-1]) == 1 or position - run[-1] == run[1] - run[0]):
            run.append(position)
        elif runs and len(run) == 2:
            runs.append([run.pop(), position])
        else:
            runs.append([position])
    return ", ".join(
        f"{run[0]} to {run[-1]}" + f" by {run[1] - run[0]}" * (run[1] - run[0] != 1)
        if len(run) > 2
        else ", ".join(map(str, run))
        for run in runs
    )


def mask_note(row: int, widths: Mapping[str, int], inverted: bool = False) -> str:
    """A row over several inputs, the first lowest. Of a wide input, only the lines that hold a one.

    >>> mask_note(0x3_01_2258_965B, {"mask": 40, "address mask": 2, "poison": 1})
    'mask 0x01_2258965b, address mask 0x3'
    >>> print(mask_note(5 << 288, {"mask": 600}))
    mask[319:288] 0x00000005
    """
    lines, rest = [], []
    for name, width in widths.items():
        row, own = divmod(row, 1 << width)
        if width > _BITS_IN_A_LINE:
            lines += _slices(name, own, width)
        elif own:
            rest.append(name if name == "poison" else f"{name} {_hex(own, width)}")
    return "\n".join(filter(None, [*lines, ", ".join(rest + ["inverted"] * inverted)]))


def _slices(name: str, mask: int, width: int) -> list[str]:
    first, end = ((mask & -mask).bit_length() - 1) // 32 * 32, min(width, -(-mask.bit_length() // 32) * 32)
    spans = [(low, min(_BITS_IN_A_LINE, end - low)) for low in range(max(first, 0), end, _BITS_IN_A_LINE)]
    return [
        f"{name}[{low + size - 1}:{low}] {_hex(part, size)}"
        for low, size in reversed(spans)
        if (part := mask >> low & (1 << size) - 1)
    ]


def _hex(value: int, width: int) -> str:
    digits = gf2.hex_word(value, width)
    return "0x" + "_".join(digits[max(0, end - 8) : end] for end in range(len(digits), 0, -8)[::-1])
