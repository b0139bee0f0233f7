module old_enc (input clk, input [3:0] d, output reg [7:0] q);
  always @(posedge clk) q <= {^(d & 4'he), ^(d & 4'hd), ^(d & 4'hb), ^(d & 4'h7), d};
endmodule

module old_dec (input [7:0] q, output [3:0] d, output [3:0] s, output single, output double_error);
  assign s = q[7:4] ^ {^(q[3:0] & 4'he), ^(q[3:0] & 4'hd), ^(q[3:0] & 4'hb), ^(q[3:0] & 4'h7)};
  assign d = q[3:0] ^ {s == 4'he, s == 4'hd, s == 4'hb, s == 4'h7};
  assign single = ^s;
  assign double_error = |s & ~^s;
endmodule
