// A simple dual-port memory with its read register, and nothing else.
module ecc_ram (
  input clk_i, rst_ni,
  input wr_valid_i, output wr_ready_o, input [8:0] wr_addr_i, input [31:0] wr_data_i,
  input rd_valid_i, output rd_ready_o, input [8:0] rd_addr_i,
  output reg rsp_valid_o, output reg [31:0] rsp_rdata_o
);
  (* no_rw_check *) reg [31:0] storage [0:511];
  assign {wr_ready_o, rd_ready_o} = 2'b11;
  always @(posedge clk_i) begin
    if (wr_valid_i) storage[wr_addr_i] <= wr_data_i;
    if (rd_valid_i) rsp_rdata_o <= storage[rd_addr_i];
    rsp_valid_o <= rd_valid_i;
  end
endmodule
