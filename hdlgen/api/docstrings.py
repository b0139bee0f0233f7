"""Docstrings in numpy's style, made from the declarations of options."""

import inspect
import keyword
import re
import textwrap
from collections.abc import Iterable

from hdlgen.api.signatures import accepted_type, takes_codes, type_text, value_text
from hdlgen.api.spelling import respelt
from hdlgen.support.options import Parameter

_SECTIONS = ("Parameters", "Attributes", "Returns", "Examples")
_WIDTH = 100


def entry(heading: str, text: str) -> str:
    body = textwrap.fill(
        text, _WIDTH, initial_indent="    ", subsequent_indent="    ", break_on_hyphens=False
    )
    return f"{heading}\n{body}"


def second_name(parameter: Parameter) -> str | None:
    short = parameter.option.short
    return None if not short or keyword.iskeyword(short) else short


def option_entry(parameter: Parameter) -> str:
    option = parameter.option
    text = respelt(re.sub(r" (Repeatable|Repeat it for each)\.", "", option.help))
    kind = type_text(accepted_type(parameter))
    if takes_codes(parameter):
        text = text.replace("A family with its options, in quotes:", "A code, or the words that make one:")
        kind = "Code or str, or a list of them" if parameter.kind is tuple else "Code or str"
    elif parameter.kind is tuple:
        text += " A list, or one string with commas." * (not option.convert)
    if option.metavar and re.search(rf"\b{re.escape(option.metavar)}\b", text):
        text = f"{option.metavar}. {text}"
    if option.high is not None:
        text += f" From {option.low} to {option.high}."
    if short := second_name(parameter):
        text += f" Also spelt `{short}`."
    default = "" if parameter.required else f", default {value_text(parameter.default)}"
    heading = f"{parameter.name} : {kind}{default}"
    if len(heading) > _WIDTH:
        heading, text = (
            f"{parameter.name} : {parameter.kind.__name__}{default}",
            f"{text} Its type is {kind}.",
        )
    return entry(heading, text)


def extended(docstring: str | None, first: Iterable[str] = (), **more: Iterable[str]) -> str:
    """With `first` ahead of its parameters, and more entries at the end of each section that is named."""
    prose, *parts = re.split(r"^(\w+)\n-{3,}\n", inspect.cleandoc(docstring or ""), flags=re.MULTILINE)
    sections = {title: [text.rstrip()] for title, text in zip(parts[::2], parts[1::2], strict=True)}
    sections["Parameters"] = [*first, *sections.get("Parameters", [])]
    for title, entries in more.items():
        sections.setdefault(title, []).extend(entries)
    titles = [title for title in dict.fromkeys([*_SECTIONS, *sections]) if sections.get(title)]
    texts = ["\n".join([title, "-" * len(title), *sections[title]]) for title in titles]
    return "\n\n".join([prose.rstrip(), *texts])
