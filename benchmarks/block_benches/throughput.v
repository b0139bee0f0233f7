// Writes words and reads them back, never waiting; with two ports, both at once. Prints the words a cycle.
// Define one of fifo, fifo_two_clocks, simple_dual, true_dual, axi4 and stream; and READY if there is rsp_ready_i.
module bench;
  localparam COUNT = 256, BEATS = 16, LATENCY = 30;

  reg clk = 0, rst_n = 0;
  integer cycle = 0, writes = 0, written = 0, reads = 0, answers = 0, first_write = 0, first_answer = 0;
  wire write_ready, write_done, read_ready, answered;
  wire [31:0] rdata;

  function [31:0] pattern(input integer index);
    pattern = 32'h9e3779b9 * (index + 1);
  endfunction

  // With two ports, the writes go on into the upper half while the lower half is read.
`ifdef axi4
  localparam WRITES = COUNT;
`elsif stream
  localparam WRITES = COUNT;
`else
  localparam WRITES = 2 * COUNT;
  assign write_done = write && write_ready;
`endif
  wire        write = rst_n && writes < WRITES, read = written >= COUNT && reads < COUNT;
  wire  [8:0] write_addr = writes, read_addr = reads;
  wire [31:0] wdata = pattern(writes);

`ifdef fifo
  assign read_ready = 1;
  wire valid;
  assign answered = valid && answers < COUNT;
  ecc_fifo block (
    .clk_i(clk), .rst_ni(rst_n), .wr_valid_i(write), .wr_ready_o(write_ready), .wr_data_i(wdata),
    .rd_valid_o(valid), .rd_ready_i(1'b1), .rd_data_o(rdata)
  );
`elsif fifo_two_clocks
  assign read_ready = 1;
  wire valid;
  assign answered = valid && answers < COUNT;
  ecc_fifo block (
    .wr_clk_i(clk), .wr_rst_ni(rst_n), .wr_valid_i(write), .wr_ready_o(write_ready), .wr_data_i(wdata),
    .rd_clk_i(clk), .rd_rst_ni(rst_n), .rd_valid_o(valid), .rd_ready_i(1'b1), .rd_data_o(rdata)
  );
`elsif simple_dual
  ecc_ram block (
  `ifdef READY
    .rsp_ready_i(1'b1),
  `endif
    .clk_i(clk), .rst_ni(rst_n),
    .wr_valid_i(write), .wr_ready_o(write_ready), .wr_addr_i(write_addr), .wr_data_i(wdata),
    .rd_valid_i(read), .rd_ready_o(read_ready), .rd_addr_i(read_addr),
    .rsp_valid_o(answered), .rsp_rdata_o(rdata)
  );
`elsif true_dual
  `ifdef EXTERNAL
  reg  [38:0] sram [0:511], a_rdata, b_rdata;
  wire [38:0] a_wdata, b_wdata;
  wire  [8:0] a_addr, b_addr;
  wire        a_req, b_req, a_write, b_write;
  always @(posedge clk) begin
    if (a_req) if (a_write) sram[a_addr] <= a_wdata; else a_rdata <= sram[a_addr];
    if (b_req) if (b_write) sram[b_addr] <= b_wdata; else b_rdata <= sram[b_addr];
  end
  `endif
  ecc_ram block (
  `ifdef EXTERNAL
    .a_sram_req_o(a_req), .a_sram_write_o(a_write), .a_sram_addr_o(a_addr),
    .a_sram_wdata_o(a_wdata), .a_sram_rdata_i(a_rdata),
    .b_sram_req_o(b_req), .b_sram_write_o(b_write), .b_sram_addr_o(b_addr),
    .b_sram_wdata_o(b_wdata), .b_sram_rdata_i(b_rdata),
  `endif
    .clk_i(clk), .rst_ni(rst_n),
    .a_req_valid_i(write), .a_req_ready_o(write_ready), .a_req_write_i(1'b1), .a_req_addr_i(write_addr),
    .a_req_wdata_i(wdata), .a_rsp_ready_i(1'b1),
    .b_req_valid_i(read), .b_req_ready_o(read_ready), .b_req_write_i(1'b0), .b_req_addr_i(read_addr),
    .b_req_wdata_i(32'd0), .b_rsp_ready_i(1'b1), .b_rsp_valid_o(answered), .b_rsp_rdata_o(rdata)
  );
`elsif axi4
  integer write_bursts = 0, read_bursts = 0, acknowledged = 0;
  wire awready, arready, bvalid;
  wire awvalid = rst_n && write_bursts < COUNT / BEATS;
  wire arvalid = acknowledged == COUNT / BEATS && read_bursts < COUNT / BEATS;
  wire [11:0] awaddr = 4 * BEATS * write_bursts, araddr = 4 * BEATS * read_bursts;
  wire  [7:0] length = BEATS - 1;
  always @(posedge clk) if (rst_n) begin
    write_bursts <= write_bursts + (awvalid && awready);
    read_bursts <= read_bursts + (arvalid && arready);
    acknowledged <= acknowledged + bvalid;
  end
  assign {write_done, read_ready} = {write && write_ready, 1'b1};
  ecc_ram block (
    .clk_i(clk), .rst_ni(rst_n),
    .axi_awvalid_i(awvalid), .axi_awready_o(awready), .axi_awaddr_i(awaddr), .axi_awid_i(4'd0),
    .axi_awlen_i(length), .axi_awsize_i(3'd2), .axi_awburst_i(2'd1),
    .axi_wvalid_i(write), .axi_wready_o(write_ready), .axi_wdata_i(wdata), .axi_wstrb_i(4'hf),
    .axi_wlast_i(writes % BEATS == length), .axi_bvalid_o(bvalid), .axi_bready_i(1'b1),
    .axi_arvalid_i(arvalid), .axi_arready_o(arready), .axi_araddr_i(araddr), .axi_arid_i(4'd0),
    .axi_arlen_i(length), .axi_arsize_i(3'd2), .axi_arburst_i(2'd1),
    .axi_rvalid_o(answered), .axi_rready_i(1'b1), .axi_rdata_o(rdata)
  );
`elsif stream
  // A memory that takes an access in every cycle, and answers a read LATENCY cycles later.
  reg  [38:0] memory [0:511];
  reg  [40*LATENCY-1:0] under_way = 0;
  wire [39:0] arrives = under_way[40*(LATENCY-1) +: 40];
  wire [38:0] mem_wdata;
  wire  [8:0] mem_addr;
  wire        mem_valid, mem_write, responds;
  always @(posedge clk) if (rst_n) begin
    if (mem_valid && mem_write) memory[mem_addr] <= mem_wdata;
    under_way <= {under_way, mem_valid && !mem_write, memory[mem_addr]};
  end
  assign {write_done, answered} = {responds && written < COUNT, responds && written == COUNT};
  assign read_ready = write_ready;
  ecc_ram block (
    .clk_i(clk), .rst_ni(rst_n),
    .req_valid_i(write || read), .req_ready_o(write_ready), .req_write_i(write),
    .req_addr_i(write ? write_addr : read_addr), .req_wdata_i(wdata), .req_be_i(4'hf),
    .rsp_valid_o(responds), .rsp_ready_i(1'b1), .rsp_rdata_o(rdata),
    .mem_req_valid_o(mem_valid), .mem_req_ready_i(1'b1), .mem_req_write_o(mem_write),
    .mem_req_addr_o(mem_addr), .mem_req_wdata_o(mem_wdata),
    .mem_rsp_valid_i(arrives[39]), .mem_rsp_rdata_i(arrives[38:0])
  );
`endif

  always #1 clk = !clk;

  always @(posedge clk) begin
    cycle <= cycle + 1;
    rst_n <= cycle > 8;
    if (cycle > 100 * COUNT) $fatal(1, "error: the block does not answer");
    if (rst_n) begin
      writes <= writes + (write && write_ready);
      reads <= reads + (read && read_ready);
      written <= written + write_done;
      answers <= answers + answered;
      if (write_done && written == 0) first_write <= cycle;
      if (write_done && written == WRITES - 1) $display("writes %f", (WRITES - 1.0) / (cycle - first_write));
      if (answered && rdata !== pattern(answers)) $fatal(1, "error: word %0d went wrong", answers);
      if (answered && answers == 0) first_answer <= cycle;
      if (answered && answers == COUNT - 1) $display("reads %f", (COUNT - 1.0) / (cycle - first_answer));
      if (written == WRITES && answers == COUNT) $finish;
    end
  end
endmodule
