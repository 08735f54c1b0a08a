// Latency 1. A lane's cache addresses: each slot's offset in the resource, plus the base.
module tex_address_sum
  import tex_block_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic            clk_i,
  input  logic            load_i,
  input  logic            is_buffer_i,
  input  logic [2:0]      texel_shift_i,
  input  footprint_t      footprint_i,
  input  logic [1:0]      word_i,
  input  base_t           base_i,
  input  logic [47:0]     start_i,
  input  slot_indices_t   indices_i,
  input  logic [39:0]     plane_i,
  input  logic [5:0]      slice_bits_i,
  output slot_addresses_t addresses_o
);
  localparam cache_address_t Used = used_cache_address(Datapath);
  localparam cache_address_t PastMemory = ~cache_address_t'(ones(Datapath.address_bits));
  localparam logic [1:0] UsedWord = {2{Datapath.wide_channels != 0}};
  localparam logic [2:0] UsedShift = {UsedWord[0], 2'b11};
  localparam cache_address_t UsedTexel =
      55'(ones(Datapath.tiled_resources && Datapath.volumes ? 31 : 28));

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      automatic cache_address_t space, base;
      automatic logic [2:0] expansion_shift = base_i.expansion_shift & {Datapath.astc, 2'b11};
      space = Used & ~(PastMemory << expansion_shift);  // memory's addresses wrap
      base = is_buffer_i && Datapath.buffers ? 55'(start_i) :
          (55'(base_i.address) & ~55'hff) << expansion_shift;  // a multiple of 256 anyway
      for (int slot = 0; slot < 4; slot++) begin
        automatic cache_address_t texel;
        texel = 55'(indices_i[Datapath.cubes ? slot : 0].slice) << slice_bits_i | 55'(plane_i) |
            55'(indices_i[slot].texel) & UsedTexel;
        if (Datapath.astc && footprint_i != '0) begin
          texel = {texel[54:4] << tile_bits(footprint_i) | 51'(indices_i[slot].tile), texel[3:0]};
        end
        addresses_o[slot] <= base + (texel << (texel_shift_i & UsedShift) | 55'({word_i & UsedWord, 2'b0}))
            & space;
      end
    end
  end
endmodule
