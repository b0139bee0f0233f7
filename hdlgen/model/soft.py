"""Maximum-likelihood decoding of real values, positive for 0.

The result has the largest correlation with the values. Of several such codewords it is the first in
dictionary order, with the bits in the order of the code's trellis.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import LinearMap, Words
from hdlgen.codes.cosets import cosets_of
from hdlgen.codes.trellis import Sections, trellis_of, trellis_order
from hdlgen.model.forms import Form
from hdlgen.model.rules import Codec
from hdlgen.model.viterbi import Values, viterbi
from hdlgen.model.wagner import Wagner
from hdlgen.support.errors import InputError
from hdlgen.support.options import shown

METHODS = ("viterbi", "wagner")
MAX_VALUE = 1e300


@dataclass(frozen=True)
class SoftDecoded:
    """Integers for one word, and arrays for a batch."""

    data: Any
    codeword: Any
    operations: Any
    """The additions and comparisons of real numbers that the word took."""


def soft_decode(
    design: Codec, values: Any, method: str = "viterbi", sections: Sections = None
) -> SoftDecoded:
    code = design.code
    if method not in METHODS:
        raise InputError(f"the method cannot be {shown(method)}; use one of {', '.join(METHODS)}")
    if method == "wagner" and sections is not None:
        raise InputError("Wagner's rule has its own sections; leave them out, or use the method 'viterbi'")
    if design.marks.address:
        raise InputError("soft decoding would correct a wrong address; use a design without address bits")
    array = _checked(values, code.n)
    data, stored, operations = _decode(design, np.atleast_2d(array), method, sections)
    if array.ndim == 1:
        return SoftDecoded(
            Form.INTEGER.give(data, code.k), Form.INTEGER.give(stored, code.n), int(operations[0])
        )
    return SoftDecoded(Form.ARRAY.give(data, code.k), Form.ARRAY.give(stored, code.n), operations)


def soft_outputs(design: Codec, bits: int, soft: Words) -> dict[str, Words]:
    """The outputs of NAME_soft for words on soft_i, by an algorithm that the circuit does not use."""
    n = design.code.n
    digits = words.to_bits(soft, n * bits).reshape(-1, n, bits)
    values = (1 << bits) - 1 - 2.0 * (digits @ (1 << np.arange(bits)))
    data, stored, _ = _decode(design, values, "viterbi", None)
    corrected = words.nonzero(stored ^ words.from_bits(digits[:, :, -1]))
    return {"data_o": data, "corrected_o": words.from_bits(corrected[:, None])}


def _decode(
    design: Codec, values: Values, method: str, sections: Sections
) -> tuple[Words, Words, NDArray[Any]]:
    code, order = design.code, list(trellis_order(design.code))
    invert = words.from_ints([design.invert], code.n)
    ordered = np.where(words.to_bits(invert, code.n), -values, values)[:, order]
    if method == "viterbi":
        paths, count = viterbi(trellis_of(code, sections), ordered)
        operations = np.full(len(values), count)
    else:
        results = list(map(Wagner(cosets_of(code)).decode, ordered.tolist()))
        paths = words.to_bits(words.from_ints([word for word, _ in results], code.n), code.n)
        operations = np.array([count for _, count in results], int)
    codewords = words.from_bits(paths[:, np.argsort(order)])
    data = LinearMap(gf2.transpose(code.data_rows, code.n), code.k)(codewords)
    return data, codewords ^ invert, operations


def _checked(values: Any, length: int) -> Values:
    try:
        array = np.asarray(values)
    except ValueError:
        array = np.empty(0)
    if array.dtype.kind not in "iuf" or array.ndim not in (1, 2) or array.shape[-1] != length:
        raise InputError(f"the values do not fit the code; give {length} real numbers, or rows of {length}")
    reals = array.astype(np.float64)
    if not (np.abs(reals) <= MAX_VALUE).all():
        raise InputError(f"a value is NaN or beyond {MAX_VALUE:g}; give finite numbers, and 0 for an erasure")
    return reals
