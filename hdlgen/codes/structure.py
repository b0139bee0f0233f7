"""What a code knows of itself beyond its matrix. The type of its structure decides how it is decoded."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, ClassVar, Self, TypeVar

from hdlgen.codes.erasures import ErasureInput, of_symbols

S = TypeVar("S", bound="Structure")


@dataclass(frozen=True)
class Structure:
    """By itself, that of a code whose errors are found by matching syndromes."""

    kind: ClassVar[str | None] = None
    """Names the decoder in a manifest."""
    modelled_by_table: ClassVar[bool] = True
    """Whether the model looks errors up, which is far quicker than decoding words."""
    data_waits: ClassVar[bool] = True
    """Whether `data_o` is corrected only in a correctable word. If not, each data bit follows a vote."""

    def as_a(self, kind: type[S]) -> S:
        assert isinstance(self, kind)
        return self

    @property
    def full_width(self) -> "Structure":
        """The structure while all data bits are in use."""
        return self

    @property
    def named_devices(self) -> int:
        """How many devices the decoder tells apart on `device_o`; 0 if it has no such port."""
        return 0

    def erasure_input(self, length: int) -> ErasureInput | None:
        """The decoder's input for erasures, if it has one. That of the code's lanes need not be repeated."""
        return None

    def record(self) -> dict[str, Any]:
        return ({"kind": self.kind} if self.kind else {}) | asdict(self)

    @classmethod
    def of_record(cls, record: Mapping[str, Any]) -> Self:
        return cls(**{key: value for key, value in record.items() if key != "kind"})


@dataclass(frozen=True)
class Golay(Structure):
    kind = "golay"


@dataclass(frozen=True)
class Bch(Structure):
    kind = "bch"
    field_bits: int


@dataclass(frozen=True)
class TripleBch(Structure):
    kind = "bch3"
    modelled_by_table = False
    field_bits: int


@dataclass(frozen=True)
class ReedSolomon(Structure):
    """The extended code, in which only the data symbols have points."""

    kind = "rs"
    points: Sequence[int]
    """The field element of each symbol."""
    erasable_bits: int = 0
    """The width of a symbol, if the decoder takes erasures."""

    def erasure_input(self, length: int) -> ErasureInput | None:
        return of_symbols(length, self.erasable_bits)

    def record(self) -> dict[str, Any]:
        """Without erasures, as released manifests have it."""
        return {key: value for key, value in super().record().items() if value}


@dataclass(frozen=True)
class PowerSums(Structure):
    """A Reed-Solomon code in which syndrome symbol i is the sum of all symbols times their points^i."""

    kind = "rs-power-sums"
    modelled_by_table = False
    points: Sequence[int]
    """The field element of each symbol, which is linear in the bits of its index."""
    erasable_bits: int = 0
    multipliers: Sequence[int] = ()
    """If there are any, each symbol is multiplied by its own before it enters the sums."""

    @property
    def factors(self) -> Sequence[int]:
        return self.multipliers or [1] * len(self.points)

    def erasure_input(self, length: int) -> ErasureInput | None:
        return of_symbols(length, self.erasable_bits)

    def record(self) -> dict[str, Any]:
        """Without multipliers, as released manifests have it."""
        return {key: value for key, value in super().record().items() if value or key != "multipliers"}


@dataclass(frozen=True)
class ReedMuller(Structure):
    kind = "reed"
    modelled_by_table = False
    order: int
    log_length: int
    points: Sequence[int]
    """The point at which each codeword bit evaluates the polynomial."""


@dataclass(frozen=True)
class LatinSquares(Structure):
    kind = "ols"
    modelled_by_table = False
    data_waits = False
    groups: Sequence[int]
    """How many checks each group has, in the order of H. A data bit enters one check of each."""


@dataclass(frozen=True)
class Bounded(Structure):
    """No error inside an aligned block of data bits has the syndrome of a bit outside the block."""

    kind = "bounded"
    block_bits: int


@dataclass(frozen=True)
class Nearest(Structure):
    """So few codewords that each is tried."""

    kind = "nearest"


@dataclass(frozen=True)
class Lanes(Structure):
    """The code's parts are interleaved, and decoded apart."""

    kind = "lanes"


@dataclass(frozen=True)
class Granules(Structure):
    """The code's parts each guard a run of data bits, and are decoded apart."""

    kind = "granules"


@dataclass(frozen=True)
class Product(Structure):
    """The code's parts are those of the rows and of the columns."""

    kind = "product"
    modelled_by_table = False
    incomplete: bool


@dataclass(frozen=True)
class Sectioned(Structure):
    """The bit order and the sections in which the trellis is small."""

    trellis_order: Sequence[int]
    trellis_sections: Sequence[int]


@dataclass(frozen=True)
class Nested(Structure):
    widest: Structure
    profile: Sequence[int]
    """The distance at each width, from 1 upwards."""

    @property
    def full_width(self) -> Structure:
        return self.widest

    def record(self) -> dict[str, Any]:
        return self.widest.record() | {"profile": self.profile}


def structure_of(record: Mapping[str, Any]) -> Structure:
    """The inverse of `record`. Raises KeyError or TypeError if there is no such structure."""
    if "profile" in record:
        return Nested(structure_of({k: v for k, v in record.items() if k != "profile"}), record["profile"])
    if "kind" in record:
        return {each.kind: each for each in Structure.__subclasses__()}[record["kind"]].of_record(record)
    return (Sectioned if record else Structure).of_record(record)
