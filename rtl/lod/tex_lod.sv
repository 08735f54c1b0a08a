// The LOD pipe, a pipe(26): each lane's LOD and taps, and on a cube its face and position.
//
//   stage  0-1 differences      8-9 projection   13-18 ellipse   20-24 taps
//          0-9 face, division  10-12 scale          19 ratio        25 the lanes of a sample_d meet
//
// A deep one is a pipe(35), and then a skid buffer:
//
//   stage  0-2 differences    11-12 projection   17-26 ellipse   28-33 taps
//         0-14 face, division 13-16 scale           27 ratio        34 the lanes of a sample_d meet
//
// An item wakes only the stages that it needs. What the request carries beside the pipe is pushed
// by request_load_o, and popped by request_arrives_o.
module tex_lod
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_lod_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 valid_i,
  output logic                 ready_o,
  input  op_e                  op_i,
  input  logic [1:0]           first_lane_i,  // of the part
  input  logic [1:0]           lane_i,        // in the part
  input  logic                 leads_i,       // it finds the derivatives by x for the next item
  input  logic [3:0]           dimension_i,
  input  logic                 anisotropic_i,
  input  quad_t [2:0]          part_coord_i,
  // These three are the whole quad's.
  input  quad_t [2:0]          coord_i,
  input  quad_t [2:0]          ddx_i,
  input  quad_t [2:0]          ddy_i,
  // These three are registers of stage 0.
  input  extent_t              extent_i,
  input  logic [3:0]           first_mip_i,
  input  logic [3:0]           max_taps_minus_1_i,
  output logic [1:0]           request_load_o,  // a part's last item enters the stage
  output logic                 request_arrives_o,  // one enters the output's register
  output logic                 valid_o,
  input  logic                 ready_i,
  output lane_lods_t           lods_fx8_o,
  output lane_taps_t           taps_o,
  // A cube request's points wait here until setup pops them, as it enters its second stage.
  input  logic                 pop_points_i,
  output cube_point_t [3:0]    points_o
);
  localparam int LodStages = lod_stages(Datapath.deep);
  localparam int Cut = int'(Datapath.deep);
  localparam int CubeStages = 1 + divider_stages(Datapath.deep);

  // Where each step starts. With neither cubes nor taps, it is the finished LOD that waits.
  localparam bit IsDirect = !Datapath.cubes && !Datapath.anisotropy;
  localparam int Wait = 2 + Cut;  // of the differences, for a cube's division
  localparam int Project = 2 + early_divider_stages(Datapath.deep);
  localparam int Scale = IsDirect ? Wait : Project + 2;
  localparam int Ellipse = Scale + 3 + Cut;
  localparam int Ratio = Ellipse + 6 + 4 * Cut;
  localparam int Taps = Ratio + 1;
  localparam int Collect = LodStages - 1;

  typedef logic [LodStages-1:0] stages_t;

  stages_t load, request_load, derive_load, anisotropic_load;
  logic [Collect-1:Scale+2] both_load;  // of the items that have the derivatives by both x and y
  logic [CubeStages:0] cube_load;
  logic per_lane, repeats, derives, item_valid, is_last_q, part_ready;

  assign per_lane = op_i == OpSampleD;
  assign repeats  = !per_lane && first_lane_i != '0;  // the first part has derived the quad's LOD
  assign derives  = Derives[op_i] && !repeats;

  tex_pipe_control #(.Stages(LodStages)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o(item_valid),
    .ready_i(part_ready || !is_last_q),
    .load_o (load)
  );

  tex_pipe_flag #(.Stages(LodStages)) u_is_last (
    .clk_i,
    .load_i(load),
    .flag_i(lane_i == '0 && !leads_i),
    .load_o(request_load)
  );

  assign request_load_o = request_load[1:0];

  tex_pipe_flag #(.Stages(LodStages)) u_derives (
    .clk_i,
    .load_i(load),
    .flag_i(derives),
    .load_o(derive_load)
  );

  assign both_load =
      derive_load[Collect-1:Scale+2] & (Datapath.is_serial ? request_load[Collect-1:Scale+2] : '1);

  limits_t limits, projected_limits;
  difference_t [2:0][1:0] differences;

  tex_lod_difference #(.Datapath(Datapath)) u_difference (
    .clk_i,
    .load_i       (derive_load[Wait-1:0]),
    .per_lane_i   (per_lane),
    .lane_i       (first_lane_i | lane_i),
    .leads_i,
    .axes_i       (axis_count(dimension_i)),
    .coord_i,
    .ddx_i,
    .ddy_i,
    .extent_i,
    .first_mip_i,
    .max_taps_minus_1_i,
    .limits_o     (limits),
    .differences_o(differences)
  );

  projection_t projection;

  if (Datapath.cubes) begin : g_cubes
    localparam cube_point_t [3:0] UsedPoints =
        236'(ones($bits(cube_point_t) * Datapath.cube_lanes));

    cube_point_t [3:0] points;

    tex_pipe_flag #(.Stages(CubeStages + 1)) u_is_cube (
      .clk_i,
      .load_i(load[CubeStages:0]),
      .flag_i(is_cube(dimension_i)),
      .load_o(cube_load)
    );

    tex_cube #(.Points(Datapath.cube_lanes), .Deep(Datapath.deep)) u_cube (
      .clk_i,
      .load_i      (cube_load[CubeStages-1:0]),
      .lane_i,
      .coord_i     (part_coord_i),
      .projection_o(projection),
      .points_o    (points)
    );

    tex_trimmed_bypass #(
      .Width($bits(UsedPoints)),
      .Used (UsedPoints),
      .Depth(LodStages + 1 + 2 * Cut - CubeStages)
    ) u_points (
      .clk_i,
      .rst_ni,
      .push_i(cube_load[CubeStages] && request_load[CubeStages]),
      .data_i(points),
      .pop_i (pop_points_i),
      .data_o(points_o)
    );
  end else begin : g_small_no_cubes
    logic unused_cube;
    assign unused_cube = ^{part_coord_i, pop_points_i, cube_load};
    assign {projection, points_o, cube_load} = '0;
  end

  logic signed [20:0] log_divisor;
  derivatives_t derivatives;

  if (IsDirect) begin : g_small_direct
    logic unused_projection;

    assign unused_projection = ^projection;
    assign {projected_limits, log_divisor} = {limits, 21'b0};

    for (genvar n = 0; n < 6; n++) begin : g_derivative
      assign derivatives[n/2][n%2] = {differences[n/2][n%2].negative, differences[n/2][n%2].exponent,
                                      18'(differences[n/2][n%2].magnitude)};
    end
  end else begin : g_projected
    localparam difference_t [2:0][1:0] UsedDifferences =
        used_differences(Datapath.cubes || Datapath.volumes, Datapath.is_serial);

    limits_t waited_limits;
    difference_t [2:0][1:0] fetched_differences, waited_differences;

    tex_bypass #(.payload_t(limits_t), .Depth(Project - 1 - Wait)) u_limits (
      .clk_i,
      .rst_ni,
      .push_i(derive_load[Wait]),
      .data_i(limits),
      .pop_i (derive_load[Project-1]),
      .data_o(waited_limits)
    );

    // A deep pipeline puts a register between the RAM and a cube's multipliers.
    localparam int Fetch = Datapath.deep && Datapath.cubes ? Project - 2 : Project - 1;

    tex_trimmed_bypass #(
      .Width($bits(UsedDifferences)),
      .Used (UsedDifferences),
      .Depth(Fetch - Wait)
    ) u_differences (
      .clk_i,
      .rst_ni,
      .push_i(derive_load[Wait]),
      .data_i(differences),
      .pop_i (derive_load[Fetch]),
      .data_o(fetched_differences)
    );

    if (Fetch != Project - 1) begin : g_deep_fetch
      always_ff @(posedge clk_i) begin
        if (derive_load[Project-1]) waited_differences <= fetched_differences & UsedDifferences;
      end
    end else begin : g_standard_fetch
      assign waited_differences = fetched_differences;
    end

    tex_lod_project #(.Datapath(Datapath)) u_project (
      .clk_i,
      .load_i       (derive_load[Project+:2]),
      .is_cube_i    (cube_load[Project+:2]),
      .limits_i     (waited_limits),
      .differences_i(waited_differences),
      .cube_i       (projection),
      .limits_o     (projected_limits),
      .log_divisor_o(log_divisor),
      .derivatives_o(derivatives)
    );
  end

  scale_t scale, ellipse_scale;
  vectors_t vectors;

  tex_lod_scale #(.Datapath(Datapath)) u_scale (
    .clk_i,
    .load_i       ({both_load[Ellipse-1:Scale+2], derive_load[Scale+:2]}),
    .limits_i     (projected_limits),
    .log_divisor_i(log_divisor),
    .derivatives_i(derivatives),
    .scale_o      (scale),
    .vectors_o    (vectors)
  );

  logic [15:0] log_major;
  logic [16:0] log_det;
  direction_t direction;

  tex_lod_ellipse #(.Datapath(Datapath)) u_ellipse (
    .clk_i,
    .load_i            (both_load[Ratio-1:Ellipse]),
    .lead_load_i       (derive_load[Ellipse+:2] & ~both_load[Ellipse+:2]),
    .anisotropic_load_i(anisotropic_load[Ratio:Ellipse+2+Cut]),
    .scale_i           (scale),
    .vectors_i         (vectors),
    .scale_o           (ellipse_scale),
    .log_major_o       (log_major),
    .log_det_o         (log_det),
    .direction_o       (direction)
  );

  logic [14:0] log_ratio;
  logic signed [21:0] lod_fx12;
  logic signed [15:0] lod_fx8;
  taps_t taps;

  tex_lod_ratio #(.Datapath(Datapath), .Stages(Collect - Ratio)) u_ratio (
    .clk_i,
    .load_i          (both_load[Collect-1:Ratio]),
    .is_anisotropic_i(anisotropic_load[Ratio]),
    .scale_i         (ellipse_scale),
    .log_major_i     (log_major),
    .log_det_i       (log_det),
    .log_ratio_o     (log_ratio),
    .lod_fx12_o      (lod_fx12),
    .lod_fx8_o       (lod_fx8)
  );

  if (Datapath.anisotropy) begin : g_taps
    // In a serial unit, at most every second item has taps.
    localparam int Waiting = Datapath.is_serial ? (Taps + 3 - Wait) / 2 : Taps + 2 - Wait;

    difference_t [1:0][1:0] tap_differences;

    tex_pipe_flag #(.Stages(LodStages)) u_is_anisotropic (
      .clk_i,
      .load_i(load),
      .flag_i(derives && !leads_i && anisotropic_i && is_plain_2d(dimension_i)),
      .load_o(anisotropic_load)
    );

    tex_bypass #(.payload_t(difference_t [1:0][1:0]), .Depth(Waiting)) u_tap_differences (
      .clk_i,
      .rst_ni,
      .push_i(anisotropic_load[Wait]),
      .data_i(differences[1:0]),
      .pop_i (anisotropic_load[Taps+2]),
      .data_o(tap_differences)
    );

    tex_lod_taps #(.Datapath(Datapath)) u_taps (
      .clk_i,
      .load_i       (anisotropic_load[Collect-1:Taps]),
      .log_ratio_i  (log_ratio),
      .lod_fx12_i   (lod_fx12),
      .direction_i  (direction),
      .differences_i(tap_differences),
      .taps_o       (taps)
    );
  end else begin : g_small_no_taps
    logic unused_taps;
    assign unused_taps = ^{log_ratio, lod_fx12, direction, anisotropic_i, anisotropic_load};
    assign {taps, anisotropic_load} = '0;
  end

  logic is_repeat;

  if (Datapath.least_lanes == 4) begin : g_whole
    assign is_repeat = 1'b0;
  end else begin : g_small_parts
    logic [Collect-1:0] unused_load;

    tex_pipe_flag #(.Stages(LodStages)) u_repeats (
      .clk_i,
      .load_i(load),
      .flag_i(repeats),
      .load_o({is_repeat, unused_load})
    );
  end

  lane_lods_t lane_lods_fx8;
  lane_taps_t lane_taps;

  tex_lod_collect #(.Datapath(Datapath)) u_collect (
    .clk_i,
    .rst_ni,
    .load_i          (load[Collect]),
    .is_last_i       (request_load[Collect]),
    .repeats_i       (is_repeat),
    .derives_i       (derive_load[Collect]),
    .is_anisotropic_i(anisotropic_load[Collect]),
    .lod_fx8_i       (lod_fx8),
    .taps_i          (taps),
    .is_last_o       (is_last_q),
    .lods_fx8_o      (lane_lods_fx8),
    .taps_o          (lane_taps)
  );

  if (Datapath.deep) begin : g_deep_output
    tex_lod_output #(.Datapath(Datapath)) u_output (
      .clk_i,
      .rst_ni,
      .valid_i   (item_valid && is_last_q),
      .ready_o   (part_ready),
      .lods_fx8_i(lane_lods_fx8),
      .taps_i    (lane_taps),
      .arrives_o (request_arrives_o),
      .valid_o,
      .ready_i,
      .lods_fx8_o,
      .taps_o
    );
  end else begin : g_standard_output
    assign valid_o = item_valid && is_last_q;
    assign part_ready = ready_i;
    assign request_arrives_o = request_load[Collect];
    assign lods_fx8_o = lane_lods_fx8;
    assign taps_o = lane_taps;
  end
endmodule
