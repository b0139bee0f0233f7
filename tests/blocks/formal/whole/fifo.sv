// A FIFO's ports. Nothing is assumed. Words fill the places in turn; writing one also asks to read it.
module fifo (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,
  input wr_valid_i, wr_ready_o, rd_valid_o, rd_ready_i, rd_corrected_o, rd_uncorrectable_o, may_pick,
  input [K-1:0] wr_data_i, rd_data_o,
  input [ADDRESS_BITS:0] wr_level_o, rd_level_o,
  output [K-1:0] written, w_data, r_data,
  output [GRANULES-1:0] whole_open,
  output partial_open, picks_read, read_shown, r_failed, r_corrected
);
  (* anyseq *) wire pick;
  reg [ADDRESS_BITS-1:0] place = 0;
  reg [ADDRESS_BITS:0] level = 0;
  wire taken = !reset && wr_valid_i && wr_ready_o, popped = rd_valid_o && rd_ready_i;
  wire writes = taken && place == word;
  always @(posedge clk) begin
    if (taken) place <= place == DEPTH - 1 ? 0 : place + 1;
    level <= level + taken - popped;
    if (reset) {place, level} <= 0;
  end
  assign {written, w_data, partial_open} = {{K{writes}}, wr_data_i, 1'b0};
  assign picks_read = pick && may_pick && writes;
  assign {r_data, r_failed, r_corrected} = {rd_data_o, rd_uncorrectable_o, rd_corrected_o};
  delay #(GRANULES, ENCODER_LATENCY) storing (.clk, .reset, .value({GRANULES{writes}}), .late(whole_open));
  ledger words (
    .clk, .reset, .taken, .shown(rd_valid_o), .answered(popped), .abandoned(1'b0), .excused(1'b0),
    .marks(picks_read), .answering(read_shown)
  );

  (* keep *) wire broken_starved;
  deadline #(1) take (.clk, .reset, .waiting(level != DEPTH && !wr_ready_o), .excused(1'b0), .missed(broken_starved));
  (* keep *) wire broken_levels = LEVELS && !reset && (wr_level_o != level || rd_level_o != level);
  (* keep *) wire broken_idle_flags = !reset && !rd_valid_o && (rd_corrected_o || rd_uncorrectable_o);
  (* keep *) wire reached_full = level == DEPTH;
endmodule
