// Setup, a pipe(3): all that a request's passes share. The first two stages find each lane's mips
// and convert the border colour and references; the third places the lanes and counts the passes.
module tex_setup
  import tex_pkg::*;
  import tex_front_pkg::*;
(
  input  logic              clk_i,
  input  logic              rst_ni,
  input  logic              valid_i,
  output logic              ready_o,
  input  sampling_t         sampling_i,
  input  quad_t             scalar_i,
  input  quad_t             border_i,
  input  lane_lods_t        lods_fx8_i,
  input  lane_taps_t        taps_i,
  // These three are registers of the second stage, which the pops load.
  input  access_t           access_i,
  input  quad_t [3:0]       coord_i,
  input  cube_point_t [3:0] points_i,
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
  logic [SetupStages-1:0] load, border_load;
  logic is_cube_q;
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
      base_o       <= access_i.base;
      filtering_o  <= access_i.filtering;
      taps_o       <= second_taps_q;
    end
    if (load[1]) second_taps_q <= first_taps_q;
    if (load[0]) begin
      is_cube_q    <= sampling_i.is_cube;
      first_taps_q <= taps_i;
    end
  end

  lane_mips_t mips;
  logic [3:0][3:0] wholes;
  quad_t lod_results;
  constants_t constants;

  tex_setup_mips u_mips (
    .clk_i,
    .load_i       (load[1:0]),
    .bias_fx8_i   (sampling_i.bias_fx8),
    .clamps_i     (sampling_i.clamps),
    .scalar_i,
    .lods_fx8_i,
    .mips_o       (mips),
    .wholes_o     (wholes),
    .lod_results_o(lod_results)
  );

  tex_setup_border u_border (
    .clk_i,
    .load_i      (border_load[1:0]),
    .compare_i   (sampling_i.compare),
    .has_border_i(sampling_i.has_border),
    .format_i    (sampling_i.format),
    .references_i(scalar_i),
    .border_i,
    .constants_o (constants)
  );

  tex_setup_position u_position (
    .clk_i,
    .load_i            (load[2]),
    .axes_i            (access_i.coordinates.axes),
    .is_cube_i         (access_i.coordinates.is_cube),
    .is_load_i         (access_i.addressing.is_load),
    .is_multisampled_i (access_i.addressing.layout.is_multisampled),
    .modes_i           (access_i.addressing.modes),
    .offsets_i         (access_i.coordinates.offsets),
    .has_lane_offsets_i(access_i.coordinates.has_lane_offsets),
    .lane_offsets_i    (access_i.lane_offsets),
    .coord_i           (coord_i[2:0]),
    .points_i,
    .samples_i         (wholes),
    .axes_o
  );

  tex_setup_lane u_lane (
    .clk_i,
    .load_i (load[2]),
    .access_i,
    .coord_i,
    .faces_i({points_i[3].face, points_i[2].face, points_i[1].face, points_i[0].face}),
    .mips_i (mips),
    .lanes_o,
    .starts_o
  );

  tex_setup_request u_request (
    .clk_i,
    .load_i         (load[2]),
    .access_i,
    .mips_i         (mips),
    .taps_i         (second_taps_q),
    .lod_results_i  (lod_results),
    .has_constants_i(border_load[2]),
    .constants_i    (constants),
    .passes_o,
    .constants_o
  );
endmodule
