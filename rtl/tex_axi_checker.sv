// Asserts the rules of an AXI4 read port, on both of its sides. For simulation alone.
module tex_axi_checker (
  input logic         clk_i,
  input logic         rst_ni,
  input logic         idle_i,
  input logic         arvalid_i,
  input logic         arready_i,
  input logic [47:0]  araddr_i,
  input logic [7:0]   arlen_i,
  input logic [2:0]   arsize_i,
  input logic         rvalid_i,
  input logic         rready_i,
  input logic [255:0] rdata_i
);
  int data_beats_due_q;
  int burst_bytes;

  assign burst_bytes = (int'(arlen_i) + 1) << arsize_i;

  tex_handshake_checker #(.payload_t(logic [58:0])) u_address_checker (
    .clk_i,
    .rst_ni,
    .valid_i(arvalid_i),
    .ready_i(arready_i),
    .data_i ({araddr_i, arlen_i, arsize_i})
  );

  tex_handshake_checker #(.payload_t(logic [255:0])) u_data_checker (
    .clk_i,
    .rst_ni,
    .valid_i(rvalid_i),
    .ready_i(rready_i),
    .data_i (rdata_i)
  );

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      data_beats_due_q <= 0;
    end else begin
      data_beats_due_q <= data_beats_due_q + (arvalid_i && arready_i ? int'(arlen_i) + 1 : 0) -
                          int'(rvalid_i && rready_i);
    end
  end

  always_ff @(posedge clk_i) begin
    if (arvalid_i) begin
      SizeFitsTheBus : assert (8 << arsize_i <= $bits(rdata_i));
      BurstIsAligned : assert ((int'(araddr_i[11:0]) & (burst_bytes - 1)) == 0);
      BurstStaysIn4KiB : assert (int'(araddr_i[11:0]) + burst_bytes <= 4096);
    end
    if (rvalid_i) DataFollowsItsAddress : assert (data_beats_due_q > 0);
    if (idle_i) IdleLeavesNoRead : assert (data_beats_due_q == 0 && !arvalid_i);
  end
endmodule
