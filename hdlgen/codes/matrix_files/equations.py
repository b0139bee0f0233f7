"""HDL: what its gates compute, as `hdlgen adopt` finds it, and which of its signals are the matrix."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from random import Random
from typing import NamedTuple

from hdlgen.algebra import gf2
from hdlgen.codes.matrix_files.dialects import as_verilog
from hdlgen.codes.matrix_files.equation_roles import Computed, Given, matrix_of
from hdlgen.codes.matrix_files.surroundings import could_correct
from hdlgen.codes.matrix_files.written import MAX_COLUMNS, WrittenMatrix
from hdlgen.hdl.affine import NotAffine, Undecided, affine_form
from hdlgen.hdl.circuit import Circuit, Unsupported, Wire
from hdlgen.hdl.excerpt.settled import has_registers, settled, sources_of
from hdlgen.hdl.excerpt.signals import Excerpt, Signal, read_excerpt
from hdlgen.hdl.excerpt.wrapping import configurations
from hdlgen.hdl.gates import Translation
from hdlgen.logic.evaluate import evaluate
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist
from hdlgen.support.errors import InputError

MAX_CONTROLS = 4
MAX_CHARACTERS = 4 << 20

_CODEWORDS = 128
_ADOPT = "use hdlgen adopt on the encoder"


def read_equations(text: str, wanted: str, width: int | None, data_only: bool) -> WrittenMatrix:
    if len(text) > MAX_CHARACTERS:
        raise InputError(
            f"it is over the limit of {MAX_CHARACTERS >> 20} MiB for HDL; give the equations alone"
        )
    verilog, notes = as_verilog(text)
    matrices = []
    for configured, line in configurations(verilog):
        matrices.append(_read(read_excerpt(configured, MAX_COLUMNS, width), wanted, data_only))
        if _code(matrices[-1]) != _code(matrices[0]):
            raise InputError(f"the matrix depends on the macros tested from line {line} on; keep one branch")
    return replace(matrices[0], notes=(*notes, *matrices[0].notes))


def _code(matrix: WrittenMatrix) -> WrittenMatrix:
    return replace(matrix, notes=())


def _read(excerpt: Excerpt, wanted: str, data_only: bool) -> WrittenMatrix:
    """Single bits such as an enable may switch the logic off, but never change the matrix."""
    circuit = excerpt.circuit
    driven = [wire for signal in excerpt.signals for wire in signal.wires.values() if wire in circuit.drivers]
    used = sources_of(circuit, driven)
    inputs = [signal for signal in excerpt.signals if not used.isdisjoint(signal.wires.values())]
    controls = [signal for signal in inputs if len(signal.wires) == 1]
    given = [_given(signal, circuit, used) for signal in inputs if len(signal.wires) > 1]
    if len(controls) > MAX_CONTROLS or (controls and not given):
        raise InputError(
            f"line {controls[0].line} uses {controls[0].name}, which has no place in a word; "
            "name the bits like d[0] or d0"
        )
    wires = [wire for signal in controls for wire in signal.wires.values()]
    ties = [dict(zip(wires, values, strict=True)) for values in product((ZERO, ONE), repeat=len(wires))]
    runs = [_Run(excerpt, given, tied) for tied in ties] if given else []
    active = [run for run in runs if not run.is_idle]
    if not active:
        for run in runs:
            run.refuse_faults()
        raise InputError("its statements compute no XOR of an input; give equations, or the rows alone")
    matrices = []
    for run in active:
        try:
            matrices.append(run.matrix(wanted, data_only))
        except InputError:
            if not matrices:
                raise
            matrices.append(replace(matrices[0], rows=()))
        if _code(matrices[-1]) != _code(matrices[0]):
            raise InputError(
                f"the equations change with {_names(controls)}, from line {controls[0].line}; "
                f"remove that, or {_ADOPT} with --tie"
            )
    notes = [f"The matrix holds whenever {_names(controls)} let the logic work."] * bool(controls)
    notes += ["Registers are read as wires."] * has_registers(circuit)
    return replace(matrices[0], notes=(*matrices[0].notes, *notes))


def _names(signals: Sequence[Signal]) -> str:
    return ", ".join(signal.name for signal in signals)


def _given(signal: Signal, circuit: Circuit, used: set[Wire]) -> Given:
    free = [index for index, wire in signal.wires.items() if wire not in circuit.drivers]
    while signal.loose and signal.wires[free[-1]] not in used:
        free.pop()
    # Textbooks count from 1.
    if signal.inferred and not signal.whole and free[0] == 0 and signal.wires[0] not in used:
        free.pop(0)
    return Given(signal, free)


class _Fault(NamedTuple):
    signal: Signal
    bit: int
    cause: str

    def error(self) -> InputError:
        return InputError(f"line {self.signal.lines[self.bit]}: {self.signal.bit(self.bit)} {self.cause}")


class _Run:
    """The excerpt with its control bits tied."""

    def __init__(self, excerpt: Excerpt, given: list[Given], tied: Mapping[Wire, int]) -> None:
        self._given, self._net = given, Netlist()
        wires = [each.signal.wires[index] for each in given for index in each.indices]
        self._data = self._net.input("data", len(wires))
        circuit = settled(excerpt.circuit, tied)
        known = {**tied, **dict(zip(wires, self._data, strict=True))}
        self._translation = Translation(circuit, self._net, known)
        self._bits: dict[str, dict[int, Bit]] = {}
        self._faults: dict[str, _Fault] = {}
        self._signals = [
            signal
            for signal in excerpt.signals
            if not circuit.drivers.keys().isdisjoint(signal.wires.values())
        ]
        for signal in self._signals:
            self._translate(signal, [i for i, wire in signal.wires.items() if wire in circuit.drivers])
        self._plain = {ZERO, ONE, *self._data}
        self._results = [signal for signal in self._signals if signal.is_result]
        self._working = [signal for signal in self._results if not self._is_plain(signal)]

    def _translate(self, signal: Signal, indices: list[int]) -> None:
        bits = self._bits[signal.name] = {}
        for index in indices:
            try:
                bits[index] = self._translation.bit(signal.wires[index], "it can be x or z")
            except Unsupported as cause:
                self._faults.setdefault(
                    signal.name, _Fault(signal, index, f"is no XOR, as {cause}; correct it")
                )

    def _is_plain(self, signal: Signal) -> bool:
        return signal.name not in self._faults and self._plain.issuperset(self._bits[signal.name].values())

    @property
    def is_idle(self) -> bool:
        return all(self._plain.issuperset(self._bits[signal.name].values()) for signal in self._results)

    def refuse_faults(self) -> None:
        for signal in self._results:
            if signal.name in self._faults:
                raise self._faults[signal.name].error()

    def matrix(self, wanted: str, data_only: bool) -> WrittenMatrix:
        self.refuse_faults()
        first, *rest = [self._computed(signal) for signal in self._working]
        rivals = self._working + (self._outgrown(first) if first and not rest else [])
        if first and len(rivals) == 1:
            matrix, chosen = matrix_of(first, self._given, wanted), first.signal
            for signal in self._results:
                if signal is not chosen:
                    self._check_passed_on(signal)
        elif decoder := self._decoder(data_only) if wanted == "H" else None:
            matrix, chosen = decoder
        else:
            self.refuse_faults()
            one, other = sorted(rivals, key=lambda signal: signal.line)[:2]
            raise InputError(
                f"line {other.line} computes {other.name} beside {one.name}, and their order is unclear; "
                f"put all check bits into one vector, or {_ADOPT}"
            )
        others = [signal for signal in self._results if signal is not chosen]
        notes = [f"Not part of the matrix: {_names(others)}."] * bool(others)
        return replace(matrix, notes=(*matrix.notes, *notes))

    def _outgrown(self, last: Computed) -> list[Signal]:
        """Vectors on the way to one that is too weak for a code, which is then likely a further check bit."""
        rows = list(last.rows.values())
        if last.signal.is_output or (len(rows) > 1 and could_correct(rows, len(self._data))):
            return []
        inner = [signal for signal in self._signals if signal is not last.signal and len(signal.wires) > 1]
        return [signal for signal in inner if not self._is_plain(signal)]

    def _check_passed_on(self, signal: Signal) -> None:
        """Beside the check bits there may be a flag or the data, but no further check bit."""
        bits = list(self._bits[signal.name].values())
        if not set(bits) <= {ZERO, ONE} and not any(bits == part for part in self._parts()):
            raise InputError(
                f"line {signal.line} computes {signal.name}, which is neither the data nor one of the rows; "
                f"put all stored bits into one vector, or {_ADOPT}"
            )

    def _parts(self) -> Iterator[list[Bit]]:
        start = 0
        for each in self._given:
            yield self._data[start : start + len(each.indices)]
            start += len(each.indices)

    def _computed(self, signal: Signal) -> Computed | None:
        bits = self._bits[signal.name]
        if signal.name in self._faults:
            return None
        try:
            form = affine_form(self._net.with_outputs({"stored": list(bits.values())}))
        except (NotAffine, Undecided) as fault:
            verdict = "is not" if isinstance(fault, NotAffine) else "could not be proved to be"
            cause = f"{verdict} an XOR of input bits; write it with XORs, or {_ADOPT}"
            self._faults[signal.name] = _Fault(signal, list(bits)[fault.bit], cause)
            return None
        inverted = [index for place, index in enumerate(bits) if form.constant >> place & 1]
        return Computed(signal, dict(zip(bits, form.rows, strict=True)), inverted)

    def _decoder(self, data_only: bool) -> tuple[WrittenMatrix, Signal] | None:
        """Its syndrome checks every input bit, and while that is zero all else is constant or a copy."""
        width, found = len(self._data), []
        forms = [form for signal in self._signals if (form := self._computed(signal))]
        for form in forms:
            rows = list(form.rows.values())
            if (
                form.inverted
                or not 1 < len(rows) == gf2.rank(rows) < width
                or 0 in gf2.transpose(rows, width)
            ):
                continue
            feeding = self._feeding(form.signal.name)
            inner = [each.signal for each in forms if each.signal.name not in feeding]
            if self._quiet_on_codewords(rows, [*self._results, *inner]):
                found.append(form)
        if not found:
            return None
        for other in found:
            if list(other.rows.values()) != list(found[0].rows.values()):
                raise InputError(
                    f"line {other.signal.line} computes {other.signal.name} beside {found[0].signal.name}, "
                    "and either may be the syndrome; keep one"
                )
        matrix = matrix_of(found[0], self._given, "H")
        return None if data_only and not matrix.complete else (matrix, found[0].signal)

    def _feeding(self, name: str) -> set[str]:
        names = {name}
        while more := {signal.name for signal in self._signals if signal.feeds & names} - names:
            names |= more
        return names

    def _quiet_on_codewords(self, rows: list[int], signals: list[Signal]) -> bool:
        """Sampled."""
        basis, random = gf2.null_space(rows, len(self._data)), Random(1)
        words = [gf2.combine(basis, random.getrandbits(len(basis))) for _ in range(_CODEWORDS)]
        bits = [bit for signal in signals for bit in self._bits[signal.name].values()]
        values = evaluate(self._net.with_outputs({"all": bits}), {"data": words})["all"]
        plain = {0, (1 << _CODEWORDS) - 1, *gf2.transpose(words, len(self._data))}
        return plain.issuperset(gf2.transpose(values, len(bits)))
