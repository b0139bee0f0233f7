"""Every figure, by the name of its file."""

from collections.abc import Callable
from pathlib import Path

from manual.figures import block_diagrams, burst, codec_diagrams, scenes, tool_diagrams
from manual.figures.picture import Picture

FIGURES: dict[str, Callable[[], Picture]] = {
    "codec": codec_diagrams.codec,
    "checker": codec_diagrams.checker,
    "ram": block_diagrams.ram,
    "two-ports": block_diagrams.two_ports,
    "fifo": block_diagrams.fifo,
    "dram-front-end": block_diagrams.dram_front_end,
    "drop-in": tool_diagrams.drop_in,
    "flow": tool_diagrams.flow,
    "dram-burst": burst.dram_burst,
    "pipeline-stall": scenes.PIPELINE_STALL.picture,
    "ram-read": scenes.RAM_READ.picture,
    "read-modify-write": scenes.READ_MODIFY_WRITE.picture,
    "two-ports-collision": scenes.TWO_PORTS_COLLISION.picture,
    "fifo-timing": scenes.FIFO_TIMING.picture,
    "dram-burst-timing": scenes.DRAM_BURST_TIMING.picture,
}


def path_of(name: str) -> Path:
    return Path(__file__).parents[2] / "docs" / "figures" / f"{name}.svg"
