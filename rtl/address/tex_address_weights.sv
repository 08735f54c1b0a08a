// Stages 0 to 4, beside a lane's axes. Weighs the pass, and carries the lane's image along.
module tex_address_weights
  import tex_datapath_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic            clk_i,
  input  logic [4:0]      load_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Unless deep, it is load_i[3].
  input  logic            enter_wrap_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [3:0]      tap_i,
  input  logic [3:0]      last_tap_i,
  input  logic            second_mip_i,
  input  logic            is_live_i,
  input  logic [7:0]      next_weight_i,
  input  image_t          image_i,
  // These come with stage 2.
  input  logic            is_query_i,
  input  logic            has_depth_i,
  input  logic            second_slice_i,
  input  logic [2:0][7:0] fractions_i,  // [axis]
  output weighted_t       lane_o
);
  // Bit {N - 1, k}: tap k of N weighs one more than floor(256 / N).
  function automatic logic [255:0] heavier_taps();
    logic [255:0] heavier;
    heavier = '0;
    for (int n = 1; n <= 16; n++) begin
      for (int k = 0; k < n; k++) heavier[16*(n-1)+k] = 256 * (k + 1) / n - 256 * k / n > 256 / n;
    end
    return heavier;
  endfunction

  localparam logic [255:0] HeavierTaps = heavier_taps();
  localparam logic [8:0] TapWeights[16] = '{
    256, 128, 85, 64, 51, 42, 36, 32, 28, 25, 23, 21, 19, 18, 17, 16
  };

  factors_t tap_factors_q, scale_factors_q;
  weighted_t offset_lane_q, wrapping_lane, wrap_lane_q;

  if (Datapath.deep) begin : g_deep
    always_ff @(posedge clk_i) begin
      if (enter_wrap_i) wrapping_lane <= offset_lane_q;
    end
  end else begin : g_standard
    assign wrapping_lane = offset_lane_q;
  end

  always_ff @(posedge clk_i) begin
    if (load_i[4]) lane_o <= wrap_lane_q;
    if (load_i[3]) wrap_lane_q <= wrapping_lane;
    if (load_i[2]) begin
      automatic logic [8:0] layer_weight;
      automatic logic [16:0] weight;
      layer_weight = scale_factors_q.tap_weight;
      if (has_depth_i && Datapath.volumes) begin
        layer_weight = second_slice_i ? 9'(fractions_i[2]) : 9'd256 - 9'(fractions_i[2]);
      end
      weight = 17'(scale_factors_q.mip_weight) * 17'(layer_weight);
      if (is_query_i && Datapath.wide_channels != 0) weight = 17'(scale_factors_q.image.slice);
      offset_lane_q <= {weight, fractions_i[1:0], scale_factors_q.image};
    end
    if (load_i[1]) scale_factors_q <= tap_factors_q;
    if (load_i[0]) begin
      automatic logic [8:0] mip_weight, tap_weight;
      mip_weight = second_mip_i ? 9'(next_weight_i) : 9'd256 - 9'(next_weight_i);
      if (!is_live_i || tap_i > last_tap_i) mip_weight = '0;
      tap_weight = 9'd256;
      if (last_tap_i != '0 && Datapath.anisotropy) begin
        tap_weight = TapWeights[last_tap_i] + 9'(HeavierTaps[{last_tap_i, tap_i}]);
      end
      tap_factors_q <= {mip_weight, tap_weight, image_i};
    end
  end
endmodule
