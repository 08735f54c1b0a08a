// Latency 1. Each slot's index in its plane, and where each lane's plane starts in its slice.
module tex_address_tile
  import tex_front_pkg::*;
  import tex_address_pkg::*;
(
  input  logic          clk_i,
  input  logic          load_i,
  input  layout_t       layout_i,
  input  slots_t        slots_i,
  input  depths_t       depths_i,
  input  mip_layouts_t  layouts_i,
  input  blends_t       blends_i,
  output slot_indices_t indices_o,
  output planes_t       planes_o,      // in texels
  output logic [5:0]    slice_bits_o,  // a slice has room for 2^this texels
  output blends_t       blends_o
);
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

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      blends_o <= blends_i;
      slice_bits_o <= 6'(mip_layout(layout_i, '0)) + 6'(layout_i.last_mip != '0);
      for (int lane = 0; lane < 4; lane++) begin
        automatic mip_layout_t mip;
        automatic logic [13:0] above;  // the bits that are not interleaved
        mip = layouts_i[lane];
        above = '1 << mip.interleaved_bits;
        planes_o[lane] <= 40'(depths_i[lane]) << mip.plane_bits |
            40'(layout_i.last_mip != '0) << mip.size_bits;
        for (int slot = 4 * lane; slot < 4 * lane + 4; slot++) begin
          automatic logic [13:0] x, y;
          automatic logic [27:0] element;
          x = slots_i[slot].x >> layout_i.is_pair;
          y = slots_i[slot].y;
          element = interleave(x & ~above, y & ~above) |
              28'(14'(x & above)) << mip.interleaved_bits | 28'(14'(y & above)) << mip.x_bits;
          indices_o[slot] <= {
            slots_i[slot].slice, layout_i.is_pair ? {element[26:0], slots_i[slot].x[0]} : element
          };
        end
      end
    end
  end
endmodule
