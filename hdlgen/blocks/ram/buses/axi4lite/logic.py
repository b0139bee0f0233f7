"""The RAM as an AXI4-Lite subordinate."""

from amaranth.hdl import Cat, Const, Module, Mux, Signal

from hdlgen.blocks.ram.buses.bridge import BusRam, Transfer
from hdlgen.blocks.ram.parts import Section


class Axi4LiteRam(BusRam):
    """The ECC RAM as an AXI4-Lite subordinate: `Axi4LiteRam(hdlgen.hsiao(32), depth=1024)`.

    Arguments and `storage` are as for Ram. Addresses count bytes; `register_addresses` gives those of the
    registers by name. The scrubber is off until bit 0 of `control` is set.
    No AXI output depends on an input of the same cycle.
    """

    bus = "axi4lite"

    axi_awvalid_i: Signal
    axi_awready_o: Signal
    axi_awaddr_i: Signal
    axi_wvalid_i: Signal
    axi_wready_o: Signal
    axi_wdata_i: Signal
    axi_wstrb_i: Signal
    axi_bvalid_o: Signal
    axi_bready_i: Signal
    axi_bresp_o: Signal
    axi_arvalid_i: Signal
    axi_arready_o: Signal
    axi_araddr_i: Signal
    axi_rvalid_o: Signal
    axi_rready_i: Signal
    axi_rdata_o: Signal
    axi_rresp_o: Signal

    def connect_bus(self, top: Module, transfer: Transfer) -> None:
        m = Section(top, "axi", "AXI4-Lite. Reads and writes take turns, and a request is accepted once done")
        serving, writing = Signal(name="axi_serving"), Signal(name="axi_writing")
        wants_write = m.wire("axi_wants_write", self.axi_awvalid_i & self.axi_wvalid_i)
        answering = m.wire("axi_answering", self.axi_bvalid_o | self.axi_rvalid_o)
        with m.If(transfer.done):
            m.d.sync += [serving.eq(0), self.axi_bvalid_o.eq(writing), self.axi_rvalid_o.eq(~writing)]
        with m.Elif(self.axi_bvalid_o & self.axi_bready_i | self.axi_rvalid_o & self.axi_rready_i):
            m.d.sync += [self.axi_bvalid_o.eq(0), self.axi_rvalid_o.eq(0)]
        with m.Elif(~serving & ~answering & (wants_write | self.axi_arvalid_i)):
            m.d.sync += [serving.eq(1), writing.eq(wants_write & ~(self.axi_arvalid_i & writing))]
        okay_or_slverr = Cat(Const(0), transfer.failed)
        m.d.comb += [
            transfer.valid.eq(serving),
            transfer.write.eq(writing),
            transfer.addr.eq(Mux(writing, self.axi_awaddr_i, self.axi_araddr_i)),
            transfer.wdata.eq(self.axi_wdata_i),
            transfer.strobes.eq(self.axi_wstrb_i),
            self.axi_awready_o.eq(transfer.done & writing),
            self.axi_wready_o.eq(transfer.done & writing),
            self.axi_arready_o.eq(transfer.done & ~writing),
            self.axi_bresp_o.eq(okay_or_slverr),
            self.axi_rresp_o.eq(okay_or_slverr),
            self.axi_rdata_o.eq(transfer.rdata),
        ]
