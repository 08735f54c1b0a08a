// Latency 1. The index of each of a lane's slots in its plane, and where that starts in its slice.
module tex_address_tile
  import tex_block_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic          clk_i,
  input  logic          load_i,
  input  logic          is_pair_i,
  input  logic          has_mips_i,
  input  footprint_t    footprint_i,
  input  slots_t        slots_i,
  input  logic [10:0]   depth_i,
  input  mip_layout_t   layout_i,
  output slot_indices_t indices_o,
  output logic [39:0]   plane_o  // in texels
);
  localparam logic [39:0] UsedPlane = 40'(used_cache_address(Datapath));

  // Only wires. Shifts, rather than a loop over the bits, keep the simulation fast.
  function automatic logic [27:0] interleave(logic [13:0] x, logic [13:0] y);
    logic [63:0] both;
    both = {32'(y), 32'(x)};
    both = (both | both << 8) & 64'h00ff_00ff_00ff_00ff;
    both = (both | both << 4) & 64'h0f0f_0f0f_0f0f_0f0f;
    both = (both | both << 2) & 64'h3333_3333_3333_3333;
    both = (both | both << 1) & 64'h5555_5555_5555_5555;
    return 28'(both | both >> 31);
  endfunction

  // Along one axis: {a texel's tile in its block, where it would lie if blocks were one tile}.
  function automatic logic [15:0] in_tile(logic [13:0] texel, edge_e size);
    logic [11:0] block;
    logic [3:0] in_block;
    block = block_along(texel, size);
    in_block = texel[3:0] - block[3:0] * edge_texels(size);
    return {in_block[3:2], block, in_block[1:0]};
  endfunction

  // Makes room for the sample above a texel's bits in its element, which are 0, 1 or 4.
  function automatic logic [30:0] around_samples(logic [30:0] texel);
    logic [30:0] in_element;
    in_element = 31'({{3{layout_i.plane_bits[2]}}, layout_i.plane_bits[2] || is_pair_i});
    return (texel & ~in_element) << layout_i.low_sample_bits | texel & in_element;
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      automatic logic [13:0] above;  // the bits that are not interleaved
      above = '1 << layout_i.interleaved_bits;
      plane_o <= ((Datapath.volumes ? 40'(depth_i) << layout_i.plane_bits : '0) |
                  40'(has_mips_i) << layout_i.size_bits) & UsedPlane;
      for (int slot = 0; slot < 4; slot++) begin
        automatic logic [13:0] column, x, y, slice;
        automatic logic [27:0] element;
        automatic logic [30:0] texel;
        automatic logic [1:0] tile_x, tile_y;
        automatic logic [3:0] tile;
        // Only on a cube is a footprint other than two columns by two rows of one slice.
        column = slots_i[Datapath.cubes ? slot : slot % 2].x;
        y = slots_i[Datapath.cubes ? slot : slot / 2 * 2].y;
        slice = slots_i[Datapath.cubes ? slot : 0].slice;
        x = column >> is_pair_i;
        tile = '0;
        if (Datapath.astc && footprint_i != '0) begin
          {tile_x, x} = in_tile(column, footprint_i.width);
          {tile_y, y} = in_tile(y, footprint_i.height);
          tile = 4'(tile_y) << edge_tile_bits(footprint_i.width) | 4'(tile_x);
        end
        element = interleave(x & ~above, y & ~above) |
            28'(14'(x & above)) << layout_i.interleaved_bits |
            28'(14'(y & above)) << layout_i.x_bits;
        texel = {3'b0, is_pair_i ? {element[26:0], column[0]} : element};
        if (Datapath.tiled_resources && Datapath.volumes && layout_i.low_sample_bits != '0) begin
          texel = around_samples(texel);
        end
        indices_o[slot] <= {slice, texel, tile};
      end
    end
  end
endmodule
