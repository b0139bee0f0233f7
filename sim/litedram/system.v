// ecc_ram --> litedram_adapter --> LiteDRAM. The sizes are defined at the top of build/dram.v.
module system (
  input  wire                        clk, rst_n,
  output wire                        init_done,

  input  wire                        req_valid, req_write,
  output wire                        req_ready,
  input  wire   [`RAM_ADDR_BITS-1:0] req_addr,
  input  wire       [`DATA_BITS-1:0] req_wdata,
  input  wire [(`DATA_BITS+7)/8-1:0] req_be,
  output wire                        rsp_valid, rsp_corrected, rsp_uncorrectable,
  output wire       [`DATA_BITS-1:0] rsp_rdata,

  input  wire                        scrub_enable,
  output wire                        scrub_pass,

  // A second native port without ECC, only to compare rates with.
  input  wire                        bare_valid, bare_write,
  output wire                        bare_ready, bare_written, bare_read, refreshing,
  input  wire  [`PORT_ADDR_BITS-1:0] bare_addr
);
  wire                       mem_req_valid, mem_req_ready, mem_req_write, mem_rsp_valid;
  wire  [`RAM_ADDR_BITS-1:0] mem_req_addr;
  wire      [`CODE_BITS-1:0] mem_req_wdata, mem_rsp_rdata;

  wire                       cmd_valid, cmd_ready, cmd_we, wdata_valid, wdata_ready, rdata_valid, rdata_ready;
  wire [`PORT_ADDR_BITS-1:0] cmd_addr;
  wire      [`PORT_BITS-1:0] wdata_data, rdata_data;
  wire    [`PORT_BITS/8-1:0] wdata_we;

  ecc_ram ram (
    .clk_i(clk), .rst_ni(rst_n), .init_done_o(init_done),
    .req_valid_i(req_valid), .req_ready_o(req_ready), .req_write_i(req_write), .req_addr_i(req_addr),
    .req_wdata_i(req_wdata), .req_be_i(req_be),
    .rsp_valid_o(rsp_valid), .rsp_ready_i(1'b1), .rsp_rdata_o(rsp_rdata),
    .rsp_corrected_o(rsp_corrected), .rsp_uncorrectable_o(rsp_uncorrectable),
    .scrub_enable_i(scrub_enable), .scrub_interval_i(24'd0), .scrub_pass_o(scrub_pass),
    .clear_i(5'd0), .irq_enable_i(4'd0),
    .mem_req_valid_o(mem_req_valid), .mem_req_ready_i(mem_req_ready), .mem_req_write_o(mem_req_write),
    .mem_req_addr_o(mem_req_addr), .mem_req_wdata_o(mem_req_wdata),
    .mem_rsp_valid_i(mem_rsp_valid), .mem_rsp_rdata_i(mem_rsp_rdata)
  );

  litedram_adapter #(.CODE_BITS(`CODE_BITS), .PORT_BITS(`PORT_BITS), .ADDR_BITS(`PORT_ADDR_BITS)) adapter (
    .clk_i(clk), .rst_ni(rst_n),
    .mem_req_valid_i(mem_req_valid), .mem_req_ready_o(mem_req_ready), .mem_req_write_i(mem_req_write),
    .mem_req_addr_i({{`PORT_ADDR_BITS - `RAM_ADDR_BITS{1'b0}}, mem_req_addr}), .mem_req_wdata_i(mem_req_wdata),
    .mem_rsp_valid_o(mem_rsp_valid), .mem_rsp_rdata_o(mem_rsp_rdata),
    .cmd_valid_o(cmd_valid), .cmd_ready_i(cmd_ready), .cmd_we_o(cmd_we), .cmd_addr_o(cmd_addr),
    .wdata_valid_o(wdata_valid), .wdata_ready_i(wdata_ready), .wdata_data_o(wdata_data), .wdata_we_o(wdata_we),
    .rdata_valid_i(rdata_valid), .rdata_ready_o(rdata_ready), .rdata_data_i(rdata_data)
  );

  dram dram (
    .sys_clk(clk), .sys_rst(!rst_n), .refreshing(refreshing),
    .ecc_cmd_valid(cmd_valid), .ecc_cmd_ready(cmd_ready), .ecc_cmd_we(cmd_we), .ecc_cmd_addr(cmd_addr),
    .ecc_wdata_valid(wdata_valid), .ecc_wdata_ready(wdata_ready),
    .ecc_wdata_data(wdata_data), .ecc_wdata_we(wdata_we),
    .ecc_rdata_valid(rdata_valid), .ecc_rdata_ready(rdata_ready), .ecc_rdata_data(rdata_data),
    .bare_cmd_valid(bare_valid), .bare_cmd_ready(bare_ready), .bare_cmd_we(bare_write), .bare_cmd_addr(bare_addr),
    .bare_wdata_valid(1'b1), .bare_wdata_ready(bare_written),
    .bare_wdata_data({`PORT_BITS{1'b0}}), .bare_wdata_we({`PORT_BITS / 8{1'b1}}),
    .bare_rdata_valid(bare_read), .bare_rdata_ready(1'b1)
  );
endmodule
