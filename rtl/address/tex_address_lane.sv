// One lane of the address pipe, whose stages are listed in tex_address.sv.
module tex_address_lane
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic                     clk_i,
  input  logic [AddressStages-1:0] load_i,
  // A pass enters stage 3: in a deep pipeline its first half, and load_i[3] is for the second.
  input  logic                     enter_wrap_i,
  input  logic                     wrap_has_depth_i,  // of the pass in front of that load
  input  stages_shared_t           shared_i,  // of the pass in each stage
  // Stage 0
  input  logic [3:0]               tap_i,
  input  logic                     second_mip_i,
  /* verilator lint_off UNUSEDSIGNAL */  // What later stages take from shared_i, and the depth.
  input  addressing_t              addressing_i,
  input  extent_t                  extent_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  lane_t                    lane_i,
  input  axes_t                    axes_i,
  input  taps_t                    taps_i,
  // Stage 7
  input  base_t                    base_i,
  input  logic [47:0]              start_i,
  input  logic [5:0]               slice_bits_i,
  output slot_addresses_t          addresses_o,
  output blend_t                   blend_o
);
  localparam int Axes = Datapath.volumes ? 3 : 2;
  localparam blend_t UsedBlend = {Datapath.lod_clamp, 8'hff, used_weight(Datapath), 16'hffff};

  logic [3:0] mip;
  logic [2:0][7:0] fractions;
  pair_t pairs[3];

  assign mip = lane_i.mip + 4'(second_mip_i);

  for (genvar axis = 0; axis < Axes; axis++) begin : g_axis
    logic [4:0] wakes;  // the depth sleeps through the views that lack it

    assign wakes = axis < 2 ? '1 : {
      shared_i[3].addressing.has_depth,
      wrap_has_depth_i,
      shared_i[1].addressing.has_depth,
      shared_i[0].addressing.has_depth,
      addressing_i.has_depth
    };

    tex_address_axis #(.Datapath(Datapath), .IsDepth(axis == 2)) u_axis (
      .clk_i,
      .load_i          (load_i[4:0] & wakes),
      .enter_wrap_i,
      .axis_i          (axes_i[axis]),
      .tap_mode_i      (addressing_i.modes[axis]),
      .size_i          (axis == 0 ? extent_i.width :
                        axis == 1 ? extent_i.height : 15'(extent_i.depth)),
      .mip_i           (axis == 2 && addressing_i.layout.is_multisampled ? '0 : mip),
      .is_linear_i     (lane_i.is_linear),
      .tap_i,
      .last_tap_i      (taps_i.count_minus_1),
      .half_step_fx24_i(axis == 0 ? taps_i.half_u_fx24 : taps_i.half_v_fx24),
      .is_load_i       (shared_i[0].addressing.is_load),
      .second_slice_i  (shared_i[1].second_slice),
      .wrap_mode_i     (shared_i[2].addressing.modes[axis]),
      .fold_mode_i     (shared_i[3].addressing.modes[axis]),
      .fraction_o      (fractions[axis]),
      .pair_o          (pairs[axis])
    );
  end

  if (Axes == 2) begin : g_small_no_depth
    assign {fractions[2], pairs[2]} = '0;
  end

  weighted_t weighted;

  tex_address_weights #(.Datapath(Datapath)) u_weights (
    .clk_i,
    .load_i        (load_i[4:0]),
    .enter_wrap_i,
    .tap_i,
    .last_tap_i    (taps_i.count_minus_1),
    .second_mip_i,
    .is_live_i     (lane_i.is_live),
    .next_weight_i (lane_i.next_weight),
    .image_i       ({lane_i.outside, mip, lane_i.face, lane_i.slice}),
    .is_query_i    (shared_i[1].addressing.is_query),
    .has_depth_i   (shared_i[1].addressing.has_depth),
    .second_slice_i(shared_i[1].second_slice),
    .fractions_i   (fractions),
    .lane_o        (weighted)
  );

  slots_t slots;
  logic [10:0] depth;
  mip_layout_t layout;
  blend_t place_blend, tile_blend_q;

  tex_address_place #(.Datapath(Datapath)) u_place (
    .clk_i,
    .load_i     (load_i[5]),
    .is_query_i (shared_i[4].addressing.is_query),
    .is_cube_i  (shared_i[4].addressing.modes[0] == ModeCube),
    .has_depth_i(shared_i[4].addressing.has_depth),
    .all_slots_i(shared_i[4].addressing.all_slots),
    .layout_i   (shared_i[4].addressing.layout),
    .columns_i  (pairs[0]),
    .rows_i     (pairs[1]),
    .depth_i    (pairs[2].texels[0]),
    .lane_i     (weighted),
    .slots_o    (slots),
    .depth_o    (depth),
    .layout_o   (layout),
    .blend_o    (place_blend)
  );

  slot_indices_t indices;
  logic [39:0] plane;

  tex_address_tile #(.Datapath(Datapath)) u_tile (
    .clk_i,
    .load_i     (load_i[6]),
    .is_pair_i  (shared_i[5].addressing.layout.is_pair),
    .has_mips_i (shared_i[5].addressing.layout.last_mip != '0),
    .footprint_i(shared_i[5].addressing.layout.footprint),
    .slots_i    (slots),
    .depth_i    (depth),
    .layout_i   (layout),
    .indices_o  (indices),
    .plane_o    (plane)
  );

  tex_address_sum #(.Datapath(Datapath)) u_sum (
    .clk_i,
    .load_i       (load_i[7]),
    .is_buffer_i  (shared_i[6].addressing.is_buffer),
    .texel_shift_i(shared_i[6].addressing.layout.texel_shift),
    .footprint_i  (shared_i[6].addressing.layout.footprint),
    .word_i       (shared_i[6].word),
    .base_i,
    .start_i,
    .indices_i    (indices),
    .plane_i      (plane),
    .slice_bits_i,
    .addresses_o
  );

  always_ff @(posedge clk_i) begin
    if (load_i[7]) blend_o <= tile_blend_q;
    if (load_i[6]) tile_blend_q <= place_blend & UsedBlend;
  end
endmodule
