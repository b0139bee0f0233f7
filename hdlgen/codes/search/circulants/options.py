"""What a search for quasi-cyclic codes looks for, and for how long."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from hdlgen.algebra import polynomials
from hdlgen.codes.families.qc import MAX_LENGTH, check_length, read_octal
from hdlgen.support.errors import InputError
from hdlgen.support.options import Option, Options, shown

MAX_CIRCULANT = 64
MAX_DIMENSION = 16
DEFAULT_SECONDS = 60


@dataclass(frozen=True)
class SearchOptions(Options):
    circulant: Annotated[int, Option("Size of each circulant block.", 2, MAX_CIRCULANT, metavar="M")]
    blocks: Annotated[int, Option("Number of blocks; the length is M times P.", 1, 64, metavar="P")]
    data_bits: Annotated[
        int | None,
        Option(
            "Dimension, if below M; tries each factor that gives it.",
            1,
            MAX_DIMENSION,
            short="k",
            metavar="K",
        ),
    ] = None
    factor: Annotated[
        str | None, Option("The one divisor of x^M - 1 that all polynomials share.", metavar="OCTAL")
    ] = None
    target: Annotated[int | None, Option("Stop at this distance.", 2, MAX_LENGTH, metavar="D")] = None
    seconds: Annotated[
        int | None, Option(f"Time budget; {DEFAULT_SECONDS} unless --steps is given.", 1, 10**7, metavar="S")
    ] = None
    steps: Annotated[
        int | None, Option("Budget in steps, for a result that repeats.", 1, 10**12, metavar="N")
    ] = None
    seed: Annotated[int, Option("Random seed.", 0, 2**63, metavar="N")] = 1
    jobs: Annotated[int, Option("Cores to use.", 1, 256, short="j", metavar="N")] = 1

    def __post_init__(self) -> None:
        check_length(self.circulant, self.blocks)
        if self.dimension == self.length:
            raise InputError("one full block leaves no check bits; raise --blocks or lower -k")
        if self.target and self.target > self.bound:
            raise InputError(
                f"no ({self.length},{self.dimension}) code has distance {self.target} (Griesmer bound); "
                f"use --target {self.bound} or less"
            )

    @property
    def length(self) -> int:
        return self.circulant * self.blocks

    @property
    def dimension(self) -> int:
        return self.circulant - polynomials.degree(self.factors[0])

    @property
    def time_limit(self) -> int | None:
        return self.seconds or (None if self.steps else DEFAULT_SECONDS)

    @cached_property
    def bound(self) -> int:
        """Griesmer: no linear code of this length and dimension has a greater distance."""
        distances = range(1, self.length + 1)
        return max(d for d in distances if sum(-(-d >> i) for i in range(self.dimension)) <= self.length)

    @cached_property
    def factors(self) -> list[int]:
        """The common factors to try."""
        m = self.circulant
        if self.factor is None and self.data_bits:
            if found := polynomials.cyclic_generators(m, self.data_bits):
                return found
            possible = [k for k in range(1, min(m, MAX_DIMENSION) + 1) if polynomials.cyclic_generators(m, k)]
            raise InputError(
                f"no divisor of x^{m} - 1 leaves {self.data_bits} data bits; "
                f"use another --circulant, or -k {', '.join(map(str, possible))}"
            )
        factor = 1 if self.factor is None else read_octal(self.factor.strip(), "--factor")
        dimension = m - polynomials.degree(factor)
        if dimension < 1 or polynomials.divide(polynomials.cyclic_modulus(m), factor)[1]:
            raise InputError(
                f"--factor {shown(self.factor)} is no proper divisor of x^{m} - 1; give -k to try them all"
            )
        if self.data_bits not in (None, dimension):
            raise InputError(f"--factor leaves {dimension} data bits, not {self.data_bits}; remove it or -k")
        if dimension > MAX_DIMENSION:
            raise InputError(
                f"{dimension} data bits pass the search's limit of {MAX_DIMENSION}; "
                "lower --circulant, or give a smaller -k"
            )
        return [factor]
