"""The storage of a block: an array in the module, or ports for an SRAM."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from amaranth.hdl import Module, Mux
from amaranth.lib import memory

from hdlgen.blocks.common.parts import Section


class StoragePort(NamedTuple):
    io: Any
    """Has the signals `sram_*`."""
    prefix: str
    domain: str
    reads: bool
    writes: bool


def infer_storage(
    top: Module, data: memory.MemoryData, ports: Sequence[StoragePort], *, masked: bool = False
) -> None:
    m = Section(top, "inferred", "The storage. No word is read and written on one edge")
    # Without this, synthesis adds logic for the collisions that the block rules out.
    attributes = {"no_rw_check": 1, "ramstyle": "no_rw_check"} if len(ports) > 1 else {}
    m.submodules.storage = storage = memory.Memory(data, attrs=attributes)
    for io, prefix, domain, reads, writes in ports:
        writing = io.sram_write_o if reads and writes else writes
        if writes:
            writer = _named(
                storage.write_port(domain=domain, granularity=1 if masked else None), f"{prefix}write"
            )
            enable = io.sram_req_o & writing
            m.d.comb += [
                writer.en.eq(Mux(enable, io.sram_wmask_o, 0) if masked else enable),
                writer.addr.eq(io.sram_addr_o),
                writer.data.eq(io.sram_wdata_o),
            ]
        if reads:
            reader = _named(storage.read_port(domain=domain), f"{prefix}read")
            m.d.comb += [
                reader.en.eq(io.sram_req_o & ~writing if writes else io.sram_req_o),
                reader.addr.eq(io.sram_addr_o),
                io.sram_rdata_i.eq(reader.data),
            ]


def _named(port: Any, name: str) -> Any:
    for member in ("en", "addr", "data"):
        getattr(port, member).name = f"{name}_port_{member}"
    return port
