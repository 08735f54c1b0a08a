// Latency 1. Each lane's position in this pass's tap, and the size and weight of this pass's mip.
module tex_address_tap
  import tex_front_pkg::*;
  import tex_address_pkg::*;
(
  input  logic          clk_i,
  input  logic          load_i,
  input  logic [3:0]    tap_i,
  input  logic          second_mip_i,
  input  logic          has_depth_i,
  input  logic          is_multisampled_i,
  input  mode_e [2:0]   modes_i,
  input  extent_t       extent_i,
  input  lanes_t        lanes_i,
  input  lane_axes_t    axes_i,
  input  lane_taps_t    taps_i,
  output placed_taps_t  taps_o,
  output lane_factors_t factors_o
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

  // Without a position the texel is 0, as at position 0 with a point filter.
  function automatic tap_t placed(axis_t axis, logic signed [31:0] shift_fx24, mode_e mode,
                                  logic [14:0] size, logic is_linear);
    logic [39:0] position, kept;
    position = axis.position_fx32 + {shift_fx24, 8'b0};
    kept = mode == ModeWrap ? 40'hffff_ffff : mode == ModeMirror ? 40'h1_ffff_ffff : '1;
    return {is_linear && axis.has_position, axis.offset, size,
            axis.has_position ? position & kept : '0};
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      for (int lane = 0; lane < 4; lane++) begin
        automatic lane_t from;
        automatic logic [3:0] mip, last_tap;
        automatic logic [8:0] mip_weight, tap_weight;
        automatic logic signed [31:0] shift_u, shift_v;
        from = lanes_i[lane];
        last_tap = taps_i[lane].count_minus_1;
        mip = from.mip + 4'(second_mip_i);
        mip_weight = second_mip_i ? 9'(from.next_weight) : 9'd256 - 9'(from.next_weight);
        if (!from.is_live || tap_i > last_tap) mip_weight = '0;

        tap_weight = 9'd256;
        shift_u = '0;
        shift_v = '0;
        if (last_tap != '0) begin
          automatic logic signed [4:0] half_steps;
          half_steps = {tap_i, 1'b0} - 5'(last_tap);
          shift_u = half_steps * taps_i[lane].half_u_fx24;
          shift_v = half_steps * taps_i[lane].half_v_fx24;
          tap_weight = TapWeights[last_tap] + 9'(HeavierTaps[{last_tap, tap_i}]);
        end

        taps_o[lane][0] <= placed(axes_i[lane][0], shift_u, modes_i[0],
                                  size_in_mip(extent_i.width, mip), from.is_linear);
        taps_o[lane][1] <= placed(axes_i[lane][1], shift_v, modes_i[1],
                                  size_in_mip(extent_i.height, mip), from.is_linear);
        if (has_depth_i) begin
          taps_o[lane][2] <= placed(axes_i[lane][2], '0, modes_i[2],
                                    size_in_mip(15'(extent_i.depth), is_multisampled_i ? '0 : mip),
                                    from.is_linear);
        end
        factors_o[lane] <= {mip_weight, tap_weight, from.outside, mip, from.face, from.slice};
      end
    end
  end
endmodule
