// The chunk loop, for any kind of line and any stalls: the decoder gets each piece of a line once, in
// order, with the bytes of memory that it is made from. A read's last transfer is taken with its last
// piece, every cycle that can takes a piece or a transfer, and the pieces are written in order.
module tex_fill_proof
  import tex_block_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter  int unsigned LineBytes  = 64,
  parameter  int unsigned PieceBytes = 32,
  parameter  int unsigned BusBytes   = 32,
  localparam type         word_t     = logic [9:0]  // an address in words of 8 bytes
) (
  input logic         clk_i,
  input logic         valid_i,
  input logic [5:0]   block_i,
  input logic [7:0]   chunk_i,
  input logic         answer_i,
  input logic         victim_is_free_i,
  input word_t        junk_i
);
  localparam int unsigned LineWords = LineBytes / 8, PieceWords = PieceBytes / 8;
  localparam int unsigned BusWords = BusBytes / 8, Pieces = LineBytes / PieceBytes;

  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  logic rvalid, rready, rlast, error, write, line_written, offered_q;
  logic [BusWords-1:0][63:0] rdata;
  logic [index_bits(Pieces)-1:0] write_part;
  logic [4:0] transfers_q, pieces_q, written_q;

  tex_fill #(
    .Depth     (2),
    .Banks     (1),
    .LineBytes (LineBytes),
    .place_t   (logic),
    .PieceBytes(PieceBytes),
    .BusBytes  (BusBytes),
    .chunks_t  (logic [7:0])
  ) u_fill (
    .clk_i,
    .rst_ni        (rst_n),
    .valid_i,
    .ready_o       (),
    .block_i,
    .chunk_i,
    .bank_i        ('0),
    .place_i       ('0),
    .eviction_i    ('{victim_user: 0, missed_by: 1}),
    .axi_rvalid_i  (rvalid),
    .axi_rready_o  (rready),
    .axi_rdata_i   (rdata),
    .axi_rresp_i   (2'b00),
    .axi_rlast_i   (rlast),
    .error_o       (error),
    .oldest_beat_i (16'(victim_is_free_i)),
    .waits_o       (),
    .write_o       (write),
    .write_bank_o  (),
    .write_place_o (),
    .write_part_o  (write_part),
    .write_data_o  (),
    .line_written_o(line_written)
  );

  // The read of the oldest line, by docs/internals/pipeline.md. Each word of memory is its address.
  block_info_t info;
  word_t line, block_words, read_words, read, transfer, piece, needed_words, needed;

  assign info         = Blocks[u_fill.head.block];
  assign line         = {u_fill.head.chunk, 2'b00};
  assign block_words  = word_t'(1) << info.log2_bytes >> 3;
  assign read_words   = word_t'(LineWords) >> info.log2_expansion > block_words ?
                        word_t'(LineWords) >> info.log2_expansion : block_words;
  assign read         = line >> info.log2_expansion & -read_words;
  assign transfer     = read + word_t'(transfers_q * BusWords);
  assign piece        = line + word_t'(pieces_q * PieceWords);
  assign needed_words = block_words != '0 ? block_words : word_t'(PieceWords);
  assign needed       = piece >> info.log2_expansion & -needed_words;
  assign rvalid       = u_fill.head_valid && (offered_q || answer_i);
  assign rlast        = (transfers_q + 1) * BusWords >= read_words;

  for (genvar lane = 0; lane < BusWords; lane++) begin : gen_lane
    word_t word;
    assign word        = transfer & -word_t'(BusWords) | word_t'(lane);
    assign rdata[lane] = 64'((word & -read_words) == read ? word : junk_i);
  end

  always_ff @(posedge clk_i) begin
    offered_q <= rvalid && !rready;
    if (rvalid && rready) transfers_q <= rlast ? '0 : transfers_q + 1'b1;
    if (u_fill.enters) pieces_q <= pieces_q == Pieces - 1 ? '0 : pieces_q + 1'b1;
    if (write) written_q <= line_written ? '0 : written_q + 1'b1;
  end

  logic [3:0] is_right;

  always_comb begin
    for (int k = 0; k < 4; k++) begin
      is_right[k] = k >= needed_words || u_fill.data[64*2'(needed+k)+:64] == 64'(needed + k);
    end
    if (u_fill.head_valid) LineIsAligned : assume (line % LineWords == 0);
    if (u_fill.enters) begin
      DecodesTheNextPiece : assert (u_fill.address == 9'(piece));
      DecodesItsBytes : assert (is_right == '1);
    end
    ReadEndsWithItsLine : assert ((rvalid && rready && rlast) ==
                                  (u_fill.enters && pieces_q == Pieces - 1));
    TakesNoSoundReadForBad : assert (!error);
    if (rvalid && u_fill.decoder_ready) NeverIdles : assert (u_fill.enters || rready);
    if (write) WritesInOrder : assert (write_part == written_q);
    MarksTheLinesEnd : assert (line_written == (write && written_q == Pieces - 1));
  end
endmodule
