"""Simulating an old VHDL entity beside the gates that GHDL made of it.

GHDL 2 synthesises a few index expressions wrongly and says nothing, and a proof would then be empty.
"""

import re
from collections.abc import Mapping
from random import Random

from hdlgen.hdl.reading.module import ENABLE, OldModule, Port
from hdlgen.hdl.vhdl import ghdl
from hdlgen.hdl.vhdl.text import BITS, context_of, is_vector
from hdlgen.logic.evaluate import evaluate
from hdlgen.support.errors import InputError

_RANDOM_WORDS = 1024
_MOST_STOPS = 8
_SPARE_CYCLES = 2

_Words = dict[str, list[int]]


def cross_check(module: OldModule, code: Mapping[str, str], seconds: float) -> str:
    """A sentence on what was compared. A difference is an error."""
    ports = module.header.ports
    for port in ports:
        if not (port.vhdl_type in (*BITS, "boolean") or is_vector(code, port.vhdl_type) or _range(port)):
            return f"GHDL's gates for {module.name} were not simulated, as {port.name} is a {port.vhdl_type}."
    words = _words(module)
    total = len(next(iter(words.values()), ()))
    values = evaluate(module.net, words)
    undefined = evaluate(module.net.with_outputs(module.undefined), words)
    start, compared, stops = 0, 0, list[str]()
    while start < total and len(stops) < _MOST_STOPS:
        bench = _bench(module, context_of(code, module.name), words, range(start, total))
        output = ghdl.simulation({**code, "bench.vhd": bench}, "hdlgen_bench", seconds)
        rows = re.findall(r"\(report note\): hdlgen ([01x ]*)", output)
        for index, row in enumerate(rows, start):
            for output_port, digits in zip(module.net.outputs, row.split(), strict=True):
                wanted, free = (f"{side[output_port][index]:0{len(digits)}b}" for side in (values, undefined))
                if any(a != b and x == "0" for a, b, x in zip(digits, wanted, free, strict=True)):
                    inputs = ", ".join(f"{name}={word[index]:#x}" for name, word in words.items())
                    raise InputError(
                        f"GHDL simulates {output_port} of {module.name} as {digits} "
                        f"but synthesises it as {wanted}, "
                        f"for {inputs}; check the sensitivity lists, or try a newer GHDL"
                    )
        compared, start = compared + len(rows), start + len(rows) + 1
        if start <= total:
            stops.append(ghdl.complaint(output))
    note = f"GHDL's gates for {module.name} agree with its simulation on {compared} sampled inputs."
    if stops:
        note += f" On others the simulation stops ({stops[0]}), and the gates alone say what happens."
    return note


def _range(port: Port) -> range | None:
    match = re.fullmatch(r"\w+ range (-?\d+) to (-?\d+)", port.vhdl_type)
    return match and range(int(match[1]), int(match[2]) + 1)


def _words(module: OldModule) -> _Words:
    """Each input bit alone, which for a decoder is each single error, and then random words."""
    random, inputs = Random(1), [port for port in module.header.ports if port.direction == "input"]
    units = [(port.name, index) for port in inputs for index in range(port.width)][:_RANDOM_WORDS]
    held = {**module.tied, **{control.pin: control.running for control in module.timing.controls}}
    words = {}
    for port in inputs:
        own = [(name == port.name) << index for name, index in units]
        own += [random.getrandbits(port.width) for _ in range(_RANDOM_WORDS)]
        if allowed := _range(port):
            own = [allowed[word % len(allowed)] % (1 << port.width) for word in own]
        fixed = {index: level for (name, index), level in held.items() if name == port.name}
        mask, value = (
            sum(1 << index for index in fixed),
            sum(level << index for index, level in fixed.items()),
        )
        words[port.name] = [word & ~mask | value for word in own]
    return words


