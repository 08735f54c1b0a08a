// The address pipe, a pipe(8), and its skid buffer: a pass's 16 cache addresses and its weights.
//
//   stage  0 tap   1 scale   2 offset   3 wrap   4 fold   5 place   6 tile   7 sum
//
// What only the last stages need goes past the others once a request, with its first pass.
module tex_address
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
(
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             valid_i,
  output logic             ready_o,
  input  step_t            step_i,
  input  addressing_t      addressing_i,
  input  extent_t          extent_i,
  input  base_t            base_i,
  input  filtering_t       filtering_i,
  input  constants_t       constants_i,
  input  lanes_t           lanes_i,
  input  lane_axes_t       axes_i,
  input  lane_taps_t       taps_i,
  input  logic [3:0][47:0] starts_i,
  output logic             valid_o,
  input  logic             ready_i,
  output pass_t            pass_o,
  output pass_addresses_t  addresses_o
);
  logic [AddressStages-1:0] load;
  logic summed_valid, summed_ready;
  shared_t shared_q[AddressStages];

  tex_pipe_control #(.Stages(AddressStages)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o(summed_valid),
    .ready_i(summed_ready),
    .load_o (load)
  );

  always_ff @(posedge clk_i) begin
    if (load[0]) begin
      shared_q[0] <= {step_i.first, step_i.last, step_i.second_slice, step_i.word, addressing_i};
    end
    for (int stage = 1; stage < AddressStages; stage++) begin
      if (load[stage]) shared_q[stage] <= shared_q[stage-1];
    end
  end

  base_t base;
  logic [3:0][47:0] starts;
  filtering_t filtering;
  constants_t constants;

  tex_bypass #(.payload_t(base_t), .Depth(6)) u_base (
    .clk_i,
    .rst_ni,
    .push_i(load[0] && step_i.first),
    .data_i(base_i),
    .pop_i (load[6] && shared_q[5].first),
    .data_o(base)
  );

  tex_bypass #(.payload_t(logic [3:0][47:0]), .Depth(6)) u_starts (
    .clk_i,
    .rst_ni,
    .push_i(load[0] && step_i.first && addressing_i.is_buffer),
    .data_i(starts_i),
    .pop_i (load[6] && shared_q[5].first && shared_q[5].addressing.is_buffer),
    .data_o(starts)
  );

  tex_bypass #(.payload_t(filtering_t), .Depth(7)) u_filtering (
    .clk_i,
    .rst_ni,
    .push_i(load[0] && step_i.first),
    .data_i(filtering_i),
    .pop_i (load[7] && shared_q[6].first),
    .data_o(filtering)
  );

  tex_bypass #(.payload_t(constants_t), .Depth(7)) u_constants (
    .clk_i,
    .rst_ni,
    .push_i(load[0] && step_i.first),
    .data_i(constants_i),
    .pop_i (load[7] && shared_q[6].first),
    .data_o(constants)
  );

  placed_taps_t taps;
  lane_factors_t tap_factors;

  tex_address_tap u_tap (
    .clk_i,
    .load_i           (load[0]),
    .tap_i            (step_i.tap),
    .second_mip_i     (step_i.second_mip),
    .has_depth_i      (addressing_i.has_depth),
    .is_multisampled_i(addressing_i.layout.is_multisampled),
    .modes_i          (addressing_i.modes),
    .extent_i,
    .lanes_i,
    .axes_i,
    .taps_i,
    .taps_o           (taps),
    .factors_o        (tap_factors)
  );

  spans_t spans;
  lane_factors_t scale_factors;

  tex_address_scale u_scale (
    .clk_i,
    .load_i     (load[1]),
    .is_load_i  (shared_q[0].addressing.is_load),
    .has_depth_i(shared_q[0].addressing.has_depth),
    .taps_i     (taps),
    .factors_i  (tap_factors),
    .spans_o    (spans),
    .factors_o  (scale_factors)
  );

  indices_t offset_indices;
  weighted_lanes_t offset_lanes;

  tex_address_offset u_offset (
    .clk_i,
    .load_i        (load[2]),
    .is_query_i    (shared_q[1].addressing.is_query),
    .has_depth_i   (shared_q[1].addressing.has_depth),
    .second_slice_i(shared_q[1].second_slice),
    .spans_i       (spans),
    .factors_i     (scale_factors),
    .indices_o     (offset_indices),
    .lanes_o       (offset_lanes)
  );

  indices_t wrap_indices;
  weighted_lanes_t wrap_lanes;

  tex_address_wrap u_wrap (
    .clk_i,
    .load_i     (load[3]),
    .has_depth_i(shared_q[2].addressing.has_depth),
    .modes_i    (shared_q[2].addressing.modes),
    .indices_i  (offset_indices),
    .lanes_i    (offset_lanes),
    .indices_o  (wrap_indices),
    .lanes_o    (wrap_lanes)
  );

  pairs_t pairs;
  depth_texels_t fold_depths;
  weighted_lanes_t fold_lanes;

  tex_address_fold u_fold (
    .clk_i,
    .load_i     (load[4]),
    .has_depth_i(shared_q[3].addressing.has_depth),
    .modes_i    (shared_q[3].addressing.modes),
    .indices_i  (wrap_indices),
    .lanes_i    (wrap_lanes),
    .pairs_o    (pairs),
    .depths_o   (fold_depths),
    .lanes_o    (fold_lanes)
  );

  slots_t slots;
  depths_t place_depths;
  mip_layouts_t layouts;
  blends_t place_blends;

  tex_address_place u_place (
    .clk_i,
    .load_i     (load[5]),
    .is_query_i (shared_q[4].addressing.is_query),
    .is_cube_i  (shared_q[4].addressing.modes[0] == ModeCube),
    .all_slots_i(shared_q[4].addressing.all_slots),
    .layout_i   (shared_q[4].addressing.layout),
    .pairs_i    (pairs),
    .depths_i   (fold_depths),
    .lanes_i    (fold_lanes),
    .slots_o    (slots),
    .depths_o   (place_depths),
    .layouts_o  (layouts),
    .blends_o   (place_blends)
  );

  slot_indices_t tile_indices;
  planes_t planes;
  logic [5:0] slice_bits;
  blends_t tile_blends;

  tex_address_tile u_tile (
    .clk_i,
    .load_i      (load[6]),
    .layout_i    (shared_q[5].addressing.layout),
    .slots_i     (slots),
    .depths_i    (place_depths),
    .layouts_i   (layouts),
    .blends_i    (place_blends),
    .indices_o   (tile_indices),
    .planes_o    (planes),
    .slice_bits_o(slice_bits),
    .blends_o    (tile_blends)
  );

  pass_addresses_t addresses;
  blends_t sum_blends;

  tex_address_sum u_sum (
    .clk_i,
    .load_i       (load[7]),
    .is_buffer_i  (shared_q[6].addressing.is_buffer),
    .texel_shift_i(shared_q[6].addressing.layout.texel_shift),
    .word_i       (shared_q[6].word),
    .base_i       (base),
    .starts_i     (starts),
    .indices_i    (tile_indices),
    .planes_i     (planes),
    .slice_bits_i (slice_bits),
    .blends_i     (tile_blends),
    .addresses_o  (addresses),
    .blends_o     (sum_blends)
  );

  tex_address_output u_output (
    .clk_i,
    .rst_ni,
    .valid_i    (summed_valid),
    .ready_o    (summed_ready),
    .first_i    (shared_q[7].first),
    .last_i     (shared_q[7].last),
    .word_i     (shared_q[7].word),
    .filtering_i(filtering),
    .constants_i(constants),
    .blends_i   (sum_blends),
    .addresses_i(addresses),
    .valid_o,
    .ready_i,
    .pass_o,
    .addresses_o
  );
endmodule
