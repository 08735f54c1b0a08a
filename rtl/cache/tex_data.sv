// The data RAMs, as the first two stages of the filter's pipe: one reads a line of each bank, the
// other picks each served slot's word. Slots keep their words from beat to beat, so a pass's last
// beat offers them all. A walk only borrows the RAMs, and takes no place in the pipe.
module tex_data
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Slots      = 16,
  parameter  int unsigned PieceBytes = 32,  // of a write
  parameter  bit          Dense      = 1'b0,
  parameter  bit          HasWalks   = 1'b1,
  parameter  bit          HasZeros   = 1'b1,
  parameter  int unsigned Banks      = 4,
  parameter  int unsigned Places     = 64,  // lines in a bank
  parameter  int unsigned LineBytes  = 64,
  parameter  type         payload_t  = logic,
  localparam int unsigned Pieces     = LineBytes / PieceBytes,
  localparam type         piece_t    = logic [8*PieceBytes-1:0],
  localparam type         bank_t     = logic [index_bits(Banks)-1:0],
  localparam type         place_t    = logic [index_bits(Places)-1:0],
  localparam type         part_t     = logic [index_bits(Pieces)-1:0],
  localparam type         position_t = logic [$clog2(Banks*LineBytes)-1:0]
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  input  logic                  write_i,
  input  bank_t                 write_bank_i,
  input  place_t                write_place_i,
  input  part_t                 write_part_i,
  input  piece_t                write_data_i,

  input  logic                  valid_i,
  output logic                  ready_o,
  input  payload_t              payload_i,
  input  logic [Banks-1:0]      accesses_i,
  input  place_t [Banks-1:0]    places_i,
  input  logic [Slots-1:0]      served_i,
  input  logic [Slots-1:0]      zeros_i,      // the slots whose word is 0
  input  position_t [Slots-1:0] positions_i,  // the low bits of each slot's cache address
  input  logic                  is_walk_i,

  output logic                  has_entry_o,  // the word of the walk of the cycle before
  output logic [31:0]           entry_o,

  output logic                  valid_o,
  input  logic                  ready_i,
  output payload_t              payload_o,
  output pass_words_t           words_o,
  output logic [15:0][1:0]      bytes_o  // where in its word each texel starts
);
  typedef logic [index_bits(Banks*Pieces)-1:0] ram_t;

  localparam int unsigned PieceBits = $clog2(PieceBytes);
  localparam int unsigned PieceWords = PieceBytes / 4;

  logic [1:0] load;
  logic is_walk, reads;
  logic [PieceWords-1:0][31:0] pieces[Banks*Pieces];
  payload_t payload_q;
  logic [Slots-1:0] served_q, zeros_q;
  position_t [Slots-1:0] positions_q;

  assign is_walk = HasWalks && is_walk_i;
  assign reads   = HasWalks ? valid_i && ready_o : load[0];

  tex_pipe_control #(.Stages(2)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i(valid_i && !is_walk),
    .ready_o,
    .valid_o,
    .ready_i,
    .load_o(load)
  );

  for (genvar bank = 0; bank < Banks; bank++) begin : g_bank
    for (genvar part = 0; part < Pieces; part++) begin : g_part
      tex_ram #(.Width($bits(piece_t)), .Depth(Places)) u_ram (
        .clk_i,
        .write_i        (write_i && write_bank_i == bank && write_part_i == part),
        .write_address_i(write_place_i),
        .write_data_i,
        .read_i         (reads && accesses_i[bank]),
        .read_address_i (places_i[bank]),
        .read_data_o    (pieces[bank*Pieces+part])
      );
    end
  end

  pass_words_t picked;

  for (genvar slot = 0; slot < 16; slot++) begin : g_slot
    if (Dense && slot < Slots) begin : g_small_one_hot
      logic [Banks*Pieces*PieceWords-1:0][31:0] words;

      for (genvar ram = 0; ram < Banks * Pieces; ram++) begin : g_ram
        assign words[ram*PieceWords+:PieceWords] = pieces[ram];
      end

      tex_one_hot_select #(.Words(Banks * Pieces * PieceWords)) u_select (
        .words_i(words),
        .index_i(positions_q[slot][$bits(position_t)-1:2]),
        .word_o (picked[slot])
      );
    end else begin : g_indexed
      assign picked[slot] = '0;
    end
  end

  function automatic logic [31:0] word_of(int slot);
    return Dense ? picked[slot] :
        pieces[ram_t'(positions_q[slot] >> PieceBits)][positions_q[slot][PieceBits-1:2]];
  endfunction

  if (HasWalks) begin : g_walks
    always_ff @(posedge clk_i or negedge rst_ni) begin
      if (!rst_ni) has_entry_o <= 1'b0;
      else has_entry_o <= reads && is_walk;
    end

    assign entry_o = has_entry_o ? word_of(0) : '0;
  end else begin : g_small_no_walks
    assign {has_entry_o, entry_o} = '0;
  end

  always_ff @(posedge clk_i) begin
    if (load[1]) begin
      payload_o <= payload_q;
      for (int slot = 0; slot < Slots; slot++) begin
        bytes_o[slot] <= positions_q[slot][1:0];
        if (served_q[slot]) begin
          words_o[slot] <= word_of(slot);
        end else if (HasZeros && zeros_q[slot]) begin
          words_o[slot] <= '0;
        end
      end
      for (int slot = Slots; slot < 16; slot++) begin
        bytes_o[slot] <= '0;
        words_o[slot] <= '0;
      end
    end
    if (reads) begin
      payload_q   <= payload_i;
      served_q    <= served_i;
      zeros_q     <= zeros_i;
      positions_q <= positions_i;
    end
  end
endmodule
