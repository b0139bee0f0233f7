"""A set of modes as a short sum of products."""

from collections.abc import Set

Product = tuple[tuple[int, int], ...]
"""The bits of the mode that matter, each with its level."""


def products(modes: Set[int], others: Set[int], bits: int) -> list[Product]:
    """They cover `modes` and none of `others`.

    >>> products({1, 3}, {0, 2}, 2)
    [((0, 1),)]
    """
    found, left = [], set(modes)
    while left:
        mode, mask = min(left), (1 << bits) - 1
        # The controls are dropped last: a reset that stays in a product masks an undefined state.
        for place in reversed(range(bits)):
            if all((other ^ mode) & mask & ~(1 << place) for other in others):
                mask &= ~(1 << place)
        found.append(tuple((place, mode >> place & 1) for place in range(bits) if mask >> place & 1))
        left = {other for other in left if (other ^ mode) & mask}
    return found
