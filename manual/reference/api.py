"""The Python API, from its docstrings."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from typing import Any

import hdlgen
from hdlgen.analysis.options import AnalysisOptions
from hdlgen.api.components import COMPONENTS
from hdlgen.codes.registry import FAMILIES
from hdlgen.project.catalogue import CATALOGUE
from hdlgen.support.options import parameters
from manual.reference.markdown import paragraphs, prose, table

_METHODS = ("encode", "decode")


def api_page() -> list[str]:
    names = [name for name in hdlgen.__all__ if name not in FAMILIES]
    groups = {
        "Functions": [name for name in names if name.islower()],
        "Amaranth components": [name for name in names if name in COMPONENTS],
        "Classes": [name for name in names if not name.islower() and name not in COMPONENTS],
    }
    parts = [
        "# Python API",
        "These names, taken from `hdlgen` itself, are the public API; all submodules are private. "
        "[Using hdlgen from Python](python.md) has examples. Where a signature ends in `**options`, those "
        "are [the command's options](options.md), with `_` for `-`. `help()` lists them for each name, and "
        "for a component it also lists every port.",
        "## Codes",
        "Each [family](families.md) is a function that returns a `Code`. They all take `interleave` and "
        "`granule` too.",
        "\n".join(map(_family, FAMILIES)),
    ]
    for heading, own in groups.items():
        parts.append(f"## {heading}")
        for name in own:
            public = getattr(hdlgen, name)
            parts += [f"### {name}", *_described(name, public)]
            for method in (each for each in _METHODS if hasattr(public, each)):
                parts += [f"#### {name}.{method}", *_described(f"{name}.{method}", getattr(public, method))]
    return parts


def _family(name: str) -> str:
    signature = _signature(name, getattr(hdlgen, name), {"interleave", "granule"}, "")
    return f"- [`{signature}`](families.md#{name})"


def _signature(name: str, public: Any, hidden: set[str], rest: str = "**options") -> str:
    arguments = [each for each in inspect.signature(public).parameters.values() if each.name != "self"]
    words: list[str] = []
    for each in (each for each in arguments if each.name not in hidden):
        words += ["*"] * (each.kind is each.KEYWORD_ONLY and "*" not in words)
        words.append(each.name if each.default in (each.empty, ...) else f"{each.name}={each.default!r}")
    words += [rest] * bool(rest and any(each.name in hidden for each in arguments))
    return f"{name}({', '.join(words)})"


def _described(name: str, public: Any) -> Iterator[str]:
    text, *rest = re.split(r"^(\w+)\n-{3,}\n", inspect.getdoc(public) or "", flags=re.MULTILINE)
    sections = dict(zip(rest[::2], rest[1::2], strict=True))
    arguments = inspect.signature(public).parameters if "Parameters" in sections else {}
    groups = {"flags": CATALOGUE.options, "scrub_interval": parameters(AnalysisOptions)}
    hidden = {option for sign, group in groups.items() if sign in arguments for option in group}
    if "Parameters" in sections:
        signature = _signature(name if "." in name else f"hdlgen.{name}", public, hidden)
        yield f"```text\n{textwrap.fill(signature, 90, subsequent_indent='    ')}\n```"
    yield from paragraphs(text)
    if name in COMPONENTS:
        sections.pop("Attributes", None)
    for title, body in sections.items():
        entries = [
            (heading.partition(" : "), meaning)
            for heading, meaning in re.findall(r"^(\S.*)\n((?: +.*\n?)*)", body, re.MULTILINE)
        ]
        if title == "Examples":
            yield f"```pycon\n{body.strip()}\n```"
        elif title == "Returns":
            yield from (f"It returns `{kind}`. {prose(meaning)}" for (kind, _, _), meaning in entries)
        else:
            rows = [
                [f"`{key}`", prose(kind), prose(meaning)]
                for (key, _, kind), meaning in entries
                if key not in hidden
            ]
            yield table([title.lower().removesuffix("s"), "type", "meaning"], rows)
