"""`hdlgen faults`: the stuck-at analysis of a design's files, or of a netlist that was made from them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hdlgen.analysis.stuck_at.effects import analyse
from hdlgen.analysis.stuck_at.module import flowing_circuit
from hdlgen.analysis.stuck_at.self_test import SelfTest, self_test
from hdlgen.analysis.stuck_at.soundness import Unsound
from hdlgen.analysis.stuck_at.summary import guard_results, module_summary, self_test_summary, with_detection
from hdlgen.design.design import Design
from hdlgen.design.ports import ROLES
from hdlgen.hdl.circuit import Unsupported
from hdlgen.hdl.gate_level import read_cells
from hdlgen.hdl.reader import declared_modules
from hdlgen.hdl.sources import Sources, gather_sources
from hdlgen.logic.stuck.circuit import GateLevel, Unbuildable
from hdlgen.report.cells import read_library
from hdlgen.report.synthesis import verilog_path
from hdlgen.support.errors import InputError, ToolError
from hdlgen.support.options import shown

TIME_LIMIT = 600
FEWEST_ERRORS, MOST_ERRORS = 16, 1 << 20
_USUAL_ERRORS, _FEWER_ERRORS, _MANY_GATES = 1 << 16, 1 << 13, 4000


@dataclass(frozen=True)
class Request:
    netlists: Sequence[Path] = ()
    liberty: Path | None = None
    errors: int | None = None
    seed: int = 1
    self_test: bool = False
    seconds: float = TIME_LIMIT

    def __post_init__(self) -> None:
        if self.errors is not None and not FEWEST_ERRORS <= self.errors <= MOST_ERRORS:
            raise InputError(f"--errors cannot be {self.errors}; use {FEWEST_ERRORS} to {MOST_ERRORS}")
        if self.liberty and not self.netlists:
            raise InputError("--liberty describes the cells of a netlist; give that netlist with --netlist")


def stuck_at_faults(
    design: Design, folder: Path, request: Request
) -> tuple[dict[str, Any], dict[str, SelfTest]]:
    """The figures, and the self-test of each module if it is asked for."""
    design.check_guarded_width("the stuck-at analysis", "use a narrower design, such as one lane of this one")
    facts: dict[str, Any] = {"name": design.name, "fingerprint": design.fingerprint}
    facts["source"] = "netlist" if request.netlists else "rtl"
    tests = {}
    for role, circuit in _circuits(design, folder, request).items():
        usual = _USUAL_ERRORS if len(circuit.gates) < _MANY_GATES else _FEWER_ERRORS
        with _naming_the_module(design, role):
            summary = module_summary(analyse(design, role, circuit, request.errors or usual, request.seed))
            facts[role] = {
                "module": design.module_name(role),
                "control_wires": circuit.control_wires,
                **summary,
            }
            if request.self_test:
                tests[role] = self_test(design, role, circuit)
                facts[role]["self_test"] = self_test_summary(tests[role])
                facts[role]["faults"] = with_detection(summary["faults"], tests[role])
    facts["guards"] = guard_results(design, facts)
    facts["passed"] = all(not escapes for escapes in facts["guards"].values())
    return facts, tests


def _circuits(design: Design, folder: Path, request: Request) -> dict[str, GateLevel]:
    library = read_library(request.liberty).text if request.liberty else None
    circuits = {}
    for role, sources in _sources(design, folder, request.netlists).items():
        name = design.module_name(role)
        try:
            cells = read_cells(
                sources, name, library, synthesised=bool(request.netlists), seconds=request.seconds
            )
            circuits[role] = flowing_circuit(
                design, role, cells, () if request.self_test else ("syndrome_o",)
            )
        except (Unsupported, Unbuildable) as cause:
            remedy = (
                "give the netlist of this design's module, and its cells with --liberty"
                if request.netlists
                else "use a smaller design, or build this one again if the file was edited"
            )
            raise InputError(f"cannot analyse {name}: {cause}; {remedy}") from None
    return circuits


def _sources(design: Design, folder: Path, netlists: Sequence[Path]) -> dict[str, Sources]:
    names = {role: design.module_name(role) for role in ROLES}
    if not netlists:
        return {role: gather_sources([verilog_path(design, role, folder)]) for role in ROLES}
    sources = gather_sources(netlists)
    homes: dict[str, list[Path]] = {}
    for copy, text in sources.texts.items():
        for name in declared_modules(text):
            homes.setdefault(name, []).append(sources.paths[copy])
    present = list(homes)
    for name in (name for name in names.values() if len(homes.get(name, ())) > 1):
        raise InputError(f"{name} is in both {homes[name][0]} and {homes[name][1]}; give only one of them")
    if not set(names.values()) & set(present):
        raise InputError(
            f"--netlist holds {shown(', '.join(present)) if present else 'no Verilog module'}, and neither "
            f"{' nor '.join(names.values())}; give the Verilog netlist of one of those, or add a module of "
            "that name and its ports around yours"
        )
    return {role: sources for role, name in names.items() if name in present}


@contextmanager
def _naming_the_module(design: Design, role: str) -> Iterator[None]:
    try:
        yield
    except Unsound as cause:
        raise ToolError(f"{design.module_name(role)} is not this design's {role}: {cause}") from None
