from hdlgen.blocks.ram.buses.bus import Bus
from hdlgen.blocks.ram.register_map import RegisterMap
from hdlgen.design.port import Port


class Wishbone(Bus):
    name, in_words = "wishbone", "a Wishbone port"

    def ports(self, bus: RegisterMap) -> list[Port]:
        return [
            Port("wb_cyc_i", 1, "bus cycle"),
            Port("wb_stb_i", 1, "strobe"),
            Port("wb_we_i", 1, "write, not read"),
            Port("wb_adr_i", bus.address_width, "byte address"),
            Port("wb_sel_i", bus.width // 8, "bytes to write"),
            Port("wb_dat_i", bus.width, "data to write"),
            Port("wb_dat_o", bus.width, "data read"),
            Port("wb_ack_o", 1, "done"),
            Port("wb_err_o", 1, "failed"),
        ]
