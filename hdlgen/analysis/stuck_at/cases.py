"""The words that an analysis applies to a module: a list of cases, each on any data and at any address."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from random import Random

from hdlgen.algebra import gf2, words
from hdlgen.algebra.words import Words
from hdlgen.analysis.stuck_at.errors import erasures_with_errors, promised_errors
from hdlgen.codes.linear import LinearCode
from hdlgen.codes.nested import subcode, width_in_effect
from hdlgen.design.design import Design
from hdlgen.design.model import Model, expected_outputs
from hdlgen.design.ports import word_ports
from hdlgen.logic.stuck.signals import Signal, affine


@dataclass(frozen=True)
class Cases:
    """Each input port carries its case's value, XOR a linear function of the free variables."""

    design: Design
    role: str
    values: dict[str, list[int]]
    """By port, one for each case."""
    images: dict[str, list[int]]
    """By port, what each free variable adds. The data bits that are in use come first."""
    data_bits: int
    clean: int = 0
    """The plane of the cases without an error."""
    whole: bool = True
    """Whether no case was left out."""
    drawn: list[int] = field(default_factory=list)
    """For each case the value of the free variables, once they are no longer free."""

    def __len__(self) -> int:
        return len(next(iter(self.values.values())))

    @property
    def ones(self) -> int:
        return (1 << len(self)) - 1

    @cached_property
    def widths(self) -> dict[str, int]:
        return {port.name: port.width for port in word_ports(self.design, self.role)}

    def signals(self, values: Sequence[int], images: Sequence[int], width: int) -> list[Signal]:
        planes, masks = gf2.transpose(values, width), gf2.transpose(images, width)
        if self.drawn:
            return [plane ^ gf2.combine(self._variables, m) for plane, m in zip(planes, masks, strict=True)]
        return list(map(affine, masks, planes))

    @cached_property
    def _variables(self) -> list[int]:
        return gf2.transpose(self.drawn, self.variable_count)

    @property
    def variable_count(self) -> int:
        return max(map(len, self.images.values()))

    def inputs(self) -> dict[str, list[Signal]]:
        return {
            port: self.signals(values, self.images.get(port, ()), self.widths[port])
            for port, values in self.values.items()
        }

    def word(self, case: int, variables: int) -> dict[str, int]:
        """The value of each input port."""
        return {
            port: values[case] ^ (gf2.combine(self.images[port], variables) if port in self.images else 0)
            for port, values in self.values.items()
        }

    def batch(self) -> dict[str, Words]:
        """For the model, with the free variables zero."""
        return {port: words.from_ints(values, self.widths[port]) for port, values in self.values.items()}

    def picked(self, indices: Sequence[int]) -> "Cases":
        values = {port: [own[index] for index in indices] for port, own in self.values.items()}
        are_clean = set(gf2.ones(self.clean))
        clean = gf2.mask(place for place, index in enumerate(indices) if index in are_clean)
        return replace(self, values=values, clean=clean)

    def on_all_data(self) -> "Cases":
        values = range(1 << self.variable_count)
        repeated = self.picked(list(range(len(self))) * len(values))
        return replace(repeated, drawn=[value for value in values for _ in range(len(self))])

    def on_random_data(self, least: int, random: Random) -> "Cases":
        """The clean cases `least` times in all, and the others at least as often between them."""
        clean = list(gf2.ones(self.clean))
        others = gf2.others(clean, len(self))
        repeated = self.picked(
            [case for own in (clean, others) if own for case in own * -(-least // len(own))]
        )
        return replace(
            repeated, drawn=[random.getrandbits(self.variable_count) for _ in range(len(repeated))]
        )


def modes(design: Design) -> Iterator[tuple[LinearCode, dict[str, int]]]:
    """The code in effect at each value of `width_i`."""
    code = design.code
    if not design.codec.nested:
        yield code, {}
        return
    for value in range(1 << code.k.bit_length()):
        yield subcode(code, width_in_effect(code, value)), {"width_i": value}


def encoder_cases(design: Design, code: LinearCode, held: Mapping[str, int]) -> Cases:
    """One case, in which each input is held or free."""
    widths = {port.name: port.width for port in word_ports(design, "encoder") if port.is_input}
    free = {port: width for port, width in widths.items() if port not in held}
    images = gf2.split_fields([1 << bit for bit in range(sum(free.values()))], free)
    return Cases(design, "encoder", {port: [held.get(port, 0)] for port in widths}, images, code.k, clean=1)


def decoder_cases(design: Design, code: LinearCode, rows: Sequence[Mapping[str, int]]) -> Cases:
    """A row has the error under `code_i`, and the inputs beside it that are not zero."""
    ports = [port.name for port in word_ports(design, "decoder") if port.is_input]
    values = {port: [row.get(port, 0) for row in rows] for port in ports}
    erased = values.get(code.erasure_input.name) if code.erasure_input else None
    errors = values["code_i"]
    clean = gf2.mask(case for case, error in enumerate(errors) if not (error or (erased and erased[case])))
    values["code_i"] = [error ^ design.invert for error in errors]
    images = {"code_i": [*code.g_rows, *design.marks.address]}
    if design.marks.address:
        images["addr_i"] = [0] * code.k + [1 << bit for bit in range(len(design.marks.address))]
    return Cases(design, "decoder", values, images, code.k, clean)


def promised_rows(
    design: Design, code: LinearCode, held: Mapping[str, int], most: int, random: Random
) -> tuple[list[dict[str, int]], bool]:
    """The clean word and words with a promised error, and whether those are all."""
    codec, port = design.codec, code.erasure_input
    settings = [{"detect_only_i": 0}, {"detect_only_i": 1}] if codec.detect_only_input else [{}]
    share = most // (len(settings) + bool(port))
    rows, whole = [], not port
    for setting in settings:
        errors, are_all = promised_errors(code, codec.detect_only or any(setting.values()), share, random)
        rows += [{"code_i": error, **setting, **held} for error in (0, *errors)]
        whole &= are_all
    if port:
        mixes = erasures_with_errors(code, port, share, random)
        rows += [{"code_i": error, port.name: marks, **held} for error, marks in mixes]
    return rows, whole


def promised_cases(
    model: Model, code: LinearCode, held: Mapping[str, int], most: int, random: Random
) -> Cases:
    rows, whole = promised_rows(model.design, code, held, most, random)
    cases = replace(decoder_cases(model.design, code, rows), whole=whole)
    if not code.erasure_input:
        return cases
    outputs = expected_outputs(model, "decoder", cases.batch())
    kept = ~words.nonzero(outputs["data_o"]) | words.nonzero(outputs["uncorrectable_o"])
    return cases.picked(kept.nonzero()[0].tolist())
