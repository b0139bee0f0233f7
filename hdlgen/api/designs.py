"""The commands as functions."""

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hdlgen.analysis import summary
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.model import codec
from hdlgen.project.catalogue import CATALOGUE, as_design, read_manifest
from hdlgen.project.output import render, write_designs
from hdlgen.report import figures as report
from hdlgen.support.options import canonical_names, parameters

if TYPE_CHECKING:
    from hdlgen.verify.proof.verdict import Proof
    from hdlgen.verify.simulation.simulate import Verification

FilePath = str | PathLike[str]


class Model(codec.Model):
    """`encode` and `decode` for a code with any of `generate`'s options, or for a design."""

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        super().__init__(as_design(code, options))


def generate(
    code: LinearCode | Design,
    folder: FilePath = "rtl_out",
    *,
    name: str | None = None,
    force: bool = False,
    **options: Any,
) -> Path:
    """Write a design's files, and return the path of its manifest."""
    design = as_design(code, options, name)
    write_designs([(design, render(design))], Path(folder), force=force)
    return Path(folder, f"{design.name}.json")


def load(manifest: FilePath) -> Design:
    """The design that a manifest describes."""
    return read_manifest(Path(manifest))


def simulate(
    manifest: FilePath, *, sim: str | None = None, seed: int = 1, waves: bool = False, quick: bool = False
) -> "Verification":
    """What `hdlgen verify` does. See `passed` of the result, or print it."""
    from hdlgen.verify.simulation import simulate as simulation  # loads cocotb

    return simulation.simulate(
        load(manifest), Path(manifest).parent, sim=sim, seed=seed, waves=waves, quick=quick
    )


def prove(manifest: FilePath) -> "Proof":
    """What `hdlgen prove` does. See `verdict` of the result, or print it."""
    from hdlgen.verify.proof import prover

    return prover.prove(load(manifest), Path(manifest).parent)


def figures(code: LinearCode | Design, **options: Any) -> dict[str, Any]:
    """What `hdlgen report --json` prints."""
    return report.figures(as_design(code, options))


def analyze(code: LinearCode | Design, **options: Any) -> dict[str, Any]:
    """What `hdlgen analyze --json` prints. It takes that command's options and those of `generate`."""
    own = parameters(AnalysisOptions)
    values = canonical_names(options, own | CATALOGUE.options, "analyze")
    settings = AnalysisOptions.of({name: values.pop(name) for name in own if name in values})
    return summary.analyze(as_design(code, values), settings)
