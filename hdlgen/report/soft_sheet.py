"""The data sheet's section on the soft decoder."""

from typing import Any

from hdlgen.design.design import Design
from hdlgen.emit.header import soft_decoder_in_words
from hdlgen.report.document import Block, Heading, Table


def soft_section(design: Design, facts: dict[str, Any]) -> list[Block]:
    if not design.soft_bits:
        return []
    size = facts["soft"]
    return [
        Heading("Soft decoder"),
        " ".join(soft_decoder_in_words(design)),
        Table(
            ["module", "gates", "flip-flops", "latency in cycles", "deepest stage"],
            [[size[key] for key in ("module", "gates", "flip_flops", "latency", "depth")]],
        ),
    ]
