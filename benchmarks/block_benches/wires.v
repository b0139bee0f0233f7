// In place of the (39,32) codec: no check bits, and no error is ever found.
module ecc_enc (input [31:0] data_i, output [38:0] code_o);
  assign code_o = {7'd0, data_i};
endmodule

module ecc_dec (
  input [38:0] code_i, output [31:0] data_o, output [6:0] syndrome_o, output corrected_o, uncorrectable_o
);
  assign data_o = code_i[31:0];
  assign {syndrome_o, corrected_o, uncorrectable_o} = 0;
endmodule
