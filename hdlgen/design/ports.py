"""The ports that a design's modules must have."""

from dataclasses import dataclass

from hdlgen.design.design import Design

ROLES = ("encoder", "decoder")


@dataclass(frozen=True)
class Port:
    name: str
    width: int
    meaning: str

    @property
    def is_input(self) -> bool:
        return self.name.endswith(("_i", "_ni"))


def ports(design: Design, role: str) -> list[Port]:
    code = design.code
    if role == "encoder":
        return [Port("data_i", code.k, "data to store"), Port("code_o", code.n, "word to store")]
    return [
        Port("code_i", code.n, "word as read"),
        Port("data_o", code.k, "data, corrected where possible"),
        Port("syndrome_o", code.r, "H times the word"),
        Port("corrected_o", 1, "an error was corrected"),
        Port("uncorrectable_o", 1, "an error was found and not corrected"),
    ]
