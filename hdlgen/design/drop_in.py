"""A module that takes the place of an adopted one, described without the old files."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from hdlgen.hdl.behaviour import Behaviour
from hdlgen.hdl.pins import Pin
from hdlgen.hdl.reading.module import Header, Parameter, Port
from hdlgen.hdl.registers.schedule import Schedule
from hdlgen.support.errors import InputError
from hdlgen.support.names import MAX_NAME_LENGTH, VERILOG_KEYWORDS
from hdlgen.support.options import shown

RULES = ("flags", "detect_only")
"""The options that change what a decoder's outputs mean."""
VHDL_SCALARS = ("std_logic", "std_ulogic", "bit", "boolean")
VHDL_VECTORS = ("std_logic_vector", "std_ulogic_vector", "unsigned", "signed", "bit_vector")

_VHDL_INTEGER = r"integer|natural|positive"
_VHDL_TYPE = "|".join((*VHDL_SCALARS, *VHDL_VECTORS))
_NAMES = {"verilog": r"[A-Za-z_][\w$]*", "vhdl": r"[A-Za-z](_?[A-Za-z0-9])*"}
_PORT_NAMES = _NAMES | {"verilog": r"[!-_a-~]+"}
_PORT_TYPES = {"verilog": "", "vhdl": rf"{_VHDL_TYPE}|({_VHDL_INTEGER}) range -?\d+ to -?\d+"}
_PARAMETER_TYPES = {
    "verilog": r"|real|type|(signed )?\[\d+:0\]",
    "vhdl": rf"{_VHDL_TYPE}|{_VHDL_INTEGER}|real|string|time",
}
_PORT_DEFAULT = r"""|true|false|\d+|'[01UXZWLH-]'|"[01UXZWLH-]+\""""
_STRINGS = {"verilog": r'"([ !#-\[\]-~]|\\[0-7]{3})*"', "vhdl": r'"[ !#-~]*"'}
_EXPRESSION = r"(?!.*(//|/\*|--))[\w$' .,:?+*/%<>=!~&|^(){}\[\]#-]*"


@dataclass(frozen=True, eq=False)
class DropIn:
    role: str
    """Either "encoder" or "decoder"."""
    header: Header
    behaviour: Behaviour
    view: tuple[str, ...] = ()
    """Sentences on which side of the old sources' conditional compilation it stands for."""
    settings: Mapping[str, str] = field(default_factory=dict)
    """The parameters that an instance has to set, because the adopted value is not the default."""
    schedule: Schedule | None = None
    """Its registers, if it has any."""
    rules: Mapping[str, Any] = field(default_factory=dict)
    """The values of RULES for which the behaviour's meanings hold, whatever the design's are now."""
    encoding: Behaviour | None = None
    """The other outputs of a decoder that holds the encoder too."""

    def __post_init__(self) -> None:
        """All of this goes into HDL, and the module's name into paths and scripts too."""
        language = self.header.language
        self._require("name", self.name, _NAMES[language])
        if len(self.name) > MAX_NAME_LENGTH or (language == "verilog" and self.name in VERILOG_KEYWORDS):
            self._refuse("name", self.name)
        for port in self.header.ports:
            self._require("port", port.name, _PORT_NAMES[language])
            self._require(f"type of {port.name}", port.vhdl_type, _PORT_TYPES[language])
            self._require(f"direction of {port.name}", port.direction, "input|output")
            self._require(f"default of {port.name}", port.default, _PORT_DEFAULT)
        if self.schedule and not self.schedule.fits(self.header):
            raise InputError(f"the registers of {self.name} do not fit its ports; adopt it again")
        for each in self.header.parameters:
            self._require("parameter", each.name, _NAMES[language])
            self._require(f"type of {each.name}", each.type, _PARAMETER_TYPES[language])
            self._require(f"range of {each.name}", each.dimensions, r"(\[-?\d+:-?\d+\])*")
            for text in (each.default, each.value, each.follows):
                self._require(f"value of {each.name}", re.sub(_STRINGS[language], "0", text), _EXPRESSION)

    def _require(self, what: str, text: str, pattern: str) -> None:
        if not re.fullmatch(pattern, text, re.ASCII):
            self._refuse(what, text)

    def _refuse(self, what: str, text: str) -> None:
        raise InputError(
            f"a drop-in for {shown(self.name)} cannot have {shown(text)} as its {what}; "
            "adopt a module with plain names and standard types, or leave out --drop-in"
        )

    @property
    def name(self) -> str:
        return self.header.name

    @property
    def parts(self) -> dict[str, Behaviour]:
        """By role. Each has all the inputs, and outputs of its own."""
        return ({"encoder": self.encoding} if self.encoding else {}) | {self.role: self.behaviour}

    @property
    def job(self) -> str:
        return " and ".join(self.parts)

    @property
    def file(self) -> str:
        if self.header.language == "vhdl":
            return f"{self.name}.vhd"
        return f"{self.name}.sv" if self.needs_system_verilog else f"{self.name}.v"

    @property
    def needs_system_verilog(self) -> bool:
        has_arrays = any(port.dimensions for port in self.header.ports)
        return has_arrays or any(each.type == "type" or each.dimensions for each in self.header.parameters)

    @property
    def tied(self) -> dict[Pin, int]:
        return {(pin.port, pin.bit): pin.number for pin in self.behaviour.inputs if pin.kind == "tied"}

    def as_dict(self) -> dict[str, Any]:
        return {
            "role": self.role,
            "header": asdict(self.header),
            "view": self.view,
            "settings": dict(self.settings),
            "rules": dict(self.rules),
            "behaviour": self.behaviour.as_dict(),
            "registers": self.schedule and self.schedule.as_dict(),
            **({"encoding": self.encoding.as_dict()} if self.encoding else {}),
        }

    @classmethod
    def from_dict(cls, record: Mapping[str, Any]) -> "DropIn":
        head = record["header"]
        ports = tuple(map(_port, head["ports"]))
        parameters = tuple(Parameter(**parameter) for parameter in head["parameters"])
        return cls(
            record["role"],
            Header(head["name"], head["language"], ports, parameters),
            Behaviour.from_dict(record["behaviour"]),
            tuple(record["view"]),
            record["settings"],
            Schedule.from_dict(record["registers"]) if record.get("registers") else None,
            {name: record["rules"][name] for name in RULES},
            Behaviour.from_dict(record["encoding"]) if "encoding" in record else None,
        )


def _port(record: Mapping[str, Any]) -> Port:
    dimensions = tuple((int(left), int(right)) for left, right in record["dimensions"])
    bounds = record["bounds"] and tuple(map(int, record["bounds"]))
    return replace(Port(**record), bounds=bounds, dimensions=dimensions)
