// PicoRV32 with an ECC RAM on AXI4-Lite. The words are at 0, and the RAM's registers at 0x1000.
module system #(
  parameter INIT_FILE = "firmware.mem"
) (
  input  wire        clk,
  input  wire        rst_n,
  output wire        halted,         // by ebreak, or by an illegal instruction
  output wire        corrected,      // one cycle for each error
  output wire        uncorrectable,  // one cycle for each error
  output wire        fatal,          // from the first uncorrectable error until reset
  output wire        storing,        // one cycle for each store of the CPU
  output wire [31:0] store_address,
  output wire [31:0] store_data
);
  wire        awvalid, awready, wvalid, wready, bvalid, bready, arvalid, arready, rvalid, rready;
  wire [31:0] awaddr, wdata, araddr, rdata;
  wire  [3:0] wstrb;
  wire        irq;

  // Interrupts 0 to 2 are the CPU's own. The RAM's is a level, so it is not latched.
  picorv32_axi #(.ENABLE_IRQ(1), .LATCHED_IRQ(~32'h8)) cpu (
    .clk(clk), .resetn(rst_n), .trap(halted), .irq({28'd0, irq, 3'd0}),
    .mem_axi_awvalid(awvalid), .mem_axi_awready(awready), .mem_axi_awaddr(awaddr),
    .mem_axi_wvalid(wvalid), .mem_axi_wready(wready), .mem_axi_wdata(wdata), .mem_axi_wstrb(wstrb),
    .mem_axi_bvalid(bvalid), .mem_axi_bready(bready),
    .mem_axi_arvalid(arvalid), .mem_axi_arready(arready), .mem_axi_araddr(araddr),
    .mem_axi_rvalid(rvalid), .mem_axi_rready(rready), .mem_axi_rdata(rdata)
  );

  ecc_ram #(.INIT_FILE(INIT_FILE)) ram (
    .clk_i(clk), .rst_ni(rst_n), .irq_o(irq),
    .axi_awvalid_i(awvalid), .axi_awready_o(awready), .axi_awaddr_i(awaddr[12:0]),
    .axi_wvalid_i(wvalid), .axi_wready_o(wready), .axi_wdata_i(wdata), .axi_wstrb_i(wstrb),
    .axi_bvalid_o(bvalid), .axi_bready_i(bready),
    .axi_arvalid_i(arvalid), .axi_arready_o(arready), .axi_araddr_i(araddr[12:0]),
    .axi_rvalid_o(rvalid), .axi_rready_i(rready), .axi_rdata_o(rdata),
    .error_corrected_o(corrected), .error_uncorrectable_o(uncorrectable), .error_fatal_o(fatal)
  );

  assign storing       = bvalid && bready;
  assign store_address = awaddr;
  assign store_data    = wdata;
endmodule
