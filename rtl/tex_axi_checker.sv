// Asserts the rules of an AXI4 read port with one ID, on both of its sides. For simulation alone.
//
// It judges nothing in reset, where a slave with a synchronous reset still shows RVALID at the
// first edge, and no byte lane that a transfer does not use.
module tex_axi_checker #(
  parameter  int unsigned MostOpenReads = 64,
  parameter  int unsigned BusBytes      = 32,
  localparam type         bus_t         = logic [8*BusBytes-1:0]
) (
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
  input bus_t         rdata_i,
  input logic [1:0]   rresp_i,
  input logic         rlast_i
);
  typedef bit [$clog2(BusBytes)-1:0] lane_t;
  typedef bit [$clog2(MostOpenReads)-1:0] entry_t;

  typedef struct packed {
    lane_t    first_lane;
    bit [7:0] length;  // ARLEN
    bit [2:0] size;    // ARSIZE
  } read_t;

  bit was_reset_q;
  read_t reads_q[2**$bits(entry_t)];  // those that are open, from oldest_q on
  entry_t oldest_q;
  int unsigned open_reads_q;
  bit [7:0] transfers_taken_q;  // of the oldest
  read_t oldest;
  bit opens, closes;
  int burst_bytes;
  bus_t used_data;

  assign oldest      = reads_q[oldest_q];
  assign opens       = arvalid_i && arready_i;
  assign closes      = rvalid_i && rready_i && transfers_taken_q == oldest.length;
  assign burst_bytes = (int'(arlen_i) + 1) << arsize_i;

  always_comb begin
    lane_t first_lane;
    first_lane = oldest.first_lane + lane_t'(transfers_taken_q << oldest.size);
    used_data  = rdata_i;
    if (rvalid_i && 1 << oldest.size < BusBytes) begin
      used_data = rdata_i >> 8 * first_lane & ~({$bits(rdata_i){1'b1}} << (8 << oldest.size));
    end
  end

  tex_handshake_checker #(.payload_t(logic [58:0])) u_address_checker (
    .clk_i,
    .rst_ni,
    .valid_i(arvalid_i),
    .ready_i(arready_i),
    .data_i ({araddr_i, arlen_i, arsize_i})
  );

  tex_handshake_checker #(.payload_t(bus_t)) u_data_checker (
    .clk_i,
    .rst_ni,
    .valid_i(rvalid_i),
    .ready_i(rready_i),
    .data_i (used_data)
  );

  tex_handshake_checker #(.payload_t(logic [2:0])) u_rresp_rlast_checker (
    .clk_i,
    .rst_ni,
    .valid_i(rvalid_i),
    .ready_i(rready_i),
    .data_i ({rresp_i, rlast_i})
  );

  always_ff @(posedge clk_i) begin
    if (opens) begin
      reads_q[oldest_q+entry_t'(open_reads_q)] <= {lane_t'(araddr_i), arlen_i, arsize_i};
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      was_reset_q       <= 1'b1;
      oldest_q          <= '0;
      open_reads_q      <= 0;
      transfers_taken_q <= '0;
    end else if (was_reset_q) begin
      if (arvalid_i) begin
        SizeFitsTheBus : assert (1 << arsize_i <= BusBytes);
        BurstIsAligned : assert ((int'(araddr_i[11:0]) & (burst_bytes - 1)) == 0);
        BurstStaysIn4KiB : assert (int'(araddr_i[11:0]) + burst_bytes <= 4096);
        OpenReadsAreLimited : assert (open_reads_q < MostOpenReads);
      end
      if (rvalid_i) begin
        DataFollowsItsAddress : assert (open_reads_q > 0);
        ResponseIsKnown : assert (!$isunknown({rresp_i, rlast_i}));
      end
      if (idle_i) IdleLeavesNoRead : assert (open_reads_q == 0 && !arvalid_i);

      open_reads_q <= open_reads_q + 32'(opens) - 32'(closes);
      if (closes) oldest_q <= oldest_q + 1'b1;
      if (rvalid_i && rready_i) transfers_taken_q <= closes ? '0 : transfers_taken_q + 1'b1;
    end
  end
endmodule
