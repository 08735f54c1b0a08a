// The core's read addresses keep the rules of AXI4, for any misses of any kind of line: an offer
// stands, and a burst fits the bus, is aligned to its size and stays in its 4 KiB.
module tex_read_loop_proof #(
  parameter  int unsigned LineBytes = 64,
  parameter  int unsigned BusBytes  = 32,
  localparam type         row_t     = logic [53-$clog2(LineBytes):0]
) (
  input logic       clk_i,
  input logic       rst_ni,
  input logic       valid_i,
  input logic [5:0] block_i,
  input logic [1:0] misses_i,
  input row_t       rows_i[2],
  input logic       arready_i,
  input logic       fill_has_room_i
);
  logic arvalid, fill_valid, had_room_q;
  logic [47:0] araddr;
  logic [7:0] arlen;
  logic [2:0] arsize;
  logic [16:0] bytes;

  tex_read_loop #(
    .Banks    (2),
    .LineBytes(LineBytes),
    .BusBytes (BusBytes),
    .row_t    (row_t),
    .place_t  (logic)
  ) u_loop (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o        (),
    .block_i,
    .number_i       ('0),
    .misses_i,
    .rows_i,
    .places_i       ('0),
    .victim_users_i ('{default: '0}),
    .axi_arvalid_o  (arvalid),
    .axi_arready_i  (arready_i),
    .axi_araddr_o   (araddr),
    .axi_arlen_o    (arlen),
    .axi_arsize_o   (arsize),
    .fill_has_room_i,
    .fill_valid_o   (fill_valid),
    .fill_block_o   (),
    .fill_chunk_o   (),
    .fill_bank_o    (),
    .fill_place_o   (),
    .fill_eviction_o()
  );

  tex_offer_proof #(.Width(59)) u_address (
    .clk_i, .rst_ni, .valid_i(arvalid), .ready_i(arready_i), .data_i({araddr, arlen, arsize})
  );

  assign bytes = (17'(arlen) + 1'b1) << arsize;

  always_ff @(posedge clk_i) had_room_q <= fill_has_room_i && !fill_valid;

  always_comb begin
    // The fill queue is a tex_fifo, which only a push can fill.
    RoomStays : assume (fill_has_room_i || !had_room_q);
    EachReadHasItsFill : assert (fill_valid == (arvalid && arready_i));
    if (arvalid) begin
      ReadHasRoom : assert (fill_has_room_i);
      SizeFitsTheBus : assert (1 << arsize <= BusBytes && (arlen == '0 || 1 << arsize == BusBytes));
      BurstIsAligned : assert ($countones(bytes) == 1 && (17'(araddr) & (bytes - 1'b1)) == '0);
      BurstStaysIn4KiB : assert (17'(araddr[11:0]) + bytes <= 17'd4096);
      BurstFitsALine : assert (32'(bytes) <= LineBytes && bytes >= 17'd8);
    end
  end
endmodule
