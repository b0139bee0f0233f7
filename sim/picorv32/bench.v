// Runs the system until the CPU halts, prints its console, and upsets stored bits until its first output.
`timescale 1ns / 1ps
module bench;
  localparam WORDS = 1024, CONSOLE = 4 * (WORDS - 1), MOST_CYCLES = 200000;

  reg clk = 0, rst_n = 0, printing = 0;
  wire halted, corrected, uncorrectable, fatal, storing;
  wire [31:0] store_address, store_data;
  integer seed, upset_cycles, word;
  integer cycles = 0, upsets = 0, corrected_pulses = 0, uncorrectable_pulses = 0;
  integer weak_bit [0:WORDS-1];

  system system (
    .clk(clk), .rst_n(rst_n), .halted(halted),
    .corrected(corrected), .uncorrectable(uncorrectable), .fatal(fatal),
    .storing(storing), .store_address(store_address), .store_data(store_data)
  );

  always #5 clk = !clk;

  initial begin
    if (!$value$plusargs("seed=%d", seed)) seed = 1;
    if (!$value$plusargs("upset_cycles=%d", upset_cycles)) upset_cycles = 0;
    if ($test$plusargs("waves")) $dumpvars;
    for (word = 0; word < WORDS; word = word + 1)
      weak_bit[word] = {$random(seed)} % $bits(system.ram.storage[0]);
    repeat (4) @(posedge clk);
    rst_n <= 1;
  end

  // One upset in upset_cycles on average. A word is always hit in the same bit, so that it never holds two errors.
  always @(negedge clk)
    if (rst_n && upset_cycles > 0 && !printing)
      if ({$random(seed)} % upset_cycles == 0) begin
        word = {$random(seed)} % WORDS;
        system.ram.storage[word][weak_bit[word]] = !system.ram.storage[word][weak_bit[word]];
        upsets = upsets + 1;
      end

  always @(posedge clk)
    if (rst_n) begin
      cycles = cycles + 1;
      corrected_pulses = corrected_pulses + corrected;
      uncorrectable_pulses = uncorrectable_pulses + uncorrectable;
      if (storing && store_address == CONSOLE) begin
        $write("%c", store_data[7:0]);
        printing = 1;
      end
      if (halted || cycles == MOST_CYCLES) begin
        $display("\nhalted %0d\ncycles %0d\nupsets %0d", halted, cycles, upsets);
        $display("corrected_pulses %0d\nuncorrectable_pulses %0d", corrected_pulses, uncorrectable_pulses);
        $display("fatal_pin %0d", fatal);
        $finish;
      end
    end
endmodule
