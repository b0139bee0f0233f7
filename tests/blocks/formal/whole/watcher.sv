// What a block promises of one word. Its ports' model says what is written, and picks one read.
module watcher (
  input clk, reset,
  input [K-1:0] written, w_data,    // these bits of the word are written, in a request that is taken now
  input [GRANULES-1:0] whole_open,  // writes that the block may be working on
  input partial_open,
  input picks_read, read_shown, r_failed, r_corrected,
  input [K-1:0] r_data,
  output may_pick,

  input [2:0] found,
  input [GRANULES-1:0] stored
);
  reg picked = 0, zero_owed = INIT_ON_RESET, merged = 0;
  reg [2:0] saw_before = 0;
  reg [K-1:0] value = 0, known = 0;
  wire [2:0] saw = saw_before | found;
  wire write_open = |whole_open || partial_open;
  wire forgets = found[DEAD] && partial_open || !ORDERED && write_open && (picked || picks_read) ||
      reset && (write_open || picked);
  assign may_pick = !picked && !reset;
  always @(posedge clk) begin
    picked <= !reset && (picked || picks_read);
    saw_before <= !reset && (picked || picks_read) ? saw : 0;
    if (!picked) {value, known} <= {value & ~written | w_data & written, known | written};
    if (!picked && |written) merged <= !(&written);
    if (forgets) known <= 0;
    if (reset && INIT_ON_RESET) {value, known} <= {{K{1'b0}}, {K{1'b1}}};
    zero_owed <= INIT_ON_RESET && (reset || zero_owed && !stored);
  end

  // 1. A read returns the last data written, or fails because the word is uncorrectable.
  wire good = read_shown && !r_failed;
  wire flagged_right = r_failed ? saw[DEAD] : !REPORTS_CORRECTION ? saw[CLEAN] || saw[CORRECTABLE] :
      r_corrected ? saw[CORRECTABLE] : saw[CLEAN];
  (* keep *) wire broken_data = good && |((r_data ^ value) & known & DATA_MASK);
  (* keep *) wire broken_read_flags = read_shown && !flagged_right;

  // 2. Only a write of a whole granule stores it without a recent read that found the word alive.
  // Where the memory's latency is free, "recent" counts reads of the word, and not cycles.
  reg [RECENT-1:0] corrections = 0;
  reg alive = 0;
  always @(posedge clk) begin
    if (|found || !STREAM) corrections <= {corrections, found[CORRECTABLE]};
    if (|found) alive <= !found[DEAD];
  end
  wire may_rewrite = WRITE_BACK && |corrections || partial_open && alive;
  (* keep *) wire broken_store_cause = |(stored & ~whole_open) && !may_rewrite && !zero_owed;

  // Each of these must be possible.
  wire checks_data = good && &known && |value;
  (* keep *) wire reached_corrected_read = checks_data && saw == 1 << CORRECTABLE;
  (* keep *) wire reached_dead_read = read_shown && saw == 1 << DEAD;
  (* keep *) wire reached_write_back = |stored && !write_open && !zero_owed && &known || !WRITE_BACK;
  (* keep *) wire reached_read_of_parts = checks_data && merged || !MERGES && GRANULES == 1;
endmodule
