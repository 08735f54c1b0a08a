// The address pipe, a pipe(8), its skid buffer and the page loop: a pass's 16 cache addresses and
// its weights.
//
//   stage  0 tap   1 scale   2 offset   3 wrap   4 fold   5 place   6 tile   7 sum
//
// A deep pipeline cuts stage 3 in two, and the stages keep these numbers.
// What only the last stages need goes past the others once a turn, with its first pass.
module tex_address
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t   Datapath   = FullDatapath,
  parameter int unsigned TlbEntries = 16
) (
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
  /* verilator lint_off UNUSEDSIGNAL */  // In a unit without buffers.
  input  logic [3:0][47:0] starts_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  page_table_t      page_table_i,
  input  page_news_t       page_news_i,
  output tlb_events_t      tlb_events_o,
  output logic             valid_o,
  input  logic             ready_i,
  output pass_t            pass_o,
  output pass_addresses_t  addresses_o
);
  localparam base_t UsedBase = used_base(Datapath);
  localparam filtering_t UsedFiltering = used_filtering(Datapath);
  localparam constants_t UsedConstants = used_constants(Datapath);
  localparam stages_mask_t UsedShared = used_shared(Datapath);

  localparam int Cut = int'(Datapath.deep);

  logic [AddressStages+Cut-1:0] pipe_load;
  logic [AddressStages-1:0] load;
  logic summed_valid, summed_ready;
  stages_shared_t shared_q;
  logic [5:0] slice_bits_q;  // a slice has room for 2^this texels

  tex_pipe_control #(.Stages(AddressStages + Cut)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o(summed_valid),
    .ready_i(summed_ready),
    .load_o (pipe_load)
  );

  shared_t wrapping;  // of the pass in front of load[3]

  if (Datapath.deep) begin : g_deep
    assign load = {pipe_load[AddressStages:4], pipe_load[2:0]};

    always_ff @(posedge clk_i) begin
      if (pipe_load[3]) wrapping <= shared_q[2];
    end
  end else begin : g_standard
    assign load = pipe_load;
    assign wrapping = shared_q[2];
  end

  always_ff @(posedge clk_i) begin
    if (load[0]) begin
      shared_q[0] <= {step_i.turn, step_i.ends_turn, step_i.first, step_i.last,
                      step_i.second_slice, step_i.word, addressing_i} & UsedShared[0];
    end
    for (int stage = 1; stage < AddressStages; stage++) begin
      if (load[stage]) begin
        shared_q[stage] <= (stage == 3 ? wrapping : shared_q[stage-1]) & UsedShared[stage];
      end
    end
    if (load[6] && shared_q[5].first) begin
      automatic layout_t layout = shared_q[5].addressing.layout;
      slice_bits_q <= 6'(mip_layout(layout, '0)) + 6'(layout.last_mip != '0);
    end
  end

  base_t base;
  /* verilator lint_off UNUSEDSIGNAL */  // Of the lanes that a smaller unit lacks.
  logic [3:0][47:0] starts;
  /* verilator lint_on UNUSEDSIGNAL */
  filtering_t filtering;
  constants_t constants;

  tex_trimmed_bypass #(
    .Width($bits(UsedBase)),
    .Used (UsedBase),
    .Depth(6 + Cut)
  ) u_base (
    .clk_i,
    .rst_ni,
    .push_i(load[0] && step_i.first),
    .data_i(base_i),
    .pop_i (load[6] && shared_q[5].first),
    .data_o(base)
  );

  if (Datapath.buffers) begin : g_buffers
    localparam logic [3:0][47:0] UsedStarts =
        {4{UsedBase.address}} & 192'(ones(48 * Datapath.buffer_lanes));

    tex_trimmed_bypass #(
      .Width($bits(UsedStarts)),
      .Used (UsedStarts),
      .Depth(6 + Cut)
    ) u_starts (
      .clk_i,
      .rst_ni,
      .push_i(load[0] && step_i.first && addressing_i.is_buffer),
      .data_i(starts_i),
      .pop_i (load[6] && shared_q[5].first && shared_q[5].addressing.is_buffer),
      .data_o(starts)
    );
  end else begin : g_small_no_buffers
    assign starts = '0;
  end

  tex_trimmed_bypass #(
    .Width($bits(UsedFiltering)),
    .Used (UsedFiltering),
    .Depth(7 + Cut)
  ) u_filtering (
    .clk_i,
    .rst_ni,
    .push_i(load[0] && step_i.first),
    .data_i(filtering_i),
    .pop_i (load[7] && shared_q[6].first),
    .data_o(filtering)
  );

  tex_trimmed_bypass #(
    .Width($bits(UsedConstants)),
    .Used (UsedConstants),
    .Depth(7 + Cut)
  ) u_constants (
    .clk_i,
    .rst_ni,
    .push_i(load[0] && step_i.first),
    .data_i(constants_i),
    .pop_i (load[7] && shared_q[6].first),
    .data_o(constants)
  );

  lane_addresses_t addresses;
  blends_t blends;

  for (genvar lane = 0; lane < Datapath.lanes; lane++) begin : g_lane
    tex_address_lane #(.Datapath(datapath_of_lane(Datapath, lane))) u_lane (
      .clk_i,
      .load_i      (load),
      .enter_wrap_i(pipe_load[3]),
      .wrap_has_depth_i(wrapping.addressing.has_depth),
      .shared_i    (shared_q),
      .tap_i       (step_i.tap),
      .second_mip_i(step_i.second_mip),
      .addressing_i,
      .extent_i,
      .lane_i      (lanes_i[lane]),
      .axes_i      (axes_i[lane]),
      .taps_i      (taps_i[lane]),
      .base_i      (base),
      .start_i     (starts[lane]),
      .slice_bits_i(slice_bits_q),
      .addresses_o (addresses[lane]),
      .blend_o     (blends[lane])
    );
  end

  for (genvar lane = Datapath.lanes; lane < 4; lane++) begin : g_small_no_lane
    assign {addresses[lane][0], addresses[lane][1], addresses[lane][2], addresses[lane][3]} = '0;
    assign blends[lane] = '0;
  end

  tex_address_output #(.Datapath(Datapath), .TlbEntries(TlbEntries)) u_output (
    .clk_i,
    .rst_ni,
    .valid_i    (summed_valid),
    .ready_o    (summed_ready),
    .turn_i     (shared_q[7].turn),
    .ends_turn_i(shared_q[7].ends_turn),
    .first_i    (shared_q[7].first),
    .last_i     (shared_q[7].last),
    .word_i     (shared_q[7].word),
    .filtering_i(filtering),
    .constants_i(constants),
    .blends_i   (blends),
    .addresses_i(addresses),
    .is_tiled_i (shared_q[7].addressing.layout.is_tiled_resource),
    .page_table_i,
    .page_news_i,
    .tlb_events_o,
    .valid_o,
    .ready_i,
    .pass_o,
    .addresses_o
  );
endmodule
