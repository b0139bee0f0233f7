"""`hdlgen prove`: the distance from H, and both modules from the files on disk.

Yosys's reading proves something only if all tools read the source alike, which `hdl.portable` checks first:
the text, then the syntax, then the meaning, so mending one finding can bring up others. It accepts:

- ASCII outside comments, with LF or CRLF, no byte order mark and no escaped names.
- `default_nettype` of none or wire, `timescale` and `resetall`; attributes that keep structure; lint waivers.
- Submodules, parameters, `generate`, plain gates, arrays and enums, but no `defparam` or `bind`, and no
  module that both files define.
- `wire`, `reg`, `logic` and integers, with one driver for each bit that is read; no strengths or `force`.
- Combinational blocks with a complete list, no read before the write and no result that comes back to them.
  Loops unroll to at most 1,000,000 statements.
- Clocked blocks whose clock and reset come straight from the ports, with `=` only for their own temporaries.
- Functions of their arguments alone, without state or recursion.
- Two-valued operators, with no `'1` inside an expression and no divisor that can be zero.
"""

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from math import inf
from pathlib import Path

from hdlgen.codes.nested import subcode
from hdlgen.design.design import Design
from hdlgen.design.model import Model
from hdlgen.design.module_ports import under_standard_names
from hdlgen.design.ports import ROLES
from hdlgen.hdl.circuit import Circuit, Unsupported, read_circuit, without_fillers
from hdlgen.hdl.portable.finding import Finding
from hdlgen.logic.pipeline import VALID_IN
from hdlgen.model.locators import defining_locator
from hdlgen.support.errors import ToolError
from hdlgen.support.text import read_bytes
from hdlgen.support.tools import stopping_tools_on_error
from hdlgen.support.yosys import YosysRefusal
from hdlgen.verify.proof.bounded import block_claims
from hdlgen.verify.proof.checker import checker_statement
from hdlgen.verify.proof.comparison import Comparison, Refuted
from hdlgen.verify.proof.distance import distance_claim
from hdlgen.verify.proof.drop_in import drop_in_claim
from hdlgen.verify.proof.registers import check_control, word_logic
from hdlgen.verify.proof.scope import parts_outside, require_files
from hdlgen.verify.proof.settling import check_no_loop, check_registers_fill
from hdlgen.verify.proof.table import Findings, decoder_findings, encoder_findings
from hdlgen.verify.proof.verdict import Claim, Proof
from hdlgen.verify.simulation.pins import control_levels

TIME_LIMIT = 600

_MOST_FINDINGS = 10


def prove(design: Design, folder: Path, *, timeout: float = TIME_LIMIT) -> Proof:
    from hdlgen.hdl.portable.check import portability_findings

    names = {role: design.module_name(role) for role in ROLES}
    sources = {f"{name}.v": read_bytes(folder / f"{name}.v") for name in names.values()}
    outside = parts_outside(design)
    require_files(outside, folder)
    findings = portability_findings(sources, list(names.values()))
    unreadable = {finding.file for finding in findings if finding.unreadable}
    with ThreadPoolExecutor(2) as pool, stopping_tools_on_error():
        readings = {
            role: pool.submit(read_module, name, sources[f"{name}.v"], timeout)
            for role, name in names.items()
            if f"{name}.v" not in unreadable
        }
        claims = [distance_claim(design.code), *block_claims(design.code)]
        if design.codec.nested:
            widths = range(design.code.k - 1, 0, -1)
            claims += [distance_claim(subcode(design.code, w), f"distance at width {w}") for w in widths]
        if any(claim.verdict == "refuted" for claim in claims):
            return Proof(design.name, claims, outside, findings)
        model = Model(design, defining_locator(design.code))
        for role, name in names.items():
            logic: list[Claim] = []
            try:
                if role in readings:
                    circuit = readings[role].result()
                    gates = circuit if findings else without_fillers(circuit)
                    logic = module_claims(model, role, gates, timeout)
            except (Unsupported, ToolError) as error:
                logic = [Claim(name, "not proved", str(error))]
            claims += _with_findings(name, logic, findings)
    claims += [drop_in_claim(drop_in, folder, timeout) for drop_in in design.drop_ins]
    for part in outside:
        detail = f"the codec only; the {part.name} ({', '.join(part.files)}) is not proved"
        claims.append(Claim("scope", "proved", detail + (f", so run {part.check} too" if part.check else "")))
    return Proof(design.name, claims, outside, findings)


