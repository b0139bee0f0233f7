"""Following the preprocessor through the sources, to say which side of each `ifdef is read."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from hdlgen.hdl.sources import Sources

_PRAGMA = r"(?:synopsys|synthesis|pragma|cadence|xilinx|altera|exemplar)\s+(?:translate|synthesis)[_ ]"
TRANSLATE_OFF, TRANSLATE_ON = (re.compile(rf"\s*{_PRAGMA}{word}\b", re.IGNORECASE) for word in ("off", "on"))

_TOKEN = re.compile(
    r'//(?P<line>[^\n]*)|/\*(?P<block>.*?)\*/|"(?:\\.|[^"\\\n])*"|\\\S+'
    r"|`define\s+(?P<defined>\w+)(?:\\\n|[^\n])*"
    r'|`include\s*"(?P<file>[^"\n]+)"'
    r"|`(?P<directive>ifdef|ifndef|elsif|undef)\s+(?P<name>\w+)|`(?P<word>\w+)",
    re.DOTALL,
)
_DIRECTIVE = re.compile(
    r"__(FILE|LINE)__|(begin|end)_keywords|(end)?celldefine|default_\w+|delay_mode_\w+|include|line|pragma|"
    r"(end)?protect(ed)?|resetall|timescale|(no)?unconnected_drive|undefineall|ifn?def|elsif"
)
_DEEPEST_INCLUDE = 50


@dataclass
class Preprocessed:
    tested: dict[str, bool] = field(default_factory=dict)
    """Whether each macro was defined when it was first tested. Include guards are not listed."""
    undefined: dict[str, str] = field(default_factory=dict)
    """The macros that are used without a definition, each with the first place."""
    missing: list[str] = field(default_factory=list)
    """The included files that were not found."""
    skipped: list[str] = field(default_factory=list)
    """The places of translate_off comments."""


def preprocess(sources: Sources, predefined: Iterable[str]) -> Preprocessed:
    found, defined = Preprocessed(), set(predefined)
    # For each open conditional: whether this branch is read, and whether any branch has been.
    branches: list[tuple[bool, bool]] = []

    def tokens(copy: str, depth: int) -> Iterator[tuple[str, re.Match[str]]]:
        for token in _TOKEN.finditer(sources.texts[copy]):
            yield copy, token
            if token["file"] in sources.texts and reading() and depth < _DEEPEST_INCLUDE:
                yield from tokens(token["file"], depth + 1)

    def reading() -> bool:
        return all(read for read, _ in branches)

    def test(token: re.Match[str], taken: bool) -> None:
        name, negated = token["name"], token["directive"] == "ifndef"
        guard = negated and re.compile(rf"\s*`define\s+{name}[ \t]*(\n|//)").match(token.string, token.end())
        if reading() and not (taken or guard or name in guards):
            found.tested.setdefault(name, name in defined)
        guards.update([name] if guard else [])
        read = not taken and (name in defined) != negated
        branches.append((read, taken or read))

    guards: set[str] = set()
    for copy, token in (pair for root in sources.roots for pair in tokens(root, 0)):
        if token["directive"] in ("ifdef", "ifndef"):
            test(token, taken=False)
        elif token["directive"] == "elsif" and branches:
            test(token, taken=branches.pop()[1])
        elif token["word"] in ("else", "endif"):
            if branches and not branches.pop()[1] and token["word"] == "else":
                branches.append((True, True))
            elif token["word"] == "else":
                branches.append((False, True))
        elif not reading():
            continue
        elif token["defined"]:
            defined.add(token["defined"])
        elif token["directive"] == "undef":
            defined.discard(token["name"])
        elif token["file"] and token["file"] not in sources.texts:
            found.missing.append(token["file"])
        elif token["word"] and token["word"] not in defined and not _DIRECTIVE.fullmatch(token["word"]):
            found.undefined.setdefault(token["word"], sources.place(copy, token.start()))
        elif TRANSLATE_OFF.match(token["line"] or token["block"] or ""):
            found.skipped.append(sources.place(copy, token.start()))
    return found


def without_skipped(text: str) -> str:
    """Without what lies between translate_off and translate_on, as synthesis sees it."""
    kept, position, hidden = [], 0, False
    for token in _TOKEN.finditer(text):
        if (TRANSLATE_ON if hidden else TRANSLATE_OFF).match(token["line"] or token["block"] or ""):
            kept.append("" if hidden else text[position : token.start()])
            position, hidden = token.end(), not hidden
    return " ".join(kept) + ("" if hidden else text[position:])
