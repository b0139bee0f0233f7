// ddr5_10x4_ram --> channel. Only 256 bursts are modelled.
module system (
  input  wire         clk, rst_n,
  input  wire   [9:0] broken,  // what has happened to the devices
  input  wire   [9:0] dead,    // what the front end is told
  output wire   [9:0] device,  // what it finds

  input  wire         req_valid, req_write,
  output wire         req_ready,
  input  wire   [7:0] req_addr,
  input  wire [511:0] req_wdata,
  input  wire  [63:0] req_be,
  output wire         rsp_valid, rsp_corrected, rsp_uncorrectable,
  output wire [511:0] rsp_rdata
);
  wire         mem_req_valid, mem_req_ready, mem_req_write, mem_rsp_valid;
  wire  [15:0] mem_req_addr;
  wire [639:0] mem_req_wdata, mem_rsp_rdata;

  ddr5_10x4_ram ram (
    .clk_i(clk), .rst_ni(rst_n), .dead_i(dead), .device_o(device),
    .req_valid_i(req_valid), .req_ready_o(req_ready), .req_write_i(req_write), .req_addr_i({8'd0, req_addr}),
    .req_wdata_i(req_wdata), .req_be_i(req_be),
    .rsp_valid_o(rsp_valid), .rsp_ready_i(1'b1), .rsp_rdata_o(rsp_rdata),
    .rsp_corrected_o(rsp_corrected), .rsp_uncorrectable_o(rsp_uncorrectable),
    .scrub_enable_i(1'b0), .scrub_interval_i(24'd0), .clear_i(5'd0), .irq_enable_i(4'd0),
    .mem_req_valid_o(mem_req_valid), .mem_req_ready_i(mem_req_ready), .mem_req_write_o(mem_req_write),
    .mem_req_addr_o(mem_req_addr), .mem_req_wdata_o(mem_req_wdata),
    .mem_rsp_valid_i(mem_rsp_valid), .mem_rsp_rdata_i(mem_rsp_rdata)
  );

  channel channel (
    .clk(clk), .rst_n(rst_n), .broken(broken),
    .req_valid(mem_req_valid), .req_ready(mem_req_ready), .req_write(mem_req_write),
    .req_addr(mem_req_addr[7:0]), .req_wdata(mem_req_wdata),
    .rsp_valid(mem_rsp_valid), .rsp_rdata(mem_rsp_rdata)
  );
endmodule
