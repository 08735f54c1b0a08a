// The weights of a lane's texels, for its wide channels. Stage 0 multiplies the fractions, and
// stage 1 shares out the weight of a cube's missing corner.
module tex_weights
  import tex_filter_pkg::*;
#(
  parameter bit HasCubes  = 1'b1,
  parameter bit HasNarrow = 1'b0  // channels beside the wide one
) (
  input  logic           clk_i,
  input  logic [1:0]     load_i,
  input  logic [7:0]     u_fraction_i,
  input  logic [7:0]     v_fraction_i,
  input  logic           is_blend_i,  // else each result is a single value, at whole weight
  input  logic [3:0]     entering_corners_i,  // the slot, if any, that is a missing corner
  input  logic [3:0]     corners_i,   // the same, of stage 0
  output texel_weights_t weights_o,
  output logic [14:0]    third_o      // of the corner's weight, for those
);
  weight_t products_q[4], corner_q;
  logic is_blend_q;

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      automatic weight_t both = weight_t'(u_fraction_i) * weight_t'(v_fraction_i);
      automatic weight_t u = {1'b0, u_fraction_i, 8'd0};
      automatic weight_t v = {1'b0, v_fraction_i, 8'd0};
      automatic weight_t first = WholeWeight - u - v + both;
      products_q[0] <= first;
      products_q[1] <= u - both;
      products_q[2] <= v - both;
      products_q[3] <= both;
      is_blend_q    <= is_blend_i;
      if (entering_corners_i != '0) begin
        // Outside a blend the corner has all the weight, as a gather needs for it.
        corner_q <= !is_blend_i ? WholeWeight : entering_corners_i[0] ? first
                  : entering_corners_i[1] ? u - both : entering_corners_i[2] ? v - both : both;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      if (corners_i == '0 || !HasCubes) begin
        for (int t = 0; t < 4; t++) weights_o[t] <= products_q[t];
        third_o <= '0;
      end else begin
        automatic weight_t third = weight_t'(32'(corner_q) * 32'd21845 >> 16);
        // The texel across also gets what three thirds leave over, which is less than 4.
        automatic logic [1:0] rest = corner_q[1:0] + third[1:0];
        third_o <= HasNarrow ? third[14:0] : '0;
        for (int t = 0; t < 4; t++) begin
          if (corners_i[t]) weights_o[t] <= '0;
          else begin
            weights_o[t] <=
                (is_blend_q ? products_q[t] : '0) + third + (corners_i[3-t] ? weight_t'(rest) : '0);
          end
        end
      end
    end
  end
endmodule
