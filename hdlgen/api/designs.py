"""The commands as functions."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from hdlgen.analysis import summary
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.api.keywords import with_options
from hdlgen.api.signatures import FilePath
from hdlgen.api.spelling import python_errors
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.model import codec
from hdlgen.project.catalogue import CATALOGUE, as_design, read_manifest
from hdlgen.project.output import render, write_designs
from hdlgen.report import figures as report
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, canonical_names, parameters, shown

if TYPE_CHECKING:
    from hdlgen.verify.proof.verdict import Proof
    from hdlgen.verify.simulation.simulate import Verification


@with_options(CATALOGUE.common_options)
class Model(codec.Model):
    """The reference model: `encode` and `decode` give what the hardware gives under these options."""

    def __init__(self, code: LinearCode | Design, **options: Any) -> None:
        super().__init__(as_design(code, options))

    @python_errors
    def encode(self, data: Any, *, address: Any = None, poison: Any = None, width: Any = None) -> Any:
        """The words to store, in the form of `data`. A keyword is one value for all words, or one for each.

        Parameters
        ----------
        data : int, list or array
            One word of `k` bits, or many.
        address : int, list or array
            The word's address. Required with `address_bits`.
        poison : bool, list or array
            Make the word uncorrectable. Only with `poison=True`.
        width : int, list or array
            How many data bits are in use. Only with `nested=True`.
        """
        return super().encode(data, address=address, poison=poison, width=width)

    @python_errors
    def decode(
        self,
        word: Any,
        *,
        address: Any = None,
        detect_only: Any = None,
        width: Any = None,
        erased: Any = None,
    ) -> codec.Decoded:
        """The decoder's outputs, in the form of `word`. A keyword is one value for all words, or one each.

        Parameters
        ----------
        word : int, list or array
            One word of `n` bits as read, or many.
        address : int, list or array
            The word's address. Required with `address_bits`.
        detect_only : bool, list or array
            Flag every error and correct none. Only with `detect_only_input=True`.
        width : int, list or array
            How many data bits are in use. Only with `nested=True`.
        erased : int, list or array
            The value of `dead_i` or `erased_i`: a mask with one bit for each device or symbol.
        """
        return super().decode(word, address=address, detect_only=detect_only, width=width, erased=erased)


@with_options(CATALOGUE.common_options | CATALOGUE.options)
def generate(
    code: LinearCode | Design,
    folder: FilePath = "rtl_out",
    *,
    name: str | None = None,
    force: bool = False,
    **options: Any,
) -> Path:
    """Write a design's files. With a block's options, such as a RAM's `depth`, that block is among them.

    Parameters
    ----------
    folder : str or path, default "rtl_out"
        Where the files go.
    name : str, optional
        Starts the name of each file and module. By default it is like `hsiao_72_64`.
    force : bool, default False
        Overwrite files that are not from this design.

    Returns
    -------
    Path
        The manifest.
    """
    design = as_design(code, options, name)
    write_designs([(design, render(design))], Path(folder), force=force, keep_blocks=True)
    return Path(folder, f"{design.name}.json")


@python_errors
def load(manifest: FilePath) -> Design:
    """The design that a manifest describes, which serves wherever a code with options does.

    Parameters
    ----------
    manifest : str or path
        A design's NAME.json.
    """
    return read_manifest(Path(manifest))


@python_errors
def simulate(
    manifest: FilePath,
    *,
    sim: Annotated[str | None, Option("Simulator.", choices=("icarus", "verilator", "ghdl"))] = None,
    seed: int = 1,
    waves: bool = False,
    quick: bool = False,
    timeout: float | None = None,
) -> "Verification":
    """Simulate a design's files against the model, as `hdlgen verify` does.

    Parameters
    ----------
    manifest : str or path
        A design's NAME.json, with its HDL beside it.
    sim : "icarus", "verilator" or "ghdl", optional
        The simulator. By default it is Icarus, and failing that Verilator.
    seed : int, default 1
        Seed of the random words.
    waves : bool, default False
        Write traces beside the manifest.
    quick : bool, default False
        Apply only a sample of each group of words.
    timeout : float, optional
        Seconds to wait for a tool, if not the command's limit.

    Returns
    -------
    Verification
        It has `passed`, and prints as the command does.
    """
    from hdlgen.verify.simulation import simulate as simulation  # loads cocotb

    return simulation.simulate(
        load(manifest), Path(manifest).parent, sim=sim, seed=seed, waves=waves, quick=quick, **_limit(timeout)
    )


@python_errors
def prove(manifest: FilePath, *, timeout: float | None = None) -> "Proof":
    """Prove a design's Verilog for every input, as `hdlgen prove` does.

    Parameters
    ----------
    manifest : str or path
        A design's NAME.json, with its Verilog beside it.
    timeout : float, optional
        Seconds to wait for a tool, if not the command's limit.

    Returns
    -------
    Proof
        It has `verdict` and `passed`, and prints as the command does.
    """
    from hdlgen.verify.proof import prover

    return prover.prove(load(manifest), Path(manifest).parent, **_limit(timeout))


@python_errors
def faults(
    manifest: FilePath,
    *,
    netlist: FilePath | list[FilePath] | None = None,
    liberty: FilePath | None = None,
    self_test: bool = False,
    errors: int | None = None,
    seed: int = 1,
    timeout: float | None = None,
) -> dict[str, Any]:
    """What each stuck wire in a codec does to the data: the dictionary that `hdlgen faults --json` prints.

    Parameters
    ----------
    manifest : str or path
        A design's NAME.json, with its Verilog beside it.
    netlist : str, path or list, optional
        Synthesised Verilog to analyse in place of the RTL.
    liberty : str or path, optional
        The Liberty library of the netlist's cells.
    self_test : bool, default False
        Add the size and the coverage of each module's self-test.
    errors : int, optional
        Sample the promised errors if there are more than this.
    seed : int, default 1
        Seed of that sample.
    timeout : float, optional
        Seconds to wait for a tool, if not the command's limit.
    """
    from hdlgen.report import stuck_at

    files = netlist if isinstance(netlist, list) else [netlist] if netlist else []
    seconds = _limit(timeout).get("timeout", stuck_at.TIME_LIMIT)
    request = stuck_at.Request(
        list(map(Path, files)), Path(liberty) if liberty else None, errors, seed, self_test, seconds
    )
    return stuck_at.stuck_at_faults(load(manifest), Path(manifest).parent, request)[0]


def _limit(timeout: float | None) -> dict[str, float]:
    if timeout is None:
        return {}
    if not isinstance(timeout, int | float) or not 0 < timeout <= 10**6:
        raise InputError(f"timeout cannot be {shown(timeout)}; use seconds, above 0 and up to 1000000")
    return {"timeout": timeout}


@with_options(CATALOGUE.common_options | CATALOGUE.options)
def figures(code: LinearCode | Design, **options: Any) -> dict[str, Any]:
    """A design's gates, depth and other figures: the dictionary that `hdlgen report --json` prints."""
    return report.figures(as_design(code, options))


@with_options(parameters(AnalysisOptions) | CATALOGUE.common_options)
def analyze(code: LinearCode | Design, **options: Any) -> dict[str, Any]:
    """What errors do to a design, and how often: the dictionary that `hdlgen analyze --json` prints."""
    own = parameters(AnalysisOptions)
    values = canonical_names(options, own | CATALOGUE.options, "analyze")
    settings = AnalysisOptions.of({name: values.pop(name) for name in own if name in values})
    return summary.analyze(as_design(code, values), settings)
