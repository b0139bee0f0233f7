// The encoder and the decoder side by side; the tests play the memory between them.
module codec_top (
  input  wire    [`K-1:0] data_i,
  output wire    [`N-1:0] code_o,
  input  wire    [`N-1:0] code_i,
  output wire    [`K-1:0] data_o,
  output wire [`N-`K-1:0] syndrome_o,
  output wire             corrected_o,
  output wire             uncorrectable_o
);
  `ENCODER encoder (.data_i(data_i), .code_o(code_o));
  `DECODER decoder (
    .code_i(code_i), .data_o(data_o), .syndrome_o(syndrome_o),
    .corrected_o(corrected_o), .uncorrectable_o(uncorrectable_o)
  );
endmodule
