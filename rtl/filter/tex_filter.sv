// The filter after the data RAM, a pipe(10) of beats. A pass's last beat brings all its texels. A
// request's last beat leaves as its result, and any other beat without waiting for ready.
//
//   stage 0  format conversion, border and zero texels   tex_convert
//   stage 1  comparison, minimum, maximum, one texel     tex_select
//   stage 2  texels times their weights                  tex_bilinear
//   stage 3  their sum
//   stage 4  that times the pass's weight                tex_accumulate
//   stage 5  the total of the passes
//   stage 6  normalise                                   tex_round
//   stage 7  divide by 2^n - 1
//   stage 8  round
//   stage 9  swizzle                                     tex_filter_result
//
// Those are a wide channel's stages. A narrow one is tex_narrow_convert and tex_narrow_channel.
// A deep filter is a pipe(13): a stage before stage 0 looks the format up, and 6 and 7 are cut in two.
module tex_filter
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_filter_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic              clk_i,
  input  logic              rst_ni,
  input  logic              valid_i,
  output logic              ready_o,
  input  logic              last_beat_i,
  input  pass_words_t       words_i,      // [slot], as the cache holds them
  /* verilator lint_off UNUSEDSIGNAL */  // Of the lanes that a smaller unit lacks.
  input  logic [15:0][1:0]  bytes_i,      // [slot]: bits 1:0 of its cache address
  /* verilator lint_on UNUSEDSIGNAL */
  input  control_t          pass_i,
  output logic              valid_o,
  input  logic              ready_i,
  output logic [15:0][31:0] result_o,     // [4 * lane + component]
  output logic [3:0]        unmapped_o,   // [lane]
  output logic              unsupported_o
);
  localparam int Cut = int'(Datapath.deep);
  localparam int Last = rounding_stage(Datapath.deep) + 1;

  logic [Last+Cut:0] pipe_load;
  logic [Last:0] load;
  logic holds_beat, ends_turn, finished;

  tex_pipe_control #(.Stages(Last + Cut + 1)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o(holds_beat),
    .ready_i(ready_i || !finished),
    .load_o (pipe_load)
  );

  assign load = pipe_load[Last+Cut:Cut];
  assign valid_o = holds_beat && finished;

  // The beat in front of stage 0.
  logic last_beat;
  control_t pass;
  /* verilator lint_off UNUSEDSIGNAL */  // Of the lanes that a smaller unit lacks.
  pass_words_t words;
  logic [15:0][1:0] bytes;
  /* verilator lint_on UNUSEDSIGNAL */

  if (Datapath.deep) begin : g_deep
    localparam control_t UsedControl = used_control(Datapath);

    always_ff @(posedge clk_i) begin
      if (pipe_load[0]) begin
        {last_beat, pass, bytes} <= {last_beat_i, pass_i & UsedControl, bytes_i};
        for (int slot = 0; slot < 16; slot++) words[slot] <= words_i[slot];
      end
    end
  end else begin : g_standard
    assign last_beat = last_beat_i;
    assign pass = pass_i;
    assign words = words_i;
    assign bytes = bytes_i;
  end

  logic [Last-1:0][3:0] channel_loads;
  field_t [3:0] fields;
  logic is_pair, green_byte;
  /* verilator lint_off UNUSEDSIGNAL */  // Likewise.
  quad_t operands;
  /* verilator lint_on UNUSEDSIGNAL */
  quad_t constants;
  select_plan_t select_plan;
  multiply_plan_t multiply_plan;
  logic [3:0] new_totals;
  logic [3:0][4:0] code_bits;
  result_plan_t result_plan;

  tex_filter_plan #(.Datapath(Datapath)) u_plan (
    .clk_i,
    .enter_i        (pipe_load[0]),
    .entering_format_i(pass_i.format),
    .entering_kind_i(pass_i.kind),
    .load_i         (load),
    .last_beat_i    (last_beat),
    .control_i      (pass),
    .channel_loads_o(channel_loads),
    .fields_o       (fields),
    .is_pair_o      (is_pair),
    .green_byte_o   (green_byte),
    .operands_o     (operands),
    .constants_o    (constants),
    .select_o       (select_plan),
    .multiply_o     (multiply_plan),
    .new_totals_o   (new_totals),
    .code_bits_o    (code_bits),
    .result_o       (result_plan),
    .ends_turn_o    (ends_turn),
    .finished_o     (finished)
  );

  lane_results_t results;

  for (genvar lane = 0; lane < Datapath.lanes; lane++) begin : gen_lane
    tex_filter_lane #(.Datapath(datapath_of_lane(Datapath, lane))) u_lane (
      .clk_i,
      .load_i         (load[3:0]),
      .channel_loads_i(channel_loads),
      .kind_i         (pass.kind),
      .turn_i         (pass.turn),
      .first_i        (pass.first),
      .fields_i       (fields),
      .is_pair_i      (is_pair),
      .green_byte_i   (green_byte),
      .constants_i    (constants),
      .words_i        ({words[4*lane+3], words[4*lane+2], words[4*lane+1], words[4*lane]}),
      .bytes_i        (bytes[4*lane+:4]),
      .sources_i      (pass.sources[4*lane+:4]),
      .u_fraction_i   (pass.u_fractions[lane]),
      .v_fraction_i   (pass.v_fractions[lane]),
      .weight_i       (pass.weights[lane]),
      .reference_i    (operands[lane]),
      .query_operand_i(pass.operands[lane]),
      .query_scalar_i (pass.scalar),
      .select_i       (select_plan),
      .multiply_i     (multiply_plan),
      .new_totals_i   (new_totals),
      .code_bits_i    (code_bits),
      .results_o      (results[lane])
    );
  end

  for (genvar lane = Datapath.lanes; lane < 4; lane++) begin : g_small_no_lane
    assign results[lane] = '0;
  end

  tex_filter_result #(.Datapath(Datapath)) u_result (
    .clk_i,
    .load_i    (load[Last] && ends_turn),
    .plan_i    (result_plan),
    .channels_i(results),
    .result_o,
    .unmapped_o,
    .unsupported_o
  );
endmodule
