// The miss queue, a FIFO(8), and the read loop: one AXI read for each line that a beat missed,
// lowest bank first. A read is offered when the fill queue is not full, and enters it when taken.
module tex_read_loop
  import tex_block_pkg::*;
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Banks     = 4,
  parameter  int unsigned LineBytes = 64,
  parameter  int unsigned BusBytes  = 32,
  parameter  type         row_t     = logic [42:0],
  parameter  type         place_t   = logic [5:0],
  parameter  type         kind_t    = logic [5:0],  // a block_e
  parameter  type         chunks_t  = logic [6:0],
  localparam type         bank_t    = logic [index_bits(Banks)-1:0]
) (
  input  logic               clk_i,
  input  logic               rst_ni,

  input  logic               valid_i,
  output logic               ready_o,
  input  kind_t              block_i,
  input  beat_number_t       number_i,
  input  logic [Banks-1:0]   misses_i,
  input  row_t               rows_i[Banks],
  input  place_t [Banks-1:0] places_i,
  input  beat_number_t       victim_users_i[Banks],

  output logic               axi_arvalid_o,
  input  logic               axi_arready_i,
  output logic [47:0]        axi_araddr_o,
  output logic [7:0]         axi_arlen_o,
  output logic [2:0]         axi_arsize_o,

  input  logic               fill_has_room_i,
  output logic               fill_valid_o,
  output kind_t              fill_block_o,
  output chunks_t            fill_chunk_o,  // the low bits of the line's cache address / 32
  output bank_t              fill_bank_o,
  output place_t             fill_place_o,
  output eviction_t          fill_eviction_o
);
  localparam int unsigned QueueDepth = 8;
  localparam int unsigned LineBits = $clog2(LineBytes);
  localparam int unsigned Log2BusBytes = $clog2(BusBytes);

  typedef struct packed {
    row_t         row;
    place_t       place;
    beat_number_t victim_user;
  } line_t;

  typedef struct packed {
    kind_t             block;
    beat_number_t      number;
    logic [Banks-1:0]  misses;
    line_t [Banks-1:0] lines;
  } misses_t;

  misses_t entering, head;
  logic head_valid, last;
  logic [Banks-1:0] done_q, waiting;
  line_t line;
  cache_address_t address;
  logic [3:0] log2_bytes;
  /* verilator lint_off UNUSEDSIGNAL */  // Only its sizes matter here.
  block_info_t info;
  /* verilator lint_on UNUSEDSIGNAL */

  always_comb begin
    entering.block  = block_i;
    entering.number = number_i;
    entering.misses = misses_i;
    for (int bank = 0; bank < Banks; bank++) begin
      entering.lines[bank] = '{rows_i[bank], places_i[bank], victim_users_i[bank]};
    end
  end

  tex_fifo #(.payload_t(misses_t), .Depth(QueueDepth)) u_miss_queue (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .data_i (entering),
    .valid_o(head_valid),
    .ready_i(fill_valid_o && last),
    .data_o (head)
  );

  assign waiting = head.misses & ~done_q;
  assign last    = (waiting & (waiting - 1'b1)) == '0;

  always_comb begin
    fill_bank_o = '0;
    line = head.lines[0];
    for (int bank = Banks - 1; bank >= 0; bank--) begin
      if (waiting[bank]) begin
        fill_bank_o = bank_t'(bank);
        line = head.lines[bank];
      end
    end
    address = (cache_address_t'(line.row) << $clog2(Banks) | cache_address_t'(fill_bank_o))
              << LineBits;

    info = Blocks[6'(head.block)];
    log2_bytes = 4'(info.log2_expansion) + 4'(info.log2_bytes) > 4'(LineBits) ?
        4'(info.log2_bytes) : 4'(LineBits) - 4'(info.log2_expansion);
  end

  assign axi_arvalid_o = head_valid && fill_has_room_i;
  assign axi_araddr_o  = 48'(address >> info.log2_expansion) & ('1 << log2_bytes);
  assign axi_arsize_o  = log2_bytes < 4'(Log2BusBytes) ? 3'(log2_bytes) : 3'(Log2BusBytes);
  assign axi_arlen_o   = ~(8'hFF << log2_bytes) >> Log2BusBytes;

  assign fill_valid_o    = axi_arvalid_o && axi_arready_i;
  assign fill_block_o    = head.block;
  assign fill_chunk_o    = chunks_t'(address >> Log2ChunkBytes);
  assign fill_place_o    = line.place;
  assign fill_eviction_o = '{victim_user: line.victim_user, missed_by: head.number};

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) done_q <= '0;
    else if (fill_valid_o) done_q <= last ? '0 : done_q | (waiting & -waiting);
  end
endmodule
