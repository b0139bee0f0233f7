"""Distance profiles."""

from typing import Any, Literal

from hdlgen.api.spelling import python_errors
from hdlgen.codes.search.profile import optimum


@python_errors
def distance_profile(
    code: Any, q: int = 2, order: Literal["dictionary", "inverse"] = "dictionary", steps: int = optimum.STEPS
) -> optimum.Profile:
    """The optimum distance profile: the distances of the best chain of subcodes.

    Parameters
    ----------
    code : Code, or rows of int
        A code, or a generator matrix over GF(q).
    q : int
        Size of the field.
    order : "dictionary" or "inverse"
        Whether the largest subcodes matter most, or the smallest.
    steps : int
        Steps of search for each attempt to raise one distance.

    Returns
    -------
    Profile
        With `distances`, the `generator` matrix that has them, and whether they are `proved` optimal.
    """
    return optimum.distance_profile(code, q, order, steps)
