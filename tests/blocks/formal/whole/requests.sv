// A valid/ready port of a RAM. Nothing is assumed: a request may even change or go while it waits.
// A simple dual-port RAM has two halves of one, and the half that writes gives no responses.
module requests #(parameter READS = 1, WRITES = 1) (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,
  input req_valid_i, req_ready_o, req_write_i, may_pick, memory_waits,
  input [ADDRESS_BITS-1:0] req_addr_i,
  input [K-1:0] req_wdata_i, rsp_rdata_o,
  input [ENABLES-1:0] req_be_i,
  input rsp_valid_o, rsp_ready_i, rsp_corrected_o, rsp_uncorrectable_o, rsp_bad_addr_o,
  output [K-1:0] written, w_data, r_data,
  output [GRANULES-1:0] whole_open,
  output partial_open, picks_read, read_shown, r_failed, r_corrected
);
  (* anyseq *) wire pick;
  wire taken = !reset && req_valid_i && req_ready_o, write = WRITES && (req_write_i || !READS);
  wire [GRANULES-1:0] whole, storing, unanswered;
  wire partial;
  enabled_bits bits (.writes(taken && write && req_addr_i == word), .enables(req_be_i), .written, .whole, .partial);
  assign {w_data, r_data, r_failed, r_corrected} = {req_wdata_i, rsp_rdata_o, rsp_uncorrectable_o, rsp_corrected_o};
  assign picks_read = pick && may_pick && taken && !write && req_addr_i == word;
  delay #(GRANULES, ENCODER_LATENCY) encoding (.clk, .reset, .value(whole), .late(storing));
  assign whole_open = STREAM ? unanswered : storing;

  wire [GRANULES+2:0] open, answering;
  if (READS) begin : answered
    ledger #(GRANULES + 3) all (
      .clk, .reset, .taken, .shown(rsp_valid_o), .answered(rsp_valid_o && rsp_ready_i), .abandoned(1'b0),
      .excused(memory_waits), .marks({whole, partial, req_addr_i >= DEPTH, picks_read}), .open, .answering
    );
  end else assign {open, answering} = 0;
  assign {unanswered, partial_open, read_shown} = {open[GRANULES+2:2], answering[0]};

  (* keep *) wire broken_bad_address = READS && !reset && rsp_valid_o && rsp_bad_addr_o != answering[1];
  wire refused = READS && rsp_valid_o && !rsp_ready_i;
  (* keep *) wire broken_starved;
  deadline #(TAKE_CYCLES) take (
    .clk, .reset, .waiting(req_valid_i && !req_ready_o && !(STREAM && (refused || memory_waits))),
    .excused(refused), .missed(broken_starved)
  );
endmodule

// Two such ports, as one. Requests for one word are never taken together unless both read.
module both_ports (
  input [K-1:0] a_written, a_w_data, a_r_data, b_written, b_w_data, b_r_data,
  input [GRANULES-1:0] a_whole_open, b_whole_open,
  input a_picks_read, a_read_shown, a_r_failed, a_r_corrected,
  input b_picks_read, b_read_shown, b_r_failed, b_r_corrected, may_pick,
  output [K-1:0] written, w_data, r_data,
  output [GRANULES-1:0] whole_open,
  output partial_open, picks_read, read_shown, r_failed, r_corrected, a_may_pick, b_may_pick
);
  (* anyseq *) wire second;
  assign {a_may_pick, b_may_pick} = {may_pick && !second, may_pick && second};
  assign {written, whole_open, picks_read, read_shown} =
      {a_written, a_whole_open, a_picks_read, a_read_shown} | {b_written, b_whole_open, b_picks_read, b_read_shown};
  assign {w_data, partial_open} = {|a_written ? a_w_data : b_w_data, 1'b0};
  assign {r_data, r_failed, r_corrected} =
      a_read_shown ? {a_r_data, a_r_failed, a_r_corrected} : {b_r_data, b_r_failed, b_r_corrected};
  (* keep *) wire broken_taken_together = |a_written && |b_written || |written && picks_read;
  (* keep *) wire reached_second_port = b_read_shown;
endmodule
