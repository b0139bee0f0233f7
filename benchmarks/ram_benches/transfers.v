// A master that never waits: a run of full writes, one of byte writes, and one of reads that checks them.
// Prints the cycles from one response to the next, on average. Define axi4lite or wishbone.
module bench;
  localparam COUNT = 65, FULL_WRITE = 0, BYTE_WRITE = 1, READ = 2;

  reg clk = 0, rst_n = 0;
  integer kind = FULL_WRITE, cycle = 0, first = 0, addresses = 0, words = 0, answers = 0;
  wire address_taken, word_taken, answered, failed;
  wire [31:0] rdata;

  function [31:0] pattern(input integer index);
    pattern = 32'h9e3779b9 * (index + 1);
  endfunction

  wire        write = kind != READ, asks = rst_n && addresses < COUNT;
  wire [12:0] address = 4 * addresses;
  wire [31:0] wdata = kind == BYTE_WRITE ? ~pattern(words) : pattern(words);
  wire  [3:0] strobes = kind == BYTE_WRITE ? 1 << words % 4 : 15;
  wire [31:0] expected = pattern(answers) ^ 32'hff << 8 * (answers % 4);

`ifdef axi4lite
  wire awready, wready, bvalid, arready, rvalid;
  wire wvalid = rst_n && write && words < COUNT;
  wire [1:0] bresp, rresp;
  ecc_ram ram (
    .clk_i(clk), .rst_ni(rst_n),
    .axi_awvalid_i(asks && write), .axi_awready_o(awready), .axi_awaddr_i(address),
    .axi_wvalid_i(wvalid), .axi_wready_o(wready), .axi_wdata_i(wdata), .axi_wstrb_i(strobes),
    .axi_bvalid_o(bvalid), .axi_bready_i(1'b1), .axi_bresp_o(bresp),
    .axi_arvalid_i(asks && !write), .axi_arready_o(arready), .axi_araddr_i(address),
    .axi_rvalid_o(rvalid), .axi_rready_i(1'b1), .axi_rdata_o(rdata), .axi_rresp_o(rresp)
  );
  assign {address_taken, word_taken} = {asks && (write ? awready : arready), wvalid && wready};
  assign {answered, failed} = write ? {bvalid, |bresp} : {rvalid, |rresp};
`else
  wire ack;
  ecc_ram ram (
    .clk_i(clk), .rst_ni(rst_n),
    .wb_cyc_i(asks), .wb_stb_i(asks), .wb_we_i(write), .wb_adr_i(address), .wb_sel_i(strobes),
    .wb_dat_i(wdata), .wb_dat_o(rdata), .wb_ack_o(ack), .wb_err_o(failed)
  );
  assign {address_taken, word_taken, answered} = {3{ack || failed}};
`endif

  always #1 clk = !clk;

  always @(posedge clk) begin
    cycle <= cycle + 1;
    rst_n <= cycle > 2;
    if (cycle > 100 * COUNT) $fatal(1, "error: the RAM does not answer");
    if (rst_n) begin
      addresses <= addresses + address_taken;
      words <= words + word_taken;
      answers <= answers + answered;
      if (answered) begin
        if (failed !== 0 || !write && rdata !== expected) $fatal(1, "error: transfer %0d went wrong", answers);
        if (answers == 0) first <= cycle;
        if (answers == COUNT - 1) begin
          $display("period %f", (cycle - first) / (COUNT - 1.0));
          {addresses, words, answers} <= 0;
          kind <= kind + 1;
          if (kind == READ) $finish;
        end
      end
    end
  end
endmodule
