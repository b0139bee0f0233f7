"""Which attributes and tool comments leave a module's function alone."""

import re

STRUCTURAL = frozenset(
    {
        *("keep", "keep_hierarchy", "dont_touch", "dont_merge", "dont_retime", "dont_replicate"),
        *("preserve", "noprune", "nomerge", "mark_debug", "max_fanout", "maxfan", "shreg_extract"),
        *("syn_keep", "syn_preserve", "syn_noprune", "syn_hier", "syn_maxfan", "syn_replicate"),
        *("equivalent_register_removal", "async_reg", "src"),
    }
)

_TOOLS = (
    "synopsys|pragma|cadence|ambit|synplify|synplicity|exemplar|mentor|altera|xilinx|lattice|verific|"
    "verilator|yosys|slang|rtl_synthesis|synthesis|[$]s"
)
_ADDRESSED = re.compile(rf"(?:{_TOOLS})\s+(.*)", re.DOTALL)
# What tells a directive from a sentence that begins with a tool's name.
_COMMAND = re.compile(
    r"\w*_|\w+\s*(?:=|$)|(?:translate|synthesis|attribute|protect|template|enum|parameter|off|on)\b"
)
_ANY_TOOL = re.compile(
    r"(?:\S+\s+){0,2}(?:translate[_ ]o(?:ff|n)|(?:synthesis|compile)_o(?:ff|n)|(?:full|parallel)_case)\b"
)
_HARMLESS = re.compile(
    r"(?:lint|coverage|tracing)_(?:off|on|save|restore)(?:\s+[a-z0-9-]+)?"
    rf"|(?:(?:{'|'.join(sorted(STRUCTURAL))})\b(?:\s*=\s*\"?\w+\"?)?[\s,]*)+"
)


def is_directive(comment: str) -> bool:
    """Whether some tool may take the comment as an order that changes the logic."""
    text = comment.lower().strip("/*! \t\r\n")
    if _ANY_TOOL.match(text):
        return True
    order = _ADDRESSED.match(text)
    return bool(order and _COMMAND.match(order[1]) and not _HARMLESS.fullmatch(order[1]))
