"""The RAM as a Wishbone B4 classic slave."""

from amaranth.hdl import Module, Signal

from hdlgen.blocks.ram.buses.bridge import BusRam, Transfer
from hdlgen.blocks.ram.parts import Section


class WishboneRam(BusRam):
    """The ECC RAM as a Wishbone B4 classic slave: `WishboneRam(hdlgen.hsiao(32), depth=1024)`.

    Arguments and `storage` are as for Ram. Addresses count bytes; `register_addresses` gives those of the
    registers by name. The scrubber is off until bit 0 of `control` is set.
    """

    bus = "wishbone"

    wb_cyc_i: Signal
    wb_stb_i: Signal
    wb_we_i: Signal
    wb_adr_i: Signal
    wb_sel_i: Signal
    wb_dat_i: Signal
    wb_dat_o: Signal
    wb_ack_o: Signal
    wb_err_o: Signal

    def connect_bus(self, top: Module, transfer: Transfer) -> None:
        m = Section(top, "wishbone", "Wishbone classic. A cycle that the master gives up is never answered")
        awaited = Signal(name="wb_awaited")
        m.d.sync += awaited.eq(transfer.starts | awaited & transfer.valid)
        ends = m.wire("wb_ends", transfer.done & awaited & transfer.valid)
        m.d.comb += [
            transfer.valid.eq(self.wb_cyc_i & self.wb_stb_i),
            transfer.write.eq(self.wb_we_i),
            transfer.addr.eq(self.wb_adr_i),
            transfer.wdata.eq(self.wb_dat_i),
            transfer.strobes.eq(self.wb_sel_i),
            self.wb_dat_o.eq(transfer.rdata),
            self.wb_ack_o.eq(ends & ~transfer.failed),
            self.wb_err_o.eq(ends & transfer.failed),
        ]
