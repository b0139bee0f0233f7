from typing import Any

from hdlgen.blocks.ram.buses.bus import Bus, BusShape, Cycles
from hdlgen.design.port import Port
from hdlgen.support.document import Part, Table


class Wishbone(Bus):
    name, in_words, error_in_words, delays_responses = "wishbone", "a Wishbone port", "ERR_O", False

    def ports(self, shape: BusShape) -> list[Port]:
        rows = [
            ("cyc_i", 1, "bus cycle"),
            ("stb_i", 1, "strobe"),
            ("we_i", 1, "write, not read"),
            ("adr_i", shape.address_width, "byte address"),
            ("sel_i", shape.width // 8, "bytes to write"),
            ("dat_i", shape.width, "data to write"),
            ("dat_o", shape.width, "data read"),
            ("ack_o", 1, "done"),
            ("err_o", 1, "failed"),
        ]
        return [Port(f"{shape.prefix}wb_{name}", width, meaning) for name, width, meaning in rows]

    def cycles(self, behind: Cycles) -> Cycles:
        return Cycles(behind.response, max(behind.period, behind.response + 1))

    def sheet(self, shape: BusShape, errors: str) -> list[Part]:
        wide = "; wider than the 64 bits that B4 allows" * (shape.width > 64)
        rows = [
            ["revision", "Wishbone B4"],
            ["interface", "SLAVE"],
            [
                "cycles",
                "classic SINGLE and BLOCK READ/WRITE, and RMW; neither pipelined nor registered feedback",
            ],
            [
                "signal names",
                f"{shape.prefix}wb_cyc_i is CYC_I, and so on; clk_i is CLK_I, and the reset port is RST_I in "
                "its own polarity",
            ],
            ["ERR_O", errors],
            ["RTY_O and tags", "none"],
            ["port size", f"{shape.width} bits{wide}"],
            ["granularity", "8 bits"],
            ["maximum operand size", f"{shape.width} bits"],
            ["data transfer ordering", "little endian"],
            ["sequence of data transfers", "undefined: any order will do"],
            ["addresses", f"ADR_I counts bytes, and its low {shape.offset_width} bits are ignored"],
            ["constraints on CLK_I", "none but those of your timing analysis"],
        ]
        return [Table(["Wishbone data sheet", "value"], rows)]

    def connect(self, top: Any, io: Any, shape: BusShape, latency: int) -> Any:
        from hdlgen.blocks.ram.buses.wishbone.logic import connect  # loads Amaranth

        return connect(top, io, shape)
