"""`hdlgen prove`: the distance from H, and both modules from the files on disk."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from hdlgen.codes.distance import lightest_codeword, minimum_distance
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.nested import subcode
from hdlgen.design.design import Design
from hdlgen.design.ports import ROLES, ports
from hdlgen.emit.header import hex_word
from hdlgen.hdl.circuit import Circuit, Unsupported, read_circuit
from hdlgen.model.codec import Model
from hdlgen.model.locators import defining_locator
from hdlgen.support.errors import ToolError
from hdlgen.support.text import read_bytes
from hdlgen.support.tools import stopping_tools_on_error
from hdlgen.verify.proof.comparison import Comparison, Refuted
from hdlgen.verify.proof.registers import check_control, word_logic
from hdlgen.verify.proof.table import decoder_findings, encoder_findings
from hdlgen.verify.proof.verdict import Claim, Proof

TIME_LIMIT = 600


def prove(design: Design, folder: Path, *, timeout: float = TIME_LIMIT) -> Proof:
    sources = {role: read_bytes(folder / f"{design.module_name(role)}.v") for role in ROLES}
    with ThreadPoolExecutor(2) as pool, stopping_tools_on_error():
        readings = {r: pool.submit(read_module, design.module_name(r), sources[r], timeout) for r in ROLES}
        claims = [distance_claim(design.code)]
        if design.codec.nested:
            widths = range(design.code.k - 1, 0, -1)
            claims += [distance_claim(subcode(design.code, w), f"distance at width {w}") for w in widths]
        if any(claim.verdict == "refuted" for claim in claims):
            return Proof(design.name, claims)
        model = Model(design, defining_locator(design.code))
        for role, reading in readings.items():
            try:
                claims += module_claims(model, role, reading.result())
            except (Unsupported, ToolError) as error:
                claims.append(Claim(design.module_name(role), "not proved", str(error)))
    if design.soft_bits:
        soft = design.module_name("soft")
        claims.append(Claim("scope", "proved", f"the codec only; {soft} is not proved, so run verify too"))
    if design.ram:
        claims.append(Claim("scope", "proved", "the codec only; the RAM is not proved, so run verify too"))
    return Proof(design.name, claims)


def read_module(name: str, source: bytes, seconds: float = TIME_LIMIT) -> Circuit:
    # Code that only Yosys sees must not stand in for what other tools get. One line keeps the line numbers.
    files = {f"{name}.v": b"`undef YOSYS " + source}
    return read_circuit([f"read_verilog -noblackbox {name}.v"], files, name, seconds)


def distance_claim(code: LinearCode, subject: str = "distance") -> Claim:
    distance = minimum_distance(code)
    if distance is None:
        return Claim(subject, "not proved", "the code and its dual are too large to search")
    if distance >= code.d:
        return Claim(subject, "proved", f"the lightest codeword of H has {distance} ones")
    word = lightest_codeword(code)
    example = f", such as 0x{hex_word(word, code.n)}" if word else ""
    return Claim(subject, "refuted", f"{code.d} is claimed, but H has codewords of {distance} ones{example}")


def module_claims(model: Model, role: str, circuit: Circuit) -> list[Claim]:
    subject = model.design.module_name(role)
    circuit = with_standard_ports(model.design, role, circuit)
    timing, latency, claims = model.design.timing, model.design.timing.latency(role), []
    if latency:
        check_control(circuit, timing, latency)
        claims.append(
            Claim(subject, "proved", f"valid, reset and any stall are right, with latency {latency}")
        )
    modes = [{"detect_only_i": 0}, {"detect_only_i": 1}] if "detect_only_i" in circuit.inputs else [{}]
    if width := circuit.inputs.get("width_i"):
        modes = [{"width_i": value, **tied} for tied in modes for value in range(1 << len(width))]
    for tied in modes:
        net = word_logic(circuit, timing, latency, tied)
        label = subject + "".join(f" with {port} = {value}" for port, value in tied.items())
        comparison = Comparison(net, model, role, tied)
        try:
            findings = list((encoder_findings if role == "encoder" else decoder_findings)(comparison))
        except Refuted as refutation:
            return [Claim(subject, "refuted", "this input gives a wrong output", refutation.counterexample)]
        claims += [Claim(label, "proved" if proved else "not proved", text) for proved, text in findings]
    return claims


def with_standard_ports(design: Design, role: str, circuit: Circuit) -> Circuit:
    inputs, outputs = dict(circuit.inputs), dict(circuit.outputs)
    standard = replace(circuit, inputs={}, outputs={})
    for port in ports(design, role):
        name = design.port_name(port.name)
        wires = (inputs if port.is_input else outputs).pop(name, [])
        if len(wires) != port.width:
            raise Unsupported(
                f"it has no {'input' if port.is_input else 'output'} {name} of {port.width} bits"
            )
        (standard.inputs if port.is_input else standard.outputs)[port.name] = wires
    if inputs or outputs:
        raise Unsupported(f"it has a port {next(iter(inputs | outputs))} that the design does not")
    return standard
