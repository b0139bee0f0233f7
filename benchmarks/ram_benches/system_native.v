// As the systems of sim/picorv32, with PicoRV32's own memory interface on the RAM's own port.
module system #(
  parameter INIT_FILE = "firmware.mem"
) (
  input  wire        clk, rst_n,
  output wire        halted, corrected, uncorrectable, fatal, storing,
  output wire [31:0] store_address, store_data
);
  wire        valid, taken, answered;
  wire [31:0] rdata;
  wire  [3:0] wstrb;
  reg         waiting;

  picorv32 #(.ENABLE_IRQ(1)) cpu (
    .clk(clk), .resetn(rst_n), .trap(halted), .irq(32'd0),
    .mem_valid(valid), .mem_ready(answered), .mem_addr(store_address),
    .mem_wdata(store_data), .mem_wstrb(wstrb), .mem_rdata(rdata)
  );

  ecc_ram #(.INIT_FILE(INIT_FILE)) ram (
    .clk_i(clk), .rst_ni(rst_n),
    .req_valid_i(valid && !waiting), .req_ready_o(taken), .req_write_i(|wstrb), .req_addr_i(store_address[11:2]),
    .req_wdata_i(store_data), .req_be_i(wstrb), .req_inject_i({`STORED_BITS{1'b0}}),
    .rsp_valid_o(answered), .rsp_ready_i(1'b1), .rsp_rdata_o(rdata),
    .scrub_enable_i(1'b0), .scrub_interval_i(24'd0), .clear_i(5'd0), .irq_enable_i(4'd0),
    .error_corrected_o(corrected), .error_uncorrectable_o(uncorrectable), .error_fatal_o(fatal)
  );

  always @(posedge clk) waiting <= rst_n && !answered && (waiting || valid && taken);
  assign storing = answered && |wstrb;
endmodule
