"""A schedule's registers in Verilog or VHDL, to stand around combinational logic."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence, Set
from typing import NamedTuple

from hdlgen.hdl.pins import Pin
from hdlgen.hdl.registers.conditions import products
from hdlgen.hdl.registers.schedule import HOLD, LOAD, Schedule, Stage

_Branch = tuple[str, str]
"""A condition, which is empty if it always holds, and the value that is then loaded."""


class _Register(NamedTuple):
    name: str
    stages: Sequence[Stage]
    """For each bit. They differ in their constants only."""


class Shell:
    """The logic reads `input(pin)` and drives `result(pin)`; an output port is then given `output(pin)`.

    `port_bit` gives the text of a bit of an input port, which in VHDL has to be a std_logic.
    No name in the module may start with `prefix`.
    """

    def __init__(
        self, schedule: Schedule, language: str, port_bit: Callable[[Pin], str], prefix: str = "pipe_"
    ) -> None:
        self._schedule, self._vhdl, self._port_bit = schedule, language == "vhdl", port_bit
        self.declarations: list[str] = []
        self.statements: list[str] = []
        state = [_Register(f"{prefix}state{index}", [stage]) for index, stage in enumerate(schedule.state)]
        self._variables = [port_bit(control.pin) for control in schedule.controls]
        self._variables += [self._bit(register.name, 0) for register in state]
        for register in state:
            modes = self._modes(register.stages[0])
            ones = {mode for mode in modes if register.stages[0].actions[mode] == "1"}
            value = self._expression(ones, modes - ones)
            self._add(register, [("", f"(0 => {value})" if self._vhdl else value)])
        self._inputs = self._rank(
            f"{prefix}in", schedule.inputs, {pin: port_bit(pin) for pin in schedule.inputs}
        )
        name = f"{prefix}result"
        self._declare(name, len(schedule.outputs))
        self._results = {pin: self._bit(name, index) for index, pin in enumerate(schedule.outputs)}
        self._last = dict(self._results)
        for rank in range(max(map(len, schedule.outputs.values()))):
            stages = {pin: chain[rank] for pin, chain in schedule.outputs.items() if rank < len(chain)}
            self._last |= self._rank(f"{prefix}out{rank + 1}", stages, self._last)

    def input(self, pin: Pin) -> str:
        return self._inputs.get(pin) or self._port_bit(pin)

    def result(self, pin: Pin) -> str:
        return self._results[pin]

    def output(self, pin: Pin) -> str:
        gate = self._schedule.gates[pin]
        zeros, ones, passing = (
            {mode for mode, own in enumerate(gate) if own == each} for each in f"01{LOAD}"
        )
        if not passing:
            return self._expression(ones, zeros)
        text = self._last[pin]
        if zeros:
            text = f"({self._expression(passing, zeros)}) {'and' if self._vhdl else '&'} {text}"
        if ones:
            text = f"({self._expression(ones, zeros | passing)}) {'or' if self._vhdl else '|'} ({text})"
        return text

    def _rank(self, stem: str, stages: Mapping[Pin, Stage], sources: Mapping[Pin, str]) -> dict[Pin, str]:
        """One register for the bits that load and hold together."""
        groups = defaultdict(list)
        for pin, stage in stages.items():
            groups[stage.actions.replace("1", "0"), stage.reset, stage.initial is None].append(pin)
        held = {}
        for number, pins in enumerate(groups.values()):
            register = _Register(
                f"{stem}_{number}" if len(groups) > 1 else stem, [stages[pin] for pin in pins]
            )
            loaded = f"{register.name}_d"
            self._declare(loaded, len(pins))
            for index, pin in enumerate(pins):
                bit = self._bit(loaded, index)
                self.statements.append(
                    f"{bit} <= {sources[pin]};" if self._vhdl else f"assign {bit} = {sources[pin]};"
                )
                held[pin] = self._bit(register.name, index)
            self._add(register, self._branches(register, loaded))
        return held

    def _branches(self, register: _Register, loaded: str) -> list[_Branch]:
        left, by_value = self._modes(register.stages[0]), defaultdict(set)
        for mode in sorted(left):
            actions = [stage.actions[mode] for stage in register.stages]
            if actions[0] != HOLD:
                by_value[loaded if actions[0] == LOAD else self._constant(actions)].add(mode)
        branches = []
        for value in sorted(by_value, key=lambda value: value == loaded):
            left = left - by_value[value]
            branches.append((self._expression(by_value[value], left) if left else "", value))
        return branches

    def _modes(self, stage: Stage) -> set[int]:
        """Those in which the clock has a say."""
        modes = range(len(stage.actions))
        if stage.reset is None:
            return set(modes)
        return {
            mode for mode in modes if mode >> stage.reset & 1 == self._schedule.controls[stage.reset].running
        }

    def _add(self, register: _Register, branches: list[_Branch]) -> None:
        name, stages = register
        initial = "" if stages[0].initial is None else self._constant([stage.initial for stage in stages])
        self._declare(name, len(stages), "reg", initial)
        reset = None
        if stages[0].reset is not None:
            control = self._schedule.controls[stages[0].reset]
            reset = (
                self._port_bit(control.pin),
                1 - control.running,
                self._constant([s.cleared for s in stages]),
            )
        process = _vhdl_process if self._vhdl else _verilog_process
        self.statements += process(
            name, self._port_bit(self._schedule.clock), self._schedule.rising, reset, branches
        )

    def _declare(self, name: str, width: int, kind: str = "wire", initial: str = "") -> None:
        if self._vhdl:
            text = f"signal {name} : std_logic_vector({width - 1} downto 0){initial and ' := '}{initial};"
        else:
            text = f"{kind} [{width - 1}:0] {name}{initial and ' = '}{initial};"
        self.declarations.append(text)

    def _bit(self, name: str, index: int) -> str:
        return f"{name}({index})" if self._vhdl else f"{name}[{index}]"

    def _constant(self, bits: Sequence[object]) -> str:
        digits = "".join(map(str, reversed(bits)))
        return f'"{digits}"' if self._vhdl else f"{len(digits)}'h{int(digits, 2):x}"

    def _expression(self, modes: Set[int], others: Set[int]) -> str:
        if not (modes and others):
            return f"'{int(bool(modes))}'" if self._vhdl else f"1'b{int(bool(modes))}"
        negate, both, either = ("not ", " and ", " or ") if self._vhdl else ("!", " & ", " | ")
        terms = [
            both.join(negate * (not level) + self._variables[place] for place, level in product)
            for product in products(modes, others, len(self._variables))
        ]
        return either.join(f"({term})" if both in term and len(terms) > 1 else term for term in terms)


_Reset = tuple[str, int, str] | None
"""The pin, its active level and the value."""


def _verilog_process(
    name: str, clock: str, rising: bool, reset: _Reset, branches: list[_Branch]
) -> list[str]:
    events = f"{'pos' if rising else 'neg'}edge {clock}"
    if reset:
        pin, level, value = reset
        events += f" or {'pos' if level else 'neg'}edge {pin}"
        branches = [("!" * (not level) + pin, value), *branches]
    lines = [
        f"  {'else ' * bool(index)}{condition and f'if ({condition}) '}{name} <= {value};"
        for index, (condition, value) in enumerate(branches)
    ]
    return [f"always @({events})", *lines]


def _vhdl_process(name: str, clock: str, rising: bool, reset: _Reset, branches: list[_Branch]) -> list[str]:
    if branches[0][0]:
        body = []
        for index, (condition, value) in enumerate(branches):
            test = f"{'elsif' if index else 'if'} ({condition}) = '1' then" if condition else "else"
            body += [test, f"  {name} <= {value};"]
        body.append("end if;")
    else:
        body = [f"{name} <= {branches[0][1]};"]
    edge = f"if {'rising' if rising else 'falling'}_edge({clock}) then"
    head = [f"process ({clock})", "begin", f"  {edge}"]
    if reset:
        pin, level, value = reset
        head = [f"process ({clock}, {pin})", "begin", f"  if {pin} = '{level}' then"]
        head += [f"    {name} <= {value};", f"  els{edge}"]
    return [*head, *(f"    {line}" for line in body), "  end if;", "end process;"]
