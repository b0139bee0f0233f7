"""A drop-in as one netlist: the codec's circuit on the old ports, then the glue, then any LUT mapping."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import cache, lru_cache, reduce
from operator import or_

from hdlgen.algebra import gf2
from hdlgen.circuits.decoder import named_syndrome
from hdlgen.circuits.decoders.location import Syndrome
from hdlgen.circuits.decoders.registry import architecture_for
from hdlgen.circuits.effort import with_effort
from hdlgen.circuits.encoder import build_encoder
from hdlgen.circuits.glue import Glue
from hdlgen.design.design import Design
from hdlgen.design.drop_in import DropIn
from hdlgen.hdl.behaviour import Behaviour, Meaning
from hdlgen.logic.luts.mapping import mapped
from hdlgen.logic.luts.thinning import thinned
from hdlgen.logic.netlist import ZERO, Bit, Netlist
from hdlgen.logic.position import lowest_position

_SYNDROME = " syndrome"
"""An output only while LUTs are chosen. No port has a space in its name."""
_WHOLE_WORD = ("codeword_o", "error_o", "position_o", "check_error")

Signals = Callable[[Meaning], Bit]


@lru_cache(maxsize=4)
def drop_in_netlist(design: Design, drop_in: DropIn) -> Netlist:
    """The logic that one word passes through. It has every port of the old module."""
    design = replace(design, codec=replace(design.codec, **drop_in.rules))
    net = with_effort(design, lambda each: _build(each, drop_in), lambda net: net)
    ports = {port: bits for port, bits in net.outputs.items() if port != _SYNDROME}
    size = design.circuit.lut_inputs
    if not (size and design.circuit.maps_luts):
        return net.with_outputs(ports)
    read = net.nodes_behind(bit for bits in ports.values() for bit in bits)
    net.outputs[_SYNDROME] = [bit for bit in net.outputs[_SYNDROME] if bit >> 1 in read]
    own = drop_in.behaviour.outputs
    data = next((port for port in own if "data_o" in _signals(drop_in.behaviour, port)), None)
    flags = [port for port, bits in own.items() if port != data and len(bits) < design.code.r - 1]
    net = thinned(mapped(net, size, data), size, _SYNDROME, flags)
    return net.with_outputs({port: net.outputs[port] for port in ports})


def _signals(behaviour: Behaviour, port: str) -> set[str]:
    return {bit.meaning.signal for bit in behaviour.outputs[port] if bit.meaning}


def _build(design: Design, drop_in: DropIn) -> Netlist:
    net = Netlist()
    for port in drop_in.header.ports:
        if port.direction == "input":
            net.input(port.name, port.width)
        if port.bounds is None and port.width == 1:
            net.scalar_ports.add(port.name)
    outputs: dict[str, list[Bit]] = {}
    syndrome: list[Bit] = []
    checks: dict[int, Bit] = {}
    for role, behaviour in drop_in.parts.items():
        pins = [p.number if p.kind == "tied" else net.inputs[p.port][p.bit] for p in behaviour.inputs]
        with net.scope("encoder_") if behaviour is drop_in.encoding else nullcontext():
            if role == "encoder":
                checks, signals = _encoder(net, design, behaviour, pins)
            else:
                syndrome, signals = _decoder(net, design, behaviour, pins, checks)
            outputs |= Glue(net, behaviour, pins, syndrome, signals, design.circuit).outputs()
    net.outputs = outputs
    net.output(_SYNDROME, syndrome)
    return net


def _places(behaviour: Behaviour, kind: str) -> dict[int, int]:
    """For each bit of the codec's input of this kind, the index of its pin."""
    return dict(sorted((pin.number, i) for i, pin in enumerate(behaviour.inputs) if pin.kind == kind))


def _word(places: Mapping[int, int], pins: Sequence[Bit], width: int) -> list[Bit]:
    return [pins[places[number]] if number in places else ZERO for number in range(width)]


def _encoder(
    net: Netlist, design: Design, behaviour: Behaviour, pins: Sequence[Bit]
) -> tuple[dict[int, Bit], Signals]:
    """With the check bits, each by the mask of pins whose XOR it is."""
    encoder = build_encoder(replace(design, marks=replace(design.marks, poison=0)))
    kinds = {"data_i": "data", "addr_i": "address"}
    inputs = {p: _word(_places(behaviour, kinds[p]), pins, len(bits)) for p, bits in encoder.inputs.items()}
    stored = net.include(encoder, inputs)["code_o"]
    places = [*_places(behaviour, "data").values(), *_places(behaviour, "address").values()]
    rows = design.marks.stored_rows(design.code)
    checks = {
        gf2.scatter(rows[p], places): stored[p] ^ design.invert >> p & 1 for p in design.code.check_positions
    }
    return checks, lambda meaning: stored[meaning.number] ^ meaning.inverted


