// The valid/ready port. Nothing is assumed: a request may even change or go while it waits.
module native (
  input clk, reset,
  input req_valid_i, req_ready_o, req_write_i, req_poison_i,
  input [ADDRESS_BITS-1:0] req_addr_i,
  input [K-1:0] req_wdata_i,
  input [BYTES-1:0] req_be_i,
  input [N-1:0] req_inject_i,
  input rsp_valid_o, rsp_ready_i, rsp_corrected_o, rsp_uncorrectable_o, rsp_bad_addr_o,
  input [K-1:0] rsp_rdata_o,
  input scrub_enable_i,

  output w_taken, write, w_shown, w_answered, w_failed,
  output [15:0] w_index,
  output [K-1:0] w_data,
  output [BYTES-1:0] w_enables,
  output [N-1:0] w_flips,
  output w_poison,
  output r_taken, read, r_shown, r_answered, r_failed, r_corrected,
  output [15:0] r_index,
  output [K-1:0] r_data,
  output abandoned, may_scrub, may_tamper
);
  assign {w_taken, r_taken} = {2{req_valid_i && req_ready_o}};
  assign {write, read} = {w_taken && req_write_i, r_taken && !req_write_i};
  assign w_index = req_addr_i;
  assign r_index = req_addr_i;
  assign {w_data, w_enables, w_flips, w_poison} = {req_wdata_i, req_be_i, req_inject_i, req_poison_i};
  assign {w_shown, r_shown} = {2{rsp_valid_o}};
  assign {w_answered, r_answered} = {2{rsp_valid_o && rsp_ready_i}};
  assign {w_failed, r_failed} = {2{rsp_uncorrectable_o || rsp_bad_addr_o}};
  assign {r_data, r_corrected} = {rsp_rdata_o, rsp_corrected_o};
  assign {abandoned, may_scrub, may_tamper} = {1'b0, scrub_enable_i, 1'b0};

  (* keep *) wire broken_starved;
  deadline #(TAKE_CYCLES) take (
    .clk, .reset, .waiting(req_valid_i && !req_ready_o), .excused(rsp_valid_o && !rsp_ready_i),
    .missed(broken_starved)
  );
endmodule
