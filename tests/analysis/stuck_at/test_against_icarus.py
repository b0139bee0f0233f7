"""The analysis, fault by fault, against forcing each wire in a simulator on every promised word."""

import pytest
from forcing import CELLS, errors_up_to, forced_outputs, is_plain, synthesise
from helpers import design, write

import hdlgen

ORDER = ["none", "corrected", "flagged", "wrong"]

# The flow, the family and its options, and the weight of the heaviest promised error.
CASES = [
    (None, "hsiao", {"data_bits": 4}, 2),
    (None, "hsiao", {"data_bits": 3, "stages": 2, "stall": True, "invert_mask": "28"}, 2),
    (None, "hamming", {"data_bits": 4, "checker": True}, 1),
    ("unchanged", "hamming", {"data_bits": 4}, 1),
    ("unchanged", "hsiao", {"data_bits": 4, "flags": "parity", "address_bits": 1}, 2),
    ("unchanged", "rm", {"order": 1, "log_length": 3}, 2),
    ("unchanged", "bch", {"data_bits": 2}, None),
    ("unchanged", "ols", {"data_bits": 4}, 1),
    ("simple", "hsiao", {"data_bits": 4}, 2),
    ("cells", "hsiao", {"data_bits": 4, "detect_only": True}, 3),
    ("cells", "hamming", {"data_bits": 5}, 1),
]


def analysed(tmp_path, flow, built):
    manifest = write(built, tmp_path)
    files = {role: tmp_path / f"{built.module_name(role)}.v" for role in ("encoder", "decoder")}
    if flow is None:
        return hdlgen.faults(manifest), {role: [file] for role, file in files.items()}
    netlists = {role: synthesise(file, flow) for role, file in files.items()}
    liberty, models = (f"{CELLS}.lib", [f"{CELLS}.v"]) if flow == "cells" else (None, [])
    facts = hdlgen.faults(manifest, netlist=list(netlists.values()), liberty=liberty)
    return facts, {role: [file, *models] for role, file in netlists.items()}


def forcible(module, flow):
    """Icarus cannot reach a gate inside an expression. In a netlist each gate has a wire."""
    inner = [fault for fault in module["faults"] if fault["kind"] != "port"]
    chosen = [fault for fault in inner if "#" not in fault["wire"] and (flow or is_plain(fault["wire"]))]
    assert module["exact"] and chosen and (not flow or chosen == inner)
    return chosen


def effect(data, sound, faulty):
    alarm = faulty["uncorrectable_o"] or faulty.get("fault_o")
    if faulty["data_o"] != data and not alarm:
        return "wrong"
    if all(
        faulty.get(port) == sound.get(port)
        for port in ("data_o", "corrected_o", "uncorrectable_o", "fault_o")
    ):
        return "none"
    return "flagged" if alarm else "corrected"


def hides(sound, faulty):
    if faulty["uncorrectable_o"] or faulty.get("fault_o"):
        return False
    return bool(sound["uncorrectable_o"] or (sound["corrected_o"] and not faulty["corrected_o"]))


def worst(effects):
    return max(effects, key=ORDER.index, default="none")


@pytest.mark.parametrize(("flow", "family", "options", "weight"), CASES)
def test_each_fault_has_the_effects_that_icarus_shows(tmp_path, flow, family, options, weight):
    built = design(family, **options)
    facts, files = analysed(tmp_path, flow, built)
    errors = errors_up_to(built.code.n, weight or built.code.d // 2)
    addresses = range(1 << built.codec.address_bits)
    written = [{"data_i": data, "addr_i": at} for data in range(1 << built.code.k) for at in addresses]

    encoder = forcible(facts["encoder"], flow)
    wires = [(fault["wire"], fault["stuck_at"]) for fault in encoder]
    sound, *faulty = forced_outputs(built, "encoder", files["encoder"], wires, written)
    every = [{"code_i": word, "addr_i": at} for word in range(1 << built.code.n) for at in addresses]
    (table,) = forced_outputs(built, "decoder", files["decoder"], [], every)
    for fault, stored in zip(encoder, faulty, strict=True):
        found = [[], []]
        for word, good, bad in zip(written, sound, stored, strict=True):
            for error in errors if good != bad else ():
                read = table[(bad["code_o"] ^ error) * len(addresses) + word["addr_i"]]
                found[error != 0].append(effect(word["data_i"], {}, read))
        assert [fault["clean"], fault["with_error"]] == list(map(worst, found)), fault

    decoder = forcible(facts["decoder"], flow)
    reads = [
        {"code_i": stored["code_o"] ^ error, "error": error, **word}
        for word, stored in zip(written, sound, strict=True)
        for error in errors
    ]
    wires = [(fault["wire"], fault["stuck_at"]) for fault in decoder]
    sound, *faulty = forced_outputs(built, "decoder", files["decoder"], wires, reads)
    for fault, outputs in zip(decoder, faulty, strict=True):
        found, hidden = [[], []], False
        for word, good, bad in zip(reads, sound, outputs, strict=True):
            if good != bad:
                found[word["error"] != 0].append(effect(word["data_i"], good, bad))
                hidden |= hides(good, bad)
        assert [fault["clean"], fault["with_error"], fault["hides_error"]] == [*map(worst, found), hidden], (
            fault
        )
    assert facts["decoder"]["error_patterns"] == len(errors) - 1
