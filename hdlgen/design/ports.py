"""The ports that a design's modules must have."""

from dataclasses import dataclass

from hdlgen.design.design import Design
from hdlgen.support.errors import InputError, suggest
from hdlgen.support.options import shown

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


def check_renames(design: Design) -> None:
    known = [*ROLES, *dict.fromkeys(port.name for role in ROLES for port in ports(design, role))]
    for old in design.naming.renames:
        if old not in known:
            raise InputError(f"--rename: the design has no port {shown(old)}; {suggest(old, known)}")
    modules = [design.module_name(role) for role in ROLES]
    for role in ROLES:
        names = [
            name.lower() for name in (*modules, *(design.port_name(p.name) for p in ports(design, role)))
        ]
        for name in names:
            if names.count(name) > 1:
                raise InputError(f"--rename gives the name '{name}' to two things; choose another for one")
