// From AXI read data to the data RAM: the fill queue, the chunk loop, the block decoder, and the
// write, which waits until no queued beat needs the line that it replaces.
module tex_fill
  import tex_block_pkg::*;
  import tex_datapath_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Depth      = 64,
  parameter  int unsigned Banks      = 4,
  parameter  int unsigned LineBytes  = 64,
  parameter  type         place_t    = logic [5:0],
  parameter  datapath_t   Datapath   = FullDatapath,
  parameter  int unsigned PieceBytes = 32,  // decoded and written in a cycle
  parameter  int unsigned BusBytes   = 32,
  parameter  type         kind_t     = logic [5:0],  // a block_e
  parameter  type         chunks_t   = logic [6:0],
  localparam int unsigned Pieces     = LineBytes / PieceBytes,
  localparam type         bus_t      = logic [8*BusBytes-1:0],
  localparam type         piece_t    = logic [8*PieceBytes-1:0],
  localparam type         bank_t     = logic [index_bits(Banks)-1:0],
  localparam type         part_t     = logic [index_bits(Pieces)-1:0]
) (
  input  logic         clk_i,
  input  logic         rst_ni,

  input  logic         valid_i,
  output logic         ready_o,
  input  kind_t        block_i,
  input  chunks_t      chunk_i,  // the low bits of the line's cache address / 32
  input  bank_t        bank_i,
  input  place_t       place_i,
  input  eviction_t    eviction_i,

  input  logic         axi_rvalid_i,
  output logic         axi_rready_o,
  input  bus_t         axi_rdata_i,
  input  logic [1:0]   axi_rresp_i,
  input  logic         axi_rlast_i,
  output logic         error_o,  // the data beat being taken failed, or has the wrong RLAST

  input  beat_number_t oldest_beat_i,
  output logic         waits_o,  // for the last user of a victim

  output logic         write_o,
  output bank_t        write_bank_o,
  output place_t       write_place_o,
  output part_t        write_part_o,  // which piece of the line
  output piece_t       write_data_o,
  output logic         line_written_o
);
  localparam logic [1:0] AxiOkay = 2'b00;
  localparam part_t LastPart = part_t'(Pieces - 1);

  typedef struct packed {
    bank_t     bank;
    place_t    place;
    eviction_t eviction;
  } target_t;

  typedef struct packed {
    kind_t   block;
    chunks_t chunk;
    target_t target;
  } fill_t;

  fill_t entering, head;
  logic head_valid, decoder_ready, has_piece, enters, ends_line, ends_data_beat;
  part_t part_q;
  logic [11:3] address;  // of the piece, in the cache
  logic decoded_valid, victim_in_use;
  target_t target;

  assign entering = '{block_i, chunk_i, '{bank_i, place_i, eviction_i}};

  tex_fifo #(.payload_t(fill_t), .Depth(Depth)) u_fill_queue (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .data_i (entering),
    .valid_o(head_valid),
    .ready_i(enters && ends_line),
    .data_o (head)
  );

  logic gathers;  // the transfer on offer is one of several that make a piece, and not the last
  logic [7:3] beyond_data;  // the bits of an address in memory that lie past what the decoder sees
  chunk_t data;

  if (BusBytes != 32) begin : g_small_bus
    logic [9:0] whole_address;

    assign whole_address = 10'({head.chunk, 2'b0}) | 10'(address);
    assign beyond_data   = ~(5'(BusBytes / 8 - 1) | 5'(Blocks[6'(head.block)].log2_bytes == 3'd4));

    tex_bus_lanes #(.BusBytes(BusBytes), .PieceBytes(PieceBytes)) u_lanes (
      .clk_i,
      .rst_ni,
      .upper_half_i      (whole_address[4'd2+4'(Blocks[6'(head.block)].log2_expansion)]),
      .log2_block_bytes_i(Blocks[6'(head.block)].log2_bytes),
      .taken_i           (axi_rvalid_i && axi_rready_o),
      .data_i            (axi_rdata_i),
      .gathers_o         (gathers),
      .data_o            (data)
    );
  end else begin : g_chunk_bus
    assign {gathers, beyond_data, data} = {1'b0, 5'b11100, axi_rdata_i};
  end

  assign address        = 9'({head.chunk, 2'b0}) | 9'(part_q) << $clog2(PieceBytes / 8);
  assign ends_line      = part_q == LastPart;
  assign ends_data_beat = ends_line || (address[7:3] | 5'(PieceBytes / 8 - 1) |
                                        beyond_data << Blocks[6'(head.block)].log2_expansion) == '1;
  assign has_piece      = head_valid && axi_rvalid_i && !gathers;
  assign enters         = has_piece && decoder_ready;
  assign axi_rready_o   = head_valid && (gathers || (decoder_ready && ends_data_beat));
  assign error_o        = axi_rvalid_i && axi_rready_o &&
                          (axi_rresp_i != AxiOkay || axi_rlast_i != (ends_line && !gathers));

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) part_q <= '0;
    else if (enters) part_q <= ends_line ? '0 : part_q + 1'b1;
  end

  tex_decode #(
    .Datapath  (Datapath),
    .PieceBytes(PieceBytes),
    .TagWidth  ($bits(target_t) + $bits(part_t))
  ) u_decode (
    .clk_i,
    .rst_ni,
    .in_valid_i (has_piece),
    .in_ready_o (decoder_ready),
    .in_kind_i  (6'(head.block)),
    .in_data_i  (data),
    .in_chunk_i (address[11:5]),
    .in_piece_i (address[4:3]),
    .in_tag_i   ({head.target, part_q}),
    .out_valid_o(decoded_valid),
    .out_ready_i(!victim_in_use),
    .out_data_o (write_data_o),
    .out_tag_o  ({target, write_part_o})
  );

  assign victim_in_use = beat_number_t'(target.eviction.victim_user - oldest_beat_i) <
                         beat_number_t'(target.eviction.missed_by - oldest_beat_i);

  assign waits_o        = decoded_valid && victim_in_use;
  assign write_o        = decoded_valid && !victim_in_use;
  assign write_bank_o   = target.bank;
  assign write_place_o  = target.place;
  assign line_written_o = write_o && write_part_o == LastPart;
endmodule
