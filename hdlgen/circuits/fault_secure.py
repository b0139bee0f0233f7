"""An encoder with no harmful gate."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from hdlgen.algebra import gf2
from hdlgen.circuits.effort import with_effort
from hdlgen.circuits.encoder import build_encoder
from hdlgen.circuits.harmful_gates import Misreads, harmful_gates
from hdlgen.design.design import Design
from hdlgen.logic.luts.size import lut_size
from hdlgen.logic.measure import measure
from hdlgen.logic.netlist import Netlist
from hdlgen.logic.sealing import sealed_against_sharing
from hdlgen.logic.unshare import Harm, unshared_where_harmful
from hdlgen.support.errors import InputError


def secure_encoder(design: Design, decoder: Netlist, finish: Callable[[Netlist], Netlist]) -> Netlist:
    """`finish` adds the registers and maps to LUTs. It merges equal gates, so the repair follows it."""
    code, misreads = design.code, Misreads(design, decoder)
    _check(design, misreads)
    net = finish(with_effort(design, build_encoder, lambda net: net))
    # Wrong check bits spoil no data that is stored as it is and never corrected.
    if not code.systematic or (code.corrects_any and not design.codec.detect_only):
        harm = _harm(misreads)
        # The search may spend extra depth that the usual encoder did not, and is then of no use.
        depths = sorted({0, design.circuit.extra_depth})
        variants = (replace(design, circuit=replace(design.circuit, extra_depth=n)) for n in depths)
        offers = [net, *(finish(build_encoder(each, misreads.table)) for each in variants)]
        repaired = [unshared_where_harmful(each, "code_o", harm) for each in offers]
        deepest = _size(design, net)[1]
        in_time = (each for each in repaired if _size(design, each)[1] <= deepest)
        net = min(in_time, key=lambda each: _size(design, each))
        net = _with_checks(design, sealed_against_sharing(net, "code_o", harm))
    if left := harmful_gates(net, misreads):
        raise AssertionError(f"the fault-secure encoder of {design.name} has {len(left)} harmful gates")
    return net


def _check(design: Design, misreads: Misreads) -> None:
    code = design.code
    if design.drop_ins:
        raise InputError(
            "--fault-secure does not reach a drop-in, which has gates of its own; leave out one, "
            "and use the adopted design's encoder"
        )
    computed = code.check_positions if code.systematic else range(code.n)
    if misread := misreads.among([1 << position for position in computed]):
        word, remedy = ("a poisoned word", "--poison or ") if design.marks.poison else ("a word", "")
        raise InputError(
            f"no encoder is fault-secure here, as {word} with only bit {min(misread).bit_length() - 1} wrong "
            f"reads as corrected with wrong data; leave out {remedy}--fault-secure, or use more check bits"
        )


def _harm(misreads: Misreads) -> Harm:
    """A granule can be written alone, and then no other granule's flag covers for it."""
    code = misreads.design.code
    if not code.granules:
        return misreads.among
    granules = [gf2.mask(positions) for positions in code.lane_positions]

    def harm(errors: Sequence[int]) -> set[int]:
        parts = {error: {error, *(error & granule for granule in granules)} for error in set(errors)}
        misread = misreads.among([part for own in parts.values() for part in own])
        return {error for error, own in parts.items() if own & misread}

    return harm


def _size(design: Design, net: Netlist) -> tuple[int, int]:
    if net.luts:
        luts = lut_size(net)
        return luts.count, luts.levels
    size = measure(net, design.circuit.xor_fan_in)
    return size.gates, size.depth


def _with_checks(design: Design, net: Netlist) -> Netlist:
    """Only `code_o` has followed the new gates."""
    if "check_o" in net.outputs:
        net.output("check_o", [net.outputs["code_o"][position] for position in design.code.check_positions])
    return net
