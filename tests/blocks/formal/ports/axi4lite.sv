// An AXI4-Lite port. Nothing is assumed. A write is taken once both its address and its data are.
module axi4lite (
  input clk, reset,
  input axi_awvalid_i, axi_awready_o, axi_wvalid_i, axi_wready_o, axi_bvalid_o, axi_bready_i,
  input axi_arvalid_i, axi_arready_o, axi_rvalid_o, axi_rready_i,
  input [17:0] axi_awaddr_i, axi_araddr_i,
  input [31:0] axi_wdata_i, axi_rdata_o,
  input [3:0] axi_wstrb_i,
  input [1:0] axi_bresp_o, axi_rresp_o,

  output w_taken, write, w_shown, w_answered, w_failed,
  output [15:0] w_index,
  output [31:0] w_data,
  output [3:0] w_enables,
  output r_taken, read, r_shown, r_answered, r_failed,
  output [15:0] r_index,
  output [31:0] r_data,
  output abandoned
);
  reg address_early = 0, data_early = 0;
  reg [15:0] index = 0;
  reg [35:0] data = 0;
  wire address_taken = axi_awvalid_i && axi_awready_o, data_taken = axi_wvalid_i && axi_wready_o;
  wire has_address = address_early || address_taken, has_data = data_early || data_taken;
  always @(posedge clk) begin
    address_early <= !reset && has_address && !has_data;
    data_early <= !reset && has_data && !has_address;
    index <= w_index;
    data <= {w_enables, w_data};
  end
  assign {w_taken, write} = {2{has_address && has_data}};
  assign w_index = address_early ? index : axi_awaddr_i[17:2];
  assign {w_enables, w_data} = data_early ? data : {axi_wstrb_i, axi_wdata_i};
  assign {w_shown, w_answered, w_failed} = {axi_bvalid_o, axi_bvalid_o && axi_bready_i, axi_bresp_o[1]};
  assign {r_taken, read} = {2{axi_arvalid_i && axi_arready_o}};
  assign {r_index, r_data} = {axi_araddr_i[17:2], axi_rdata_o};
  assign {r_shown, r_answered, r_failed} = {axi_rvalid_o, axi_rvalid_o && axi_rready_i, axi_rresp_o[1]};
  assign abandoned = 0;

  // AXI allows more, but this adapter has room for one half of a write.
  (* keep *) wire broken_second_half = !reset && (address_early && address_taken || data_early && data_taken);

  // Neither channel can starve the other, even while its own responses are refused.
  (* keep *) wire broken_starved_write, broken_starved_read;
  wire offered = (address_early || axi_awvalid_i) && (data_early || axi_wvalid_i);
  deadline #(TAKE_CYCLES) take_write (
    .clk, .reset, .waiting(offered && !w_taken), .excused(w_shown && !w_answered), .missed(broken_starved_write)
  );
  deadline #(TAKE_CYCLES) take_read (
    .clk, .reset, .waiting(axi_arvalid_i && !r_taken), .excused(r_shown && !r_answered),
    .missed(broken_starved_read)
  );
endmodule
