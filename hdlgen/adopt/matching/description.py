"""An old module's `Behaviour`, for every value of its controls."""

from collections.abc import Mapping, Sequence

from hdlgen.adopt.exact.fallback import Functions, functions_of
from hdlgen.adopt.exact.polynomials import Polynomial, is_affine, plus, support
from hdlgen.adopt.matching.frame import Frame
from hdlgen.adopt.matching.layout import Layout
from hdlgen.adopt.matching.reference import (
    CONSTANT,
    CORRECTED_ELSEWHERE,
    RECEIVED,
    RECEIVED_DATA,
    RECODED,
    Signal,
)
from hdlgen.adopt.wiring import Wiring
from hdlgen.algebra import gf2
from hdlgen.design.design import Design
from hdlgen.hdl.behaviour import Behaviour, Meaning, OutputBit
from hdlgen.hdl.reading.module import OldModule
from hdlgen.support.errors import InputError

_NO_OUTPUTS = (CONSTANT, CORRECTED_ELSEWHERE, RECEIVED, RECEIVED_DATA, RECODED)


def port_functions(
    module: OldModule, frame: Frame, key_sets: Sequence[int], seconds: float
) -> dict[str, Functions]:
    """For each output, its bits and then where each of them is undefined."""
    expansion = frame.expansion(module)
    return {
        port: functions_of(expansion, [*bits, *module.undefined[port]], key_sets, seconds)
        for port, bits in module.net.outputs.items()
    }


def encoder_behaviour(module: OldModule, wiring: Wiring, design: Design, seconds: float) -> Behaviour:
    roles, running = Layout(data=wiring.data, address=wiring.address, held=wiring.held).roles(module, 0)
    frame = Frame(design.code, design.marks, roles, running)
    stored: dict[frozenset[tuple[int, int]], Signal] = {}
    for inverted in True, False:
        for position, form in enumerate(frame.codeword):
            polynomial = frame.space.polynomial(form ^ inverted)
            stored[frozenset(polynomial.items())] = Signal(Meaning("code_o", position, inverted), polynomial)
    signals = {
        port: [
            stored.get(frozenset(bit.items())) for bit in found.polynomials[: len(module.net.outputs[port])]
        ]
        for port, found in port_functions(module, frame, [1], seconds).items()
    }
    return behaviour_of(module, Frame(design.code, design.marks, roles), running, signals, seconds)


def behaviour_of(
    module: OldModule,
    frame: Frame,
    running: int,
    signals: Mapping[str, Sequence[Signal | None]],
    seconds: float,
) -> Behaviour:
    """The signals are polynomials of the same frame with its controls held."""
    outputs = {}
    for port, found in port_functions(module, frame, [frame.space.all_keys], seconds).items():
        width = len(module.net.outputs[port])
        parts = zip(found.polynomials[:width], found.polynomials[width:], signals[port], strict=True)
        bits = [_output_bit(frame, running, *each) for each in parts]
        if not found.exact or None in bits:
            raise InputError(
                f"{port} of {module.name} is more than XORs that the syndrome and the controls steer, so no "
                "drop-in can copy it; hold its spare inputs with --tie, or leave out --drop-in"
            )
        outputs[port] = tuple(bit for bit in bits if bit)
    syndrome = [frame.in_pins(frame.space.key(index)) for index in range(frame.syndrome_bits)]
    if None in syndrome:
        raise InputError(f"{module.name} takes no address, so no drop-in can copy it; leave out --drop-in")
    return Behaviour(module.name, tuple(frame.roles), tuple(filter(None, syndrome)), running, outputs)


def _output_bit(
    frame: Frame, running: int, bit: Polynomial, undefined: Polynomial, signal: Signal | None
) -> OutputBit | None:
    if not is_affine(bit) or (terms := frame.terms(bit)) is None:
        return None
    if signal is None or signal.meaning.signal in _NO_OUTPUTS:
        return OutputBit(terms, None, 0, terms, support(undefined))
    size = 1 << frame.syndrome_bits
    word = (1 << frame.code.k + len(frame.marks.address)) - 1

    def at(value: int) -> Polynomial:
        slices = {
            term: keys >> value * size & (1 << size) - 1 for term, keys in bit.items() if not term & ~word
        }
        return {term: keys for term, keys in slices.items() if keys}

    usual = at(running)
    alike = [value for value in range(1 << frame.control_bits) if at(value) == usual]
    copies = gf2.mask(value * size for value in alike)
    rest = frame.terms(plus(bit, {term: keys * copies for term, keys in signal.polynomial.items()}))
    if rest is None:
        return OutputBit(terms, None, 0, terms, support(undefined))
    return OutputBit(terms, signal.meaning, gf2.mask(alike), rest, support(undefined))
