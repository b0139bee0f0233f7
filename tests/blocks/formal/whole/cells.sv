// The data of one word of the storage. Every store to it must be of codewords, in whole granules.
// Any word may be that one, so all words hold codewords until they are upset.
module cells (
  input clk,
  input [ADDRESS_BITS-1:0] word,
  input write,
  input [N-1:0] wdata, wmask,
  output [K-1:0] held,
  output [GRANULES-1:0] stored
);
  reg [K-1:0] data;
  wire [K-1:0] replaced = write ? data_of(wmask) : 0;
  wire [N-1:0] intended;
  wire [GRANULES-1:0] untouched;
  reference_encoder as_stored (.data(data_of(wdata) & DATA_MASK), .addr(word), .poison(1'b0), .code(intended));
  always @(posedge clk) data <= data & ~replaced | data_of(wdata) & replaced;
  assign held = data & DATA_MASK;
  for (genvar g = 0; g < GRANULES; g++) begin
    assign stored[g] = write && &(wmask | ~GRANULE_BITS[g*N+:N]);
    assign untouched[g] = !write || !(wmask & GRANULE_BITS[g*N+:N]);
  end
  (* keep *) wire broken_codeword = write && |((wdata ^ intended) & wmask) || !(&(stored | untouched));
endmodule

// A word as it is read: with errors that are chosen anew, but never with three or more that pass for fewer.
module upset (
  input watched,
  input [K-1:0] held,
  input [ADDRESS_BITS-1:0] addr,
  output [N-1:0] code,
  output [2:0] found
);
  (* anyseq *) wire [N-1:0] any_errors;
  (* anyseq *) wire [K-1:0] any_data;
  wire [N-1:0] codeword, errors = any_errors & ERROR_MASK;
  wire [GRANULES-1:0] clean, promised, dead;
  reference_encoder as_read (.data(watched ? held : any_data & DATA_MASK), .addr, .poison(1'b0), .code(codeword));
  reference_errors in_read (.errors, .clean, .promised, .dead);
  wire allowed = &(promised | dead);
  assign code = allowed ? codeword ^ errors : codeword;
  assign found = !watched ? 0 : !allowed || &clean ? 1 << CLEAN : |dead ? 1 << DEAD : 1 << CORRECTABLE;
endmodule
