// The requests of one channel that await a response, oldest first, with a few marks on each.
// Every request is answered, once and in time. The marks let others check that it is the right answer.
module ledger #(parameter MARKS = 1) (
  input clk, reset,
  input taken, shown, answered, abandoned,
  input excused,                 // the deadline starts anew
  input [MARKS-1:0] marks,
  output [MARKS-1:0] answering,  // of the request whose response is shown
  output [MARKS-1:0] open        // of all that the RAM may be working on
);
  reg [CAPACITY-1:0] used = 0;
  reg [CAPACITY*MARKS-1:0] entries = 0;
  reg [MARKS-1:0] orphans = 0;  // an abandoned request may still be carried out, ahead of the next
  reg refused = 0;

  wire leaves = answered || abandoned;
  wire [CAPACITY-1:0] staying = used >> leaves;
  wire [CAPACITY-1:0] place = taken ? ~staying & {staying, 1'b1} : 0;
  reg [CAPACITY*MARKS-1:0] next;
  reg [MARKS-1:0] any;
  always @* begin
    next = leaves ? entries >> MARKS : entries;
    any = orphans | (taken ? marks : 0);
    for (integer i = 0; i < CAPACITY; i++) begin
      if (place[i]) next[i*MARKS+:MARKS] = marks;
      any = any | entries[i*MARKS+:MARKS];
    end
  end
  always @(posedge clk) begin
    used <= reset ? 0 : staying | place;
    entries <= reset ? 0 : next;
    orphans <= reset || answered ? 0 : abandoned ? orphans | entries[MARKS-1:0] : orphans;
    refused <= !reset && shown && !answered;
  end
  assign answering = shown && !reset ? entries[MARKS-1:0] : 0;
  assign open = any;

  (* keep *) wire broken_unanswered;
  deadline #(ANSWER_CYCLES) answer (
    .clk, .reset, .waiting(used[0] && !shown && !abandoned && !excused), .excused(1'b0), .missed(broken_unanswered)
  );
  (* keep *) wire broken_unasked = !reset && shown && !used[0];
  (* keep *) wire broken_withdrawn = !reset && refused && !shown;
  (* keep *) wire broken_overrun = !reset && taken && !place;
  (* keep *) wire reached_answer = !reset && answered;
endmodule

// A port of which only the handshakes are checked.
module answers (
  input clk, reset, abandoned,
  input w_taken, w_shown, w_answered,
  input r_taken, r_shown, r_answered
);
  ledger writes (
    .clk, .reset, .taken(w_taken), .shown(w_shown), .answered(w_answered), .abandoned, .excused(1'b0), .marks(1'b0)
  );
  ledger reads (
    .clk, .reset, .taken(r_taken), .shown(r_shown), .answered(r_answered), .abandoned, .excused(1'b0), .marks(1'b0)
  );
endmodule
