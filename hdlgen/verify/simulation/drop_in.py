"""Simulating a drop-in against the old module's behaviour, which the manifest holds."""

from collections.abc import Iterator, Mapping
from itertools import combinations
from math import comb
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

from hdlgen.algebra import gf2
from hdlgen.design.design import Design
from hdlgen.design.drop_in import DropIn
from hdlgen.emit.drop_in.harness import harness
from hdlgen.hdl.behaviour import Behaviour
from hdlgen.hdl.reading.module import ENABLE
from hdlgen.hdl.registers.schedule import Schedule
from hdlgen.model.stimulus import Coverage
from hdlgen.verify.simulation.drivers import tick
from hdlgen.verify.simulation.runner import BenchResult, Job, run_bench
from hdlgen.verify.simulation.simulators import Simulator, find_simulator

_WORDS, _QUICK_WORDS = 600, 40
_LABELS = ("clean words", "words with one wrong bit", "words with two wrong bits")


def simulate_drop_in(
    design: Design,
    drop_in: DropIn,
    folder: Path,
    simulator: Simulator,
    seed: int,
    quick: bool,
    waves: bool,
    seconds: float,
) -> BenchResult:
    """In a simulator of its own language. Icarus has too little of SystemVerilog."""
    is_vhdl = drop_in.header.language == "vhdl"
    if is_vhdl != (simulator.name == "ghdl"):
        simulator = find_simulator("ghdl" if is_vhdl else None)
    if drop_in.needs_system_verilog:
        simulator = find_simulator("verilator")
    top = "hdlgen_" + drop_in.role + "_bench"
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        path = Path(scratch, top + simulator.suffix)
        path.write_text(harness(drop_in, top), encoding="utf-8")
        arguments = design, drop_in, seed, _QUICK_WORDS if quick else _WORDS
        job = Job(
            [folder / drop_in.file, path], top, check_drop_in, arguments, simulator, folder if waves else None
        )
        return run_bench(job, seconds)


async def check_drop_in(dut: Any, design: Design, drop_in: DropIn, seed: int, most: int) -> list[Coverage]:
    ports = {port.name: port for port in drop_in.header.ports}
    handles = {name: getattr(dut, f"port{number}") for number, name in enumerate(ports)}
    behaviour, settle, coverage = drop_in.behaviour, tick(), []
    if drop_in.schedule:
        await _reset(handles, drop_in.schedule)
    for group, words in _stimuli(design, drop_in, Random(seed), most):
        for pins in words:
            inputs = _by_port(behaviour, pins)
            for name, value in inputs.items():
                handles[name].value = value
            await settle
            if drop_in.schedule:
                await _flush(handles, drop_in.schedule)
            for name, wanted in _expected(drop_in, pins, inputs).items():
                actual = str(handles[name].value)
                if any(want not in (bit, "-") for want, bit in zip(wanted, actual, strict=True)):
                    given = ", ".join(f"{port} = {value:#x}" for port, value in inputs.items())
                    raise AssertionError(
                        f"mismatch ({group.label}, seed {seed})\n  {given}\n"
                        f"  {name}: RTL 0b{actual}, old module 0b{wanted}"
                    )
        coverage.append(group)
    return coverage


async def _reset(handles: Mapping[str, Any], schedule: Schedule) -> None:
    for control in schedule.controls:
        handles[control.pin[0]].value = control.running ^ (control.role != ENABLE)
    await _flush(handles, schedule)
    for control in schedule.controls:
        handles[control.pin[0]].value = control.running


async def _flush(handles: Mapping[str, Any], schedule: Schedule) -> None:
    """Clocks a word that is held through all ranks. What happens in between is for the proof."""
    for _ in range(1 + len(schedule.state) + max(map(len, schedule.outputs.values()))):
        for level in (not schedule.rising, schedule.rising):
            handles[schedule.clock[0]].value = int(level)
            await tick()


def _by_port(behaviour: Behaviour, pins: int) -> dict[str, int]:
    inputs: dict[str, int] = {}
    for index, role in enumerate(behaviour.inputs):
        inputs[role.port] = inputs.get(role.port, 0) | (pins >> index & 1) << role.bit
    return inputs


def _expected(drop_in: DropIn, pins: int, inputs: dict[str, int]) -> dict[str, str]:
    """The highest bit first, with a dash where the old module gave x."""
    expected = {}
    for part in drop_in.parts.values():
        key = part.key_for(pins)
        for port, value in part.evaluate(inputs).items():
            bits = enumerate(part.outputs[port])
            digits = ["-" if bit.undefined >> key & 1 else str(value >> i & 1) for i, bit in bits]
            expected[port] = "".join(reversed(digits))
    return expected


def _stimuli(
    design: Design, drop_in: DropIn, random: Random, most: int
) -> Iterator[tuple[Coverage, list[int]]]:
    """Values of all pins side by side. Random words alone would seldom be clean or correctable."""
    behaviour, code = drop_in.behaviour, design.code
    count, controls = len(behaviour.inputs), behaviour.controls
    if drop_in.role == "decoder":
        normal = gf2.scatter(behaviour.running, controls)
        normal |= gf2.mask(
            i for i, pin in enumerate(behaviour.inputs) if pin.kind in ("side", "tied") and pin.number
        )

        def word(places: tuple[int, ...]) -> int:
            error, address = gf2.mask(places), random.getrandbits(len(design.marks.address))
            stored = gf2.combine(code.g_rows, random.getrandbits(code.k)) ^ design.invert ^ error
            stored ^= gf2.combine(design.marks.address, address)
            values = {"stored": stored, "address": address, "syndrome": gf2.apply(code.h_rows, error)}
            ones = (i for i, pin in enumerate(behaviour.inputs) if values.get(pin.kind, 0) >> pin.number & 1)
            return normal | gf2.mask(ones)

        yield Coverage(_LABELS[0], most // 4), [word(()) for _ in range(most // 4)]
        for weight in (1, 2):
            possible = comb(code.n, weight)
            sampled = (tuple(random.sample(range(code.n), weight)) for _ in range(most))
            errors = list(combinations(range(code.n), weight) if possible <= most else sampled)
            whole = possible if possible <= most else None
            yield Coverage(_LABELS[weight], len(errors), whole), list(map(word, errors))
        if controls:
            mixed = [
                word((random.randrange(code.n),)) ^ gf2.scatter(random.getrandbits(len(controls)), controls)
                for _ in range(most)
            ]
            yield Coverage("one wrong bit, with random controls", most), mixed
    yield Coverage("random values on every input", most), [random.getrandbits(count) for _ in range(most)]
