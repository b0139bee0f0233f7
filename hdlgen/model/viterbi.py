"""Viterbi's algorithm on a minimal trellis, for a batch of words at once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hdlgen.codes.trellis import MAX_EDGES, Trellis
from hdlgen.support.errors import InputError

Values = NDArray[np.float64]

MAX_LABEL_BITS = 1 << 22
_CELLS = 1 << 23
"""Edges times words that are held at one time."""


def viterbi(trellis: Trellis, values: Values) -> tuple[NDArray[np.uint8], int]:
    """The best path for each row of values, and the additions and comparisons that each took."""
    trellis.check_size(MAX_EDGES, "decode")
    label_bits = sum(
        width << bits for width, bits in zip(trellis.sections, trellis.edge_profile, strict=True)
    )
    if label_bits > MAX_LABEL_BITS:
        raise InputError(
            f"the trellis has over {MAX_LABEL_BITS} label bits, too many to decode; use shorter sections"
        )
    sections = [_Section(trellis, index) for index in range(len(trellis.sections))]
    step = _CELLS // sum(section.ends.size for section in sections)
    results = [_decode(sections, values[at : at + step].T) for at in range(0, max(1, len(values)), step)]
    return np.concatenate([bits for bits, _ in results]), results[0][1]


class _Section:
    """Arrays over (state, edge that leaves it); a state's edges are in dictionary order of their labels."""

    def __init__(self, trellis: Trellis, index: int) -> None:
        self.columns = slice(*trellis.boundaries[index : index + 2])
        width, states = trellis.sections[index], 1 << trellis.state_profile[index]
        edges = sorted((e.start, f"{e.label:0{width}b}"[::-1], e.end) for e in trellis.edges(index))
        self.labels = sorted({label for _, label, _ in edges})
        numbers = {label: number for number, label in enumerate(self.labels)}
        self.label_of = np.array([numbers[label] for _, label, _ in edges]).reshape(states, -1)
        self.ends = np.array([end for _, _, end in edges]).reshape(states, -1)
        self.bits = np.array([list(map(int, label)) for label in self.labels], np.uint8)

    def correlations(self, values: Values) -> tuple[Values, int]:
        """Of each label. Labels share the sums of their prefixes, and a complement only changes the sign."""
        sums: dict[str, Any] = {"0": values[0]}
        results = []
        for label in self.labels:
            signs = "".join("01"[bit != label[0]] for bit in label)
            for at in range(1, len(signs)):
                if signs[: at + 1] not in sums:
                    operation = np.subtract if signs[at] == "1" else np.add
                    sums[signs[: at + 1]] = operation(sums[signs[:at]], values[at])
            results.append(-sums[signs] if label[0] == "1" else sums[signs])
        return np.array(results), len(sums) - 1


def _decode(sections: list[_Section], values: Values) -> tuple[NDArray[np.uint8], int]:
    """Metrics run from the end to the start, so that the earliest bits decide a tie."""
    ahead, choices, operations = None, [], 0
    for section in reversed(sections):
        correlations, additions = section.correlations(values[section.columns])
        paths = correlations[section.label_of]
        if ahead is not None:
            paths += ahead[section.ends]
            additions += section.ends.size
        choices.append(paths.argmax(axis=1))
        ahead = np.take_along_axis(paths, choices[-1][:, None], axis=1)[:, 0]
        operations += additions + section.ends.size - len(section.ends)
    count = values.shape[1]
    state, bits = np.zeros(count, int), []
    for section, choice in zip(sections, reversed(choices), strict=True):
        edge = state, choice[state, np.arange(count)]
        bits.append(section.bits[section.label_of[edge]])
        state = section.ends[edge]
    return np.concatenate(bits, axis=1), operations
