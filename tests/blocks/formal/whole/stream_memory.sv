// A memory that takes an access when it likes, and returns words in order when it likes, even at once.
module stream_memory (
  input clk, reset,
  input [ADDRESS_BITS-1:0] word,
  input mem_req_valid_o, mem_req_ready_i, mem_req_write_o, mem_rsp_ready_o,
  input [ADDRESS_BITS-1:0] mem_req_addr_o,
  input [N-1:0] mem_req_wdata_o, mem_req_wmask_o,
  output mem_rsp_valid_i,
  output [N-1:0] mem_rsp_rdata_i,
  output [2:0] found,
  output [GRANULES-1:0] stored,
  output memory_waits
);
  wire taken = !reset && mem_req_valid_o && mem_req_ready_i, read = taken && !mem_req_write_o;
  wire [K-1:0] held;
  cells watched (
    .clk, .word, .write(taken && mem_req_write_o && mem_req_addr_o == word),
    .wdata(mem_req_wdata_o), .wmask(mem_req_wmask_o), .held, .stored
  );

  // Each read under way: whether it is of the word, and that word's data. The proofs have no address bits.
  (* anyseq *) wire returns;
  reg [OUTSTANDING-1:0] used = 0;
  reg [OUTSTANDING*(K+1)-1:0] entries = 0;
  wire [OUTSTANDING-1:0] place = read ? ~used & {used, 1'b1} : 0, owed = used | place;
  reg [OUTSTANDING*(K+1)-1:0] all;
  always @* begin
    all = entries;
    for (integer i = 0; i < OUTSTANDING; i++) if (place[i] && mem_req_addr_o == word) all[i*(K+1)+:K+1] = {held, 1'b1};
  end
  assign mem_rsp_valid_i = !reset && returns && owed[0];
  always @(posedge clk) begin
    used <= reset ? 0 : owed >> mem_rsp_valid_i;
    entries <= reset ? 0 : mem_rsp_valid_i ? all >> K + 1 : all;
  end
  upset returned (.watched(mem_rsp_valid_i && all[0]), .held(all[K:1]), .addr(word), .code(mem_rsp_rdata_i), .found);
  assign memory_waits = mem_req_valid_o && !mem_req_ready_i || owed[0] && !returns;

  reg waited = 0;
  reg [ADDRESS_BITS:0] last = 0;
  always @(posedge clk) {waited, last} <= {!reset && mem_req_valid_o && !taken, mem_req_write_o, mem_req_addr_o};
  (* keep *) wire broken_memory_port = !reset && (
      read && !place || !mem_rsp_ready_o || mem_req_valid_o && mem_req_addr_o >= DEPTH ||
      waited && (!mem_req_valid_o || last != {mem_req_write_o, mem_req_addr_o}));
  (* keep *) wire reached_all_outstanding = &used;
endmodule
