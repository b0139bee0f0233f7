"""The input words for a soft decoder: noisy codewords, and many on which codewords tie."""

from collections.abc import Callable, Iterator
from random import Random

from hdlgen.algebra import gf2, words
from hdlgen.codes.promise import patterns_of_weight
from hdlgen.design.design import Design
from hdlgen.model.stimulus import Coverage, Stimulus

_SAMPLES = 500


def soft_stimuli(design: Design, bits: int, seed: int) -> Iterator[Stimulus]:
    code, random = design.code, Random(seed)
    top, middle = (1 << bits) - 1, 1 << bits - 1
    codewords = gf2.span(code.g_rows)
    lightest = [word for word in codewords if 0 < word.bit_count() <= code.d + 1]

    def group(label: str, batch: list[tuple[int, list[int]]], possible: int | None = None) -> Stimulus:
        """From codewords, each with the distances of its levels from certainty."""
        packed = [
            sum(
                (level ^ top * ((word ^ design.invert) >> j & 1)) << bits * j for j, level in enumerate(noise)
            )
            for word, noise in batch
        ]
        return Stimulus(
            Coverage(label, len(batch), possible), {"soft_i": words.from_ints(packed, code.n * bits)}
        )

    def sampled(label: str, noise: Callable[[], list[int]]) -> Stimulus:
        return group(label, [(random.choice(codewords), noise()) for _ in range(_SAMPLES)])

    def gaussian() -> list[int]:
        return [min(top, max(0, int(random.gauss(0.5, 0.4) * middle))) for _ in range(code.n)]

    def halfway() -> list[int]:
        """Where a neighbour differs, levels cancel in pairs; elsewhere they favour both."""
        noise = [random.randrange(middle) for _ in range(code.n)]
        apart = list(gf2.ones(random.choice([word for word in lightest if word.bit_count() % 2 == 0])))
        random.shuffle(apart)
        for first, second in zip(apart[::2], apart[1::2], strict=True):
            noise[second] = top - noise[first]
        return noise

    def drawn_from(*levels: int) -> Callable[[], list[int]]:
        return lambda: random.choices(levels, k=code.n)

    yield group("codewords at full confidence", [(word, [0] * code.n) for word in codewords], len(codewords))
    errors = [error for weight in (1, 2) for error in patterns_of_weight(code.n, weight)]
    wrong = [(random.choice(codewords), [top * (error >> j & 1) for j in range(code.n)]) for error in errors]
    yield group("errors of one or two bits at full confidence", wrong, len(errors))
    yield sampled("codewords in Gaussian noise", gaussian)
    yield sampled("ties halfway between two codewords", halfway)
    yield sampled("words of the two weakest levels, which often tie", drawn_from(middle - 1, middle))
    yield sampled("words of the two strongest levels, which often tie", drawn_from(0, top))
    yield sampled("words of those four levels", drawn_from(0, middle - 1, middle, top))
    yield sampled("words of any levels", drawn_from(*range(top + 1)))
