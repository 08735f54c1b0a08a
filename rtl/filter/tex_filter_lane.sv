// One lane of the filter: its weights, its four channels, and stage 9, the swizzle. The stages are
// listed in tex_filter.sv.
module tex_filter_lane
  import tex_pkg::*;
  import tex_filter_pkg::*;
(
  input  logic             clk_i,
  input  logic [9:0]       load_i,
  input  logic [9:0]       live_i,          // [stage]: the lane is in the mask of what it loads
  input  plan_t            plans_i    [10], // [stage]: of what it loads
  input  field_t           fields_i   [4],
  input  value_t           constants_i[4],
  input  kind_e            kind_i,
  input  logic [3:0][31:0] words_i,
  input  logic [3:0][1:0]  bytes_i,
  input  source_e [3:0]    sources_i,
  input  logic [7:0]       u_fraction_i,
  input  logic [7:0]       v_fraction_i,
  input  weight_t          weight_i,
  input  value_t           reference_i,
  input  logic [31:0]      query_operand_i,
  input  logic [31:0]      query_scalar_i,
  output quad_t            result_o
);
  localparam logic [3:0][1:0] GatherSlots = {2'd0, 2'd1, 2'd3, 2'd2};

  logic [8:0] load;
  assign load = load_i[8:0] & live_i[8:0];

  logic [3:0] corners, corners_q;
  weight_t [3:0] texel_weights;
  weight_t pass_weight;

  for (genvar t = 0; t < 4; t++) begin : gen_corner
    assign corners[t] = sources_i[t] == SourceCorner;
  end

  tex_weights u_weights (
    .clk_i,
    .load_i       (load[3:0]),
    .u_fraction_i,
    .v_fraction_i,
    .corners_i    (corners),
    .is_blend_i   (kind_i == KindBlend),
    .pass_weight_i(weight_i),
    .corners_o    (corners_q),
    .weights_o    (texel_weights),
    .pass_weight_o(pass_weight)
  );

  // A query's result enters as a constant texel.
  quad_t constants;
  source_e [3:0] sources;
  value_t neutral;

  always_comb begin
    if (kind_i >= KindLod) begin
      constants = query_result(kind_i, query_operand_i, weight_i, query_scalar_i);
      sources   = {4{SourceConstant}};
    end else begin
      constants = {constants_i[3], constants_i[2], constants_i[1], constants_i[0]};
      sources   = sources_i;
    end
  end

  assign neutral = plans_i[0].select >= SelectLeast ? QuietNan : NegativeZero;

  value_t reference_q;

  always_ff @(posedge clk_i) begin
    if (load[0]) reference_q <= reference_i;
  end

  quad_t results;

  for (genvar c = 0; c < 4; c++) begin : gen_channel
    footprint_t converted, selected;
    footprint_sum_t sum;
    total_t total;
    logic [7:0] sum_exponent, total_exponent;
    findings_t sum_findings, total_findings;
    logic gathers_corner, blends_corner, is_literal_q;
    logic [1:0] slot;

    tex_convert u_convert (
      .clk_i,
      .load_i    (load[0] && plans_i[0].works[c]),
      .field_i   (fields_i[c]),
      .sources_i (sources),
      .words_i,
      .bytes_i,
      .constant_i(constants[c]),
      .neutral_i (neutral),
      .texels_o  (converted)
    );

    // A gather blends a missing corner from the other texels, but takes integers from across.
    assign gathers_corner = plans_i[1].is_gather && corners_q[GatherSlots[c]];
    assign blends_corner = gathers_corner && !plans_i[1].is_integer;
    assign slot = plans_i[1].is_gather ? GatherSlots[c] ^ {2{gathers_corner}}
                                       : plans_i[1].is_dwords ? 2'(c) : 2'd0;

    tex_select u_select (
      .clk_i,
      .load_i        (load[1] && plans_i[1].works[c]),
      .select_i      (blends_corner ? SelectAll : plans_i[1].select),
      .slot_i        (slot),
      .restart_i     (plans_i[1].restarts[c]),
      .is_float_i    (plans_i[1].is_float),
      .compare_i     (plans_i[1].compare),
      .compare_func_i(plans_i[1].compare_func),
      .reference_i   (reference_q),
      .texels_i      (converted),
      .texels_o      (selected)
    );

    always_ff @(posedge clk_i) begin
      if (load[1]) begin
        is_literal_q <= plans_i[1].select == SelectOne && !blends_corner &&
            (plans_i[1].is_float || plans_i[1].is_dwords);
      end
    end

    tex_bilinear u_bilinear (
      .clk_i,
      .multiply_i  (load[2] && plans_i[2].works[c]),
      .sum_i       (load[3] && plans_i[3].works[c]),
      .is_float_i  (plans_i[2].is_float || plans_i[2].compare),
      .is_literal_i(is_literal_q),
      .texels_i    (selected),
      .weights_i   (texel_weights),
      .sum_o       (sum),
      .exponent_o  (sum_exponent),
      .findings_o  (sum_findings)
    );

    tex_accumulate u_accumulate (
      .clk_i,
      .scale_i   (load[4] && plans_i[4].works[c]),
      .add_i     (load[5] && plans_i[5].works[c]),
      .restart_i (plans_i[4].restarts[c] || plans_i[4].select != SelectAll),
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
      .normalize_i(load[6] && plans_i[6].rounds[c]),
      .divide_i   (load[7] && plans_i[7].rounds[c]),
      .round_i    (load[8] && plans_i[8].rounds[c]),
      .total_i    (total),
      .exponent_i (total_exponent),
      .findings_i (total_findings),
      .code_bits_i(plans_i[6].code_bits[c]),
      .result_o   (results[c])
    );
  end

  always_ff @(posedge clk_i) begin
    if (load_i[9] && plans_i[9].finishes) begin
      for (int c = 0; c < 4; c++) begin
        automatic logic [2:0] selector = plans_i[9].swizzle[c];
        if (!live_i[9] || selector == SwizzleZero) result_o[c] <= '0;
        else if (selector == SwizzleOne) result_o[c] <= plans_i[9].is_integer ? 32'd1 : FloatOne;
        else result_o[c] <= results[selector[1:0]];
      end
    end
  end
endmodule
