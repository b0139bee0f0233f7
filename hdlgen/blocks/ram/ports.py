"""A RAM's ports and timing."""

from typing import NamedTuple

from hdlgen.blocks.ram.buses.registry import BUSES
from hdlgen.blocks.ram.options import ram_of
from hdlgen.blocks.ram.register_map import INTERVAL_BITS, KINDS, RegisterMap
from hdlgen.design.design import Design
from hdlgen.design.port import Port
from hdlgen.design.ports import clock_ports


class Latencies(NamedTuple):
    encoder: int
    storage: int
    decoder: int

    @property
    def response(self) -> int:
        """From the cycle that takes a request to the first that shows its response."""
        return sum(self) + 1


def latencies(design: Design) -> Latencies:
    timing = design.timing
    return Latencies(timing.latency("encoder"), ram_of(design).read_latency, timing.latency("decoder"))


def byte_count(design: Design) -> int:
    return -(-design.code.k // 8)


def inner_name(port: str) -> str:
    """Of a port of the plain RAM, inside a module that has a bus."""
    return "ram_" + port.rpartition("_")[0]


def module_ports(design: Design) -> list[Port]:
    """Those of NAME_ram.v."""
    return [*clock_ports(design), *component_ports(design, ram_of(design).bus)]


def component_ports(design: Design, bus: str) -> list[Port]:
    front = BUSES[bus].ports(register_map(design)) if bus in BUSES else _plain_ports(design)
    every = [*front, Port("irq_o", 1, "a counter whose interrupt is enabled is not zero")]
    every += [] if ram_of(design).inferred else storage_ports(design)
    return [port for port in every if port.width]


def storage_ports(design: Design) -> list[Port]:
    ram = ram_of(design)
    return [
        Port("sram_req_o", 1, "access the SRAM on this edge"),
        Port("sram_write_o", 1, "the access is a write"),
        Port("sram_addr_o", ram.address_width, "word address"),
        Port("sram_wdata_o", design.code.n, "word to store"),
        Port("sram_rdata_i", design.code.n, f"word as read, {ram.read_latency} cycle(s) later"),
    ]


def _plain_ports(design: Design) -> list[Port]:
    code, codec, ram = design.code, design.codec, ram_of(design)
    return [
        Port("req_valid_i", 1, "there is a request"),
        Port("req_ready_o", 1, "a request is taken on this edge"),
        Port("req_write_i", 1, "write, not read"),
        Port("req_addr_i", ram.address_width, "word address"),
        Port("req_wdata_i", code.k, "data to write"),
        Port("req_be_i", byte_count(design), "bytes to write"),
        Port("req_inject_i", code.n, "stored bits that this write flips; normally 0"),
        Port("req_poison_i", int(codec.poison), "this write stores an uncorrectable word"),
        Port("rsp_valid_o", 1, "there is a response; one for each request, in order"),
        Port("rsp_ready_i", 1, "the response is taken on this edge"),
        Port("rsp_rdata_o", code.k, "data read; 0 for a write"),
        Port("rsp_corrected_o", 1, "an error was corrected"),
        Port("rsp_uncorrectable_o", 1, "the data is wrong, or the partial write was not made"),
        Port("rsp_bad_addr_o", 1, "the address is beyond the depth; nothing was accessed"),
        Port("init_done_o", 1, "reset and any initialisation are over"),
        Port("detect_only_i", int(codec.detect_only_input), "flag every error and correct none"),
        Port("scrub_enable_i", 1, "scrub in idle cycles"),
        Port("scrub_interval_i", INTERVAL_BITS, "least number of cycles between two scrubber reads"),
        *(Port(f"{kind}_count_o", ram.counter_bits, meaning) for kind, meaning in KINDS.items()),
        Port("first_valid_o", 1, "an error is on record"),
        Port("first_uncorrectable_o", 1, "it was uncorrectable"),
        Port("first_scrub_o", 1, "the scrubber found it"),
        Port("first_addr_o", ram.address_width, "its word address"),
        Port("first_syndrome_o", code.r, "its syndrome"),
        Port("clear_i", len(KINDS) + 1, "bits 0 to 3 clear a counter each, and bit 4 the record"),
        Port("irq_enable_i", len(KINDS), "a bit for each counter"),
    ]


def register_map(design: Design) -> RegisterMap:
    return RegisterMap(design.code.n, design.code.k, ram_of(design).address_width)
