"""Trellises and soft decoding."""

from typing import Any

from hdlgen.api.spelling import python_errors
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.trellis import Sections, Trellis, trellis_of
from hdlgen.design.design import Design
from hdlgen.model import soft
from hdlgen.project.catalogue import as_design


@python_errors
def trellis(code: LinearCode | Design, sections: Sections = None) -> Trellis:
    """The minimal trellis of a code.

    Parameters
    ----------
    code : Code or Design
        The code.
    sections : int or list of int, optional
        A number of equal sections, or the length of each.

    Examples
    --------
    >>> import hdlgen
    >>> trellis(hdlgen.d4(24)).state_profile
    (0, 3, 3, 4, 3, 3, 0)
    """
    return trellis_of(as_design(code, {}).code, sections)


@python_errors
def soft_decode(
    code: LinearCode | Design, values: Any, *, method: str = "viterbi", sections: Sections = None
) -> soft.SoftDecoded:
    """The most likely codeword for real values.

    Parameters
    ----------
    code : Code or Design
        The code.
    values : list or array of float
        A value for each of the n stored bits, positive for 0; or a row of n for each word.
    method : "viterbi" or "wagner", default "viterbi"
        The algorithm. Wagner's rule has its own sections.
    sections : int or list of int, optional
        A number of equal sections, or the length of each.

    Returns
    -------
    SoftDecoded
        With `data`, `codeword` and the count of `operations`.

    Examples
    --------
    >>> import hdlgen
    >>> soft_decode(hdlgen.e18(), [-0.2] * 4 + [1.0] * 14, method="wagner").data
    0
    """
    return soft.soft_decode(as_design(code, {}), values, method, sections)
