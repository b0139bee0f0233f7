"""Trellises and soft decoding."""

from typing import Any

from hdlgen.codes.linear import LinearCode
from hdlgen.codes.trellis import Sections, Trellis, trellis_of
from hdlgen.design.design import Design
from hdlgen.model import soft
from hdlgen.project.catalogue import as_design


def trellis(code: LinearCode | Design, sections: Sections = None) -> Trellis:
    """The minimal trellis, with a number of equal sections or with sections of the given lengths.

    >>> import hdlgen
    >>> trellis(hdlgen.d4(24)).state_profile
    (0, 3, 3, 4, 3, 3, 0)
    """
    return trellis_of(as_design(code, {}).code, sections)


def soft_decode(
    code: LinearCode | Design, values: Any, *, method: str = "viterbi", sections: Sections = None
) -> soft.SoftDecoded:
    """The most likely codeword for n real values, positive for 0, or for each row of n.

    >>> import hdlgen
    >>> soft_decode(hdlgen.e18(), [-0.2] * 4 + [1.0] * 14, method="wagner").data
    0
    """
    return soft.soft_decode(as_design(code, {}), values, method, sections)
