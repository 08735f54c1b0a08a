// From requests to passes: the stages of docs/internals/pipeline.md from the input to the page
// loop. Operands that the LOD pipe leaves alone go past it in RAMs. After the lane loop,
// each part of a request travels as a request of its own.
module tex_front
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t   Datapath   = FullDatapath,
  parameter int unsigned TlbEntries = 16
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 req_valid_i,
  output logic                 req_ready_o,
  input  request_t             req_i,
  input  quad_t [3:0]          coord_i,        // [component]
  input  quad_t                scalar_i,
  input  quad_t                clamps_i,
  input  logic [1:0][3:0][5:0] lane_offset_i,  // [axis][lane]
  input  quad_t [2:0]          ddx_i,          // [axis]
  input  quad_t [2:0]          ddy_i,
  input  view_t                view_i,
  input  sampler_t             sampler_i,
  input  page_news_t           page_news_i,
  output tlb_events_t          tlb_events_o,
  output logic                 pass_valid_o,
  input  logic                 pass_ready_i,
  output pass_t                pass_o,
  output pass_addresses_t      pass_address_o
);
  localparam quad_t UsedScalar = 128'(ones(32 * Datapath.lanes));
  localparam quad_t [3:0] UsedCoord = used_coord(Datapath);
  localparam access_t UsedAccess = used_access(Datapath);
  // The items that can lie before the register which offers one to setup. What setup needs of them
  // is popped by lod_arrives.
  localparam int Waiting = lod_stages(Datapath.deep) + (Datapath.deep ? 1 : -1);

  logic input_valid, input_ready;
  request_t request;
  quad_t [3:0] coord;
  quad_t scalar;
  lane_clamps_t clamps_fx8;
  logic [1:0][3:0][5:0] lane_offset;
  quad_t [2:0] ddx, ddy;
  view_t view;
  sampler_t sampler;

  tex_input #(.Datapath(Datapath)) u_input (
    .clk_i,
    .rst_ni,
    .valid_i      (req_valid_i),
    .ready_o      (req_ready_o),
    .request_i    (req_i),
    .coord_i,
    .scalar_i,
    .clamps_i,
    .lane_offset_i,
    .ddx_i,
    .ddy_i,
    .view_i,
    .sampler_i,
    .valid_o      (input_valid),
    .ready_i      (input_ready),
    .request_o    (request),
    .coord_o      (coord),
    .scalar_o     (scalar),
    .clamps_fx8_o (clamps_fx8),
    .lane_offset_o(lane_offset),
    .ddx_o        (ddx),
    .ddy_o        (ddy),
    .view_o       (view),
    .sampler_o    (sampler)
  );

  logic item_ready, leads;
  quad_part_t part;
  logic [1:0] lane;

  tex_lane_loop #(.Datapath(Datapath)) u_lane_loop (
    .clk_i,
    .rst_ni,
    .valid_i    (input_valid),
    .ready_o    (input_ready),
    .per_lane_i (request.op == OpSampleD),
    .derives_i  (Derives[request.op]),
    .dimension_i(view.dimension),
    .ready_i    (item_ready),
    .part_o     (part),
    .lane_o     (lane),
    .leads_o    (leads)
  );

  logic [3:0] part_mask;
  quad_t [3:0] part_coord;
  quad_t part_scalar;
  logic [1:0][3:0][5:0] part_lane_offset;

  if (Datapath.least_lanes == 4) begin : g_whole
    assign part_mask = request.mask;
    assign part_coord = coord;
    assign part_scalar = scalar;
    assign part_lane_offset = lane_offset;
  end else begin : g_small_parts
    tex_part_operands #(.Datapath(Datapath)) u_operands (
      .part_i       (part),
      .mask_i       (request.mask),
      .coord_i      (coord),
      .scalar_i     (scalar),
      .lane_offset_i(lane_offset),
      .mask_o       (part_mask),
      .coord_o      (part_coord),
      .scalar_o     (part_scalar),
      .lane_offset_o(part_lane_offset)
    );
  end

  logic [3:0] max_taps_minus_1;
  sampling_t sampling;
  access_t access;

  tex_unpack #(.Datapath(Datapath)) u_unpack (
    .clk_i,
    .load_i            (input_valid && item_ready),
    .request_i         ({request.op, request.has_clamp, part_mask, request.channel,
                         request.offset}),
    .part_i            (part),
    .lane_offset_i     (part_lane_offset),
    .view_i            (view),
    .sampler_i         (sampler),
    .max_taps_minus_1_o(max_taps_minus_1),
    .sampling_o        (sampling),
    .access_o          (access)
  );

  logic [1:0] request_load;
  logic lod_valid, lod_ready, lod_arrives, pop_access, pop_points;
  lane_lods_t lods_fx8;
  lane_taps_t lod_taps;
  cube_point_t [3:0] points;

  tex_lod #(.Datapath(Datapath)) u_lod (
    .clk_i,
    .rst_ni,
    .valid_i           (input_valid),
    .ready_o           (item_ready),
    .op_i              (request.op),
    .first_lane_i      (part.first_lane),
    .lane_i            (lane),
    .leads_i           (leads),
    .dimension_i       (view.dimension),
    .anisotropic_i     (sampler.anisotropic),
    .coord_i           (coord[2:0]),
    .part_coord_i      (part_coord[2:0]),
    .ddx_i             (ddx),
    .ddy_i             (ddy),
    .extent_i          (access.extent),
    .first_mip_i       (sampling.clamps.first_mip),
    .max_taps_minus_1_i(max_taps_minus_1),
    .request_load_o    (request_load),
    .request_arrives_o (lod_arrives),
    .valid_o           (lod_valid),
    .ready_i           (lod_ready),
    .lods_fx8_o        (lods_fx8),
    .taps_o            (lod_taps),
    .pop_points_i      (pop_points),
    .points_o          (points)
  );

  quad_t late_scalar, late_border;
  sampling_t late_sampling;
  quad_t [3:0] late_coord;
  access_t late_access;

  tex_trimmed_bypass #(
    .Width($bits(UsedScalar)),
    .Used (UsedScalar),
    .Depth(Waiting)
  ) u_scalar (
    .clk_i,
    .rst_ni,
    .push_i(request_load[0]),
    .data_i(part_scalar),
    .pop_i (lod_arrives),
    .data_o(late_scalar)
  );

  lane_clamps_t late_clamps_fx8;

  if (Datapath.lod_clamp) begin : g_clamps
    localparam lane_clamps_t UsedClamps = lane_clamps_t'(ones(13 * Datapath.lanes));

    lane_clamps_t part_clamps_fx8;

    for (genvar n = 0; n < 4; n++) begin : g_lane
      logic [1:0] from;
      assign from = part.first_lane & ~2'(Datapath.least_lanes - 1) | 2'(n);
      assign part_clamps_fx8[n] = clamps_fx8[from];
    end

    tex_trimmed_bypass #(
      .Width($bits(UsedClamps)),
      .Used (UsedClamps),
      .Depth(Waiting)
    ) u_clamps (
      .clk_i,
      .rst_ni,
      .push_i(request_load[0]),
      .data_i(part_clamps_fx8),
      .pop_i (lod_arrives),
      .data_o(late_clamps_fx8)
    );
  end else begin : g_small_no_clamps
    lane_clamps_t unused_clamps;
    assign unused_clamps = clamps_fx8;
    assign late_clamps_fx8 = '0;
  end

  tex_bypass #(.payload_t(quad_t), .Depth(Waiting)) u_border (
    .clk_i,
    .rst_ni,
    .push_i(request_load[0]),
    .data_i(sampler.border_color),
    .pop_i (lod_arrives),
    .data_o(late_border)
  );

  tex_bypass #(.payload_t(sampling_t), .Depth(Waiting - 1)) u_sampling (
    .clk_i,
    .rst_ni,
    .push_i(request_load[1]),
    .data_i(sampling),
    .pop_i (lod_arrives),
    .data_o(late_sampling)
  );

  tex_trimmed_bypass #(
    .Width($bits(UsedCoord)),
    .Used (UsedCoord),
    .Depth(Waiting + 2)
  ) u_coord (
    .clk_i,
    .rst_ni,
    .push_i(request_load[0]),
    .data_i(part_coord),
    .pop_i (pop_access),
    .data_o(late_coord)
  );

  tex_trimmed_bypass #(
    .Width($bits(UsedAccess)),
    .Used (UsedAccess),
    .Depth(Waiting + 1)
  ) u_access (
    .clk_i,
    .rst_ni,
    .push_i(request_load[1]),
    .data_i(access),
    .pop_i (pop_access),
    .data_o(late_access)
  );

  logic setup_valid, setup_ready;
  passes_t passes;
  addressing_t addressing;
  extent_t extent;
  base_t base;
  filtering_t filtering;
  constants_t constants;
  lanes_t lanes;
  lane_axes_t axes;
  lane_taps_t taps;
  logic [3:0][47:0] starts;

  tex_setup #(.Datapath(Datapath)) u_setup (
    .clk_i,
    .rst_ni,
    .valid_i     (lod_valid),
    .ready_o     (lod_ready),
    .sampling_i  (late_sampling),
    .scalar_i    (late_scalar),
    .clamps_fx8_i(late_clamps_fx8),
    .border_i    (late_border),
    .lods_fx8_i  (lods_fx8),
    .taps_i      (lod_taps),
    .access_i    (late_access),
    .coord_i     (late_coord),
    .points_i    (points),
    .pop_access_o(pop_access),
    .pop_points_o(pop_points),
    .valid_o     (setup_valid),
    .ready_i     (setup_ready),
    .passes_o    (passes),
    .addressing_o(addressing),
    .extent_o    (extent),
    .base_o      (base),
    .filtering_o (filtering),
    .constants_o (constants),
    .lanes_o     (lanes),
    .axes_o      (axes),
    .taps_o      (taps),
    .starts_o    (starts)
  );

  logic step_ready;
  step_t step;

  tex_pass_loop #(.Datapath(Datapath)) u_pass_loop (
    .clk_i,
    .rst_ni,
    .valid_i (setup_valid),
    .ready_o (setup_ready),
    .passes_i(passes),
    .ready_i (step_ready),
    .step_o  (step)
  );

  page_table_t page_table;

  assign page_table = {input_valid && input_ready && is_tiled_resource(view), view.page_table_mib};

  tex_address #(.Datapath(Datapath), .TlbEntries(TlbEntries)) u_address (
    .clk_i,
    .rst_ni,
    .valid_i     (setup_valid),
    .ready_o     (step_ready),
    .step_i      (step),
    .addressing_i(addressing),
    .extent_i    (extent),
    .base_i      (base),
    .filtering_i (filtering),
    .constants_i (constants),
    .lanes_i     (lanes),
    .axes_i      (axes),
    .taps_i      (taps),
    .starts_i    (starts),
    .page_table_i(page_table),
    .page_news_i,
    .tlb_events_o,
    .valid_o     (pass_valid_o),
    .ready_i     (pass_ready_i),
    .pass_o,
    .addresses_o (pass_address_o)
  );
endmodule
