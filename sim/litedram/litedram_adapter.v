// Connects the mem_* ports of a `--storage stream` RAM to a LiteDRAM native port, one codeword to a port word.
// The RAM, this adapter and LiteDRAM share a clock, and must be reset together. Every write stores the whole
// port word, so a RAM with mem_req_wmask_o does not fit.

`default_nettype none

module litedram_adapter #(
  parameter CODE_BITS = 72,
  parameter PORT_BITS = 128,  // at least CODE_BITS; the rest are written as 0
  parameter ADDR_BITS = 24,
  parameter QUEUE_LOG2 = 4    // 16 words cover LiteDRAM's default of 8 buffered commands; fewer only cost rate
) (
  input  wire                   clk_i,
  input  wire                   rst_ni,

  input  wire                   mem_req_valid_i,
  output wire                   mem_req_ready_o,
  input  wire                   mem_req_write_i,
  input  wire   [ADDR_BITS-1:0] mem_req_addr_i,
  input  wire   [CODE_BITS-1:0] mem_req_wdata_i,
  output wire                   mem_rsp_valid_o,
  output wire   [CODE_BITS-1:0] mem_rsp_rdata_o,

  output wire                   cmd_valid_o,
  input  wire                   cmd_ready_i,
  output wire                   cmd_we_o,
  output wire   [ADDR_BITS-1:0] cmd_addr_o,
  output wire                   wdata_valid_o,
  input  wire                   wdata_ready_i,
  output wire   [PORT_BITS-1:0] wdata_data_o,
  output wire [PORT_BITS/8-1:0] wdata_we_o,
  input  wire                   rdata_valid_i,
  output wire                   rdata_ready_o,
  input  wire   [PORT_BITS-1:0] rdata_data_i
);

  // LiteDRAM takes a write's data some cycles after its command, and does not wait for wdata.valid then.
  // So the data enters a queue with the command, and the command waits until there is room.
  reg [CODE_BITS-1:0] queue [0:(1 << QUEUE_LOG2) - 1];
  reg  [QUEUE_LOG2:0] pushed, popped;

  wire full = (pushed ^ popped) == {1'b1, {QUEUE_LOG2{1'b0}}};
  wire may_start = !(mem_req_write_i && full);
  wire push = cmd_valid_o && cmd_ready_i && cmd_we_o;

  assign cmd_valid_o = mem_req_valid_i && may_start;
  assign mem_req_ready_o = cmd_ready_i && may_start;
  assign cmd_we_o = mem_req_write_i;
  assign cmd_addr_o = mem_req_addr_i;

  assign wdata_valid_o = pushed != popped;
  assign wdata_data_o = {{PORT_BITS - CODE_BITS{1'b0}}, queue[popped[QUEUE_LOG2-1:0]]};
  assign wdata_we_o = {PORT_BITS / 8{1'b1}};

  always @(posedge clk_i) if (push) queue[pushed[QUEUE_LOG2-1:0]] <= mem_req_wdata_i;

  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      pushed <= 0;
      popped <= 0;
    end else begin
      if (push) pushed <= pushed + 1'b1;
      if (wdata_valid_o && wdata_ready_i) popped <= popped + 1'b1;
    end
  end

  // LiteDRAM ignores rdata.ready. That is safe here, because the RAM starts a read only if its word will fit.
  assign rdata_ready_o = 1'b1;
  assign mem_rsp_valid_o = rdata_valid_i;
  assign mem_rsp_rdata_o = rdata_data_i[CODE_BITS-1:0];

endmodule

`default_nettype wire