def _with_findings(name: str, logic: list[Claim], findings: list[Finding]) -> list[Claim]:
    """Where tools may differ, Yosys's reading can still show a fault, but it proves nothing."""
    if not findings:
        return logic
    own = [str(finding) for finding in findings if finding.file == f"{name}.v"]
    if len(own) > _MOST_FINDINGS:
        own[_MOST_FINDINGS:] = [f"{len(own) - _MOST_FINDINGS} more places, which --json lists"]
    faults = [claim for claim in logic if claim.verdict != "proved"]
    doubts = own or ([] if faults else [f"its source is checked in full once {findings[0].file} is mended"])
    return [Claim(name, "not proved", doubt) for doubt in doubts] + faults


def read_module(name: str, source: bytes, seconds: float = TIME_LIMIT) -> Circuit:
    # Code that only Yosys sees must not stand in for what other tools get. One line keeps the line numbers.
    files = {f"{name}.v": b"`undef YOSYS " + source}
    try:
        return read_circuit([f"read_verilog -sv -noblackbox {name}.v"], files, name, seconds)
    except YosysRefusal as refusal:
        # Yosys's own reader lacks some SystemVerilog, such as return.
        try:
            return read_circuit([f"read_slang -j 1 --top {name} {name}.v"], files, name, seconds)
        except YosysRefusal:
            raise refusal from None


def module_claims(model: Model, role: str, circuit: Circuit, seconds: float = inf) -> list[Claim]:
    deadline = time.monotonic() + seconds
    subject = model.design.module_name(role)
    circuit = with_standard_ports(model.design, role, circuit)
    timing, latency, claims = model.design.timing, model.design.timing.latency(role), []
    if latency:
        check_control(circuit, timing, latency, model.design.quiet_flags)
        claims.append(
            Claim(subject, "proved", f"valid, reset and any stall are right, with latency {latency}")
        )
    modes = [{"detect_only_i": 0}, {"detect_only_i": 1}] if "detect_only_i" in circuit.inputs else [{}]
    if width := circuit.inputs.get("width_i"):
        modes = [{"width_i": value, **tied} for tied in modes for value in range(1 << len(width))]
    for tied in modes:
        net = word_logic(circuit, timing, latency, tied)
        label = subject + "".join(f" with {port} = {value}" for port, value in tied.items())
        try:
            findings = list(_findings(Comparison(net, model, role, tied, deadline)))
        except Refuted as refutation:
            return [Claim(subject, "refuted", refutation.detail, refutation.counterexample)]
        claims += [statement.about(label) for statement in findings]
    check_no_loop(circuit)
    if latency:
        check_registers_fill(circuit, control_levels(timing, reset=False) | {VALID_IN: 1}, latency)
    return claims


def _findings(comparison: Comparison) -> Findings:
    """`fault_o` comes last and alone, so that it stands in the way of no method for the other outputs."""
    net, role = comparison.net, comparison.role
    if "fault_o" not in net.outputs:
        yield from (encoder_findings if role == "encoder" else decoder_findings)(comparison)
        return
    others = net.with_outputs({port: bits for port, bits in net.outputs.items() if port != "fault_o"})
    yield from decoder_findings(
        Comparison(others, comparison.model, role, comparison.tied, comparison.deadline)
    )
    yield checker_statement(comparison)


def with_standard_ports(design: Design, role: str, circuit: Circuit) -> Circuit:
    inputs, outputs = under_standard_names(design, role, circuit.inputs, circuit.outputs)
    return replace(circuit, inputs=inputs, outputs=outputs)
