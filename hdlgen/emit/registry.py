"""The languages. To add one, write its file or folder and list it here."""

from hdlgen.design.design import Design
from hdlgen.emit.c.source import C
from hdlgen.emit.drop_in.files import drop_in_files
from hdlgen.emit.fusesoc import FUSESOC
from hdlgen.emit.self_test import SELF_TEST
from hdlgen.emit.verilog import VERILOG
from hdlgen.emit.vhdl import VHDL

LANGUAGES = (VHDL, FUSESOC, C, SELF_TEST)
"""Those that `--emit` offers beside Verilog. Each sees the files of those before it."""


def source_files(design: Design) -> dict[str, str]:
    """Each file's text, by its name."""
    files = drop_in_files(design)
    for language in (VERILOG, *(each for each in LANGUAGES if each.name in design.files.emit)):
        files |= language.files(design, files)
    return files
