"""A design's model, seen from its modules' ports."""

from collections.abc import Callable, Mapping

import numpy as np

from hdlgen.algebra import words
from hdlgen.algebra.words import Flags, Words
from hdlgen.design.design import Design
from hdlgen.design.ports import ports
from hdlgen.model import codec
from hdlgen.model.burst import faulty_devices


class Model(codec.Model):
    design: Design


def expected_outputs(model: Model, role: str, inputs: Mapping[str, Words]) -> dict[str, Words]:
    """Every output but `valid_o`. An optional input that is left out is zero."""
    if companion := model.design.companions.get(role):
        return companion.expected(model.design, inputs)
    code = model.design.code
    values: dict[str, Callable[[], Words]]
    if role == "encoder":
        stored = model.encode_words(
            inputs["data_i"], inputs.get("addr_i"), inputs.get("poison_i"), inputs.get("width_i")
        )
        values = {
            "code_o": lambda: stored,
            "check_o": lambda: words.from_bits(words.to_bits(stored, code.n)[:, code.check_positions]),
        }
    else:
        decoded = model.decode_words(
            inputs["code_i"],
            inputs.get("addr_i"),
            inputs.get("detect_only_i"),
            inputs.get("width_i"),
            inputs.get(code.erasure_input.name) if code.erasure_input else None,
        )
        values = {
            "data_o": lambda: decoded.data,
            "syndrome_o": lambda: decoded.syndrome,
            "corrected_o": lambda: _as_words(decoded.corrected),
            "uncorrectable_o": lambda: _as_words(decoded.uncorrectable),
            "device_o": lambda: faulty_devices(code, decoded.error),
            "codeword_o": lambda: inputs["code_i"] ^ decoded.error,
            "error_o": lambda: decoded.error,
            "position_o": lambda: words.to_bits(decoded.error, code.n).argmax(1).astype(np.uint64)[:, None],
            "fault_o": lambda: _as_words(np.zeros_like(decoded.corrected)),
        }
    return {port.name: values[port.name]() for port in ports(model.design, role) if port.name in values}


def _as_words(flags: Flags) -> Words:
    return flags.astype(np.uint64)[:, None]
