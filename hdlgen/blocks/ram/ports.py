"""A RAM's ports."""

from hdlgen.blocks.ram.controls import control_ports, pins, present
from hdlgen.blocks.ram.granules import byte_count, granules
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.design.design import Design
from hdlgen.design.port import Port
from hdlgen.design.ports import clock_ports


def module_ports(design: Design) -> list[Port]:
    """Those of NAME_ram.v."""
    return [*clock_ports(design), *component_ports(design)]


def component_ports(design: Design) -> list[Port]:
    ram, bus = ram_of(design), RegisterMap(design)
    if ram.front:
        front = ram.front.ports(bus.word_port) + ([] if bus.shared else ram.front.ports(bus.register_port))
    else:
        front = request_ports(design) + control_ports(design)
    return [*front, *pins(design), *([] if ram.inferred else storage_ports(design))]


def request_ports(design: Design) -> list[Port]:
    code, ram = design.code, ram_of(design)
    return present(
        Port("req_valid_i", 1, "there is a request"),
        Port("req_ready_o", 1, "a request is taken on this edge"),
        Port("req_write_i", 1, "write, not read"),
        Port("req_addr_i", ram.address_width, "word address"),
        Port("req_wdata_i", code.k, "data to write"),
        Port("req_be_i", byte_count(code) * ram.has("byte-writes"), "bytes to write"),
        Port("req_inject_i", code.n * ram.has("inject"), "stored bits that this write flips; normally 0"),
        Port("req_poison_i", design.codec.poison, "this write stores an uncorrectable word"),
        Port("rsp_valid_o", 1, "there is a response; one for each request, in order"),
        Port("rsp_ready_i", ram.has("backpressure"), "the response is taken on this edge"),
        Port("rsp_rdata_o", code.k, "data read; 0 for a write"),
        Port("rsp_corrected_o", 1, "an error was corrected"),
        Port("rsp_uncorrectable_o", 1, "the data is wrong, or the partial write was not made"),
        Port("rsp_bad_addr_o", 1, "the address is beyond the depth; nothing was accessed"),
    )


def writes_granules(design: Design) -> bool:
    return ram_of(design).has("byte-writes") and len(granules(design.code)) > 1 and design.code.k > 8


def storage_ports(design: Design) -> list[Port]:
    ram, n = ram_of(design), design.code.n
    return present(
        Port("sram_req_o", 1, "access the SRAM on this edge"),
        Port("sram_write_o", 1, "the access is a write"),
        Port("sram_addr_o", ram.address_width, "word address"),
        Port("sram_wdata_o", n, "word to store"),
        Port("sram_wmask_o", n * writes_granules(design), "the bits of it to store; equal within a granule"),
        Port("sram_rdata_i", n, f"word as read, {ram.read_latency} cycle(s) later"),
    )
