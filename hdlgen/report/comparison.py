"""Every family at one width or on one DRAM layout, as the plain data that `compare --json` prints."""

import shlex
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

from hdlgen.analysis.candidates import Candidate, burst_candidates, candidates, layout_name
from hdlgen.analysis.faults.memory import Memory, memory_of
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.analysis.summary import analyze
from hdlgen.circuits.codec import modules
from hdlgen.codes.constructions.interleaved import MAX_LANES
from hdlgen.codes.dram_layout import DramLayout
from hdlgen.codes.registry import family_options
from hdlgen.design.catalogue import Catalogue
from hdlgen.design.design import Design, common_options
from hdlgen.logic.measure import measure
from hdlgen.support.arguments import as_arguments
from hdlgen.support.errors import InputError
from hdlgen.support.workers import map_in_processes


def compare(data_bits: int | None, options: AnalysisOptions, jobs: int = 1) -> dict[str, Any]:
    """For a width, or else for the burst of the memory's layout."""
    memory = memory_of(options)
    layout = memory.model.layout
    if data_bits and options.layout:
        raise InputError("--layout already gives the width; leave out -k")
    if data_bits:
        layout, offered = None, list(candidates(data_bits))
    elif layout:
        data_bits, offered = layout.data_bits, list(burst_candidates(layout))
    else:
        raise InputError("compare needs a width or a DRAM layout; add -k 64 or --layout ddr5-10x4, say")
    if not options.ber:
        options = replace(options, ber=tuple(f"1e-{power}" for power in range(2, 16)))
    results = map_in_processes(partial(_evaluate, options, memory, layout), offered, jobs, "comparing")
    if not (codes := [result for result in results if "reason" not in result]):
        raise InputError(f"no code fits: {results[0]['reason']}")
    return {
        "k": data_bits,
        "layout": layout and layout_name(layout),
        "fault_model": memory.model.name,
        "codes": sorted(codes, key=lambda code: (code["check_bits"], code["decoder"]["gates"])),
        "left_out": [result for result in results if "reason" in result],
    }


def _evaluate(
    options: AnalysisOptions, memory: Memory, layout: DramLayout | None, candidate: Candidate
) -> dict[str, Any]:
    try:
        design = _fitted_to_burst(candidate, layout) if layout else _fitted(candidate)
        analysis = analyze(design, options, memory)
    except InputError as error:
        return _names(candidate, candidate.options, layout) | {"reason": str(error)}
    copies = layout.data_bits // design.code.k if layout else 1
    sizes = {module.role: measure(module.net) for module in modules(design)}
    return {
        **_names(candidate, design.options, layout),
        "check_bits": design.code.r * copies,
        **{role: {"gates": size.gates * copies, "depth": size.depth} for role, size in sizes.items()},
        **analysis,
    }


def _fitted_to_burst(candidate: Candidate, layout: DramLayout) -> Design:
    """On the fewest beats whose spare devices hold its check bits."""
    if "data_bits" not in family_options(candidate.family):
        return _fitted(candidate)
    for beats in (each for each in range(1, layout.beats + 1) if layout.beats % each == 0):
        options = {"data_bits": layout.data_devices * layout.pins * beats} | candidate.options
        with suppress(InputError):
            design = Catalogue().make_design(candidate.family, options)
            if design.code.r <= layout.spare_devices * layout.pins * beats:
                return design
    raise InputError("its check bits do not fit on the spare devices")


def _fitted(candidate: Candidate) -> Design:
    """With the fewest lanes that hold the word."""
    if candidate.obstacle:
        raise InputError(candidate.obstacle)
    may_split = "data_bits" in candidate.options and "interleave" not in candidate.options
    errors = []
    for lanes in range(1, MAX_LANES + 1 if may_split else 2):
        try:
            return Catalogue().make_design(candidate.family, {"interleave": lanes} | candidate.options)
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _names(candidate: Candidate, options: dict[str, Any], layout: DramLayout | None) -> dict[str, str]:
    """The label is the arguments of `generate` less what all codes share. It sets a variant apart."""
    family = candidate.family
    known = family_options(family) | common_options()
    known |= {name: replace(known[name], default=None) for name in candidate.options}

    def words(*omitted: str) -> str:
        own = {name: known[name] for name in known if name in options and name not in omitted}
        return shlex.join([family, *as_arguments(own, options)])

    return {"family": family, "label": words("layout" if layout else "data_bits"), "arguments": words()}
