// An array with up to two ports that read, in one cycle, and two that write. Only a FIFO's holds its word.
module sram (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,
  input [1:0] storage_RD_EN,
  input [2*ADDRESS_BITS-1:0] storage_RD_ADDR, storage_WR_ADDR,
  input [2*N-1:0] storage_WR_DATA, storage_WR_EN,
  output [2*N-1:0] storage_RD_DATA,
  output [2:0] found,
  output [GRANULES-1:0] stored,
  output memory_waits
);
  wire [ADDRESS_BITS-1:0] r0, r1, w0, w1;
  assign {r1, r0, w1, w0} = {storage_RD_ADDR, storage_WR_ADDR};
  wire [1:0] counts = {2{!(HOLDS && reset)}};  // a reset empties a FIFO, whatever it stores meanwhile
  wire [1:0] reads = storage_RD_EN & counts, writes = {|storage_WR_EN[N+:N], |storage_WR_EN[0+:N]} & counts;
  wire second = writes[1] && w1 == word;
  wire [K-1:0] held;
  cells watched (
    .clk, .word, .write(second || writes[0] && w0 == word), .held, .stored,
    .wdata(second ? storage_WR_DATA[N+:N] : storage_WR_DATA[0+:N]),
    .wmask(second ? storage_WR_EN[N+:N] : storage_WR_EN[0+:N])
  );

  (* anyseq *) wire [2*N-1:0] anything;
  wire [N-1:0] code0, code1;
  wire [2:0] found0, found1;
  reg [2*N-1:0] rdata;
  upset read0 (.watched(reads[0] && r0 == word), .held, .addr(r0), .code(code0), .found(found0));
  upset read1 (.watched(reads[1] && r1 == word), .held, .addr(r1), .code(code1), .found(found1));
  wire [2*N-1:0] idle = HOLDS ? rdata : anything;
  always @(posedge clk) rdata <= {reads[1] ? code1 : idle[N+:N], reads[0] ? code0 : idle[0+:N]};
  assign {storage_RD_DATA, found, memory_waits} = {rdata, found0 | found1, 1'b0};

  (* keep *) wire broken_collision = &writes && w0 == w1 ||
      writes[0] && (reads[0] && r0 == w0 || reads[1] && r1 == w0) ||
      writes[1] && (reads[0] && r0 == w1 || reads[1] && r1 == w1);
  (* keep *) wire broken_storage_address =
      |({reads, writes} & {r1 >= DEPTH, r0 >= DEPTH, w1 >= DEPTH, w0 >= DEPTH});
endmodule
