"""The ECC RAM with its valid/ready port."""

from collections.abc import Iterable, Mapping, Set
from itertools import islice
from types import SimpleNamespace
from typing import Any

from amaranth.hdl import Module, Signal
from amaranth.lib import memory, wiring

from hdlgen.blocks.ram.controller import Controller
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.parts import Section, members
from hdlgen.blocks.ram.ports import component_ports, latencies, storage_ports
from hdlgen.design.design import Design
from hdlgen.model.codec import Model
from hdlgen.support.errors import InputError


class Ram(wiring.Component):
    """A scrubbed ECC RAM with a valid/ready port: `Ram(hdlgen.hsiao(32), depth=1024)`.

    It takes a code with the options of `hdlgen ram`, of which `depth` is required, or a loaded design.
    `init` holds data words to preload inferred storage with; the words after them hold zero.

    The clock and the reset are those of the `sync` domain; `DomainRenamer` moves it to another.
    `latency` is the cycles from a read to its response. `storage` is the `MemoryData` of inferred storage,
    whose codewords a testbench can upset. `req_poison_i`, `detect_only_i` and `sram_*` depend on options.
    """

    req_valid_i: Signal
    req_ready_o: Signal
    req_write_i: Signal
    req_addr_i: Signal
    req_wdata_i: Signal
    req_be_i: Signal
    req_inject_i: Signal
    req_poison_i: Signal
    rsp_valid_o: Signal
    rsp_ready_i: Signal
    rsp_rdata_o: Signal
    rsp_corrected_o: Signal
    rsp_uncorrectable_o: Signal
    rsp_bad_addr_o: Signal
    init_done_o: Signal
    detect_only_i: Signal
    scrub_enable_i: Signal
    scrub_interval_i: Signal
    corrected_count_o: Signal
    uncorrectable_count_o: Signal
    scrub_corrected_count_o: Signal
    scrub_uncorrectable_count_o: Signal
    first_valid_o: Signal
    first_uncorrectable_o: Signal
    first_scrub_o: Signal
    first_addr_o: Signal
    first_syndrome_o: Signal
    clear_i: Signal
    irq_enable_i: Signal
    irq_o: Signal
    sram_req_o: Signal
    sram_write_o: Signal
    sram_addr_o: Signal
    sram_wdata_o: Signal
    sram_rdata_i: Signal

    def __init__(self, design: Design, init: Iterable[int] | None = None) -> None:
        self.design = design
        ram, stored = ram_of(self.design), [] if init is None else _preload(self.design, init)
        self.storage = (
            memory.MemoryData(shape=self.design.code.n, depth=ram.depth, init=stored)
            if (ram.inferred)
            else None
        )
        self.latency = latencies(self.design).response
        super().__init__(members(component_ports(self.design, "none")))

    def elaborate(self, platform: Any) -> Module:
        m = Module()
        if self.storage is None:
            Controller(m, self.design, self, self)
            return m
        sram = SimpleNamespace(
            **{p.name: Signal(p.width, name=p.name[:-2]) for p in storage_ports(self.design)}
        )
        Controller(m, self.design, self, sram)
        section = Section(m, "inferred", "The storage, which never reads and writes on one edge")
        section.submodules.storage = storage = memory.Memory(self.storage)
        writer, reader = storage.write_port(), storage.read_port()
        for side, port in (("write", writer), ("read", reader)):
            for member in ("en", "addr", "data"):
                getattr(port, member).name = f"{side}_port_{member}"
        section.d.comb += [
            writer.en.eq(sram.sram_req_o & sram.sram_write_o),
            writer.addr.eq(sram.sram_addr_o),
            writer.data.eq(sram.sram_wdata_o),
            reader.en.eq(sram.sram_req_o & ~sram.sram_write_o),
            reader.addr.eq(sram.sram_addr_o),
            sram.sram_rdata_i.eq(reader.data),
        ]
        return m


def _preload(design: Design, init: Iterable[int]) -> list[int]:
    ram = ram_of(design)
    if not ram.inferred or ram.init_on_reset:
        raise InputError("init= needs inferred storage that is not initialised on reset; leave out one")
    if isinstance(init, str | bytes | bytearray | memoryview | Mapping | Set) or not isinstance(
        init, Iterable
    ):
        raise InputError(
            "init= takes data words in order; pass a list of integers, or an array from numpy.fromfile"
        )
    data = list(islice(init, ram.depth + 1))
    if len(data) > ram.depth:
        raise InputError(f"init= has more than {ram.depth} words; raise the depth")
    addresses = list(range(ram.depth)) if design.codec.address_bits else None
    return list(Model(design).encode(data + [0] * (ram.depth - len(data)), address=addresses))
