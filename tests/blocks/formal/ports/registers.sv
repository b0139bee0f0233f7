// What a bus master may have switched on since reset. Once it has set the lock, it can switch on nothing more.
module registers (
  input clk, reset,
  input write, w_answered, abandoned,
  input [15:0] w_index,
  input [31:0] w_data,
  input [3:0] w_enables,
  output may_scrub, may_tamper
);
  reg locked = 0, lock_answered = 0, scrubs = 0, tampers = 0;
  wire sets = write && w_enables[0] && !locked;
  wire control = sets && w_index == CONTROL_INDEX;
  assign may_scrub = scrubs;
  assign may_tamper = tampers;
  always @(posedge clk) begin
    if (control && w_data[0]) scrubs <= 1;
    if (control && |(w_data & POISON_MASK) || sets && w_index == INJECT_INDEX && w_data[0]) tampers <= 1;
    if (sets && w_index == LOCK_INDEX && w_data[0]) locked <= 1;
    if (w_answered) lock_answered <= locked;
    if (abandoned) locked <= lock_answered;
    if (reset) {locked, lock_answered, scrubs, tampers} <= 0;
  end

  (* keep *) wire reached_locked_write = write && locked && !tampers && w_index == CONTROL_INDEX || LOCK_INDEX < 0;
endmodule

// Registers that share the words' port read as anything, unless they read as zero. So all data bits look alike.
module any_register (
  input [31:0] csr_rdata,
  output [31:0] csr_rdata_i
);
  (* anyseq *) wire [31:0] anything;
  assign csr_rdata_i = |csr_rdata ? anything : 0;
endmodule
