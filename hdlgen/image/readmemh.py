"""$readmemh and $readmemb files, those of objcopy -O verilog, and the listings of debuggers."""

import re
from collections.abc import Iterator
from functools import cached_property

from hdlgen.image.entries import Entries
from hdlgen.image.labels import Labels
from hdlgen.image.objcopy import cuts_last_entry, from_objcopy
from hdlgen.image.source import Piece, Source, without_comments

# `@index`, or a debugger's `address <symbol>:` or `address =` at the start of a line.
_ADDRESS = re.compile(r"(@\S*|^[ \t]*\w+(?:[ \t]+<[^\n]*>)?[ \t]*[:=])", re.MULTILINE)
_PROMPT = re.compile(r"^(?:\(gdb\)|\(lldb\)|j-link>|>).*", re.MULTILINE)
_BYTES = re.compile("(?:[0-9a-f]{2})+")


def labelled(block: str) -> Iterator[tuple[str, str]]:
    """Each address of a block in lower case, with the entries after it. The first is empty."""
    block = _PROMPT.sub("", block) if ")" in block or ">" in block else block
    parts = _ADDRESS.split(block) if any(sign in block for sign in "@:=") else [block]
    return zip(["", *parts[1::2]], parts[::2], strict=True)


def read_readmemh(source: Source, radix: int = 16) -> Iterator[Piece]:
    return _Table(source, source.options.input_radix or radix).pieces()


class _Table:
    def __init__(self, source: Source, radix: int) -> None:
        self._source, self._radix = source, radix
        self._entries, self._by_tool = Entries(source), from_objcopy(source)
        self._entries.signed = True
        self._labels = Labels(source, self._entries, self._by_tool)
        self._address = 0
        self._absolute: bool | None = False
        self._short = ""
        """An entry of fewer bytes than it could have, which waits until it is known to end a section."""
        self._tail_bits: set[int] = set()

    def pieces(self) -> Iterator[Piece]:
        entries = self._entries
        for line, block in without_comments(self._source, "//|#", "/*", "*/"):
            for label, text in labelled(entries.enter(line, block)):
                if label:
                    if self._short:
                        yield from self._tail() if label.startswith("@") else self._run("")
                    self._address, self._absolute = self._labels.place(label, self._address)
                if not (text := text.rstrip()):
                    continue
                last = text[-2 * entries.size :].rsplit(None, 1)[-1]
                waits = len(last) < 2 * entries.size and self._radix == 16 and _BYTES.fullmatch(last)
                yield from self._run(text[: -len(last)] if waits else text)
                self._short = last if waits else ""
        if self._short:
            yield from self._tail()
        self._check_widths()
        self._labels.check()

    def _run(self, text: str) -> Iterator[Piece]:
        text, self._short = f"{self._short} {text}" if self._short else text, ""
        for piece in self._entries.run(self._address, text, self._radix, self._absolute):
            self._address += len(piece.content)
            yield piece

    def _tail(self) -> Iterator[Piece]:
        entries, text = self._entries, self._short
        self._tail_bits.add(4 * len(text))
        written = entries.written_bits.copy()
        whole_bytes = entries.width == 8 * entries.size
        alone = not written and self._by_tool
        if whole_bytes and (written == {entries.width} or alone) and self._cuts:
            self._short = ""
            yield entries.cut_short(self._address, text, self._absolute)
        else:
            yield from self._run("")
            entries.written_bits = written

    @cached_property
    def _cuts(self) -> bool:
        return cuts_last_entry(self._source, self._short)

    def _check_widths(self) -> None:
        written, longest_tail = self._entries.written_bits, max(self._tail_bits, default=0)
        if longest_tail > max(written, default=0):
            written |= {longest_tail} if self._by_tool else self._tail_bits
        self._entries.check_entry_width(listing=self._labels.of_debugger, packed=self._by_tool)
