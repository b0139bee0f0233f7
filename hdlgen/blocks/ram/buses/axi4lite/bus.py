from hdlgen.blocks.ram.buses.bus import Bus
from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.design.port import Port


class Axi4Lite(Bus):
    name, in_words = "axi4lite", "an AXI4-Lite port"

    def ports(self, bus: RegisterMap) -> list[Port]:
        channels = {
            "write address": {"awvalid_i": 1, "awready_o": 1, "awaddr_i": bus.address_width},
            "write data": {"wvalid_i": 1, "wready_o": 1, "wdata_i": bus.width, "wstrb_i": bus.width // 8},
            "write response": {"bvalid_o": 1, "bready_i": 1, "bresp_o": 2},
            "read address": {"arvalid_i": 1, "arready_o": 1, "araddr_i": bus.address_width},
            "read data": {"rvalid_o": 1, "rready_i": 1, "rdata_o": bus.width, "rresp_o": 2},
        }
        return [
            Port(f"axi_{name}", width, f"{channel} channel")
            for channel, widths in channels.items()
            for name, width in widths.items()
        ]