def _bench(module: OldModule, context: str, words: _Words, indices: range) -> str:
    """Its signals are numbered, so that no name of the user's can hide one of its own."""
    ports, timing = module.header.ports, module.timing
    signal = {port.name: f"hdlgen_{index}" for index, port in enumerate(ports)}
    by_name = {port.name: port for port in ports}
    inputs, outputs = [by_name[name] for name in words], [by_name[name] for name in module.net.outputs]
    rows = ["".join(f"{words[port.name][index]:0{port.width}b}" for port in inputs) for index in indices]

    def drive(pin: tuple[str, int], level: int) -> str:
        port = by_name[pin[0]]
        value = str(bool(level)) if port.vhdl_type == "boolean" else f"'{level}'"
        place = ""
        if port.bounds:
            left, right = port.bounds
            place = f"({right + pin[1] if left >= right else right - pin[1]})"
        return f"{signal[port.name]}{place} <= {value};"

    cycles, reset = "", ""
    if timing.clock:
        tick = " ".join(f"{drive(timing.clock, level ^ timing.rising)} wait for 1 us;" for level in (1, 0, 1))
        cycles = f"for i in 1 to {max(timing.latency.values()) + _SPARE_CYCLES} loop {tick} end loop;"
        reset = " ".join(drive(c.pin, 1 - c.running) for c in timing.controls if c.role != ENABLE)
    apply = "k := 1;\n" + "\n".join(_applied(port, signal[port.name]) for port in inputs)
    return f"""{context}
entity hdlgen_bench is end;
architecture sim of hdlgen_bench is
{" ".join(f"signal {signal[port.name]} : {_declared(port)};" for port in ports)}
begin
hdlgen_old : entity work.{module.name} port map ({", ".join(signal.values())});
process
type rows is array (0 to {len(rows) - 1}) of string(1 to {len(rows[0])});
constant words : rows := ({", ".join(f'{index} => "{row}"' for index, row in enumerate(rows))});
variable shown : string(1 to {sum(port.width + 1 for port in outputs)}) := (others => ' ');
variable k, n : integer;
begin
for w in words'range loop
{apply}
if w = 0 then {reset} {cycles} {apply} end if;
{cycles} wait for 1 us; k := 1;
{" ".join(f"{_shown(port, signal[port.name])} k := k + 1;" for port in outputs)}
report "hdlgen " & shown;
end loop;
wait;
end process;
end;
"""


def _declared(port: Port) -> str:
    if port.bounds:
        left, right = port.bounds
        return f"{port.vhdl_type}({left} {'downto' if left >= right else 'to'} {right}) := (others => '0')"
    return port.vhdl_type + " := '0'" * (port.vhdl_type in BITS)


def _applied(port: Port, name: str) -> str:
    if _range(port):
        first = f"n := {'-' * port.signed}boolean'pos(words(w)(k) = '1'); k := k + 1;"
        step = "n := 2 * n + boolean'pos(words(w)(k) = '1'); k := k + 1;"
        return f"{first} for i in 2 to {port.width} loop {step} end loop; {name} <= n;"
    one, zero = ("true", "false") if port.vhdl_type == "boolean" else ("'1'", "'0'")
    return _each_bit(port, name, f"if words(w)(k) = '1' then @ <= {one}; else @ <= {zero}; end if;")


def _shown(port: Port, name: str) -> str:
    if _range(port):
        step = "shown(k + i) := character'val(48 + n mod 2); n := (n - n mod 2) / 2;"
        return f"n := {name}; for i in {port.width - 1} downto 0 loop {step} end loop; k := k + {port.width};"
    one, zero = ("true", "false") if port.vhdl_type == "boolean" else ("'1'", "'0'")
    return _each_bit(
        port,
        name,
        f"if @ = {one} then shown(k) := '1'; "
        f"elsif @ = {zero} then shown(k) := '0'; else shown(k) := 'x'; end if;",
    )


def _each_bit(port: Port, name: str, statement: str) -> str:
    """The statement with each bit, from the left, in the place of @."""
    if port.bounds:
        return f"for i in {name}'range loop {statement.replace('@', f'{name}(i)')} k := k + 1; end loop;"
    return f"{statement.replace('@', name)} k := k + 1;"