def _decoder(
    net: Netlist, design: Design, behaviour: Behaviour, pins: Sequence[Bit], checks: Mapping[int, Bit]
) -> tuple[list[Bit], Signals]:
    code, wanted = design.code, {name for port in behaviour.outputs for name in _signals(behaviour, port)}
    whole = ("mask",) if wanted.intersection(_WHOLE_WORD) else ()
    design = replace(design, codec=replace(design.codec, outputs=whole, detect_only_input=False))
    stored = _word(_places(behaviour, "stored"), pins, code.n)
    received = [bit ^ (design.invert >> position & 1) for position, bit in enumerate(stored)]
    syndrome = _syndrome(net, design, behaviour, pins, checks)
    architecture = architecture_for(code)
    location, word, data = architecture.decode(syndrome, design, received)
    errors = location.errors
    vectors: dict[str, Callable[[], Sequence[Bit]]] = {
        "data_o": lambda: data,
        "codeword_o": lambda: [bit ^ (design.invert >> position & 1) for position, bit in enumerate(word)],
        "error_o": lambda: errors,
        "position_o": lambda: lowest_position(net, errors, one_hot=architecture.flips_one_bit(code)),
        "corrected_o": lambda: [location.corrected],
        "uncorrectable_o": lambda: [location.uncorrectable],
        "any_error": lambda: [net.name(net.or_tree(syndrome.bits), "any_error")],
        "data_error": lambda: [net.name(net.or_tree(errors[p] for p in code.data_positions), "data_error")],
        "check_error": lambda: [
            net.name(net.or_tree(errors[p] for p in code.check_positions), "check_error")
        ],
    }
    vector = cache(lambda name: vectors[name]())

    def signal(meaning: Meaning) -> Bit:
        if meaning.signal == "syndrome_o":
            return net.xor_tree(syndrome.bits[index] for index in gf2.ones(meaning.number)) ^ meaning.inverted
        bit: Bit = vector(meaning.signal)[meaning.number]
        return bit ^ meaning.inverted

    return list(syndrome.bits), signal


def _syndrome(
    net: Netlist, design: Design, behaviour: Behaviour, pins: Sequence[Bit], checks: Mapping[int, Bit]
) -> Syndrome:
    """With the stored bits in their order, so that the masks are the rows of H."""
    stored = _places(behaviour, "stored")
    order = [*stored.values(), *_places(behaviour, "address").values()]
    order += [
        index
        for index in range(len(pins))
        if index not in order and any(mask >> index & 1 for mask, _ in behaviour.syndrome)
    ]
    rows = [gf2.gather(mask, order) for mask, _ in behaviour.syndrome]
    constants = gf2.mask(index for index, (_, one) in enumerate(behaviour.syndrome) if one)
    # An architecture takes its early sums straight from the inputs, so these carry the constants.
    inverted = gf2.gather(design.invert, stored)
    inverted ^= gf2.Basis(gf2.transpose(rows, len(order))).solve(constants ^ gf2.apply(rows, inverted)) or 0
    inputs = [pins[index] ^ (inverted >> place & 1) for place, index in enumerate(order)]
    widths = {"mask": len(stored), "mask of other inputs": len(order) - len(stored)}
    bits = _from_checks(net, behaviour, pins, checks) or named_syndrome(
        net, design, rows, inputs, widths, inverted
    )
    parity_flags = design.codec.flags == "parity"
    return Syndrome(net, design.code, design.circuit, bits, inputs, rows, list(bits), parity_flags)


def _from_checks(
    net: Netlist, behaviour: Behaviour, pins: Sequence[Bit], checks: Mapping[int, Bit]
) -> list[Bit]:
    """The syndrome from the module's own encoder, if that reads the same data; otherwise nothing."""
    encoded, basis, made = reduce(or_, checks, 0), gf2.Basis(checks), list(checks.values())
    choices = [basis.solve(mask & encoded) for mask, _ in behaviour.syndrome]
    if None in choices or not any(choices):
        return []
    with net.section("syndrome", "Syndrome: the stored check bits against the encoder's."):
        bits = [
            net.xor_tree(
                [*(made[i] for i in gf2.ones(choice or 0)), *(pins[i] for i in gf2.ones(mask & ~encoded))]
            )
            ^ one
            for choice, (mask, one) in zip(choices, behaviour.syndrome, strict=True)
        ]
        return net.name_each(bits, "syndrome")
