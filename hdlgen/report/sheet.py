"""The data sheet: what `generate` writes as NAME.md and `report` prints."""

from collections.abc import Sequence
from typing import Any

from hdlgen.circuits.codec import decoder_module, encoder_module
from hdlgen.design.design import Design
from hdlgen.design.ports import ROLES, ports
from hdlgen.emit.header import inverted_data_in_words, layout_in_words, options_in_words, rebuild_command
from hdlgen.emit.keeping import keeps
from hdlgen.logic.luts.size import kept_wires
from hdlgen.logic.measure import measure
from hdlgen.report.bounds import SCOPE
from hdlgen.report.burst_sheet import burst_section
from hdlgen.report.drop_in_sheet import drop_in_sections
from hdlgen.report.like_errors_sheet import like_errors_section, like_errors_warning
from hdlgen.report.profile_sheet import nested_behaviour
from hdlgen.report.tables import lut_table, size_table, synthesis_section
from hdlgen.support.document import Heading, Listing, Part, Table

_MOST_COLUMNS_AS_BITS = 96
_SEALED = (
    "Some of the decoder's wires pass through a small module that synthesis does not look into, because ABC "
    "stalls on the algebra otherwise. `--keep none` leaves it out."
)
_KEEPING = {
    "modules": "A small module ends each LUT that feeds another, so that synthesis keeps them.",
    "wires": "The wires between them have `keep` attributes, which Yosys looks through.",
    "none": "Nothing tells synthesis to keep them.",
}
_SECURING = {
    "modules": "Some wires pass through a small module, so that synthesis shares no harmful gate anew.",
    "wires": "Yosys looks through its `keep` attributes, and can then share harmful gates anew.",
    "none": "With `--keep none`, synthesis can share harmful gates anew.",
}


def data_sheet(design: Design, facts: dict[str, Any], matrix: Part | None = None) -> list[Part]:
    """`matrix` stands in for the listing of H."""
    code = design.code
    return [
        Heading(design.name, 1),
        f"The ({code.n},{code.k}) {code.family} code {code.promise}. {layout_in_words(design)}",
        *code.notes,
        Table(
            ["n", "k", "check bits", "d", "fingerprint"],
            [[code.n, code.k, code.r, code.d, design.fingerprint]],
        ),
        *burst_section(design),
        *like_errors_section(design),
        *drop_in_sections(design, facts),
        *(design.wrapper.sheet(design, facts[design.wrapper.role]) if design.wrapper else ()),
        *_size(design, facts),
        *_pipeline(design, facts),
        *synthesis_section([facts]),
        Heading("Ports"),
        _ports(design),
        *_behaviour(design),
        *(part for role, block in design.companions.items() for part in block.sheet(design, facts[role])),
        Heading("Parity-check matrix H"),
        matrix or _matrix(design, facts),
        Heading("Rebuild"),
        Listing([rebuild_command(design)]),
    ]


def _size(design: Design, facts: dict[str, Any]) -> list[Part]:
    fan_in, decoder = design.circuit.xor_fan_in, facts["decoder"]
    inputs = "two inputs" if fan_in == 2 else f"two inputs, XORs up to {fan_in}"
    return [
        Heading("Size"),
        size_table([facts]),
        f"Gates have {inputs} and are counted as written, before synthesis. Inverters are not counted.",
        f"The decoder's data_o takes {decoder['data_depth']} levels of gates, and its flags take "
        f"{decoder['flag_depth']}{', each in its deepest stage' * bool(decoder['latency'])}."
        + (f" The checker's fault_o takes {decoder['fault_depth']}." if "fault_depth" in decoder else "")
        + "".join(f" Its {port} takes {decoder['depth']}." for port in _deeper_ports(design, decoder)),
        SCOPE,
        *(_luts(design, facts) if design.circuit.maps_luts else ()),
        *[_SEALED] * (keeps(design) == "modules" and not design.circuit.maps_luts and _has_algebra(design)),
        _harmful_gates(design, facts["encoder"]),
    ]


