"""The text before the preprocessor: its bytes, its directives and its comments."""

import re
from collections.abc import Iterator

from pyslang import BumpAllocator, Diagnostics, SourceManager
from pyslang.parsing import Lexer, TokenKind, TriviaKind

from hdlgen.hdl.portable.attributes import is_directive
from hdlgen.hdl.portable.finding import Finding, Node

_DIRECTIVES = {
    "`default_nettype": r"[ \t]+(none|wire)",
    "`timescale": r"[ \t]+10{0,2} *[munpf]?s */ *10{0,2} *[munpf]?s",
    "`resetall": "",
}
# Some tools drop the rest of a directive's line, and others read it.
_END_OF_LINE = r"[ \t]*(//.*)?\r?(\n|\Z)"
_CONDITIONALS = ("`ifdef", "`ifndef", "`elsif", "`else", "`endif")
_COMMENTS = (TriviaKind.LineComment, TriviaKind.BlockComment)
_ODD = re.compile(r"[\x00-\x08\x0b\x0e-\x1f\x7f]|\r(?!\n)")


def as_ascii(content: str | bytes) -> str:
    """One character for each byte. What is not ASCII becomes a backslash, which only a comment may hold."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    return re.sub(rb"[\x80-\xff]", rb"\\", data).decode()


def byte_findings(name: str, content: str | bytes) -> Iterator[Finding]:
    data = content.encode(errors="replace") if isinstance(content, str) else content
    text = data.decode("latin-1")
    if data.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff")):
        reason = "some tools reject a byte order mark; save the file as UTF-8 without one"
        yield Finding(name, 1, reason, unreadable=True)
    elif odd := _ODD.search(text):
        reason = (
            f"tools differ on the control character 0x{ord(odd[0]):02x}; save the file as plain UTF-8 text"
        )
        yield Finding(name, _line(text, odd.start()), reason, unreadable=True)
    elif continued := re.search(r"\\\r?\n", text):
        yield Finding(name, _line(text, continued.start()), "some tools join lines at a final backslash")


def token_findings(name: str, text: str) -> Iterator[Finding]:
    manager, memory, diagnostics = SourceManager(), BumpAllocator(), Diagnostics()
    lexer = Lexer(manager.assignText(text), memory, diagnostics, manager)
    while True:
        token = lexer.lex()
        start, raw = token.location.offset, token.rawText
        for offset, comment in _comments(token, start):
            if is_directive(comment):
                reason = "this comment is a pragma, which some tools obey and others ignore"
                yield Finding(name, _line(text, offset), reason)
        if token.kind == TokenKind.EndOfFile:
            return
        if raw.startswith("`"):
            if reason := _directive_reason(raw, text, start + len(raw)):
                yield Finding(name, _line(text, start), reason, unreadable=raw == "`include")
        elif "\\" in raw:
            reason = "tools differ on escaped names, and on characters that are not ASCII outside a comment"
            yield Finding(name, _line(text, start), reason)


def _comments(token: Node, end: int) -> Iterator[tuple[int, str]]:
    for trivia in reversed(token.trivia):
        text = trivia.getRawText()
        end -= len(text)
        if trivia.kind in _COMMENTS:
            yield end, text


def _directive_reason(directive: str, text: str, end: int) -> str:
    if directive in _DIRECTIVES:
        usual = re.compile(_DIRECTIVES[directive] + _END_OF_LINE).match(text, end)
        return "" if usual else f"{directive} has an unusual value, or shares its line"
    if directive in _CONDITIONALS:
        return f"conditional compilation ({directive}) can give each tool another circuit"
    return f"the meaning of {directive} depends on the tool, its settings or other files"


def _line(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
