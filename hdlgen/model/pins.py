"""The model seen from a module's ports."""

from collections.abc import Mapping

from hdlgen.algebra import words
from hdlgen.algebra.words import Words
from hdlgen.design.ports import ports
from hdlgen.model.codec import Model


def expected_outputs(model: Model, role: str, inputs: Mapping[str, Words]) -> dict[str, Words]:
    if role == "encoder":
        values = {"code_o": model.encode_words(inputs["data_i"])}
    else:
        decoded = model.decode_words(inputs["code_i"])
        values = {
            "data_o": decoded.data,
            "syndrome_o": decoded.syndrome,
            "corrected_o": words.from_bits(decoded.corrected[:, None]),
            "uncorrectable_o": words.from_bits(decoded.uncorrectable[:, None]),
        }
    return {port.name: values[port.name] for port in ports(model.design, role) if port.name in values}
