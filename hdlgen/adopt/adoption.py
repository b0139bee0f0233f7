"""`hdlgen adopt`: read, recover, prove, measure, and only then write."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hdlgen.adopt.choice import choose_modules
from hdlgen.adopt.decoder import OldDecoder, old_decoder
from hdlgen.adopt.drop_in import with_drop_ins
from hdlgen.adopt.latency import latency_warnings
from hdlgen.adopt.mapping import Mapped, mapping
from hdlgen.adopt.recovery import Recovered, recover
from hdlgen.adopt.sides import decoder_sides, drop_in_sides, encoder_sides
from hdlgen.adopt.sizes import Flows, Sizes, compare_sizes
from hdlgen.adopt.wiring import find_wiring
from hdlgen.algebra import gf2
from hdlgen.codes.linear import LinearCode
from hdlgen.design.design import Design
from hdlgen.hdl.affine import Affine, NotAffine, Undecided, affine_form
from hdlgen.hdl.circuit import Circuit, Unsupported
from hdlgen.hdl.reading.module import OldModule
from hdlgen.hdl.reading.modules import read_modules
from hdlgen.hdl.reading.notes import reading_facts, reading_notes
from hdlgen.hdl.sources import gather_sources
from hdlgen.logic.netlist import Netlist
from hdlgen.project.catalogue import design_for
from hdlgen.project.output import render, write_designs
from hdlgen.report.cells import read_library
from hdlgen.report.fpga import FAMILY_OF_TARGET
from hdlgen.support.errors import InputError, ToolError
from hdlgen.support.files import write_files
from hdlgen.support.names import check_name
from hdlgen.support.options import flag
from hdlgen.verify.proof import prover
from hdlgen.verify.proof.drop_in import subject_of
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
    macros: Sequence[str] = ()
    data: str | None = None
    code: str | None = None
    address: str | None = None
    word: str | None = None
    ties: Sequence[str] = ()
    holds: str | None = None
    corrects: int | None = None
    timeout: float = prover.TIME_LIMIT
    synth_timeout: float = SYNTHESIS_TIME_LIMIT
    """Zero leaves synthesis out."""
    drop_in: bool = False
    fpga: str | None = None
    liberty: Path | None = None


@dataclass(frozen=True)
class Adoption:
    design: Design
    holds: str
    proof: Proof
    sizes: dict[str, Sizes]
    """By role."""
    flows: Flows
    paths: list[Path]
    mapping: Mapped
    warnings: list[str]
    differences: list[dict[str, Any]]
    """Of the old decoder's outputs, the worst first."""
    read: dict[str, dict[str, Any]]
    """For each old module, by name: the view of its sources that was proved, and its timing."""
    reproduced: list[str]
    """Where the old decoder departs harmlessly from the standard one, and the drop-in follows it."""


