"""A RAM's ports."""

from dataclasses import replace

from hdlgen.blocks.ram.controls import control_ports, pins
from hdlgen.blocks.ram.granules import byte_count, granules, needs_merging
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.blocks.ram.sides import SINGLE, RamSide, sides
from hdlgen.design.design import Design
from hdlgen.design.port import Port, present
from hdlgen.design.ports import wrapper_clock_ports


def module_ports(design: Design) -> list[Port]:
    """Those of NAME_ram.v."""
    return [*wrapper_clock_ports(design), *component_ports(design)]


def component_ports(design: Design) -> list[Port]:
    return [
        replace(port, name=side.port_name(port.name))
        for side in sides(ram_of(design))
        for port in side_ports(design, side)
    ]


def side_ports(design: Design, side: RamSide) -> list[Port]:
    """Under the names that they have in a single-port RAM."""
    ram, bus = ram_of(design), RegisterMap(design)
    if ram.front:
        front = ram.front.ports(bus.word_port) + ([] if bus.shared else ram.front.ports(bus.register_port))
    else:
        front = request_ports(design, side) + control_ports(design, side)
    return [*front, *pins(design, side), *([] if ram.inferred else storage_ports(design, side))]


def request_ports(design: Design, side: RamSide = SINGLE) -> list[Port]:
    code, ram, reads, writes = design.code, ram_of(design), side.reads, side.writes
    enables = (
        len(granules(code)) * writes_granules(design)
        if ram.dual
        else byte_count(code) * ram.has("byte-writes")
    )
    lost = "the data is wrong" + ", or the partial write was not made" * (not ram.dual)
    return present(
        Port("req_valid_i", 1, "there is a request"),
        Port("req_ready_o", 1, "a request is taken on this edge"),
        Port("req_write_i", reads and writes, "write, not read"),
        Port("req_addr_i", ram.address_width, "word address"),
        Port("req_wdata_i", code.k * writes, "data to write"),
        Port("req_be_i", enables * writes, f"{'granules' if ram.dual else 'bytes'} to write"),
        Port(
            "req_inject_i",
            code.n * (writes and ram.has("inject")),
            "stored bits that this write flips; normally 0",
        ),
        Port("req_poison_i", writes and design.codec.poison, "this write stores an uncorrectable word"),
        Port("req_bad_addr_o", not reads, "this address is beyond the depth, so the write stores nothing"),
        Port(
            "rsp_valid_o",
            reads,
            f"there is a response; one for each {'request' if writes else 'read'}, in order",
        ),
        Port("rsp_ready_i", reads and ram.has("backpressure"), "the response is taken on this edge"),
        Port("rsp_rdata_o", code.k * reads, "data read" + "; 0 for a write" * writes),
        Port("rsp_corrected_o", reads, "an error was corrected"),
        Port("rsp_uncorrectable_o", reads, lost),
        Port("rsp_bad_addr_o", reads, "the address is beyond the depth; nothing was accessed"),
    )


def writes_granules(design: Design) -> bool:
    ram = ram_of(design)
    return ram.has("byte-writes") and len(granules(design.code)) > 1 and (ram.dual or design.code.k > 8)


def merges(design: Design) -> bool:
    """Whether the RAM has read-modify-write."""
    ram = ram_of(design)
    return ram.has("byte-writes") and not ram.dual and needs_merging(design.code)


def storage_ports(design: Design, side: RamSide = SINGLE) -> list[Port]:
    ram, n = ram_of(design), design.code.n
    mask = n * (side.writes and writes_granules(design)), "the bits of it to store; equal within a granule"
    if ram.streams:
        return present(
            Port("mem_req_valid_o", 1, "there is an access; the memory must make them in order"),
            Port("mem_req_ready_i", 1, "it is taken on this edge"),
            Port("mem_req_write_o", 1, "the access is a write, which gets no response"),
            Port("mem_req_addr_o", ram.address_width, "word address"),
            Port("mem_req_wdata_o", n, "word to store"),
            Port("mem_req_wmask_o", *mask),
            Port("mem_rsp_valid_i", 1, "there is a word; one for each read, in order"),
            Port("mem_rsp_ready_o", 1, "always 1: a read starts only if its word will fit"),
            Port("mem_rsp_rdata_i", n, "word as read"),
        )
    return present(
        Port("sram_req_o", 1, "access the SRAM on this edge"),
        Port("sram_write_o", side.reads and side.writes, "the access is a write"),
        Port("sram_addr_o", ram.address_width, "word address"),
        Port("sram_wdata_o", n * side.writes, "word to store"),
        Port("sram_wmask_o", *mask),
        Port("sram_rdata_i", n * side.reads, f"word as read, {ram.read_latency} cycle(s) later"),
    )
