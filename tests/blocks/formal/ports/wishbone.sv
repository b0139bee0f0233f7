// A Wishbone classic master. It keeps a request steady until it is answered, or abandons it in any cycle.
module wishbone #(parameter BUS_ADDRESS_BITS = 18) (
  input clk, reset,
  input wb_cyc_i, wb_stb_i, wb_ack_o, wb_err_o,
  input [31:0] wb_dat_o,
  output wb_we_i,
  output [17:0] wb_adr_i,
  output [3:0] wb_sel_i,
  output [31:0] wb_dat_i,

  output w_taken, write, w_shown, w_answered, w_failed,
  output [15:0] w_index,
  output [31:0] w_data,
  output [3:0] w_enables,
  output r_taken, read, r_shown, r_answered, r_failed,
  output [15:0] r_index,
  output [31:0] r_data,
  output abandoned
);
  (* anyseq *) wire [BUS_ADDRESS_BITS+36:0] any_request;
  reg [BUS_ADDRESS_BITS+36:0] last_request = 0;
  reg pending = 0;
  wire asks = wb_cyc_i && wb_stb_i, ends = wb_ack_o || wb_err_o;
  wire [BUS_ADDRESS_BITS+36:0] request = pending && asks ? last_request : any_request;
  always @(posedge clk) {pending, last_request} <= {!reset && asks && !ends, request};
  assign {wb_adr_i, wb_we_i, wb_sel_i, wb_dat_i} = request;

  assign {w_taken, r_taken} = {2{asks && !pending}};
  assign {write, read} = {w_taken && wb_we_i, r_taken && !wb_we_i};
  assign {w_index, r_index} = {2{wb_adr_i[17:2]}};
  assign {w_data, w_enables, r_data} = {wb_dat_i, wb_sel_i, wb_dat_o};
  assign {w_shown, w_answered, r_shown, r_answered} = {4{ends}};
  assign {w_failed, r_failed} = {2{wb_err_o}};
  assign abandoned = pending && !asks;

  (* keep *) wire broken_termination = !reset && (ends && !asks || wb_ack_o && wb_err_o);
  (* keep *) wire reached_abandoned = !reset && abandoned;
endmodule
