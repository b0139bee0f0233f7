"""Bits of ports, as the user names them."""

import re
from collections.abc import Mapping, Sequence, Sized

from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import shown

Pin = tuple[str, int]
"""A port and a bit of it, counted from the least significant."""

_BASES = {"b": 2, "o": 8, "d": 10, "h": 16}
_SLICE = re.compile(r"(.+?) *\[ *(\d{1,9}) *(?:: *(\d{1,9}) *)?\]")


def port_slice(text: str, ports: Mapping[str, Sized], flag: str) -> list[Pin]:
    """The bits of PORT, PORT[BIT] or PORT[HIGH:LOW]."""
    match = None if text.strip() in ports else _SLICE.fullmatch(text.strip())
    name = match[1] if match else text.strip()
    port = _spelling(name, ports)
    if port is None:
        side = "output" if flag == "--code" else "input"
        raise InputError(f"{flag}: the module has no {side} {shown(name)}; {suggest(name, ports)}")
    top = len(ports[port]) - 1
    high, low = (int(match[2]), int(match[3] or match[2])) if match else (top, 0)
    if not low <= high <= top:
        raise InputError(f"{flag}: {shown(text)} is not within {port}[{top}:0]; count from the lowest bit")
    return [(port, index) for index in range(low, high + 1)]


def tied_pins(
    modules: Sequence[Mapping[str, Sized]], ties: Sequence[str], names: Sequence[Sequence[str]] = ()
) -> list[dict[Pin, int]]:
    """For each module, the ties that name its inputs. NAME.PORT reaches only the module of that name.

    Where two ports share a name but not a width, as the data and the stored word may, the first is meant.
    """
    tied: list[dict[Pin, int]] = [{} for _ in modules]
    for tie in ties:
        target, _, text = map(str.strip, tie.partition("="))
        module, _, rest = target.partition(".")
        chosen = [
            index for index, name in enumerate(names) if rest and module.lower() in map(str.lower, name)
        ]
        target = rest if chosen else target
        name = match[1] if (match := _SLICE.fullmatch(target)) else target
        widths = {
            index: len(modules[index][port])
            for index in chosen or range(len(modules))
            if (port := _spelling(target, modules[index]) or _spelling(name, modules[index]))
        }
        if not widths:
            subject = "the module has no" if len(chosen or modules) == 1 else "neither module has an"
            known = dict.fromkeys(port for ports in modules for port in ports)
            raise InputError(f"--tie: {subject} input {shown(name)}; {suggest(name, known)}")
        owners = [index for index, width in widths.items() if width == widths[min(widths)]]
        for index in owners:
            pins, value = port_slice(target, modules[index], "--tie"), number(text)
            if value is None or value >> len(pins):
                raise InputError(
                    f"--tie {shown(tie)} needs a value that fits in {len(pins)} bits, "
                    "such as 0, 0x1f or 4'b0101"
                )
            if tied[index].keys() & pins:
                raise InputError(f"--tie gives bits of {pins[0][0]} twice; remove one")
            tied[index] |= {pin: value >> place & 1 for place, pin in enumerate(pins)}
    return tied


def number(text: str) -> int | None:
    literal = re.fullmatch(r"(\d*)'([bodh])(\w+)", text.lower())
    try:
        if not literal:
            return int(text, 0)
        value = int(literal[3], _BASES[literal[2]])
        return None if literal[1] and value.bit_length() > int(literal[1]) else value
    except ValueError:
        return None


def _spelling(name: str, ports: Mapping[str, Sized]) -> str | None:
    """VHDL ignores case, so a name that fits one port but for its case means that port."""
    alike = [name] if name in ports else [port for port in ports if port.lower() == name.lower()]
    return alike[0] if len(alike) == 1 else None
