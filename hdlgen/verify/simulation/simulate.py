"""`hdlgen verify`: simulate a design's files, as they are on disk, against the model."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from hdlgen.design.design import Design
from hdlgen.support.errors import InputError
from hdlgen.support.progress import note
from hdlgen.support.tools import stopping_tools_on_error
from hdlgen.verify.simulation.bench import QUICK_WORDS, check_module, most_words
from hdlgen.verify.simulation.drop_in import simulate_drop_in
from hdlgen.verify.simulation.harness import run_wrapper_bench
from hdlgen.verify.simulation.interface import port_failure
from hdlgen.verify.simulation.runner import TIME_LIMIT, BenchResult, Job, run_bench
from hdlgen.verify.simulation.simulators import Simulator, find_simulator


@dataclass(frozen=True)
class Verification:
    name: str
    simulator: str
    seed: int
    modules: dict[str, BenchResult]

    @property
    def passed(self) -> bool:
        return all(result.failure is None for result in self.modules.values())

    def as_dict(self) -> dict[str, Any]:
        modules = {
            module: {
                "passed": result.failure is None,
                "failure": result.failure,
                "trace": result.trace and str(result.trace),
                "coverage": [vars(coverage) for coverage in result.value or ()],
            }
            for module, result in self.modules.items()
        }
        return {**vars(self), "passed": self.passed, "modules": modules}

    def __str__(self) -> str:
        lines = []
        for module, result in self.modules.items():
            lines.append(
                f"{module}: " + (f"FAIL, {result.failure}" if result.failure else "matches the model")
            )
            lines += [f"  {coverage}" for coverage in result.value or ()]
            lines += [f"  trace: {result.trace}"] if result.trace else []
        if self.simulator == "verilator":
            lines.append("Not checked: X and Z, which Verilator replaces with 0 or 1.")
        verdict = "PASS" if self.passed else "FAIL"
        return "\n".join([*lines, f"{verdict} {self.name} ({self.simulator}, seed {self.seed})"])


def simulate(
    design: Design,
    folder: Path,
    *,
    sim: str | None = None,
    seed: int = 1,
    waves: bool = False,
    quick: bool = False,
    timeout: float = TIME_LIMIT,
) -> Verification:
    simulator = find_simulator(sim)
    if simulator.name == "ghdl" and "vhdl" not in design.files.emit:
        raise InputError(f"{design.name} has no VHDL for ghdl to simulate; generate it with --emit vhdl")
    note(f"Simulating {design.name} with cocotb and {simulator.name}")
    traces = folder if waves else None

    def job(role: str) -> Job:
        top = design.module_name(role)
        source = folder / f"{top}{simulator.suffix}"
        most = QUICK_WORDS if quick else most_words(design, role)
        return Job([source], top, check_module, (design, role, seed, most), simulator, traces)

    def with_ports_checked(role: str, result: BenchResult, used: Simulator) -> BenchResult:
        failures = dict.fromkeys([port_failure(design, role, folder, used, timeout), result.failure])
        return replace(result, failure="; ".join(filter(None, failures)) or None)

    with ThreadPoolExecutor(2) as pool, stopping_tools_on_error():
        results = list(pool.map(lambda role: run_bench(job(role), timeout), design.roles))
    modules = {
        design.module_name(role): with_ports_checked(role, result, simulator)
        for role, result in zip(design.roles, results, strict=True)
    }
    if wrapper := design.wrapper:
        # A wrapper is Verilog, whichever language its codec was simulated in.
        verilog = find_simulator() if simulator.name == "ghdl" else simulator
        result = run_wrapper_bench(design, folder, verilog, wrapper.bench(design, seed), waves, timeout)
        modules[design.module_name(wrapper.role)] = with_ports_checked(wrapper.role, result, verilog)
    for drop_in in design.drop_ins:
        modules[drop_in.name] = simulate_drop_in(
            design, drop_in, folder, simulator, seed, quick, waves, timeout
        )
    return Verification(design.name, simulator.name, seed, modules)
