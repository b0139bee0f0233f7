// The yardstick: no ECC, and every access answered in the next cycle. It stands in for the generated RAM,
// for a master with one access under way. Define one of axi4lite, wishbone and native.
module ecc_ram #(
  parameter INIT_FILE = ""
) (
  input  wire        clk_i, rst_ni,
`ifdef axi4lite
  input  wire        axi_awvalid_i, axi_wvalid_i, axi_bready_i, axi_arvalid_i, axi_rready_i,
  input  wire [12:0] axi_awaddr_i, axi_araddr_i,
  input  wire [31:0] axi_wdata_i,
  input  wire  [3:0] axi_wstrb_i,
  output wire        axi_awready_o, axi_wready_o, axi_bvalid_o, axi_arready_o, axi_rvalid_o,
  output wire [31:0] axi_rdata_o,
`elsif wishbone
  input  wire        wb_cyc_i, wb_stb_i, wb_we_i,
  input  wire [12:0] wb_adr_i,
  input  wire [31:0] wb_dat_i,
  input  wire  [3:0] wb_sel_i,
  output wire        wb_ack_o,
  output wire [31:0] wb_dat_o,
`else
  input  wire        req_valid_i, req_write_i, rsp_ready_i, scrub_enable_i,
  input  wire  [9:0] req_addr_i,
  input  wire [31:0] req_wdata_i, req_inject_i,
  input  wire  [3:0] req_be_i, irq_enable_i,
  input  wire [23:0] scrub_interval_i,
  input  wire  [4:0] clear_i,
  output wire        req_ready_o, rsp_valid_o,
  output wire [31:0] rsp_rdata_o,
`endif
  output wire        irq_o, error_corrected_o, error_uncorrectable_o, error_fatal_o
);
  reg  [31:0] storage [0:1023];
  reg  [31:0] rdata;
  reg         done, wrote;
  wire        asks, write;
  wire  [9:0] index;
  wire [31:0] wdata;
  wire  [3:0] enables;
  integer     lane;

`ifdef axi4lite
  assign write = axi_awvalid_i && axi_wvalid_i;
  assign asks  = write || axi_arvalid_i;
  assign {index, wdata, enables} = {write ? axi_awaddr_i[11:2] : axi_araddr_i[11:2], axi_wdata_i, axi_wstrb_i};
  assign {axi_awready_o, axi_wready_o, axi_arready_o} = {write, write, !write};
  assign {axi_bvalid_o, axi_rvalid_o, axi_rdata_o} = {done && wrote, done && !wrote, rdata};
`elsif wishbone
  assign asks = wb_cyc_i && wb_stb_i && !done;
  assign {write, index, wdata, enables} = {wb_we_i, wb_adr_i[11:2], wb_dat_i, wb_sel_i};
  assign {wb_ack_o, wb_dat_o} = {done, rdata};
`else
  assign {asks, write, index, wdata, enables} = {req_valid_i, req_write_i, req_addr_i, req_wdata_i, req_be_i};
  assign {req_ready_o, rsp_valid_o, rsp_rdata_o} = {1'b1, done, rdata};
`endif
  assign {irq_o, error_corrected_o, error_uncorrectable_o, error_fatal_o} = 0;

  initial $readmemh(INIT_FILE, storage);

  always @(posedge clk_i) begin
    {done, wrote, rdata} <= {rst_ni && asks, write, storage[index]};
    for (lane = 0; lane < 4; lane = lane + 1)
      if (asks && write && enables[lane]) storage[index][8 * lane +: 8] <= wdata[8 * lane +: 8];
  end
endmodule
