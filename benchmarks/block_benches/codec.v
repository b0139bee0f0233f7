// The encoder and the decoder side by side. A block without a log has no use for the syndrome.
module codec (
  input [31:0] data_i, output [38:0] code_o,
  input [38:0] code_i, output [31:0] data_o, output corrected_o, uncorrectable_o
);
  ecc_enc encoder (.data_i(data_i), .code_o(code_o));
  ecc_dec decoder (.code_i(code_i), .data_o(data_o), .corrected_o(corrected_o), .uncorrectable_o(uncorrectable_o));
endmodule
