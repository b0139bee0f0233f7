"""Choosing few words that between them detect every fault."""

from collections.abc import Iterable
from itertools import islice

import numpy as np

from hdlgen.algebra import gf2, words

_MOST_CANDIDATES = 512
_FAULTS_AT_ONCE = 2048


def few_words(detecting: Iterable[int], count: int) -> list[int]:
    """Each fault comes as the mask of the words, out of `count`, that detect it.

    The hardest fault that is left chooses, among its words, the one that detects most others.

    >>> few_words([0b011, 0b110, 0b1000], 4)
    [1, 3]
    """
    faults = sorted(set(detecting), key=lambda mask: (mask.bit_count(), mask))
    if not faults:
        return []
    chunks = (faults[low : low + _FAULTS_AT_ONCE] for low in range(0, len(faults), _FAULTS_AT_ONCE))
    by_word = np.hstack(
        [words.from_bits(words.to_bits(words.from_ints(chunk, count), count).T) for chunk in chunks]
    )
    left = ~np.zeros_like(by_word[0])
    chosen, chosen_mask = [], 0
    for fault in faults:
        if not fault & chosen_mask:
            candidates = list(islice(gf2.ones(fault), _MOST_CANDIDATES))
            chosen.append(candidates[int(words.weights(by_word[candidates] & left).argmax())])
            chosen_mask |= 1 << chosen[-1]
            left &= ~by_word[chosen[-1]]
    rows = [words.to_bits(by_word[word : word + 1], len(faults))[0] for word in chosen]
    detections = np.zeros(len(faults), np.int32)
    for row in rows:
        detections += row
    needed = []
    for word, row in zip(chosen, rows, strict=True):
        if (detections[row == 1] == 1).any():
            needed.append(word)
        else:
            detections -= row
    return sorted(needed)
