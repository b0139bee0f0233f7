"""What an old module does, exactly and without its gates.

The module's *key* is a few XORs of its input pins: the syndrome, then the control pins. Once the key is
fixed, each output bit of a sane codec is an XOR of input pins. A *set of keys* is an integer whose bit v
says whether the key with the value v belongs to it.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

from hdlgen.algebra import gf2


class Role(NamedTuple):
    """Of one input pin."""

    port: str
    bit: int
    """Counted from the least significant."""
    kind: str
    """ "data", "stored", "address", "syndrome", "control", "side", "tied" or "unused".

    A side pin is no part of the word, and is not in the key: a tag that passes through, or a mask of errors
    to inject. A decoder with syndrome pins has stored pins for the data bits, for all bits, or for none.
    """
    number: int = 0
    """Which bit of the new codec's data, word, address or syndrome, or of the control value.

    For a tied pin its value, and for a side pin its value in normal use.
    """


class Term(NamedTuple):
    """The XOR of these pins, or 1 if there are none; but 0 unless the key is in the set."""

    pins: int
    """Bit i stands for `Behaviour.inputs[i]`."""
    keys: int


class Meaning(NamedTuple):
    """One bit in the terms of the new codec, under its standard port names."""

    signal: str
    """For an encoder "code_o". For a decoder one of:

    "data_o", "codeword_o", "error_o", "position_o", "corrected_o", "uncorrectable_o": that output;
    "syndrome_o": the XOR of the syndrome bits in the mask `number`;
    "any_error": corrected_o | uncorrectable_o;
    "data_error", "check_error": the OR of error_o over the data bits, or over the check bits.
    """
    number: int = 0
    inverted: bool = False


@dataclass(frozen=True)
class OutputBit:
    terms: tuple[Term, ...]
    """Their XOR is the bit, for all inputs."""
    meaning: Meaning | None = None
    when: int = 0
    """The set of control values for which the bit follows its meaning."""
    rest: tuple[Term, ...] = ()
    """The bit is also (meaning AND the control value is in `when`) XOR these. With no meaning, `terms`."""
    undefined: int = 0
    """The set of keys for which the old bit can be x. There the terms give an arbitrary value."""


@dataclass(frozen=True)
class Behaviour:
    module: str
    inputs: tuple[Role, ...]
    """Every pin of the word path."""
    syndrome: tuple[tuple[int, int], ...]
    """The new decoder's syndrome_o, each bit as a mask of pins and a constant. An encoder has none."""
    running: int
    """The control value of normal use."""
    outputs: dict[str, tuple[OutputBit, ...]]

    @property
    def controls(self) -> list[int]:
        """The indices in `inputs` of the control value's bits, lowest first."""
        return [index for index, role in enumerate(self.inputs) if role.kind == "control"]

    @property
    def key(self) -> list[tuple[int, int]]:
        """Each bit of the key, lowest first, as a mask of pins and a constant."""
        return [*self.syndrome, *((1 << index, 0) for index in self.controls)]

    def key_for(self, pins: int) -> int:
        return gf2.mask(i for i, (mask, one) in enumerate(self.key) if (pins & mask).bit_count() + one & 1)

    def evaluate(self, inputs: dict[str, int]) -> dict[str, int]:
        pins = sum((inputs.get(role.port, 0) >> role.bit & 1) << i for i, role in enumerate(self.inputs))
        key = self.key_for(pins)

        def value(bit: OutputBit) -> int:
            active = (term for term in bit.terms if term.keys >> key & 1)
            return sum((term.pins & pins).bit_count() if term.pins else 1 for term in active) & 1

        return {
            port: gf2.mask(index for index, bit in enumerate(bits) if value(bit))
            for port, bits in self.outputs.items()
        }

    def as_dict(self) -> dict[str, Any]:
        def terms(each: tuple[Term, ...]) -> list[list[str]]:
            return [[f"{term.pins:x}", _set_text(term.keys)] for term in each]

        def output(bit: OutputBit) -> dict[str, Any]:
            return {
                "terms": terms(bit.terms),
                "meaning": bit.meaning and list(bit.meaning),
                "when": _set_text(bit.when),
                "rest": terms(bit.rest),
                "undefined": _set_text(bit.undefined),
            }

        return {
            "module": self.module,
            "inputs": list(map(list, self.inputs)),
            "syndrome": [[f"{mask:x}", constant] for mask, constant in self.syndrome],
            "running": self.running,
            "outputs": {port: list(map(output, bits)) for port, bits in self.outputs.items()},
        }

    @classmethod
    def from_dict(cls, record: dict[str, Any]) -> "Behaviour":
        def terms(each: list[list[str]]) -> tuple[Term, ...]:
            return tuple(Term(int(pins, 16), _set_of(keys)) for pins, keys in each)

        def output(bit: dict[str, Any]) -> OutputBit:
            meaning = Meaning(*bit["meaning"]) if bit["meaning"] else None
            when, undefined = _set_of(bit["when"]), _set_of(bit["undefined"])
            return OutputBit(terms(bit["terms"]), meaning, when, terms(bit["rest"]), undefined)

        return cls(
            record["module"],
            tuple(Role(*role) for role in record["inputs"]),
            tuple((int(mask, 16), constant) for mask, constant in record["syndrome"]),
            record["running"],
            {port: tuple(map(output, bits)) for port, bits in record["outputs"].items()},
        )


def _set_text(members: int) -> str:
    """Hex digits, or after "^" the places where membership changes, whichever is shorter.

    >>> _set_text(0b0110), _set_text(1 << 100), _set_of("^100,101") == 1 << 100
    ('6', '^100,101', True)
    """
    digits, changes = f"{members:x}", members ^ members << 1
    if changes.bit_count() * 2 >= len(digits):
        return digits
    return min(digits, "^" + ",".join(map(str, gf2.ones(changes))), key=len) if members else digits


def _set_of(text: str) -> int:
    if not text.startswith("^"):
        return int(text, 16)
    places = list(map(int, text[1:].split(",")))
    if max(places) > 1 << 24:
        raise ValueError("a set of keys is too large")
    return sum((1 << end) - (1 << start) for start, end in zip(places[::2], places[1::2], strict=True))
