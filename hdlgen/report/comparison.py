"""Every family at one width, as the plain data that `compare --json` prints."""

import shlex
from dataclasses import replace
from functools import partial
from typing import Any

from hdlgen.analysis.candidates import Candidate, candidates
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.analysis.summary import analyze
from hdlgen.circuits.codec import modules
from hdlgen.codes.constructions.interleaved import MAX_LANES
from hdlgen.codes.registry import family_options
from hdlgen.design.catalogue import Catalogue
from hdlgen.design.design import Design, common_options
from hdlgen.logic.measure import measure
from hdlgen.support.arguments import as_arguments
from hdlgen.support.errors import InputError
from hdlgen.support.workers import map_in_processes


def compare(data_bits: int, options: AnalysisOptions, jobs: int = 1) -> dict[str, Any]:
    if not options.ber:
        options = replace(options, ber=tuple(f"1e-{power}" for power in range(2, 16)))
    results = map_in_processes(partial(_evaluate, options), list(candidates(data_bits)), jobs, "comparing")
    codes = [result for result in results if "reason" not in result]
    return {
        "k": data_bits,
        "codes": sorted(codes, key=lambda code: (code["check_bits"], code["decoder"]["gates"])),
        "left_out": [result for result in results if "reason" in result],
    }


def _evaluate(options: AnalysisOptions, candidate: Candidate) -> dict[str, Any]:
    try:
        design = _fitted(candidate)
    except InputError as error:
        return _names(candidate, candidate.options) | {"reason": str(error)}
    sizes = {module.role: measure(module.net) for module in modules(design)}
    return {
        **_names(candidate, design.options),
        "check_bits": design.code.r,
        **{role: {"gates": size.gates, "depth": size.depth} for role, size in sizes.items()},
        **analyze(design, options),
    }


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


def _names(candidate: Candidate, options: dict[str, Any]) -> dict[str, str]:
    """The label is the arguments of `generate` without the width. It names what sets a variant apart."""
    family = candidate.family
    known = family_options(family) | common_options()
    known |= {name: replace(known[name], default=None) for name in candidate.options}

    def words(*omitted: str) -> str:
        own = {name: known[name] for name in known if name in options and name not in omitted}
        return shlex.join([family, *as_arguments(own, options)])

    return {"family": family, "label": words("data_bits"), "arguments": words()}
