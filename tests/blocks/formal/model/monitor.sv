// What a RAM promises, whatever its port. The solver picks one write of the word, and then one read.
//
// Writes and reads each have a channel, on which responses keep the order of requests. A port with one order
// for both shows every request on both channels, and `write` and `read` say which it is.
module monitor (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,

  input w_taken, write, w_shown, w_answered, w_failed,
  input [15:0] w_index,
  input [K-1:0] w_data,
  input [BYTES-1:0] w_enables,
  input [N-1:0] w_flips,
  input w_poison,
  input r_taken, read, r_shown, r_answered, r_failed, r_corrected,
  input [15:0] r_index,
  input [K-1:0] r_data,
  input abandoned,
  input may_scrub,
  input may_tamper,  // registers may flip or poison any write

  input [K-1:0] held,
  input fetched,
  input [3:0] found,
  input [GRANULES-1:0] stored,
  input stored_errors, stored_dead
);
  // The requests
  wire [GRANULES-1:0] whole, split;
  for (genvar g = 0; g < GRANULES; g++) begin
    assign whole[g] = &(w_enables | ~GRANULE_BYTES[g*BYTES+:BYTES]);
    assign split[g] = |(w_enables & GRANULE_BYTES[g*BYTES+:BYTES]) && !whole[g];
  end
  wire unsupported = !BYTE_WRITES && |w_enables && !(&w_enables);
  wire w_bad = write && w_index < WORD_SPACE && (w_index >= DEPTH || unsupported);
  wire r_bad = read && r_index < WORD_SPACE && r_index >= DEPTH;
  wire writes_word = !reset && write && w_index == word && !unsupported;
  wire reads_word = !reset && read && r_index == word;
  wire changes_word = writes_word && |w_enables;

  (* anyseq *) wire pick_write, pick_read;
  reg write_open = 0, read_picked = 0;
  wire picks_read = pick_read && reads_word && !read_picked;
  wire picks_write = pick_write && writes_word && !write_open && !read_picked && !picks_read;

  wire [GRANULES-1:0] whole_open;
  wire partial_open, tampering_open, read_open, write_shown, read_shown, bad_write_shown, bad_read_shown;
  wire [GRANULES+3:0] w_open, w_answering;
  wire [2:0] r_open, r_answering;
  ledger #(GRANULES + 4) writes (
    .clk, .reset, .taken(w_taken), .shown(w_shown), .answered(w_answered), .abandoned, .excused(1'b0),
    .marks({
      whole & {GRANULES{changes_word}}, changes_word && |split, changes_word && (w_poison || |w_flips),
      w_bad, picks_write
    }),
    .open(w_open), .answering(w_answering)
  );
  ledger #(3) reads (
    .clk, .reset, .taken(r_taken), .shown(r_shown), .answered(r_answered), .abandoned, .excused(1'b0),
    .marks({reads_word, r_bad, picks_read}), .open(r_open), .answering(r_answering)
  );
  assign {whole_open, partial_open, tampering_open} = w_open[GRANULES+3:2];
  assign {bad_write_shown, write_shown} = w_answering[1:0];
  assign read_open = r_open[2];
  assign {bad_read_shown, read_shown} = r_answering[1:0];

  // What the RAM has found in the word, and stored there, since each picked request was taken
  reg [3:0] read_found = 0;
  reg changes = 0, partial = 0, poisons = 0, write_found_loss = 0, write_stored = 0, write_stored_dead = 0;
  wire [3:0] read_saw = read_found | found;
  wire write_may_fail = partial && (write_found_loss || found[DEAD] || found[MISLEADING]);
  wire write_may_be_lost = REPORTS_FAILURE ? w_failed : write_may_fail;
  always @(posedge clk) begin
    read_picked <= !reset && (read_picked || picks_read);
    read_found <= read_picked ? read_saw : 0;
    write_open <= !reset && (picks_write || write_open && !(write_shown && w_answered) && !abandoned);
    if (picks_write) {changes, partial, poisons} <= {changes_word, |split, w_poison && !w_flips};
    write_found_loss <= write_open && write_may_fail;
    write_stored <= write_open && write_stored || |stored;
    write_stored_dead <= write_open && write_stored_dead || stored_dead;
  end

  // The last data written. A bit is known until a later write replaces or flips it, or errors beyond the
  // promise pass for fewer or meet a picked request.
  reg [K-1:0] value = 0, known = 0;
  reg zero_owed = INIT_ON_RESET;
  wire [K-1:0] enabled, flipped = data_of(w_flips);
  for (genvar i = 0; i < K; i++) assign enabled[i] = w_enables[i/8];
  wire forgets = found[MISLEADING] || found[DEAD] && (read_picked || write_open && partial) || may_tamper ||
      write_open && (abandoned || picks_read && !ORDERED) || reset && (write_open || read_picked);
  always @(posedge clk) begin
    if (picks_write) {value, known} <= {w_data, enabled & ~flipped};
    else if (changes_word && !(ORDERED && read_picked)) known <= known & ~enabled & ~flipped;
    if (forgets) known <= 0;
    if (reset && INIT_ON_RESET) {value, known} <= {{K{1'b0}}, {K{1'b1}}};
    zero_owed <= INIT_ON_RESET && (reset || zero_owed && !stored);
  end

  // 1. A read returns the last data written, or fails because the word is uncorrectable.
  wire flagged_right = !REPORTS_CORRECTION ? read_saw[CLEAN] || read_saw[CORRECTABLE] :
      r_corrected ? read_saw[CORRECTABLE] : read_saw[CLEAN];
  wire may_give_up = read_saw[DEAD] && (r_failed || !REPORTS_FAILURE);
  wire judged = read_shown && !read_saw[MISLEADING];
  wire settled = !write_open && !read_picked && !zero_owed;
  (* keep *) wire [K-1:0] broken_data = read_shown && !forgets ? (r_data ^ value) & known : 0;
  (* keep *) wire [K-1:0] broken_kept = settled ? (held ^ value) & known : 0;
  (* keep *) wire broken_read_flags = judged && !may_give_up && (r_failed || !flagged_right);
  (* keep *) wire broken_write_failed = write_shown && w_failed && !write_may_fail;
  wire confirmed = write_shown && changes && !write_may_be_lost;
  (* keep *) wire broken_write_lost = confirmed && !write_stored && !stored;
  (* keep *) wire broken_poison = confirmed && poisons && !write_stored_dead && !stored_dead;
  (* keep *) wire broken_codeword = stored_errors && !tampering_open && !may_tamper;
  (* keep *) wire broken_bad_address = REPORTS_FAILURE && (bad_write_shown && !w_failed || bad_read_shown && !r_failed);

  // 2. Only a write of a whole granule stores it without a read that found the word alive.
  // No access has a write with no byte enabled for its cause.
  wire [3:0] basis;
  wire scrubbing;
  delay #(4, DECODER_LATENCY + 1 + ENCODER_LATENCY) rewrite (.clk, .reset, .value(found), .late(basis));
  delay #(1, ENCODER_LATENCY) scrub (.clk, .reset, .value(may_scrub), .late(scrubbing));
  wire may_rewrite = basis[CORRECTABLE] || basis[MISLEADING] || basis[CLEAN] && partial_open;
  (* keep *) wire broken_store_cause = |(stored & ~whole_open) && !may_rewrite && !zero_owed;
  (* keep *) wire broken_fetch_cause = fetched && !read_open && !partial_open && !scrubbing;

  // Each of these must be possible.
  wire checks_data = read_shown && !forgets && |(value & known);
  (* keep *) wire reached_corrected_read = checks_data && &known && read_saw == 1 << CORRECTABLE;
  (* keep *) wire reached_dead_read = read_shown && read_saw == 1 << DEAD;
  (* keep *) wire reached_write_back = |stored && !whole_open && !partial_open && !zero_owed && |known;
  (* keep *) wire reached_empty_write = writes_word && !w_enables || !BYTE_WRITES;
  (* keep *) wire reached_merged_read = checks_data && partial || !MERGES;
  (* keep *) wire reached_refused_merge = write_shown && write_may_be_lost || !MERGES;
  (* keep *) wire reached_scrub = fetched && !read_open && !partial_open || !SCRUBBER;
endmodule