def _has_algebra(design: Design) -> bool:
    decoder = decoder_module(design).net
    return bool(decoder.sealed - decoder.fences)


def _harmful_gates(design: Design, encoder: dict[str, Any]) -> str:
    count, circuit = encoder["harmful_gates"], design.circuit
    unit, total = ("LUT", encoder["luts"]["count"]) if circuit.maps_luts else ("gate", encoder["gates"])
    sentences = [
        f"Harmful {unit}s in the encoder: {count} of {total}. A {unit} is harmful if, when its output is "
        "wrong, the stored word can read as wrong data without uncorrectable_o."
    ]
    sentences += ["Poisoned words count too."] * bool(design.marks.poison)
    if port := design.code.erasure_input:
        sentences.append(f"The count is for reads with {design.port_name(port.name)} at zero.")
    if encoder["latency"]:
        sentences.append(
            "Registers are not counted, and one that holds a data bit before it is encoded is always harmful."
        )
    sentences += ["The drop-ins have gates of their own, which are not counted."] * bool(design.drop_ins)
    if not circuit.fault_secure:
        sentences.append(
            "`--fault-secure` builds an encoder with none"
            + " and keeps it so in synthesis" * (not count)
            + "."
        )
    elif kept_wires(encoder_module(design).net):
        sentences.append(f"This encoder was built with `--fault-secure`. {_SECURING[circuit.keep]}")
    else:
        sentences.append("This encoder was built with `--fault-secure`, and has no wire that must be kept.")
    return " ".join([*sentences, "`hdlgen faults` also examines a synthesised netlist."])


def _luts(design: Design, facts: dict[str, Any]) -> list[Part]:
    decoder = facts["decoder"]["luts"]
    return [
        Heading("LUTs"),
        lut_table(facts),
        f"The decoder's data_o takes {decoder['data_levels']} levels of LUTs, and its flags take "
        f"{decoder['flag_levels']}. These are the LUTs as designed. {_KEEPING[design.circuit.keep]}",
    ]


def _pipeline(design: Design, facts: dict[str, Any]) -> list[Part]:
    rows = [
        [m["module"], m["latency"], m["flip_flops"], ", ".join(map(str, depths))]
        for m in (facts[role] for role in ROLES)
        for depths in [m["luts"]["stage_levels"] if "luts" in m else m["stage_depths"]]
    ]
    depth = "LUT levels" if design.circuit.maps_luts else "depth"
    table = Table(
        ["module", "latency in cycles", "flip-flops", f"{depth} before each rank, and after the last"], rows
    )
    return [Heading("Pipeline"), table] if design.timing.latency("decoder") else []


def _ports(design: Design) -> Table:
    rows = [
        [role, design.port_name(port.name), port.width, port.meaning]
        for role in design.roles
        for port in ports(design, role)
    ]
    return Table(["module", "port", "bits", "meaning"], rows)


def _behaviour(design: Design) -> list[Part]:
    if design.codec.nested:
        return [*nested_behaviour(design), *options_in_words(design)]
    if design.code.granules and not design.codec.detect_only:
        return _granule_behaviour(design)
    rows = [["zero", "as received", 0, 0]]
    if design.code.corrects_any and not design.codec.detect_only:
        rows.append(["that of a correctable error", "corrected", 1, 0])
    if design.codec.flags == "parity":
        rows.append(["that of any other odd error", "as received", 1, 0])
    rows.append(["any other", _flagged_data(design), 0, 1])
    return [
        Heading("Decoder behaviour"),
        Table(["syndrome", "data_o", "corrected_o", "uncorrectable_o"], rows),
        *options_in_words(design),
    ]


def _flagged_data(design: Design) -> str:
    code = design.code
    if design.codec.detect_only:
        return "as received"
    parts = [f"corrected in the {'granules' if code.granules else 'lanes'} that can be"] * bool(code.lanes)
    parts += ["flipped where the votes say, rightly or not"] * bool(code.voted_positions)
    return "; ".join(parts) or "as received"


