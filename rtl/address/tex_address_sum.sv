// Latency 1. The cache addresses: each slot's offset in the resource, plus the base.
module tex_address_sum
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
(
  input  logic             clk_i,
  input  logic             load_i,
  input  logic             is_buffer_i,
  input  logic [2:0]       texel_shift_i,
  input  logic [1:0]       word_i,
  input  base_t            base_i,
  input  logic [3:0][47:0] starts_i,
  input  slot_indices_t    indices_i,
  input  planes_t          planes_i,
  input  logic [5:0]       slice_bits_i,
  input  blends_t          blends_i,
  output pass_addresses_t  addresses_o,
  output blends_t          blends_o
);
  always_ff @(posedge clk_i) begin
    if (load_i) begin
      automatic cache_address_t space;  // memory's addresses wrap at 2^48
      space = ~({3'b111, 48'b0} << base_i.expansion_shift);
      blends_o <= blends_i;
      for (int lane = 0; lane < 4; lane++) begin
        automatic cache_address_t base;
        base = is_buffer_i ? 51'(starts_i[lane]) : 51'(base_i.address) << base_i.expansion_shift;
        for (int slot = 4 * lane; slot < 4 * lane + 4; slot++) begin
          automatic cache_address_t texel;
          texel = 51'(indices_i[slot].slice) << slice_bits_i | 51'(planes_i[lane]) |
              51'(indices_i[slot].texel);
          addresses_o[slot] <= base + (texel << texel_shift_i | 51'({word_i, 2'b0})) & space;
        end
      end
    end
  end
endmodule
