// `value` as it was CYCLES ago, or zero if there has been a reset since.
module delay #(parameter WIDTH = 1, CYCLES = 1) (
  input clk, reset,
  input [WIDTH-1:0] value,
  output [WIDTH-1:0] late
);
  if (CYCLES == 0) begin
    assign late = value;
  end else begin
    reg [WIDTH*CYCLES-1:0] line = 0;
    always @(posedge clk) line <= reset ? 0 : {line, value};
    assign late = line[WIDTH*CYCLES-1-:WIDTH];
  end
endmodule

// `waiting` may last for CYCLES cycles on end, and those that are `excused` do not count.
module deadline #(parameter CYCLES = 1) (
  input clk, reset, waiting, excused,
  output missed
);
  reg [CYCLES:0] waited = 0;
  always @(posedge clk) waited <= reset || !waiting ? 0 : excused ? waited : {waited, 1'b1};
  assign missed = waited[CYCLES];
endmodule