def _granule_behaviour(design: Design) -> list[Part]:
    code = design.code
    good = "odd" if design.codec.flags == "parity" else "that of a correctable error"
    rows = [["zero in every granule", "as received", 0, 0]]
    if code.corrects_any:
        rows.append([f"in each granule zero or {good}", "corrected in the granules that can be", 1, 0])
    rows.append(["any other", _flagged_data(design) if code.corrects_any else "as received", 0, 1])
    places = [
        [index, _bits(sorted(own)[: granule.k]), _bits(sorted(own)[granule.k :]), _bits(checks), granule.d]
        for index, (granule, own, checks) in enumerate(
            zip(code.granules, code.lane_positions, code.lane_rows, strict=True)
        )
    ]
    return [
        Heading("Decoder behaviour"),
        Table(["syndrome", "data_o", "corrected_o", "uncorrectable_o"], rows),
        Table(["granule", "codeword bits of its data", "of its checks", "syndrome bits", "d"], places),
        *options_in_words(design),
    ]


def _bits(run: Sequence[int]) -> str:
    return f"{run[-1]}:{run[0]}"


def _matrix(design: Design, facts: dict[str, Any]) -> Listing:
    code = design.code
    if code.n <= _MOST_COLUMNS_AS_BITS:
        form, texts = "bit 0 leftmost", [f"{row:0{code.n}b}"[::-1] for row in code.h_rows]
    else:
        form, texts = "hex, bit 0 least significant", facts["h_rows"]
    rows = zip(facts["row_weights"], texts, strict=True)
    return Listing(
        [f"row  weight  {form}", *(f"{i:3}  {weight:6}  {text}" for i, (weight, text) in enumerate(rows))]
    )


def summary(design: Design, facts: dict[str, Any]) -> list[str]:
    code = design.code
    lines = [f"{design.name}: ({code.n},{code.k}) code of distance {code.d}; {code.promise}"]
    lines += [
        f"  {note}" for note in (*code.notes, *inverted_data_in_words(design), *like_errors_warning(design))
    ]
    if design.wrapper:
        lines.append(f"  {design.wrapper.summary(facts[design.wrapper.role])}")
    deepest = {"decoder": _deeper_ports(design, facts["decoder"])}
    lines += [f"  {role}: {_size_in_words(facts[role], deepest.get(role, ()))}" for role in design.roles]
    return lines + [
        f"  drop-in {each['module']}: {_size_in_words(each)}" for each in facts.get("drop_ins", ())
    ]


def _deeper_ports(design: Design, decoder: dict[str, Any]) -> list[str]:
    """The outputs that set the decoder's depth, where neither the data nor a flag does."""
    if decoder["depth"] in (decoder.get(f"{part}_depth") for part in ("data", "flag", "fault")):
        return []
    net, fan_in = decoder_module(design).net, design.circuit.xor_fan_in
    return [
        design.port_name(port)
        for port, bits in net.outputs.items()
        if measure(net.with_outputs({port: bits}), fan_in).depth == decoder["depth"]
    ]


def _size_in_words(module: dict[str, Any], deepest: Sequence[str] = ()) -> str:
    text = f"{module['gates']} gates, depth {module['depth']}"
    if "data_depth" in module:
        checker = f", fault_o {module['fault_depth']}" if "fault_depth" in module else ""
        others = "".join(f", {port} {module['depth']}" for port in deepest)
        text += f" (data {module['data_depth']}, flags {module['flag_depth']}{checker}{others})"
    if latency := module.get("latency"):
        text += f" in the deepest stage; latency {latency}, {module['flip_flops']} flip-flops"
    if luts := module.get("luts"):
        text += f"; {luts['count']} LUT{luts['inputs']}s in {luts['levels']} levels"
    return text
