// One lane of the filter: its weights, its four channels, and stage 9, the swizzle. The stages are
// listed in tex_filter.sv, and the ports that come from tex_filter_plan are explained there.
module tex_filter_lane
  import tex_pkg::*;
  import tex_filter_pkg::*;
(
  input  logic             clk_i,
  input  logic [3:0]       load_i,  // stages 0 to 3
  input  logic [8:0][3:0]  channel_loads_i,
  // Stage 0
  input  kind_e            kind_i,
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
  // Stage 9
  input  logic             load_result_i,
  input  logic             is_live_i,
  input  logic             is_integer_i,
  input  logic [3:0][2:0]  swizzle_i,
  output quad_t            result_o
);
  logic is_query;
  logic [3:0] from_word, from_constant, corners;
  logic [3:0][31:0] words;
  quad_t constants;
  value_t neutral, reference_q;

  // A query's result enters as a constant texel.
  assign is_query = kind_i >= KindLod;
  always_comb begin
    constants = constants_i;
    if (is_query) constants = query_result(kind_i, query_operand_i, weight_i, query_scalar_i);
  end

  // A texel moves down to byte 0 of its word. Of a pair's odd texel, only the green does.
  logic [31:0] moving_bits;
  assign moving_bits = !is_pair_i ? '1 : green_byte_i ? 32'hff00 : 32'hff;

  for (genvar t = 0; t < 4; t++) begin : gen_slot
    assign from_word[t] = sources_i[t] == SourceMemory;
    assign from_constant[t] = sources_i[t] == SourceConstant || is_query;
    assign corners[t] = sources_i[t] == SourceCorner;
    assign words[t] = words_i[t] >> {bytes_i[t], 3'd0} & moving_bits | words_i[t] & ~moving_bits;
  end

  // It changes no minimum or maximum; no sum, and no sign of a zero.
  assign neutral = kind_i inside {KindMinimum, KindMaximum} ? QuietNan : NegativeZero;

  always_ff @(posedge clk_i) begin
    if (load_i[0]) reference_q <= reference_i;
  end

  logic [3:0] corners_q;
  texel_weights_t texel_weights;
  weight_t pass_weight;

  tex_weights u_weights (
    .clk_i,
    .load_i,
    .u_fraction_i,
    .v_fraction_i,
    .corners_i    (corners),
    .is_blend_i   (kind_i == KindBlend),
    .pass_weight_i(weight_i),
    .corners_o    (corners_q),
    .weights_o    (texel_weights),
    .pass_weight_o(pass_weight)
  );

  quad_t results;

  for (genvar c = 0; c < 4; c++) begin : gen_channel
    footprint_t converted, selected;
    footprint_sum_t sum;
    total_t total;
    logic [7:0] sum_exponent, total_exponent;
    findings_t sum_findings, total_findings;
    logic is_literal;

    tex_convert u_convert (
      .clk_i,
      .load_i         (channel_loads_i[0][c]),
      .field_i        (fields_i[c]),
      .words_i        (words),
      .from_word_i    (from_word),
      .from_constant_i(from_constant),
      .constant_i     (constants[c]),
      .neutral_i      (neutral),
      .texels_o       (converted)
    );

    tex_select u_select (
      .clk_i,
      .load_i      (channel_loads_i[1][c]),
      .plan_i      (select_i),
      .channel_i   (2'(c)),
      .corners_i   (corners_q),
      .reference_i (reference_q),
      .texels_i    (converted),
      .texels_o    (selected),
      .is_literal_o(is_literal)
    );

    tex_bilinear u_bilinear (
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

    tex_accumulate u_accumulate (
      .clk_i,
      .scale_i   (channel_loads_i[4][c]),
      .add_i     (channel_loads_i[5][c]),
      .restart_i (new_totals_i[c]),
      .sum_i     (sum),
      .exponent_i(sum_exponent),
      .findings_i(sum_findings),
      .weight_i  (pass_weight),
      .total_o   (total),
      .exponent_o(total_exponent),
      .findings_o(total_findings)
    );

    tex_round u_round (
      .clk_i,
      .normalize_i(channel_loads_i[6][c]),
      .divide_i   (channel_loads_i[7][c]),
      .round_i    (channel_loads_i[8][c]),
      .total_i    (total),
      .exponent_i (total_exponent),
      .findings_i (total_findings),
      .code_bits_i(code_bits_i[c]),
      .result_o   (results[c])
    );
  end

  always_ff @(posedge clk_i) begin
    if (load_result_i) begin
      for (int c = 0; c < 4; c++) begin
        if (!is_live_i || swizzle_i[c] == SwizzleZero) result_o[c] <= '0;
        else if (swizzle_i[c] == SwizzleOne) result_o[c] <= is_integer_i ? 32'd1 : FloatOne;
        else result_o[c] <= results[swizzle_i[c][1:0]];
      end
    end
  end
endmodule
