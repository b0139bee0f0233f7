// One word of the storage, under upsets. All other words read as anything.
//
// The word is the codeword of `held`, XOR errors that are chosen anew for each read. That includes any upsets
// at any time. So `held` only says what errors are counted from: the data bits that were stored.
module storage (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,
  input sram_read, sram_write,
  input [ADDRESS_BITS-1:0] sram_read_addr, sram_write_addr,
  input [N-1:0] sram_wdata, sram_wmask,
  output [N-1:0] sram_rdata,

  output [K-1:0] held,
  output fetched,                // a read of the word starts
  output [3:0] found,            // a read of it ends, with one of CLEAN, CORRECTABLE, DEAD and MISLEADING
  output [K-1:0] found_data,     // `held` as that read started
  output [GRANULES-1:0] stored,  // these granules are written,
  output stored_errors,          // and not as codewords,
  output stored_dead             // or even as uncorrectable ones
);
  wire [GRANULES-1:0] whole, untouched, stored_clean, stored_lost;
  wire [N-1:0] intended;
  reference_encoder as_stored (.data(data_of(sram_wdata)), .addr(word), .poison(1'b0), .code(intended));
  reference_errors in_store (.errors(sram_wdata ^ intended), .clean(stored_clean), .dead(stored_lost));

  reg [K-1:0] data;
  wire [K-1:0] replaced = data_of(sram_wmask) & {K{sram_write && sram_write_addr == word}};
  always @(posedge clk) data <= data & ~replaced | data_of(sram_wdata) & replaced;
  for (genvar g = 0; g < GRANULES; g++) begin
    assign whole[g] = &(sram_wmask | ~GRANULE_BITS[g*N+:N]);
    assign untouched[g] = !(sram_wmask & GRANULE_BITS[g*N+:N]);
  end
  assign held = data;
  assign stored = sram_write && sram_write_addr == word ? whole : 0;
  assign stored_errors = |(stored & ~stored_clean);
  assign stored_dead = |(stored & stored_lost);

  (* anyseq *) wire [N-1:0] errors;
  wire [GRANULES-1:0] clean, promised, dead;
  wire [N-1:0] codeword;
  wire due;
  assign fetched = sram_read && sram_read_addr == word;
  delay #(1, STORAGE_LATENCY) read_due (.clk, .reset, .value(fetched), .late(due));
  delay #(K, STORAGE_LATENCY) read_data (.clk, .reset(1'b0), .value(data), .late(found_data));
  reference_encoder as_read (.data(found_data), .addr(word), .poison(1'b0), .code(codeword));
  reference_errors in_read (.errors, .clean, .promised, .dead);
  assign sram_rdata = codeword ^ errors;
  assign found[CLEAN] = due && &clean;
  assign found[CORRECTABLE] = due && &promised && !(&clean);
  assign found[DEAD] = due && |dead;
  assign found[MISLEADING] = due && !(&promised) && !dead;

  (* keep *) wire broken_storage_port =
      sram_read && (sram_write || sram_read_addr >= DEPTH) ||
      sram_write && (sram_write_addr >= DEPTH || !(&(whole | untouched)));
endmodule
