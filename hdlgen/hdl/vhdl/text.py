"""The user's VHDL as text: its entities and their interfaces, and the copies that GHDL gets."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from hdlgen.hdl.macros import TRANSLATE_OFF, TRANSLATE_ON
from hdlgen.hdl.sources import Sources
from hdlgen.support.names import VERILOG_KEYWORDS, VHDL_KEYWORDS

INTEGERS = ("integer", "natural", "positive")
BITS = ("std_logic", "std_ulogic", "bit")
VECTORS = ("std_logic_vector", "std_ulogic_vector", "unsigned", "signed", "bit_vector")
RENAMED = "_hdlgen"
"""Ends a name that is a keyword of Verilog, which GHDL would print as it is."""

_LITERAL = r'"[^"\n]*"|(?<![\w)])\'.\''
_COMMENT = re.compile(rf"{_LITERAL}|--(?P<line>[^\n]*)|(?P<block>/\*.*?\*/)", re.DOTALL)
_ENTITY = re.compile(r"\bentity\s+([a-z]\w*)\s+is\b", re.IGNORECASE | re.ASCII)
_ITEM = re.compile(
    r"\s*(?:(?:signal|constant)\s+)?(?P<names>[\w\s,]+):\s*(?:(?:in|out|inout|buffer)\s+)?"
    r"(?P<type>.*?)\s*(?::=\s*(?P<default>.*?)\s*)?",
    re.IGNORECASE | re.DOTALL,
)
_STANDARD_LIBRARIES = ("ieee", "std", "work")
_STANDARD_NAMES = {"bit", "event", "integer", "real", "signed", "string", "time", "unsigned"}


class Declared(NamedTuple):
    name: str
    type: str
    default: str


def code_of(sources: Sources) -> tuple[dict[str, str], list[str]]:
    """The files without comments and what translate_off hides, line for line, and the latter's places."""
    code, skipped = {}, []
    for copy, text in sources.vhdl.items():
        parts, position, hidden = [], 0, False
        for match in _COMMENT.finditer(text):
            if match["line"] is None and match["block"] is None:
                continue
            before, position = text[position : match.start()], match.end()
            parts += [_blank(before) if hidden else before, _blank(match[0])]
            if not hidden and TRANSLATE_OFF.match(match["line"] or ""):
                hidden = True
                skipped.append(sources.place(copy, match.start()))
            elif TRANSLATE_ON.match(match["line"] or ""):
                hidden = False
        code[copy] = "".join(parts) + ("" if hidden else text[position:])
    return code, skipped


def entity_names(sources: Sources) -> list[str]:
    return [name for text in code_of(sources)[0].values() for name in _ENTITY.findall(text)]


def architectures(code: Mapping[str, str], entity: str) -> list[str]:
    pattern = rf"(?i)\barchitecture\s+(\w+)\s+of\s+{entity}\s+is\b"
    return [name for text in code.values() for name in re.findall(pattern, text)]


def context_of(code: Mapping[str, str], entity: str) -> str:
    """The library and use clauses in front of the entity."""
    pattern = rf"(?i)((?:\b(?:library|use|context)\s[\w\s.,]+;\s*)*)\bentity\s+{entity}\s+is\b"
    return next(match[1] for text in code.values() if (match := re.search(pattern, text)))


def interface(code: Mapping[str, str], entity: str, kind: str) -> list[Declared]:
    """The entity's list of that kind, "generic" or "port"."""
    for text in code.values():
        if span := _clause(text, entity, kind):
            items = filter(None, map(_ITEM.fullmatch, _items(text[slice(*span)])))
            return [
                Declared(
                    name.strip(), " ".join(item["type"].split()), " ".join((item["default"] or "").split())
                )
                for item in items
                for name in item["names"].split(",")
            ]
    return []


def with_generics(code: Mapping[str, str], entity: str, values: Mapping[str, str]) -> dict[str, str]:
    """With other defaults. GHDL's own -g takes few types, and not the same in each of its commands."""

    def changed(text: str) -> str:
        item = _ITEM.fullmatch(text)
        names = [name.strip() for name in item["names"].split(",")] if item else []
        if not item or not values.keys() & names:
            return text
        type_, defaults = " ".join(item["type"].split()), " ".join((item["default"] or "").split())
        parts = [f"{name} : {type_} := {values.get(name, defaults)}".removesuffix(" := ") for name in names]
        # The lines stay where they are, for GHDL's messages.
        return text[: item.start("names")] + "; ".join(parts) + _blank(text[item.start("names") :])

    result = dict(code)
    for copy, text in code.items():
        if span := _clause(text, entity, "generic"):
            result[copy] = (
                text[: span[0]] + ";".join(map(changed, _items(text[slice(*span)]))) + text[span[1] :]
            )
    return result


