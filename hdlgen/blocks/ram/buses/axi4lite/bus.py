from typing import Any

from hdlgen.blocks.ram.buses.bus import Bus, BusShape, Cycles
from hdlgen.design.port import Port
from hdlgen.support.document import Part


class Axi4Lite(Bus):
    name, in_words, error_in_words, delays_responses = "axi4lite", "an AXI4-Lite port", "SLVERR", True

    def ports(self, shape: BusShape) -> list[Port]:
        rows = [
            ("awvalid_i", 1, "there is a write address"),
            ("awready_o", 1, "it is taken on this edge"),
            ("awaddr_i", shape.address_width, "byte address to write"),
            ("wvalid_i", 1, "there is write data"),
            ("wready_o", 1, "it is taken on this edge"),
            ("wdata_i", shape.width, "data to write"),
            ("wstrb_i", shape.width // 8, "bytes to write"),
            ("bvalid_o", 1, "there is a write response"),
            ("bready_i", 1, "it is taken on this edge"),
            ("bresp_o", 2, "0 is OKAY, and 2 is SLVERR"),
            ("arvalid_i", 1, "there is a read address"),
            ("arready_o", 1, "it is taken on this edge"),
            ("araddr_i", shape.address_width, "byte address to read"),
            ("rvalid_o", 1, "there is read data"),
            ("rready_i", 1, "it is taken on this edge"),
            ("rdata_o", shape.width, "data read"),
            ("rresp_o", 2, "0 is OKAY, and 2 is SLVERR"),
        ]
        return [Port(f"{shape.prefix}axi_{name}", width, meaning) for name, width, meaning in rows]

    def cycles(self, behind: Cycles) -> Cycles:
        return behind

    def sheet(self, shape: BusShape, errors: str) -> list[Part]:
        return [
            f"The port is an AXI4-Lite subordinate of {shape.width} bits, little-endian and without AxPROT. "
            f"No output depends on an input of the same cycle. Reads and writes take turns. {errors}"
        ]

    def connect(self, top: Any, io: Any, shape: BusShape, window: int | None) -> Any:
        from hdlgen.blocks.ram.buses.axi4lite.logic import connect  # loads Amaranth

        return connect(top, io, shape, window)
