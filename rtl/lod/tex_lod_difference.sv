// Latency 2, or 3 if deep. Step 1: the coordinates' derivatives, from the quad or from one lane's
// gradients.
module tex_lod_difference
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_log_pkg::*;
  import tex_lod_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  localparam int        Last     = 1 + int'(Datapath.deep)
) (
  input  logic                   clk_i,
  input  logic [Last:0]          load_i,
  input  logic                   per_lane_i,
  input  logic [1:0]             lane_i,
  input  logic                   leads_i,
  input  logic [1:0]             axes_i,
  input  quad_t [2:0]            coord_i,
  input  quad_t [2:0]            ddx_i,
  input  quad_t [2:0]            ddy_i,
  // These three come with the second stage.
  input  extent_t                extent_i,
  input  logic [3:0]             first_mip_i,
  input  logic [3:0]             max_taps_minus_1_i,
  output limits_t                limits_o,
  output difference_t [2:0][1:0] differences_o  // [axis][by x, by y]
);
  // A subtraction's operands by magnitude, so that only one is shifted, and nothing is negated.
  typedef struct packed {
    logic        negative;  // the result
    logic        adds;
    logic [30:0] larger;
    logic [30:0] smaller;
  } ordered_t;

  // In units of 2^(exponent - 152).
  typedef struct packed {
    logic        negative;
    logic [7:0]  exponent;
    logic [26:0] magnitude;
  } exact_t;

  localparam int Axes = Datapath.cubes || Datapath.volumes ? 3 : 2;
  localparam int FirstBy = Datapath.is_serial ? 1 : 0;
  localparam int TapAxes = Datapath.anisotropy ? 2 : 0;

  exact_t exact_q[3][2];
  logic [1:0] axes_q;
  logic was_finite_q;  // the item before, in a serial unit

  function automatic logic is_used(logic [1:0] axis, logic [1:0] axes);
    return axis == '0 || (32'(axis) < Axes && axis < axes);
  endfunction

  function automatic ordered_t ordered(logic [1:0] axis, logic by_y);
    float_t minuend, subtrahend;
    subtrahend = per_lane_i ? '0 : coord_i[axis][0];
    if (by_y && !(leads_i && Datapath.is_serial)) begin
      minuend = per_lane_i ? ddy_i[axis][lane_i] : coord_i[axis][2];
    end else begin
      minuend = per_lane_i ? ddx_i[axis][lane_i] : coord_i[axis][1];
    end
    return subtrahend[30:0] > minuend[30:0] ?
        {!subtrahend.sign, minuend.sign != subtrahend.sign, subtrahend[30:0], minuend[30:0]} :
        {minuend.sign, minuend.sign != subtrahend.sign, minuend[30:0], subtrahend[30:0]};
  endfunction

  function automatic exact_t subtracted(ordered_t operands);
    logic [26:0] larger, smaller;
    larger = {1'b0, mantissa_of(operands.larger), 2'b0};
    smaller = {1'b0, mantissa_of(operands.smaller), 2'b0} >>
        (operands.larger[30:23] - operands.smaller[30:23]);
    return {operands.negative, operands.larger[30:23],
            larger + (smaller ^ {27{!operands.adds}}) + 27'(!operands.adds)};
  endfunction

  function automatic difference_t normalised(exact_t exact);
    left_aligned_t aligned;
    aligned = left_aligned({exact.magnitude, 5'b0}, 5);
    return {exact.negative, 9'(exact.exponent) + 9'd27 - 9'(aligned.zeros), 17'(aligned.bits >> 15)};
  endfunction

  function automatic limits_t finite_limits();
    return {
      1'b0,
      Datapath.anisotropy ? max_taps_minus_1_i : '0,
      Datapath.volumes ? 12'(size_in_mip(15'(extent_i.depth), first_mip_i)) : '0,
      size_in_mip(extent_i.height, first_mip_i),
      size_in_mip(extent_i.width, first_mip_i)
    };
  endfunction

  task automatic finish(limits_t limits);
    logic is_finite;
    is_finite = 1'b1;
    for (int axis = 0; axis < 3; axis++) begin
      // A serial unit keeps the item before's, for the taps.
      if (Datapath.is_serial) differences_o[axis][0] <= axis < TapAxes ? differences_o[axis][1] : '0;
      for (int by = FirstBy; by < 2; by++) begin
        logic counts;
        counts = is_used(2'(axis), axes_q);
        is_finite &= !counts || exact_q[axis][by].exponent != '1;
        if (!counts || exact_q[axis][by].magnitude == '0) differences_o[axis][by] <= '0;
        else differences_o[axis][by] <= normalised(exact_q[axis][by]);
      end
    end
    was_finite_q <= is_finite;
    limits.is_unbounded = !is_finite || (!was_finite_q && Datapath.is_serial);
    limits_o <= limits;
  endtask

  if (Datapath.deep) begin : g_deep
    ordered_t ordered_q[3][2];
    logic [1:0] early_axes_q;
    limits_t limits_q;

    always_ff @(posedge clk_i) begin
      if (load_i[2]) finish(limits_q);
      if (load_i[1]) {axes_q, limits_q} <= {early_axes_q, finite_limits()};
      if (load_i[0]) early_axes_q <= axes_i;
      for (int axis = 0; axis < 3; axis++) begin
        for (int by = 0; by < 2; by++) begin
          if (load_i[1]) exact_q[axis][by] <= subtracted(ordered_q[axis][by]);
          if (load_i[0]) ordered_q[axis][by] <= ordered(2'(axis), 1'(by));
        end
      end
    end
  end else begin : g_standard
    always_ff @(posedge clk_i) begin
      if (load_i[1]) finish(finite_limits());
      if (load_i[0]) begin
        axes_q <= axes_i;
        for (int axis = 0; axis < 3; axis++) begin
          if (is_used(2'(axis), axes_i)) begin
            for (int by = 0; by < 2; by++) exact_q[axis][by] <= subtracted(ordered(2'(axis), 1'(by)));
          end
        end
      end
    end
  end
endmodule
