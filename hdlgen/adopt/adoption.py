"""`hdlgen adopt`: read, recover, prove, measure, and only then write."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hdlgen.adopt.decoder import decoder_claims, has_parity_flags, old_decoder, with_old_syndrome
from hdlgen.adopt.recovery import Recovered, recover
from hdlgen.adopt.sizes import synthesised
from hdlgen.adopt.wiring import find_wiring, netlist
from hdlgen.algebra import gf2
from hdlgen.design.design import Design
from hdlgen.hdl.affine import Affine, NotAffine, Undecided, affine_form
from hdlgen.hdl.circuit import Circuit, Unsupported
from hdlgen.hdl.reader import only_module, read_original
from hdlgen.hdl.sources import Sources, gather_sources
from hdlgen.logic.measure import measure
from hdlgen.logic.netlist import Netlist
from hdlgen.model.rules import Marks
from hdlgen.project.catalogue import design_for
from hdlgen.project.output import render, write_designs
from hdlgen.support.errors import InputError, ToolError
from hdlgen.support.files import write_files
from hdlgen.support.names import check_name
from hdlgen.support.options import flag
from hdlgen.verify.proof import prover
from hdlgen.verify.proof.registers import word_logic
from hdlgen.verify.proof.verdict import Claim, Proof

SYNTHESIS_TIME_LIMIT = 30
CHANGING_STORED_BITS = ("invert", "invert_mask", "erased_valid", "address_bits", "nested")
"""The common options that cannot apply."""


@dataclass(frozen=True)
class Request:
    files: Sequence[Path]
    top: str | None = None
    decoder: str | None = None
    parameters: Sequence[str] = ()
    include_folders: Sequence[Path] = ()
    data: str | None = None
    code: str | None = None
    ties: Sequence[str] = ()
    holds: str | None = None
    corrects: int | None = None
    timeout: float = prover.TIME_LIMIT
    synth_timeout: float = SYNTHESIS_TIME_LIMIT
    """Zero leaves synthesis out."""


@dataclass(frozen=True)
class Adoption:
    design: Design
    holds: str
    proof: Proof
    sizes: dict[str, dict[str, dict[str, Any]]]
    """By stage ("written", "synthesised"), then by side ("old", "new")."""
    paths: list[Path]


def adopt(
    request: Request, options: Mapping[str, Any], name: str | None, folder: Path, *, force: bool = False
) -> Adoption:
    for option in options.keys() & CHANGING_STORED_BITS:
        raise InputError(f"{flag(option)} would change the stored bits, which adopt keeps; leave it out")
    if name is not None:
        check_name(name)
    sources = gather_sources(request.files, request.include_folders)
    top = only_module(sources) if request.top is None else request.top
    try:
        original = read_original(sources, top, request.parameters, request.timeout)
        wiring = find_wiring(original.circuit, request.data, request.code, request.ties)
        old = netlist(original.circuit, wiring.data, wiring.stored, wiring.tied)
    except Unsupported as error:
        raise InputError(
            f"{top} is no combinational encoder: {error}; "
            "choose the XOR logic alone with --top, --param or --code"
        ) from None
    recovered = recover(original, wiring, old, request.holds, request.corrects)
    design, old_outputs = _design(request, sources, recovered, options, name)
    files = render(design)
    sources.refuse_to_overwrite([folder / file for file in files])
    encoder = design.module_name("encoder")
    verilog = files[f"{encoder}.v"]
    new = _equal_encoder(design, verilog, recovered.codeword, request.timeout)
    scope = "all data, with poison off" if design.codec.poison else "all inputs"
    equality = Claim(encoder, "proved", f"it stores the same bits as the old {top} for {scope}")
    proof = Proof(design.name, [equality, *_codec_claims(design, files, request.timeout), *old_outputs])
    written = {"old": measure(old), "new": measure(new)}
    sizes: dict[str, dict[str, dict[str, Any]]] = {
        "written": {side: {"count": size.gates, "depth": size.depth} for side, size in written.items()}
    }
    if request.synth_timeout:
        sizes["synthesised"] = synthesised(original, wiring, design, verilog, request.synth_timeout)
    paths = write_designs([(design, files)], folder, force=force)
    return Adoption(design, recovered.holds, proof, sizes, paths)


def _design(
    request: Request, sources: Sources, recovered: Recovered, options: Mapping[str, Any], name: str | None
) -> tuple[Design, list[Claim]]:
    """The design, and how the old decoder's outputs compare with its own."""
    code, marks = recovered.code, Marks(invert=recovered.codeword.constant)
    if request.decoder is None:
        note = "No old decoder was read, so the syndrome and the flags may differ from it; see --decoder."
        return design_for(replace(code, notes=(*code.notes, note)), options, name, marks), []
    try:
        original = read_original(sources, request.decoder, request.parameters, request.timeout, "--decoder")
        old = old_decoder(original, code)
    except Unsupported as error:
        raise InputError(
            f"{request.decoder} is no combinational decoder: {error}; name the logic alone with --decoder"
        ) from None
    code = with_old_syndrome(code, marks.invert, old)
    design = design_for(code, options, name, marks)
    if "flags" not in options and has_parity_flags(design, old):
        code = replace(code, notes=(*code.notes, f"The flags are those of {old.name}: --flags parity."))
        design = design_for(code, {**options, "flags": "parity"}, name, marks)
    return design, decoder_claims(design, old)


def _equal_encoder(design: Design, verilog: str, codeword: Affine, seconds: float) -> Netlist:
    """The new encoder as Yosys reads it. Two proved affine forms are equal only if the functions are."""
    name, code = design.module_name("encoder"), design.code
    order = [*range(code.n), *(code.check_positions if "check" in design.codec.outputs else ())]
    expected = Affine(tuple(codeword.rows[p] for p in order), gf2.gather(codeword.constant, order))
    with suppress(Unsupported, NotAffine, Undecided):
        net = _data_path(design, prover.read_module(name, verilog.encode(), seconds))
        if affine_form(net) == expected:
            return net
    raise ToolError(f"{name} could not be proved equal to the original, so nothing was written")


def _data_path(design: Design, circuit: Circuit) -> Netlist:
    """From the data to the codeword and any check_o, through the registers and with poison off."""
    circuit = prover.with_standard_ports(design, "encoder", circuit)
    tied = {"poison_i": 0} if design.codec.poison else {}
    net = word_logic(circuit, design.timing, design.latency("encoder"), tied)
    if list(net.inputs) != ["data_i"]:
        raise Unsupported("its outputs can depend on more than the data")
    path = net.with_outputs({"stored": net.outputs["code_o"] + net.outputs.get("check_o", [])})
    path.inputs = {"data": net.inputs["data_i"]}
    return path


def _codec_claims(design: Design, files: Mapping[str, str], seconds: float) -> list[Claim]:
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        write_files({Path(scratch, name): text for name, text in files.items()})
        proof = prover.prove(design, Path(scratch), timeout=seconds)
    if proof.verdict == "refuted":
        raise ToolError(f"the new codec is wrong, so nothing was written: {proof}")
    return proof.claims
