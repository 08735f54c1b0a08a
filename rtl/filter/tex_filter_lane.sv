// One lane of the filter: its weights and its four channels, the wide ones first. The stages are
// listed in tex_filter.sv, and the ports that come from tex_filter_plan are explained there.
module tex_filter_lane
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_filter_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  localparam int        Last     = rounding_stage(Datapath.deep)
) (
  input  logic             clk_i,
  /* verilator lint_off UNUSEDSIGNAL */  // What only wide channels need, or only turns.
  input  logic [3:0]       load_i,  // stages 0 to 3
  input  logic [Last:0][3:0] channel_loads_i,
  // Stage 0
  input  kind_e            kind_i,
  input  logic [1:0]       turn_i,
  input  logic             first_i,
  input  field_t [3:0]     fields_i,
  input  logic             is_pair_i,
  input  logic             green_byte_i,
  input  quad_t            constants_i,
  input  logic [3:0][31:0] words_i,
  input  logic [3:0][1:0]  bytes_i,
  input  source_e [3:0]    sources_i,
  input  logic [7:0]       u_fraction_i,
  input  logic [7:0]       v_fraction_i,
  input  weight_t          weight_i,
  input  value_t           reference_i,
  input  logic [31:0]      query_operand_i,
  input  logic [31:0]      query_scalar_i,
  // Stages 1, 2, 4 and 6
  input  select_plan_t     select_i,
  input  multiply_plan_t   multiply_i,
  input  logic [3:0]       new_totals_i,
  input  logic [3:0][4:0]  code_bits_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output quad_t            results_o
);
  localparam int Wide = Datapath.wide_channels;
  localparam bit TakesTurns = Wide == 1;
  localparam weight_t UsedWeight = used_weight(Datapath);

  logic [3:0] corners, corners_q;
  logic [3:0][31:0] words;
  weight_t pass_weight0_q, pass_weight1_q, pass_weight2_q, pass_weight3_q;

  // A texel moves down to byte 0 of its word. Of a pair's odd texel, only the green does.
  logic [31:0] moving_bits;
  assign moving_bits = !is_pair_i ? '1 : green_byte_i ? 32'hff00 : 32'hff;

  for (genvar t = 0; t < 4; t++) begin : gen_slot
    assign corners[t] = sources_i[t] == SourceCorner && Datapath.cubes;
  end

  always_comb begin
    words = words_i;
    if (bytes_i != '0 || Datapath.dense) begin  // only for the speed of simulation
      for (int n = 0; n < 4; n++) begin
        words[n] = words_i[n] >> {bytes_i[n], 3'd0} & moving_bits | words_i[n] & ~moving_bits;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[3]) pass_weight3_q <= pass_weight2_q;
    if (load_i[2]) pass_weight2_q <= pass_weight1_q;
    if (load_i[1]) pass_weight1_q <= pass_weight0_q;
    if (load_i[0]) begin
      corners_q <= corners;
      // Outside a blend each result is a single value.
      pass_weight0_q <= kind_i == KindBlend ? weight_i & UsedWeight : WholeWeight;
    end
  end

  /* verilator lint_off UNUSEDSIGNAL */  // Without narrow channels.
  logic [14:0] wide_third;
  /* verilator lint_on UNUSEDSIGNAL */

  if (Wide != 0) begin : g_wide
    logic is_query;
    logic [1:0] turn_q;
    value_t [Wide-1:0] answers;
    value_t neutral, reference_q;
    texel_weights_t texel_weights;

    // A query's result enters as a constant texel.
    assign is_query = kind_i >= KindLod;

    tex_query #(.Channels(Wide)) u_query (
      .clk_i,
      .load_i   (load_i[0]),
      .kind_i,
      .first_i,
      .turn_i,
      .weight_i,
      .operand_i(query_operand_i),
      .scalar_i (query_scalar_i),
      .answers_o(answers)
    );

    // It changes no minimum or maximum; no sum, and no sign of a zero.
    assign neutral = kind_i inside {KindMinimum, KindMaximum} ? QuietNan : NegativeZero;

    always_ff @(posedge clk_i) begin
      if (load_i[0]) begin
        reference_q <= reference_i;
        turn_q      <= turn_i;
      end
    end

    tex_weights #(.HasCubes(Datapath.cubes), .HasNarrow(Wide != 4)) u_weights (
      .clk_i,
      .load_i    (load_i[1:0]),
      .u_fraction_i,
      .v_fraction_i,
      .is_blend_i(kind_i == KindBlend),
      .entering_corners_i(corners),
      .corners_i (corners_q),
      .weights_o (texel_weights),
      .third_o   (wide_third)
    );

    for (genvar c = 0; c < Wide; c++) begin : gen_channel
      footprint_t converted, selected;
      footprint_sum_t sum;
      total_t total;
      logic [7:0] sum_exponent, total_exponent;
      findings_t sum_findings, total_findings;
      logic is_literal;

      tex_convert #(.Datapath(Datapath)) u_convert (
        .clk_i,
        .load_i    (channel_loads_i[0][c]),
        .field_i   (fields_i[c]),
        .words_i   (words),
        .sources_i,
        .is_query_i(is_query),
        .constant_i(is_query ? answers[c] : constants_i[c]),
        .neutral_i (neutral),
        .texels_o  (converted)
      );

      tex_select u_select (
        .clk_i,
        .load_i      (channel_loads_i[1][c]),
        .plan_i      (select_i),
        .channel_i   (TakesTurns ? turn_q : 2'(c)),
        .corners_i   (corners_q),
        .reference_i (reference_q),
        .texels_i    (converted),
        .texels_o    (selected),
        .is_literal_o(is_literal)
      );

      tex_bilinear #(.Datapath(Datapath)) u_bilinear (
        .clk_i,
        .multiply_i  (channel_loads_i[2][c]),
        .sum_i       (channel_loads_i[3][c]),
        .plan_i      (multiply_i),
        .is_literal_i(is_literal),
        .texels_i    (selected),
        .weights_i   (texel_weights),
        .sum_o       (sum),
        .exponent_o  (sum_exponent),
        .findings_o  (sum_findings)
      );

      tex_accumulate #(.Datapath(Datapath)) u_accumulate (
        .clk_i,
        .scale_i   (channel_loads_i[4][c]),
        .add_i     (channel_loads_i[5][c]),
        .restart_i (new_totals_i[c]),
        .sum_i     (sum),
        .exponent_i(sum_exponent),
        .findings_i(sum_findings),
        .weight_i  (pass_weight3_q),
        .total_o   (total),
        .exponent_o(total_exponent),
        .findings_o(total_findings)
      );

      logic [Last:6] round_load;

      for (genvar stage = 6; stage <= Last; stage++) begin : gen_stage
        assign round_load[stage] = channel_loads_i[stage][c];
      end

      tex_round #(.Deep(Datapath.deep)) u_round (
        .clk_i,
        .load_i     (round_load),
        .total_i    (total),
        .exponent_i (total_exponent),
        .findings_i (total_findings),
        .code_bits_i(code_bits_i[c]),
        .result_o   (results_o[c])
      );
    end
  end else begin : g_small_no_wide
    assign wide_third = '0;
  end

  if (Wide != 4) begin : g_small_narrow
    localparam int Bits = Wide == 0 ? 8 : 16;

    logic [7:0] u_fraction, v_fraction;
    logic [14:0] third;
    logic [3:0] from_word;

    for (genvar t = 0; t < 4; t++) begin : gen_slot
      assign from_word[t] = sources_i[t] == SourceMemory;
    end

    tex_narrow_weights #(.HasCubes(Datapath.cubes), .HasWide(Wide != 0)) u_weights (
      .clk_i,
      .load_i      (load_i[2:0]),
      .u_fraction_i,
      .v_fraction_i,
      .corners_i   (corners_q),
      .is_blend_i  (kind_i == KindBlend),
      .third_i     (wide_third),
      .u_fraction_o(u_fraction),
      .v_fraction_o(v_fraction),
      .third_o     (third)
    );

    for (genvar c = Wide; c < 4; c++) begin : gen_channel
      logic [Last:0] load;
      logic [3:0][Bits-1:0] texels;

      for (genvar stage = 0; stage <= Last; stage++) begin : gen_stage
        assign load[stage] = channel_loads_i[stage][c];
      end

      // Alpha is never sRGB, and a gather of sRGB takes turns on the wide channel.
      tex_narrow_convert #(.Bits(Bits), .HasSrgb(c != 3)) u_convert (
        .clk_i,
        .load_i     (load[0]),
        .field_i    (fields_i[c]),
        .words_i    (words),
        .from_word_i(from_word),
        .constant_i (constants_i[c][Bits-1:0]),
        .texels_o   (texels)
      );

      tex_narrow_channel #(.Datapath(Datapath)) u_channel (
        .clk_i,
        .load_i      (load[Last:1]),
        .texels_i    (texels),
        .is_gather_i (select_i.is_gather),
        .slot_i      (GatherSlots[c]),
        .corners_i   (corners_q),
        .u_fraction_i(u_fraction),
        .v_fraction_i(v_fraction),
        .third_i     (third),
        .weight_i    (pass_weight3_q),
        .restart_i   (new_totals_i[c]),
        .code_bits_i (code_bits_i[c]),
        .result_o    (results_o[c])
      );
    end
  end
endmodule
