// A lane's weights, ready for the stages that use them. Stage 0 multiplies the fractions, and
// stage 1 shares out the weight of a cube's missing corner.
module tex_weights
  import tex_filter_pkg::*;
(
  input  logic           clk_i,
  input  logic [3:0]     load_i,        // stages 0 to 3
  input  logic [7:0]     u_fraction_i,
  input  logic [7:0]     v_fraction_i,
  input  logic [3:0]     corners_i,     // the slot, if any, that is a missing corner
  input  logic           is_blend_i,    // else each result is a single value, at whole weight
  input  weight_t        pass_weight_i,
  output logic [3:0]     corners_o,     // of stage 0
  output texel_weights_t weights_o,     // of stage 1
  output weight_t        pass_weight_o  // of stage 3
);
  weight_t products_q[4];
  logic is_blend_q;
  weight_t pass_weight0_q, pass_weight1_q, pass_weight2_q;

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      automatic weight_t both = weight_t'(u_fraction_i) * weight_t'(v_fraction_i);
      automatic weight_t u = {1'b0, u_fraction_i, 8'd0};
      automatic weight_t v = {1'b0, v_fraction_i, 8'd0};
      products_q[0]  <= WholeWeight - u - v + both;
      products_q[1]  <= u - both;
      products_q[2]  <= v - both;
      products_q[3]  <= both;
      corners_o      <= corners_i;
      is_blend_q     <= is_blend_i;
      pass_weight0_q <= is_blend_i ? pass_weight_i : WholeWeight;
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      if (corners_o == '0) begin
        for (int t = 0; t < 4; t++) weights_o[t] <= products_q[t];
      end else begin
        // Outside a blend the corner has all the weight, as a gather needs for it.
        automatic logic [1:0] slot = {|corners_o[3:2], corners_o[3] || corners_o[1]};
        automatic weight_t corner = is_blend_q ? products_q[slot] : WholeWeight;
        automatic weight_t third = weight_t'(32'(corner) * 32'd21845 >> 16);
        automatic weight_t rest = corner - (third << 1);
        for (int t = 0; t < 4; t++) begin
          if (corners_o[t]) weights_o[t] <= '0;
          else weights_o[t] <= (is_blend_q ? products_q[t] : '0) + (corners_o[3-t] ? rest : third);
        end
      end
      pass_weight1_q <= pass_weight0_q;
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[2]) pass_weight2_q <= pass_weight1_q;
    if (load_i[3]) pass_weight_o <= pass_weight2_q;
  end
endmodule
