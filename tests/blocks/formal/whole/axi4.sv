// The beats of a burst, by the formulas of the AXI specification. The master makes any that it allows,
// with up to four beats, that stays within the address space.
module burst (
  input [ADDRESS_BITS-1:0] word,
  output [ADDRESS_BITS+1:0] addr,
  output [1:0] len, size, kind,
  output [3:0] beats, hits, bad  // a bit for each beat: it exists; it is for the word; it is for no word
);
  localparam FIXED = 0, INCR = 1, WRAP = 2;
  (* anyseq *) wire [ADDRESS_BITS+7:0] any;
  wire [1:0] any_len, any_kind;
  assign {addr, any_len, any_kind} = any[ADDRESS_BITS+7:2];
  assign size = any[1] ? 2 : any[0];
  wire [7:0] aligned = addr >> size << size, total = any_len + 8'd1 << size;
  wire legal = any_kind == FIXED || any_kind == INCR && aligned + total <= 4 << ADDRESS_BITS ||
      any_kind == WRAP && any_len[0] && aligned == addr && total <= 4 << ADDRESS_BITS;
  assign {len, kind} = legal ? {any_len, any_kind} : INCR;
  wire [7:0] boundary = addr & ~(total - 8'd1);
  for (genvar i = 0; i < 4; i++) begin
    wire [7:0] up = aligned + (i << size);
    wire [7:0] at = kind == FIXED ? addr : kind == WRAP && up >= boundary + total ? up - total : up;
    assign beats[i] = i <= len;
    assign hits[i] = beats[i] && at >> 2 == word;
    assign bad[i] = beats[i] && at >> 2 >= DEPTH;
  end
endmodule

// AXI4's read channels. One burst is picked, and one of its beats for data and failure.
module axi4_reads (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,
  input axi_arvalid_i, axi_arready_o, axi_arid_i, axi_rvalid_o, axi_rready_i, axi_rid_o, axi_rlast_o, may_pick,
  input [1:0] axi_rresp_o,
  input [31:0] axi_rdata_o,
  output [ADDRESS_BITS+1:0] axi_araddr_i,
  output [7:0] axi_arlen_i,
  output [2:0] axi_arsize_i,
  output [1:0] axi_arburst_i,
  output [K-1:0] r_data,
  output picks_read, read_shown, r_failed, r_corrected
);
  wire [3:0] new_beats, new_hits, new_bad;
  wire [1:0] len, size;
  burst asked (.word, .addr(axi_araddr_i), .len, .size, .kind(axi_arburst_i), .beats(new_beats), .hits(new_hits), .bad(new_bad));
  assign {axi_arlen_i, axi_arsize_i} = {6'd0, len, 1'b0, size};

  (* anyseq *) wire pick;
  (* anyseq *) wire [1:0] beat;
  reg [3:0] beats = 0, hits = 0, bad = 0;
  reg id = 0, refused = 0;
  wire taken = axi_arvalid_i && axi_arready_o, ends = axi_rvalid_o && axi_rready_i && axi_rlast_o;
  wire shown;
  assign picks_read = pick && may_pick && taken;
  // The bursts that await their last beat, oldest first
  reg [CAPACITY-1:0] used = 0, marks = 0;
  wire [CAPACITY-1:0] staying = used >> ends, place = taken ? ~staying & {staying, 1'b1} : 0;
  assign shown = !reset && axi_rvalid_o && marks[0];
  always @(posedge clk) begin
    used <= staying | place;
    marks <= marks >> ends | (picks_read ? place : 0);
    refused <= axi_rvalid_o && !axi_rready_i;
    if (picks_read) {beats, hits, bad, id} <= {new_beats, new_hits & 4'd1 << beat, new_bad & 4'd1 << beat, axi_arid_i};
    if (shown && axi_rready_i) {beats, hits, bad} <= {beats >> 1, hits >> 1, bad >> 1};
    if (reset) {used, marks, refused, beats, hits, bad} <= 0;
  end
  assign {read_shown, r_failed, r_corrected, r_data} = {shown && hits[0], axi_rresp_o[1], 1'b0, axi_rdata_o[K-1:0]};

  (* keep *) wire broken_beat = shown && (axi_rlast_o == beats[1] || axi_rid_o != id || bad[0] && !r_failed);
  (* keep *) wire broken_handshake = !reset && (axi_rvalid_o ? !used[0] : refused) || !reset && taken && !place;
  (* keep *) wire broken_unanswered;
  deadline #(ANSWER_CYCLES) answer (
    .clk, .reset, .waiting((used[0] || axi_arvalid_i) && !axi_rvalid_o), .excused(1'b0), .missed(broken_unanswered)
  );
  (* keep *) wire reached_wrap = picks_read && axi_arburst_i == 2 && new_hits == 4'b1001;
  (* keep *) wire reached_several_bursts = used[2];
endmodule

// AXI4's write channels. A beat is taken once both its burst and its data are.
module axi4_writes (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,
  input axi_awvalid_i, axi_awready_o, axi_awid_i, axi_wvalid_i, axi_wready_o,
  input axi_bvalid_o, axi_bready_i, axi_bid_o,
  input [1:0] axi_bresp_o,
  input [31:0] axi_wdata_i,
  input [3:0] axi_wstrb_i,
  output [ADDRESS_BITS+1:0] axi_awaddr_i,
  output [7:0] axi_awlen_i,
  output [2:0] axi_awsize_i,
  output [1:0] axi_awburst_i,
  output [K-1:0] written, w_data,
  output [GRANULES-1:0] whole_open,
  output partial_open
);
  wire [3:0] new_beats, new_hits, new_bad, beats, hits, bad;
  wire [1:0] len, size;
  burst asked (.word, .addr(axi_awaddr_i), .len, .size, .kind(axi_awburst_i), .beats(new_beats), .hits(new_hits), .bad(new_bad));
  assign {axi_awlen_i, axi_awsize_i} = {6'd0, len, 1'b0, size};

  reg [3:0] later_beats = 0, later_hits = 0, later_bad = 0;
  reg [ENABLES+K-1:0] early = 0;
  reg [GRANULES+2:0] earlier_marks = 0;
  reg data_early = 0, later_id = 0;
  wire [ENABLES-1:0] enables;
  wire address_taken = axi_awvalid_i && axi_awready_o, data_taken = axi_wvalid_i && axi_wready_o, id;
  assign {beats, hits, bad, id} =
      address_taken ? {new_beats, new_hits, new_bad, axi_awid_i} : {later_beats, later_hits, later_bad, later_id};
  assign {enables, w_data} = data_early ? early : {axi_wstrb_i[ENABLES-1:0], axi_wdata_i[K-1:0]};
  wire has_data = data_early || data_taken, beat = !reset && beats[0] && has_data, last = beat && !beats[1];

  // A burst must fail if a beat is for no word, and may fail if one is partial.
  wire [GRANULES-1:0] whole;
  wire partial, splits;
  enabled_bits of_word (.writes(beat && hits[0]), .enables, .written, .whole, .partial);
  enabled_bits of_any (.writes(beat), .enables, .partial(splits));
  wire [GRANULES+2:0] marks = earlier_marks | {whole, partial, splits, beat && bad[0]};
  wire [GRANULES+3:0] open, answering;
  always @(posedge clk) begin
    {later_beats, later_hits, later_bad} <= reset ? 0 : {beats >> beat, hits >> beat, bad >> beat};
    {later_id, early, data_early} <= {id, enables, w_data, !reset && has_data && !beat};
    earlier_marks <= reset || last ? 0 : marks;
  end
  ledger #(GRANULES + 4) bursts (
    .clk, .reset, .taken(last), .shown(axi_bvalid_o), .answered(axi_bvalid_o && axi_bready_i),
    .abandoned(1'b0), .excused(1'b0), .marks({marks, id}), .open, .answering
  );
  assign {whole_open, partial_open} = open[GRANULES+3:3] | marks[GRANULES+2:2];

  (* keep *) wire broken_response = !reset && axi_bvalid_o &&
      (axi_bid_o != answering[0] || (axi_bresp_o[1] ? !answering[2:1] : answering[1]));
  // AXI allows more, but this adapter has room for one burst and one early beat.
  (* keep *) wire broken_second_half = !reset && (later_beats[0] && address_taken || data_early && data_taken);
  (* keep *) wire broken_starved;
  deadline #(TAKE_CYCLES) take (
    .clk, .reset, .waiting((later_beats[0] || axi_awvalid_i) && (data_early || axi_wvalid_i) && !beat),
    .excused(axi_bvalid_o && !axi_bready_i), .missed(broken_starved)
  );
  (* keep *) wire reached_data_first = data_early && beat && beats[3];
endmodule
