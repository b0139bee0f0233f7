// The data path of a DDR5 sub-channel: ten x4 devices on 40 pins, and 16 beats to a burst.
// One beat takes one cycle. There are no banks, no refresh and no timing.
module channel (
  input  wire         clk, rst_n,
  input  wire   [9:0] broken,  // these devices drive noise

  input  wire         req_valid, req_write,
  output wire         req_ready,
  input  wire   [7:0] req_addr,
  input  wire [639:0] req_wdata,
  output reg          rsp_valid,
  output reg  [639:0] rsp_rdata
);
  reg         busy, writing;
  reg   [3:0] beat;
  reg   [7:0] addr;
  reg [639:0] burst;

  // The codeword is in bus order, so a beat is just its next 40 bits.
  wire [39:0] dq_write = burst[39:0];
  wire [39:0] dq_read;

  genvar d;
  generate for (d = 0; d < 10; d = d + 1) begin : device
    reg [3:0] cells [0:4095];
    reg [3:0] noise;
    assign dq_read[4*d +: 4] = broken[d] ? noise : cells[{addr, beat}];
    always @(posedge clk) begin
      noise <= $random;
      if (busy && writing) cells[{addr, beat}] <= dq_write[4*d +: 4];
    end
  end endgenerate

  assign req_ready = !busy;

  always @(posedge clk) begin
    rsp_valid <= 1'b0;
    if (!rst_n) begin
      busy <= 1'b0;
    end else if (!busy) begin
      {busy, writing, addr, burst, beat} <= {req_valid, req_write, req_addr, req_wdata, 4'd0};
    end else begin
      burst <= {dq_read, burst[639:40]};
      beat <= beat + 1'b1;
      busy <= beat != 15;
      if (beat == 15 && !writing) {rsp_valid, rsp_rdata} <= {1'b1, dq_read, burst[639:40]};
    end
  end
endmodule
