"""What every bus turns its protocol into."""

from dataclasses import dataclass, fields
from typing import Any

from amaranth.hdl import Signal

from hdlgen.blocks.ram.buses.bus import BusShape


@dataclass(frozen=True)
class Link:
    """A request is taken with `valid` and `ready`, and `ready` depends on registers alone.

    Each request gets one cycle of `done`, in order, with its `tag` as `done_tag`. Nothing can delay that.
    """

    valid: Any
    ready: Any
    write: Any
    index: Any
    wdata: Any
    strobes: Any
    tag: Any
    done: Any
    failed: Any
    rdata: Any
    done_tag: Any


def new_link(shape: BusShape, tag_width: int = 0) -> Link:
    widths = {
        "index": shape.index_width,
        "wdata": shape.width,
        "strobes": shape.width // 8,
        "rdata": shape.width,
    }
    widths |= {"tag": tag_width, "done_tag": tag_width}
    return Link(*(Signal(widths.get(f.name, 1), name=f"{shape.prefix}bus_{f.name}") for f in fields(Link)))
