// Latency 1. Positions times sizes: each axis's first texel and the weight of the next.
module tex_address_scale
  import tex_address_pkg::*;
(
  input  logic          clk_i,
  input  logic          load_i,
  input  logic          is_load_i,
  input  logic          has_depth_i,
  input  placed_taps_t  taps_i,
  input  lane_factors_t factors_i,
  output spans_t        spans_o,
  output lane_factors_t factors_o
);
  // Less half a texel, plus half of the fraction's last bit.
  localparam logic signed [54:0] LinearBias = -(55'sd1 << 31) + (55'sd1 << 23);

  function automatic span_t scaled(tap_t tap);
    logic signed [15:0] size;
    logic signed [54:0] bias;
    logic [30:0] texels_fx8;
    if (is_load_i) return {tap.offset, tap.size, 8'b0, tap.position_fx32[22:0]};
    size = 16'(tap.size);
    bias = tap.is_linear ? LinearBias : 55'(size) - 55'sd1;
    texels_fx8 = 31'(tap.position_fx32 * size + bias >> 24);
    return {tap.offset, tap.size, tap.is_linear ? texels_fx8[7:0] : '0, texels_fx8[30:8]};
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      factors_o <= factors_i;
      for (int lane = 0; lane < 4; lane++) begin
        for (int axis = 0; axis < 2; axis++) spans_o[lane][axis] <= scaled(taps_i[lane][axis]);
      end
      if (has_depth_i) begin
        for (int lane = 0; lane < 4; lane++) spans_o[lane][2] <= scaled(taps_i[lane][2]);
      end
    end
  end
endmodule
