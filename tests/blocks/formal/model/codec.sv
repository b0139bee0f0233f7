// Lemmas on what the generated codec shows. They are proved first, by induction, on the whole design. The RAM
// then gets the value that they state, and anything where they state none. That keeps XOR relations between
// registers, which PDR can learn only one case at a time, out of the main proof.

module encoder_lemma (
  input clk, reset,
  input [K-1:0] encoder_data_i,
  input [ADDRESS_BITS-1:0] encoder_addr_i,
  input encoder_poison_i,
  input [N-1:0] real_encoder_code_o,
  output [N-1:0] encoder_code_o
);
  (* anyseq *) wire [N-1:0] anything;
  wire [K-1:0] data;
  wire [ADDRESS_BITS-1:0] addr;
  wire [N-1:0] code;
  wire poison, filled;
  delay #(K + ADDRESS_BITS + 2, ENCODER_LATENCY) inputs (
    .clk, .reset, .value({encoder_data_i, encoder_addr_i, encoder_poison_i, 1'b1}), .late({data, addr, poison, filled})
  );
  reference_encoder reference (.data, .addr, .poison, .code);
  assign encoder_code_o = filled && !reset ? code : anything;
  (* keep *) wire lemma_encoder = filled && !reset && real_encoder_code_o != code;
endmodule

module decoder_lemma (
  input clk, reset,
  input [3:0] found,
  input [K-1:0] found_data,
  input [K-1:0] real_decoder_data_o,
  input real_decoder_corrected_o, real_decoder_uncorrectable_o,
  output [K-1:0] decoder_data_o,
  output decoder_corrected_o, decoder_uncorrectable_o
);
  (* anyseq *) wire [K-1:0] any_data;
  (* anyseq *) wire any_corrected, any_uncorrectable;
  wire [3:0] kind;
  wire [K-1:0] data;
  delay #(4, DECODER_LATENCY) kinds (.clk, .reset, .value(found), .late(kind));
  delay #(K, DECODER_LATENCY) words (.clk, .reset(1'b0), .value(found_data), .late(data));
  wire sound = !reset && (kind[CLEAN] || kind[CORRECTABLE]), dead = !reset && kind[DEAD];
  assign decoder_data_o = sound ? data : any_data;
  assign decoder_corrected_o = sound || dead ? kind[CORRECTABLE] : any_corrected;
  assign decoder_uncorrectable_o = sound || dead ? dead : any_uncorrectable;
  (* keep *) wire lemma_decoder =
      sound && real_decoder_data_o != data ||
      (sound || dead) && {real_decoder_corrected_o, real_decoder_uncorrectable_o} != {kind[CORRECTABLE], dead};
endmodule
