"""Processes, instances and memories as lines of Verilog."""

from collections.abc import Mapping

from hdlgen.emit.amaranth.circuit import Instance, Process, UnprintableError, nets_driven
from hdlgen.emit.amaranth.expressions import condition, selection, text
from hdlgen.emit.amaranth.names import Names, check_identifier
from hdlgen.emit.amaranth.statements import Assign, Body, Branch, only
from hdlgen.emit.amaranth.values import Bits, Net, Number, inverted
from hdlgen.emit.lines import indented

_LONGEST_SHORT_IF = 96


def bit_range(width: int) -> str:
    return f"[{width - 1}:0]" * (width > 1)


def ranged(net: Net, pad: int) -> str:
    """The name, after its range in a column of `pad` characters."""
    return f"{bit_range(net.width):>{pad}} " * bool(pad) + net.name


def attributes(net: Net) -> str:
    """To go before the declaration."""
    for key, value in net.attributes.items():
        check_identifier(key)
        plain = isinstance(value, str) and value.isascii() and value.isprintable() and not {*value} & {*'"\\'}
        if not (plain or isinstance(value, int)):
            raise UnprintableError(
                f"the attribute {key} of '{net.name}' must be a whole number or plain text"
            )
    listed = [
        f'{key}="{each}"' if isinstance(each, str) else f"{key}={each:d}"
        for key, each in net.attributes.items()
    ]
    return f"(* {', '.join(listed)} *) " * bool(listed)


def always_blocks(process: Process) -> list[str]:
    clock = process.clock
    if not clock:
        return _block("always @*", _statements(process.body, "="))
    edge, nets, lines = f"posedge {text(clock.edge)}", nets_driven(process), []
    if resets := tuple(Assign(Bits(n, 0, n.width), Number(n.init, n.width)) for n in nets if n.has_reset):
        high = isinstance(clock.in_reset, Bits)
        event = f"posedge {text(clock.in_reset)}" if high else f"negedge {text(inverted(clock.in_reset))}"
        lines += _block(
            f"always @({edge}{f' or {event}' * clock.asynchronous})",
            [
                f"if ({condition(clock.in_reset)}) begin",
                *indented(_statements(resets, "<=")),
                *_block("end else", _statements(only(process.body, lambda net: net.has_reset), "<=")),
            ],
        )
    lines += [
        f"initial {n.name} = {text(Number(n.init, n.width))};" for n in nets if n.init and not n.has_reset
    ]
    if plain := only(process.body, lambda net: not net.has_reset):
        lines += [""] * bool(lines) + _block(f"always @({edge})", _statements(plain, "<="))
    return lines


def _block(head: str, lines: list[str]) -> list[str]:
    return [f"{head} begin", *indented(lines), "end"]


def _statements(body: Body, symbol: str) -> list[str]:
    lines = []
    for each in body:
        if isinstance(each, Assign):
            word = f"[{text(each.address)}]" if each.address else ""
            lines.append(f"{each.target.net.name}{word}{selection(each.target)} {symbol} {text(each.value)};")
        elif each.subject:
            lines += [f"case ({text(each.subject)})", *indented(_case_arms(each, symbol)), "endcase"]
        else:
            lines += _if_chain(each, symbol)
    return lines


def _case_arms(branch: Branch, symbol: str) -> list[str]:
    arms = [(", ".join(map(text, labels)), body) for labels, body in branch.arms]
    lines = []
    for label, body in [*arms, ("default", branch.otherwise)]:
        inner = _statements(body, symbol) or [";"]
        lines += [f"{label}: {inner[0]}"] if len(inner) == 1 else _block(f"{label}:", inner)
    return lines


def _if_chain(branch: Branch, symbol: str) -> list[str]:
    arms = [(f"if ({condition(test)}) ", body) for (test,), body in branch.arms]
    arms += [("", branch.otherwise)] * bool(branch.otherwise)
    head, body = arms[0]
    if len(arms) == len(body) == 1 and isinstance(body[0], Assign):
        line = head + _statements(body, symbol)[0]
        if len(line) <= _LONGEST_SHORT_IF:
            return [line]
    lines = []
    for index, (head, body) in enumerate(arms):
        lines += [
            f"{'end else ' * (index > 0)}{head}begin",
            *indented(_statements(body, symbol) or ["// No change"]),
        ]
    return [*lines, "end"]


def instantiation(instance: Instance) -> list[str]:
    pins = {pin: text(value) for pin, value in instance.inputs.items()}
    pins |= {pin: net.name for pin, net in instance.outputs.items()}
    pad = max(map(len, pins))
    lines = [f"  .{pin:<{pad}} ({value})," for pin, value in pins.items()]
    return [f"{instance.module} {instance.name} (", *lines[:-1], lines[-1].rstrip(","), ");"]


def memory_contents(words: Net, written: bool, preload: Mapping[Net, str], names: Names) -> list[str]:
    """RAM that starts as all zeros is left without contents, as it is in silicon."""
    lines, fill = [], []
    if any(words.contents) or not (written or words in preload):
        bits = max(1, (words.depth - 1).bit_length())
        fill = [
            f"{words.name}[{text(Number(address, bits))}] = {text(Number(word, words.width))};"
            for address, word in enumerate(words.contents)
        ]
    if parameter := preload.get(words):
        lines = _block(f'if ({parameter} != "")', [f"initial $readmemh({parameter}, {words.name});"])
        lines[0] += f" : {names.fresh('preload')}"
        if fill:
            lines[-1:] = [
                f"end else begin : {names.fresh('contents')}",
                *indented(_block("initial", fill)),
                "end",
            ]
        return ["generate", *indented(lines), "endgenerate"]
    return _block("initial", fill) if fill else []