def base_type(code: Mapping[str, str], type_: str) -> str:
    """The name of the type behind the user's subtypes, in lower case."""
    seen: list[str] = []
    while (mark := re.split(r"[^\w.]", type_.lower())[0].rpartition(".")[2]) not in seen:
        seen.append(mark)
        if declared := re.search(rf"(?i)\bsubtype\s+{mark}\s+is\s+([\w.]+)", "\n".join(code.values())):
            type_ = declared[1]
    return mark


def is_vector(code: Mapping[str, str], kind: str) -> bool:
    """Whether this base type is an array of bits: a standard one, or the user's."""
    declared = re.search(
        rf"(?i)\btype\s+{kind}\s+is\s+array\s*\([^;,]*\)\s*of\s+([\w.]+)\s*;", "\n".join(code.values())
    )
    return kind in VECTORS or bool(declared and base_type(code, declared[1]) in BITS)


def in_one_library(code: Mapping[str, str]) -> dict[str, str]:
    """Every library of the user's becomes work. A package that is not there, such as a vendor's, is dropped,
    so that it is missed only where something of it is used."""
    everything = "\n".join(code.values()).lower()
    clauses = re.findall(r"\blibrary\s+([\w\s,]+);", everything)
    libraries = {name.strip() for names in clauses for name in names.split(",")} - {*_STANDARD_LIBRARIES}
    units = set(re.findall(r"\b(?:package|entity|context|configuration)\s+(\w+)\s+(?:is|of)\b", everything))
    if not libraries:
        return dict(code)
    prefix = rf"(?i)(?<![\w.])(?:{'|'.join(map(re.escape, sorted(libraries)))})\.(\w+)"

    def use(match: re.Match[str]) -> str:
        unit = re.match(prefix, match[1])
        return _blank(match[0]) if unit and unit[1].lower() not in {*units, "all"} else match[0]

    def moved(text: str) -> str:
        text = re.sub(r"(?i)\blibrary\s+[\w\s,]+;", lambda match: "library ieee;" + _blank(match[0]), text)
        text = re.sub(r"(?i)\buse\s+([\w.]+)\s*;", use, text)
        return re.sub(prefix, lambda m: f"work.{m[1]}" if m[1].lower() in {*units, "all"} else m[0], text)

    return {copy: moved(text) for copy, text in code.items()}


def with_typed_initial_values(code: Mapping[str, str]) -> dict[str, str]:
    """GHDL 2 gives a variable the index range of its initial value. A constant in between keeps its own."""

    def through_a_constant(match: re.Match[str]) -> str:
        names, type_, value = match.groups()
        constant = f"hdlgen_first_{match.start()}"
        variable = f"variable {names} : {' '.join(type_.split())} := {constant};"
        return f"constant {constant} : {type_} := {value}; {variable}"

    declaration = r"(?i)(?<!shared )\bvariable\s+([\w\s,]+):([^;:]+):=(\s*[a-z][^;]*);"
    return {copy: re.sub(declaration, through_a_constant, text) for copy, text in code.items()}


def without_verilog_keywords(code: Mapping[str, str]) -> dict[str, str]:
    everything = "\n".join(code.values()).lower()
    lists = re.findall(r"\b\w+(?:\s*,\s*\w+)*(?=\s*:[^=])", everything) + _ENTITY.findall(everything)
    declared = {name.strip() for names in lists for name in names.split(",")}
    clashes = (declared & VERILOG_KEYWORDS) - VHDL_KEYWORDS - _STANDARD_NAMES

    def renamed(match: re.Match[str]) -> str:
        return match[0] + RENAMED * (match[0].lower() in clashes)

    return {copy: re.sub(rf"{_LITERAL}|\w+", renamed, text) for copy, text in code.items()}


def _clause(text: str, entity: str, kind: str) -> tuple[int, int] | None:
    """Where the inside of the list's brackets lies."""
    match = re.search(rf"(?is)\bentity\s+{entity}\s+is\b(?:(?!\bend\b).)*?\b{kind}\s*\(", text)
    ends = (index for index, mark, depth in _marks(text, match.end()) if depth < 0) if match else iter(())
    return next(((match.end(), end) for end in ends if match), None)


def _items(text: str) -> list[str]:
    ends = [index for index, mark, depth in _marks(text, 0) if mark == ";" and not depth]
    return [text[start + 1 : end] for start, end in zip([-1, *ends], [*ends, len(text)], strict=True)]


def _marks(text: str, start: int) -> Iterator[tuple[int, str, int]]:
    """Brackets and semicolons, each with its place and the depth behind it."""
    depth = 0
    for match in re.compile(rf"{_LITERAL}|[();]").finditer(text, start):
        depth += (match[0] == "(") - (match[0] == ")")
        yield match.start(), match[0], depth


def _blank(text: str) -> str:
    return "\n" * text.count("\n") or " "
