// PicoRV32 with an ECC RAM on Wishbone. The words are at 0, and the RAM's registers at 0x1000.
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
  wire        cyc, stb, we, ack;
  wire [31:0] adr, wdata, rdata;
  wire  [3:0] sel;
  wire        irq;

  // Interrupts 0 to 2 are the CPU's own. The RAM's is a level, so it is not latched.
  picorv32_wb #(.ENABLE_IRQ(1), .LATCHED_IRQ(~32'h8)) cpu (
    .wb_clk_i(clk), .wb_rst_i(!rst_n), .trap(halted), .irq({28'd0, irq, 3'd0}),
    .wbm_cyc_o(cyc), .wbm_stb_o(stb), .wbm_we_o(we), .wbm_adr_o(adr), .wbm_sel_o(sel),
    .wbm_dat_o(wdata), .wbm_dat_i(rdata), .wbm_ack_i(ack)
  );

  ecc_ram #(.INIT_FILE(INIT_FILE)) ram (
    .clk_i(clk), .rst_ni(rst_n), .irq_o(irq),
    .wb_cyc_i(cyc), .wb_stb_i(stb), .wb_we_i(we), .wb_adr_i(adr[12:0]), .wb_sel_i(sel),
    .wb_dat_i(wdata), .wb_dat_o(rdata), .wb_ack_o(ack),
    .error_corrected_o(corrected), .error_uncorrectable_o(uncorrectable), .error_fatal_o(fatal)
  );

  assign storing       = ack && we;
  assign store_address = adr;
  assign store_data    = wdata;
endmodule
