// What a write's enables cover: data bits, whole granules, and whether any granule only in part.
module enabled_bits (
  input writes,
  input [ENABLES-1:0] enables,
  output [K-1:0] written,
  output [GRANULES-1:0] whole,
  output partial
);
  wire [GRANULES-1:0] touched;
  for (genvar i = 0; i < K; i++) assign written[i] = writes && enables[i/BITS_PER_ENABLE];
  for (genvar g = 0; g < GRANULES; g++) begin
    assign whole[g] = &(written | ~data_of(GRANULE_BITS[g*N+:N]));
    assign touched[g] = |(written & data_of(GRANULE_BITS[g*N+:N]));
  end
  assign partial = touched != whole;
endmodule
