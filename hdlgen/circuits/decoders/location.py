"""What a decoder architecture is given, and what it hands back."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace

from hdlgen.algebra import gf2
from hdlgen.circuits.linear import xor_rows
from hdlgen.circuits.notes import syndrome_text
from hdlgen.codes.linear import LinearCode
from hdlgen.design.options import CircuitOptions
from hdlgen.logic.netlist import ONE, ZERO, Bit, Netlist


@dataclass(frozen=True)
class Location:
    errors: Sequence[Bit]
    """For each codeword bit, whether to flip it; zero for an uncorrectable word, but for its other lanes."""
    corrected: Bit
    uncorrectable: Bit
    causes: Sequence[Sequence[Bit]] | None = None
    """Signals whose XOR is each error. The stored bit can join the earliest, which may save a level."""
    devices: Sequence[Bit] = ()
    """For each device of a DRAM burst, whether any of its bits is flipped."""
    wrong_symbols: Sequence[Bit] = ()
    """From a Reed-Solomon decoder: for each symbol, whether any of its bits is flipped."""
    data_errors: Sequence[Bit] | None = None
    """Stands in for `errors` on the way to `data_o`, where the data does not wait for the flags."""


@dataclass(frozen=True)
class Syndrome:
    """An architecture sees the word only through its syndrome, which is what makes the decoder provable."""

    net: Netlist
    code: LinearCode
    options: CircuitOptions
    bits: Sequence[Bit]
    inputs: Sequence[Bit]
    rows: Sequence[int]
    """Each syndrome bit as a mask over `inputs`, for `early_sums`."""
    front: list[Bit]
    """Collects the signals after which a syndrome register cuts."""
    parity_flags: bool = False
    enable: Bit = ONE
    """While this is zero, so are `bits` and their early sums."""
    erased: Sequence[Bit] = ()
    """For each codeword bit, whether the code's erasure input marks it; empty without such an input."""

    def sums(self, rows: Sequence[int], bits: Sequence[Bit] | None = None) -> list[Bit]:
        """XORs of the syndrome bits, or of any others."""
        return xor_rows(self.net, rows, self.bits if bits is None else bits, self.options)

    def early_sums(self, rows: Sequence[int]) -> list[Bit]:
        """XORs of syndrome bits, taken straight from the word so that they are ready as early."""
        with shared_section(self.net):
            sums = self.sums([gf2.combine(self.rows, row) for row in rows], self.inputs)
        self.front.extend(sums)
        return [self.net.and_(bit, self.enable) for bit in sums]

    def name_errors(self, errors: Iterable[Bit]) -> list[Bit]:
        """A wire for each codeword bit, with its column of H beside it."""
        code = self.code
        kinds = {position: f"check {index}" for index, position in enumerate(code.check_positions)}
        kinds |= {position: f"data {index}" for index, position in enumerate(code.data_positions)}
        notes = [
            f"syndrome {syndrome_text(column, code.r)}" + f", {kinds[position]}" * code.systematic
            for position, column in enumerate(code.columns)
        ]
        alone = "" if code.flips_one_bit else " when it is the only wrong bit"
        with self.net.section(
            "errors", f"Errors: which codeword bits to flip, each with its syndrome{alone}."
        ):
            return self.net.name_each(errors, "error", notes)

    def alone(self, code: LinearCode, bits: Sequence[Bit]) -> "Syndrome":
        """A syndrome that has no word behind it, so that early sums come from its own bits."""
        rows = [1 << index for index in range(len(bits))]
        return replace(self, code=code, bits=bits, inputs=bits, rows=rows, front=[], enable=ONE)


Locate = Callable[[Syndrome], Location]


def detect(syndrome: Syndrome) -> Location:
    with flags_section(syndrome.net):
        return Location([ZERO] * syndrome.code.n, ZERO, syndrome.net.or_tree(syndrome.bits))


def shared_section(net: Netlist) -> AbstractContextManager[None]:
    return net.section("shared", "Shared terms: each enters several parity checks, and is named for them.")


def flags_section(net: Netlist) -> AbstractContextManager[None]:
    return net.section("flags", "Flags: at most one is set, and neither for a zero syndrome.")
