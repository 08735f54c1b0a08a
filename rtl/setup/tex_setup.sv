// Setup, a pipe(3): all that a part's passes share. The first two stages find each lane's mips
// and convert the border colour and references; the third places the lanes and counts the passes.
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
  /* verilator lint_off UNUSEDSIGNAL */  // Of the lanes that a smaller unit lacks.
  input  lane_clamps_t      clamps_fx8_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  quad_t             border_i,
  input  lane_lods_t        lods_fx8_i,
  input  lane_taps_t        taps_i,
  // These three are registers of the second stage, which the pops load.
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

  logic [SetupStages-1:0] load, border_load;
  logic is_cube_q;
  bounds_t bounds_q;
  lane_taps_t first_taps_q, second_taps_q;

  tex_pipe_control #(.Stages(SetupStages)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o,
    .ready_i,
    .load_o(load)
  );

  tex_pipe_flag #(.Stages(SetupStages)) u_has_constants (
    .clk_i,
    .load_i(load),
    .flag_i(sampling_i.compare || sampling_i.has_border),
    .load_o(border_load)
  );

  assign pop_access_o = load[1];
  assign pop_points_o = load[1] && is_cube_q;

  always_ff @(posedge clk_i) begin
    if (load[2]) begin
      addressing_o <= access_i.addressing;
      extent_o     <= access_i.extent;
      base_o       <= access_i.base & UsedAccess.base;
      filtering_o  <= access_i.filtering & UsedAccess.filtering;
      taps_o       <= second_taps_q;
    end
    if (load[1]) second_taps_q <= first_taps_q;
    if (load[0]) begin
      automatic clamps_t clamps = sampling_i.clamps;
      is_cube_q <= sampling_i.is_cube;
      for (int lane = 0; lane < 4; lane++) begin
        first_taps_q[lane] <= lane < TapLanes ? taps_i[lane] : '0;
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
    .compare_i   (sampling_i.compare),
    .has_border_i(sampling_i.has_border),
    .format_i    (sampling_i.format),
    .references_i(scalar_i),
    .border_i,
    .constants_o (constants)
  );

  for (genvar lane = 0; lane < Datapath.lanes; lane++) begin : g_lane
    localparam datapath_t Own = datapath_of_lane(Datapath, lane);

    logic [3:0][31:0] coord;

    assign coord = {coord_i[3][lane], coord_i[2][lane], coord_i[1][lane], coord_i[0][lane]};

    tex_setup_mips #(.HasClamp(Datapath.lod_clamp)) u_mips (
      .clk_i,
      .load_i      (load[1:0]),
      .bias_fx8_i  (sampling_i.bias_fx8),
      .source_i    (sampling_i.clamps.source),
      .scalar_i    (scalar_i[lane]),
      .clamp_fx8_i (clamps_fx8_i[lane]),
      .lod_fx8_i   (lods_fx8_i[lane]),
      .bounds_i    (bounds_q),
      .mips_o      (mips[lane]),
      .whole_o     (wholes[lane]),
      .lod_result_o(lod_results[lane])
    );

    tex_setup_position #(.Datapath(Own)) u_position (
      .clk_i,
      .load_i            (load[2]),
      .axes_i            (access_i.coordinates.axes),
      .is_cube_i         (access_i.coordinates.is_cube),
      .is_load_i         (access_i.addressing.is_load),
      .is_multisampled_i (access_i.addressing.layout.is_multisampled),
      .modes_i           (access_i.addressing.modes),
      .offsets_i         (access_i.coordinates.offsets),
      .has_lane_offsets_i(access_i.coordinates.has_lane_offsets),
      .lane_offsets_i    ({access_i.lane_offsets[1][lane], access_i.lane_offsets[0][lane]}),
      .coord_i           (coord[2:0]),
      .point_i           (points_i[lane]),
      .sample_i          (wholes[lane]),
      .axes_o            (axes_o[lane])
    );

    tex_setup_lane #(.Datapath(Own)) u_lane (
      .clk_i,
      .load_i   (load[2]),
      .access_i,
      .is_live_i(access_i.filtering.mask[lane]),
      .coord_i  (coord),
      .face_i   (points_i[lane].face),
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
    .access_i,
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
