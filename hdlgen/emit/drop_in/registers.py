"""A drop-in's registers, in Verilog or VHDL, between its ports and its logic."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from itertools import groupby
from typing import NamedTuple

from hdlgen.emit.drop_in.products import products
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.registers.schedule import HOLD, LOAD, Schedule, Stage

_Branch = tuple[str, str]
"""A condition, which is empty if it always holds, and the value that is then taken."""


class Signal(NamedTuple):
    name: str
    width: int
    is_scalar: bool


class Registers:
    """`ports` gives each port as a std_logic or a vector down to 0, and `fresh` a name that is free.

    A clock of VHDL's type bit is used as it is, since a converted copy would tick one delta late.
    """

    def __init__(
        self,
        schedule: Schedule,
        language: str,
        ports: Mapping[str, Signal],
        fresh: Callable[[str], str],
        bit_clock: bool,
    ) -> None:
        self._schedule, self._vhdl, self._ports, self._fresh = schedule, language == "vhdl", ports, fresh
        self._bit_clock = bit_clock
        self.declarations: list[str] = []
        self.statements: list[str] = []
        self.inner: dict[str, str | None] = {}
        """What the logic reads or drives in the place of a port; None if it has no part in that output."""
        state = [Signal(fresh(f"state_{index}"), 1, True) for index in range(len(schedule.state))]
        self._variables = [self._bit(control.pin) for control in schedule.controls]
        self._variables += [signal.name for signal in state]
        for signal, stage in zip(state, schedule.state, strict=True):
            modes = self._clocked_modes(stage)
            ones = {mode for mode in modes if stage.actions[mode] == "1"}
            self._declare(signal, "reg", [stage])
            self._process(signal, range(1), [stage], [("", self._expression(ones, modes - ones))])
        for port in dict.fromkeys(port for port, _ in schedule.inputs):
            stages = [schedule.inputs.get((port, bit)) for bit in range(ports[port].width)]
            self.inner[port] = self._rank(f"{port}_q", ports[port], stages).name
        for port in dict.fromkeys(port for port, _ in schedule.outputs):
            self._output(port)

    def _output(self, port: str) -> None:
        outer = self._ports[port]
        chains = [self._schedule.outputs[port, bit] for bit in range(outer.width)]
        gates = [self._schedule.gates[port, bit] for bit in range(outer.width)]
        if not any(chains) and set("".join(gates)) == {LOAD}:
            return
        ranks, self.inner[port] = [outer._replace(name=self._fresh(f"{port}_d"))], None
        if LOAD in "".join(gates):
            self.inner[port] = ranks[0].name
            self._declare(ranks[0], "wire", [])
        for rank in range(max(map(len, chains))):
            stages = [chain[rank] if rank < len(chain) else None for chain in chains]
            ranks.append(self._rank(f"{port}_q{rank + 1}", ranks[-1], stages))
        modes = set(range(1 << self._schedule.mode_bits))
        for bits in _runs(
            [(len(chain), gate.replace("1", "0")) for chain, gate in zip(chains, gates, strict=True)]
        ):
            if outer.is_scalar and LOAD not in gates[0]:
                ones = {mode for mode in modes if gates[0][mode] == "1"}
                branches = [("", self._expression(ones, modes - ones))]
            else:
                branches = self._branches(
                    ranks[len(chains[bits[0]])], bits, [gates[bit] for bit in bits], modes
                )
            form = "{1} when ({0}) = '1' else " if self._vhdl else "({0}) ? {1} : "
            value = "".join(form.format(*branch) for branch in branches[:-1]) + branches[-1][1]
            target = self._slice(outer, bits)
            self.statements.append(f"{target} <= {value};" if self._vhdl else f"assign {target} = {value};")

    def _rank(self, wish: str, source: Signal, wanted: Sequence[Stage | None]) -> Signal:
        """A bit that nothing depends on is 0, which synthesis removes."""
        stages = [stage or Stage("0" * (1 << self._schedule.mode_bits)) for stage in wanted]
        register = source._replace(name=self._fresh(wish))
        self._declare(register, "reg", stages)
        for bits in _runs([(stage.actions.replace("1", "0"), stage.reset) for stage in stages]):
            own = [stages[bit] for bit in bits]
            branches = self._branches(
                source, bits, [stage.actions for stage in own], self._clocked_modes(own[0])
            )
            self._process(register, bits, own, branches)
        return register

    def _branches(self, source: Signal, bits: range, tables: Sequence[str], modes: set[int]) -> list[_Branch]:
        """The tables differ in their constants only."""
        loaded, by_value = self._slice(source, bits), defaultdict(set)
        for mode in sorted(modes):
            actions = [table[mode] for table in tables]
            if actions[0] != HOLD:
                by_value[loaded if actions[0] == LOAD else self._constant(source, actions)].add(mode)
        branches = []
        for value in sorted(by_value, key=lambda value: value == loaded):
            modes = modes - by_value[value]
            branches.append((self._expression(by_value[value], modes) if modes else "", value))
        return branches

    def _clocked_modes(self, stage: Stage) -> set[int]:
        modes = set(range(len(stage.actions)))
        if stage.reset is None:
            return modes
        idle = self._schedule.controls[stage.reset].running
        return {mode for mode in modes if mode >> stage.reset & 1 == idle}

    def _process(
        self, register: Signal, bits: range, stages: Sequence[Stage], branches: list[_Branch]
    ) -> None:
        reset = None
        if stages[0].reset is not None:
            control = self._schedule.controls[stages[0].reset]
            value = self._constant(register, [stage.cleared for stage in stages])
            reset = _Reset(self._bit(control.pin), 1 - control.running, value)
        clock, target = self._bit(self._schedule.clock), self._slice(register, bits)
        rising = self._schedule.rising
        if not self._vhdl:
            self.statements += _verilog_process(target, clock, rising, reset, branches)
            return
        edge = f"{'rising' if rising else 'falling'}_edge({clock})"
        if self._bit_clock:
            clock = self._schedule.clock[0]
            edge = f"{clock}'event and {clock} = '{int(rising)}'"
        self.statements += _vhdl_process(target, clock, edge, reset, branches)

    def _declare(self, signal: Signal, kind: str, stages: Sequence[Stage]) -> None:
        initial, top = "", signal.width - 1
        if any(stage.initial is not None for stage in stages):
            initial = self._constant(signal, ["X" if s.initial is None else s.initial for s in stages])
        if self._vhdl:
            type_ = "std_logic" if signal.is_scalar else f"std_logic_vector({top} downto 0)"
            self.declarations.append(f"signal {signal.name} : {type_}{initial and ' := '}{initial};")
        else:
            bounds = "" if signal.is_scalar else f"[{top}:0] "
            self.declarations.append(f"{kind} {bounds}{signal.name}{initial and ' = '}{initial};")

    def _bit(self, pin: Pin) -> str:
        name, _, is_scalar = self._ports[pin[0]]
        return name if is_scalar else f"{name}({pin[1]})" if self._vhdl else f"{name}[{pin[1]}]"

    def _slice(self, signal: Signal, bits: range) -> str:
        if len(bits) == signal.width:
            return signal.name
        return signal.name + (f"({bits[-1]} downto {bits[0]})" if self._vhdl else f"[{bits[-1]}:{bits[0]}]")

    def _constant(self, like: Signal, bits: Sequence[object]) -> str:
        digits = "".join(map(str, reversed(bits)))
        if self._vhdl:
            return f"'{digits}'" if like.is_scalar else f'"{digits}"'
        return f"{len(digits)}'" + (
            f"b{digits}" if "X" in digits or len(digits) == 1 else f"h{int(digits, 2):x}"
        )

    def _expression(self, modes: Set[int], others: Set[int]) -> str:
        if not (modes and others):
            return self._constant(Signal("", 1, True), [int(bool(modes))])
        negate, both, either = ("not ", " and ", " or ") if self._vhdl else ("!", " & ", " | ")
        terms = [
            both.join(negate * (not level) + self._variables[place] for place, level in product)
            for product in products(modes, others, len(self._variables))
        ]
        return either.join(f"({term})" if both in term and len(terms) > 1 else term for term in terms)


def _runs(kinds: Sequence[object]) -> Iterator[range]:
    for _, run in groupby(range(len(kinds)), kinds.__getitem__):
        bits = list(run)
        yield range(bits[0], bits[-1] + 1)


class _Reset(NamedTuple):
    pin: str
    level: int
    value: str


def _verilog_process(
    target: str, clock: str, rising: bool, reset: _Reset | None, branches: list[_Branch]
) -> list[str]:
    events = f"{'pos' if rising else 'neg'}edge {clock}"
    if reset:
        events += f" or {'pos' if reset.level else 'neg'}edge {reset.pin}"
        branches = [("!" * (not reset.level) + reset.pin, reset.value), *branches]
    lines = [
        f"  {'else ' * bool(index)}{condition and f'if ({condition}) '}{target} <= {value};"
        for index, (condition, value) in enumerate(branches)
    ]
    return [f"always @({events})", *lines]


def _vhdl_process(
    target: str, clock: str, edge: str, reset: _Reset | None, branches: list[_Branch]
) -> list[str]:
    body = [f"{target} <= {branches[0][1]};"]
    if branches[0][0]:
        body = []
        for index, (condition, value) in enumerate(branches):
            test = f"{'elsif' if index else 'if'} ({condition}) = '1' then" if condition else "else"
            body += [test, f"  {target} <= {value};"]
        body.append("end if;")
    head = [f"process ({clock})", "begin", f"  if {edge} then"]
    if reset:
        head = [f"process ({clock}, {reset.pin})", "begin", f"  if {reset.pin} = '{reset.level}' then"]
        head += [f"    {target} <= {reset.value};", f"  elsif {edge} then"]
    return [*head, *(f"    {line}" for line in body), "  end if;", "end process;"]
