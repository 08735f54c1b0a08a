// The data RAMs, as the first two stages of the filter's pipe: one reads a line of each bank, the
// other picks each served slot's word. Slots keep their words from beat to beat, so a pass's last
// beat offers them all.
module tex_data
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Banks      = 4,
  parameter  int unsigned Places     = 64,  // lines in a bank
  parameter  int unsigned LineBytes  = 64,
  parameter  type         payload_t  = logic,
  localparam int unsigned Chunks     = LineBytes >> Log2ChunkBytes,
  localparam type         bank_t     = logic [index_bits(Banks)-1:0],
  localparam type         place_t    = logic [index_bits(Places)-1:0],
  localparam type         part_t     = logic [index_bits(Chunks)-1:0],
  localparam type         position_t = logic [$clog2(Banks*LineBytes)-1:0]
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  input  logic                  write_i,
  input  bank_t                 write_bank_i,
  input  place_t                write_place_i,
  input  part_t                 write_part_i,
  input  chunk_t                write_data_i,

  input  logic                  valid_i,
  output logic                  ready_o,
  input  payload_t              payload_i,
  input  logic [Banks-1:0]      accesses_i,
  input  place_t [Banks-1:0]    places_i,
  input  logic [Slots-1:0]      served_i,
  input  position_t [Slots-1:0] positions_i,  // the low bits of each slot's cache address

  output logic                  valid_o,
  input  logic                  ready_i,
  output payload_t              payload_o,
  output pass_words_t           words_o,
  output logic [Slots-1:0][1:0] bytes_o  // where in its word each texel starts
);
  typedef logic [index_bits(Banks*Chunks)-1:0] ram_t;

  logic [1:0] load;
  logic [$bits(chunk_t)/32-1:0][31:0] chunks[Banks*Chunks];
  payload_t payload_q;
  logic [Slots-1:0] served_q;
  position_t [Slots-1:0] positions_q;

  tex_pipe_control #(.Stages(2)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o,
    .ready_i,
    .load_o(load)
  );

  for (genvar bank = 0; bank < Banks; bank++) begin : g_bank
    for (genvar part = 0; part < Chunks; part++) begin : g_part
      tex_ram #(.Width($bits(chunk_t)), .Depth(Places)) u_ram (
        .clk_i,
        .write_i        (write_i && write_bank_i == bank && write_part_i == part),
        .write_address_i(write_place_i),
        .write_data_i,
        .read_i         (load[0] && accesses_i[bank]),
        .read_address_i (places_i[bank]),
        .read_data_o    (chunks[bank*Chunks+part])
      );
    end
  end

  always_ff @(posedge clk_i) begin
    if (load[1]) begin
      payload_o <= payload_q;
      for (int slot = 0; slot < Slots; slot++) begin
        bytes_o[slot] <= positions_q[slot][1:0];
        if (served_q[slot]) begin
          words_o[slot] <= chunks[ram_t'(positions_q[slot] >> Log2ChunkBytes)]
                                 [positions_q[slot][Log2ChunkBytes-1:2]];
        end
      end
    end
    if (load[0]) begin
      payload_q   <= payload_i;
      served_q    <= served_i;
      positions_q <= positions_i;
    end
  end
endmodule
