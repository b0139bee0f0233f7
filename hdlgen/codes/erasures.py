"""A decoder input that marks parts of the word as known to be unreliable."""

from collections.abc import Sequence
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class ErasureInput:
    owners: tuple[int | None, ...]
    """For each codeword bit, the bit of the port that erases it. A symbol's bits all have one owner."""
    name: str = "erased_i"
    meaning: str = "a bit for each symbol of code_i: its value is not to be trusted"
    rule: str = ""
    """What the decoder does with it, in sentences for the user."""

    @property
    def width(self) -> int:
        return len(set(self.owners) - {None})

    @property
    def masks(self) -> list[int]:
        """For each bit of the port, the codeword bits that it erases."""
        masks = [0] * self.width
        for position, owner in enumerate(self.owners):
            if owner is not None:
                masks[owner] |= 1 << position
        return masks


_SYMBOL_RULE = (
    "With e symbols marked in erased_i, those and t other wrong symbols are corrected if e + 2t is at most "
    "the number of check symbols and t is within the promise. Any other word with a syndrome is flagged "
    "and left as read, unless it is that near to another codeword."
)


def of_symbols(length: int, symbol_bits: int) -> ErasureInput | None:
    if not symbol_bits:
        return None
    return ErasureInput(tuple(position // symbol_bits for position in range(length)), rule=_SYMBOL_RULE)


def of_lanes(
    lanes: Sequence[ErasureInput | None], positions: Sequence[Sequence[int]], interleaved: bool
) -> ErasureInput | None:
    """Numbered in the stored order. Like symbols that are interleaved make one wide symbol, with one bit."""
    present = [lane for lane in lanes if lane]
    if not present:
        return None
    shared = interleaved and len(set(present)) == 1
    keys = {
        position: (0 if shared else index, owner)
        for index, (lane, own) in enumerate(zip(lanes, positions, strict=True))
        for position, owner in zip(own, lane.owners if lane else (), strict=False)
        if owner is not None
    }
    numbers = {key: n for n, key in enumerate(dict.fromkeys(keys[position] for position in sorted(keys)))}
    owners = tuple(numbers[keys[p]] if p in keys else None for p in range(sum(map(len, positions))))
    return replace(
        present[0], owners=owners, rule=f"Each lane or granule counts by itself. {present[0].rule}"
    )
