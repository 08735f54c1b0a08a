// Setup, a pipe(3): all that a part's passes share. The first two stages find each lane's mips
// and convert the border colour and references; the third places the lanes and counts the passes.
// A deep one has a stage in front of those, so that no stage starts at a RAM.
module tex_setup
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic              clk_i,
  input  logic              rst_ni,
  input  logic              valid_i,
  output logic              ready_o,
  input  sampling_t         sampling_i,
  input  quad_t             scalar_i,
  input  lane_clamps_t      clamps_fx8_i,
  input  quad_t             border_i,
  input  lane_lods_t        lods_fx8_i,
  input  lane_taps_t        taps_i,
  // These three are registers of the pipe's second stage, which the pops load.
  input  access_t           access_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Of the lanes that a smaller unit lacks.
  input  quad_t [3:0]       coord_i,
  input  cube_point_t [3:0] points_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic              pop_access_o,
  output logic              pop_points_o,
  output logic              valid_o,
  input  logic              ready_i,
  output passes_t           passes_o,
  output addressing_t       addressing_o,
  output extent_t           extent_o,
  output base_t             base_o,
  output filtering_t        filtering_o,
  output constants_t        constants_o,
  output lanes_t            lanes_o,
  output lane_axes_t        axes_o,
  output lane_taps_t        taps_o,
  output logic [3:0][47:0]  starts_o
);
  localparam access_t UsedAccess = used_access(Datapath);
  localparam int TapLanes = Datapath.anisotropy ? Datapath.lanes : 0;

  localparam int Cut = int'(Datapath.deep);

  logic [2+Cut:0] pipe_load;
  logic [2:0] load, border_load;
  logic is_cube_q;
  bounds_t bounds_q;
  lane_taps_t first_taps_q, second_taps_q;

  tex_pipe_control #(.Stages(3 + Cut)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o,
    .ready_i,
    .load_o(pipe_load)
  );

  assign load = pipe_load[Cut+:3];

  // What the first and the last of the three stages start from.
  quad_t scalar, border;
  lane_lods_t lods_fx8;
  lane_taps_t taps;
  access_t access;
  /* verilator lint_off UNUSEDSIGNAL */  // is_cube, and the lanes that a smaller unit lacks.
  sampling_t sampling;
  lane_clamps_t clamps_fx8;
  quad_t [3:0] coords;
  cube_point_t [3:0] points;
  /* verilator lint_on UNUSEDSIGNAL */

  if (Datapath.deep) begin : g_deep
    localparam quad_t UsedScalar = 128'(ones(32 * Datapath.lanes));
    localparam quad_t [3:0] UsedCoord = used_coord(Datapath);

    always_ff @(posedge clk_i) begin
      if (load[1]) {access, coords} <= {access_i & UsedAccess, coord_i & UsedCoord};
      if (pipe_load[0]) {sampling, scalar, border} <= {sampling_i, scalar_i & UsedScalar, border_i};
      if (pipe_load[0]) clamps_fx8 <= clamps_fx8_i;
      for (int lane = 0; lane < 4; lane++) begin
        if (load[1]) points[lane] <= lane < Datapath.cube_lanes ? points_i[lane] : '0;
        if (pipe_load[0]) {lods_fx8[lane], taps[lane]} <= {lods_fx8_i[lane], taps_i[lane]};
      end
    end
  end else begin : g_standard
    assign sampling = sampling_i;
    assign scalar = scalar_i;
    assign clamps_fx8 = clamps_fx8_i;
    assign border = border_i;
    assign lods_fx8 = lods_fx8_i;
    assign taps = taps_i;
    assign access = access_i;
    assign coords = coord_i;
    assign points = points_i;
  end

  assign pop_access_o = pipe_load[1];
  assign pop_points_o = pipe_load[1] && is_cube_q;

  always_ff @(posedge clk_i) begin
    if (pipe_load[0]) is_cube_q <= sampling_i.is_cube;
  end

  tex_pipe_flag #(.Stages(3)) u_has_constants (
    .clk_i,
    .load_i(load),
    .flag_i(sampling.compare || sampling.has_border),
    .load_o(border_load)
  );

  always_ff @(posedge clk_i) begin
    if (load[2]) begin
      addressing_o <= access.addressing & UsedAccess.addressing;
      extent_o     <= access.extent & UsedAccess.extent;
      base_o       <= access.base & UsedAccess.base;
      filtering_o  <= access.filtering & UsedAccess.filtering;
      taps_o       <= second_taps_q;
    end
    if (load[1]) second_taps_q <= first_taps_q;
    if (load[0]) begin
      automatic clamps_t clamps = sampling.clamps;
      for (int lane = 0; lane < 4; lane++) begin
        first_taps_q[lane] <= lane < TapLanes ? taps[lane] : '0;
      end
      bounds_q <= '{
          is_sampled: is_sampled(clamps.source),
          is_empty: clamps.is_empty,
          mag_linear: clamps.mag_linear,
          min_linear: clamps.min_linear,
          mip_linear: clamps.mip_linear,
          first_mip: clamps.first_mip,
          last_mip: clamps.last_mip,
          upper_fx8: clamps.max_lod_fx8,
          lower_fx8: is_sampled(clamps.source) && clamps.min_lod_fx8 > 15'(clamps.floor_lod_fx8) ?
              clamps.min_lod_fx8 : 15'(clamps.floor_lod_fx8)
      };
    end
  end

  lane_mips_t mips;
  quad_t lod_results;
  logic [3:0][3:0] wholes;
  constants_t constants;

  tex_setup_border #(.Datapath(Datapath)) u_border (
    .clk_i,
    .load_i      (border_load[1:0]),
    .compare_i   (sampling.compare),
    .has_border_i(sampling.has_border),
    .format_i    (sampling.format),
    .references_i(scalar),
    .border_i    (border),
    .constants_o (constants)
  );

  for (genvar lane = 0; lane < Datapath.lanes; lane++) begin : g_lane
    localparam datapath_t Own = datapath_of_lane(Datapath, lane);

    logic [3:0][31:0] coord;

    assign coord = {coords[3][lane], coords[2][lane], coords[1][lane], coords[0][lane]};

    tex_setup_mips #(.HasClamp(Datapath.lod_clamp)) u_mips (
      .clk_i,
      .load_i      (load[1:0]),
      .bias_fx8_i  (sampling.bias_fx8),
      .source_i    (sampling.clamps.source),
      .scalar_i    (scalar[lane]),
      .clamp_fx8_i (clamps_fx8[lane]),
      .lod_fx8_i   (lods_fx8[lane]),
      .bounds_i    (bounds_q),
      .mips_o      (mips[lane]),
      .whole_o     (wholes[lane]),
      .lod_result_o(lod_results[lane])
    );

    tex_setup_position #(.Datapath(Own)) u_position (
      .clk_i,
      .load_i            (load[2]),
      .axes_i            (access.coordinates.axes),
      .is_cube_i         (access.coordinates.is_cube),
      .is_load_i         (access.addressing.is_load),
      .is_multisampled_i (access.addressing.layout.is_multisampled),
      .modes_i           (access.addressing.modes),
      .offsets_i         (access.coordinates.offsets),
      .has_lane_offsets_i(access.coordinates.has_lane_offsets),
      .lane_offsets_i    ({access.lane_offsets[1][lane], access.lane_offsets[0][lane]}),
      .coord_i           (coord[2:0]),
      .point_i           (points[lane]),
      .sample_i          (wholes[lane]),
      .axes_o            (axes_o[lane])
    );

    tex_setup_lane #(.Datapath(Own)) u_lane (
      .clk_i,
      .load_i   (load[2]),
      .access_i (access),
      .is_live_i(access.filtering.mask[lane]),
      .coord_i  (coord),
      .face_i   (points[lane].face),
      .mips_i   (mips[lane]),
      .lane_o   (lanes_o[lane]),
      .start_o  (starts_o[lane])
    );
  end

  for (genvar lane = Datapath.lanes; lane < 4; lane++) begin : g_small_no_lane
    assign {mips[lane], lod_results[lane], wholes[lane], lanes_o[lane], starts_o[lane]} = '0;
    assign {axes_o[lane][0], axes_o[lane][1], axes_o[lane][2]} = '0;
  end

  tex_setup_request #(.Datapath(Datapath)) u_request (
    .clk_i,
    .load_i         (load[2]),
    .access_i       (access),
    .mips_i         (mips),
    .taps_i         (second_taps_q),
    .lod_results_i  (lod_results),
    .samples_i      (wholes),
    .has_constants_i(border_load[2]),
    .constants_i    (constants),
    .passes_o,
    .constants_o
  );
endmodule
