// Stage 1 of a channel: comparison, minimum and maximum, and the one texel of a load or a gather.
// A single texel goes to all four places, where any weights blend it to itself.
module tex_select
  import tex_filter_pkg::*;
  import tex_order_pkg::*;
(
  input  logic       clk_i,
  input  logic       load_i,
  input  select_e    select_i,
  input  logic [1:0] slot_i,          // of SelectOne
  input  logic       restart_i,
  input  logic       is_float_i,
  input  logic       compare_i,
  input  logic [2:0] compare_func_i,  // bit 0 passes on less, bit 1 on equal, bit 2 on greater
  input  value_t     reference_i,
  input  footprint_t texels_i,
  output footprint_t texels_o
);
  always_ff @(posedge clk_i) begin
    if (load_i) begin
      if (select_i >= SelectLeast) begin
        automatic logic greatest = select_i == SelectGreatest;
        automatic value_t upper = extreme(texels_i[0], texels_i[1], greatest);
        automatic value_t lower = extreme(texels_i[2], texels_i[3], greatest);
        automatic value_t so_far = restart_i ? QuietNan : texels_o[0];
        texels_o <= {4{extreme(extreme(upper, lower, greatest), so_far, greatest)}};
      end else begin
        automatic footprint_t texels = texels_i;
        if (compare_i) begin
          for (int t = 0; t < 4; t++) begin
            texels[t] = passes(reference_i, texels[t], compare_func_i, is_float_i) ? FloatOne : '0;
          end
        end
        if (select_i == SelectOne) texels_o <= {4{texels[slot_i]}};
        else texels_o <= texels;
      end
    end
  end
endmodule