def adopt(
    request: Request, options: Mapping[str, Any], name: str | None, folder: Path, *, force: bool = False
) -> Adoption:
    for option in options.keys() & CHANGING_STORED_BITS:
        raise InputError(f"{flag(option)} would change the stored bits, which adopt keeps; leave it out")
    if name is not None:
        check_name(name)
    if (request.fpga or request.liberty) and not request.synth_timeout:
        raise InputError("--fpga and --liberty need synthesis, which --synth-timeout 0 leaves out; drop one")
    library = read_library(request.liberty) if request.liberty else None
    sources = gather_sources(request.files, request.include_folders, request.macros)

    def read(tops: Mapping[str, str]) -> list[OldModule]:
        return read_modules(sources, tops, request.parameters, request.ties, request.timeout)

    def as_encoder(module: OldModule) -> Recovered:
        wiring = find_wiring(module, request.data, request.code, request.address)
        return recover(module, wiring, request.holds, request.corrects, request.timeout)

    recovered, decoder_module = choose_modules(
        sources,
        request.top,
        request.decoder,
        read,
        as_encoder,
        whole=request.drop_in or not (request.top or request.data or request.code),
        knows_outputs=request.code is not None,
    )
    modules = [module for module in (recovered.module, decoder_module) if module]
    wholes = [recovered.module.whole] if recovered.module.whole else modules
    notes = (*recovered.code.notes, *reading_notes(wholes))
    recovered = replace(recovered, code=replace(recovered.code, notes=notes))
    design, decoder = _design(request, recovered, decoder_module, options, name)
    if request.drop_in:
        design = with_drop_ins(design, recovered, decoder, request.parameters, request.timeout)
    top, old_outputs = recovered.module.name, decoder.claims(reproduced=request.drop_in) if decoder else []
    files = render(design)
    sources.refuse_to_overwrite([folder / file for file in files])
    encoder = design.module_name("encoder")
    verilog = files[f"{encoder}.v"]
    new = _equal_encoder(design, verilog, recovered.codeword, request.timeout)
    scope = "all data, with poison off" if design.codec.poison else "all inputs"
    equality = Claim(encoder, "proved", f"it stores the same bits as the old {top} for {scope}")
    proof = Proof(design.name, [equality, *_codec_claims(design, files, request.timeout), *old_outputs])
    is_replaced = any(each.role == "encoder" for each in design.drop_ins)
    sides = {} if is_replaced else {"encoder": encoder_sides(design, recovered, new, verilog)}
    if request.drop_in:
        for each, old in zip(design.drop_ins, wholes, strict=True):
            sides[each.role] = drop_in_sides(design, each, old)
    elif decoder:
        sides["decoder"] = decoder_sides(design, decoder, files[f"{design.module_name('decoder')}.v"])
    target = design.circuit.target
    flows = Flows(target, request.fpga or FAMILY_OF_TARGET.get(target), library, request.synth_timeout)
    sizes = compare_sizes(sides, flows)
    paths = write_designs([(design, files)], folder, force=force)
    warnings = recovered.warnings + (decoder.warnings if decoder else []) + latency_warnings(design, modules)
    if design.drop_ins and design.codec.checker:
        name = design.module_name("decoder")
        warnings.append(f"A drop-in has no port for fault_o, and so no checker. Only {name} has one.")
    found = mapping(design, recovered, decoder), warnings, decoder.differences if decoder else []
    facts = {module.name: reading_facts(module) for module in wholes}
    reproduced = decoder.harmless if decoder and request.drop_in else []
    return Adoption(design, recovered.holds, proof, sizes, flows, paths, *found, facts, reproduced)


def _design(
    request: Request,
    recovered: Recovered,
    decoder: OldModule | None,
    options: Mapping[str, Any],
    name: str | None,
) -> tuple[Design, OldDecoder | None]:
    """The design, and how the old decoder's outputs compare with its own."""
    code, marks = recovered.code, recovered.marks
    address = {"address_bits": len(marks.address)} if marks.address else {}

    def make(code: LinearCode, options: Mapping[str, Any]) -> Design:
        return design_for(code, {**options, **address}, name, marks)

    if decoder is None:
        note = "No old decoder was read, so the syndrome and the flags may differ from it; see --decoder."
        return make(replace(code, notes=(*code.notes, note)), options), None
    less = request.corrects is None
    old = old_decoder(decoder, recovered, make, options, request.word, request.timeout, may_correct_less=less)
    return old.design, old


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
    """From the data and any address to the codeword and any check_o, through registers, with poison off."""
    circuit = prover.with_standard_ports(design, "encoder", circuit)
    tied = {"poison_i": 0} if design.codec.poison else {}
    net = word_logic(circuit, design.timing, design.latency("encoder"), tied)
    if not net.inputs.keys() <= {"data_i", "addr_i"}:
        raise Unsupported("its outputs can depend on more than the data")
    path = net.with_outputs({"stored": net.outputs["code_o"] + net.outputs.get("check_o", [])})
    path.inputs = {"data": net.inputs["data_i"] + net.inputs.get("addr_i", [])}
    return path


def _codec_claims(design: Design, files: Mapping[str, str], seconds: float) -> list[Claim]:
    with TemporaryDirectory(prefix="hdlgen") as scratch:
        write_files({Path(scratch, name): text for name, text in files.items()})
        proof = prover.prove(design, Path(scratch), timeout=seconds)
    for claim in proof.claims:
        if claim.subject in map(subject_of, design.drop_ins) and claim.verdict != "proved":
            raise ToolError(
                f"the {claim.subject} could not be proved equal to the old module, "
                f"so nothing was written: {claim.detail}"
            )
    if proof.verdict == "refuted":
        raise ToolError(f"the new codec is wrong, so nothing was written: {proof}")
    return proof.claims
