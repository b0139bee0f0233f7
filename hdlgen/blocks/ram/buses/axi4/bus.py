from typing import Any

from hdlgen.blocks.ram.buses.axi4lite.bus import Axi4Lite
from hdlgen.blocks.ram.buses.bus import BusShape
from hdlgen.design.port import Port
from hdlgen.support.document import Part
from hdlgen.support.errors import InputError

_MOST_BITS = 1024
"""The most that AxSIZE can state."""


class Axi4(Axi4Lite):
    name, in_words, has_ids = "axi4", "an AXI4 port", True

    def check(self, shape: BusShape) -> None:
        if shape.width > _MOST_BITS:
            raise InputError(
                f"a beat of AXI4 has at most {_MOST_BITS} bits, so it could not write this word whole; "
                "use a narrower word, or --bus axi4lite"
            )

    def ports(self, shape: BusShape) -> list[Port]:
        identity: tuple[str, int, str] = ("id_i", shape.id_width, "ID of the burst")
        burst = [
            identity,
            ("len_i", 8, "its beats, less one"),
            ("size_i", 3, "log2 of the bytes in a beat"),
            ("burst_i", 2, "0 is FIXED, 1 is INCR and 2 is WRAP"),
        ]
        after = {
            "awaddr_i": [(f"aw{name}", width, text) for name, width, text in burst],
            "wstrb_i": [("wlast_i", 1, "not used: the beats are counted")],
            "bresp_o": [("bid_o", *identity[1:])],
            "araddr_i": [(f"ar{name}", width, text) for name, width, text in burst],
            "rresp_o": [("rid_o", *identity[1:]), ("rlast_o", 1, "the last beat of the burst")],
        }
        prefix, ports = f"{shape.prefix}axi_", []
        for port in super().ports(shape):
            ports += [
                port,
                *(
                    Port(prefix + name, width, text)
                    for name, width, text in after.get(port.name.removeprefix(prefix), ())
                ),
            ]
        return ports

    def sheet(self, shape: BusShape, errors: str) -> list[Part]:
        return [
            f"The port is an AXI4 subordinate of {shape.width} bits, little-endian, with IDs of "
            f"{shape.id_width} bits and without AxLOCK, AxCACHE, AxPROT, AxQOS and AxREGION. It takes INCR, "
            "WRAP and FIXED bursts, narrow and unaligned, and answers each channel in order. The cycles "
            "above are for each beat, and bursts follow without a gap. No output depends on an input of the "
            "same cycle. The beats of reads and writes take turns. Each read beat has its own response, "
            f"and a write burst fails if any beat does. {errors}"
        ]

    def connect(self, top: Any, io: Any, shape: BusShape, window: int | None) -> Any:
        from hdlgen.blocks.ram.buses.axi4.logic import connect  # loads Amaranth

        return connect(top, io, shape, window)
