// Stages 2 and 3 of a channel: the products of the four texels and their weights, and then their
// sum at the largest exponent. These are B and Ep of docs/arithmetic.md.
module tex_bilinear
  import tex_filter_pkg::*;
  import tex_bilinear_pkg::*;
(
  input  logic           clk_i,
  input  logic           multiply_i,
  input  logic           sum_i,
  input  multiply_plan_t plan_i,
  input  logic           is_literal_i,  // texel 0 is the result, with its bits untouched
  input  footprint_t     texels_i,
  input  weight_t        weights_i[4],
  output footprint_sum_t sum_o,
  output logic [7:0]     exponent_o,
  output findings_t      findings_o
);
  function automatic logic [23:0] magnitude_of(logic [30:0] texel);
    if (!plan_i.is_float) return texel[23:0];
    return texel[30:23] == '0 ? '0 : {1'b1, texel[22:0]};
  endfunction

  // Only floats and signed codes have anything to align, and only they wake that logic.
  logic aligns_q, is_literal_q;
  survey_t survey_q;

  always_ff @(posedge clk_i) begin
    if (multiply_i) begin
      aligns_q     <= plan_i.is_signed && !is_literal_i;
      is_literal_q <= is_literal_i;
      if (plan_i.is_signed) begin
        survey_q <= survey(texels_i[0], texels_i[1], texels_i[2], texels_i[3], plan_i.is_float);
      end
    end
  end

  for (genvar t = 0; t < 4; t++) begin : gen_texel
    product_t product_q;

    function automatic product_t multiplied();
      logic [23:0] magnitude;
      logic negative;
      if (is_literal_i) return t == 0 ? product_t'(texels_i[t]) : '0;
      magnitude = magnitude_of(texels_i[t][30:0]);
      negative  = 1'b0;
      if (texels_i[t][31]) negative = magnitude != '0 && weights_i[t] != '0;
      return {negative, 40'(magnitude) * 40'(weights_i[t]) - 40'(negative)};
    endfunction

    always_ff @(posedge clk_i) begin
      if (multiply_i) product_q <= multiplied();
    end
  end

  function automatic footprint_sum_t sum_of_terms();
    footprint_sum_t a, b, c, d;
    a = {2'b0, gen_texel[0].product_q.magnitude, {GuardBits{1'b0}}};
    b = {2'b0, gen_texel[1].product_q.magnitude, {GuardBits{1'b0}}};
    c = {2'b0, gen_texel[2].product_q.magnitude, {GuardBits{1'b0}}};
    d = {2'b0, gen_texel[3].product_q.magnitude, {GuardBits{1'b0}}};
    if (aligns_q) begin
      a = aligned(gen_texel[0].product_q, survey_q.shifts[0]);
      b = aligned(gen_texel[1].product_q, survey_q.shifts[1]);
      c = aligned(gen_texel[2].product_q, survey_q.shifts[2]);
      d = aligned(gen_texel[3].product_q, survey_q.shifts[3]);
    end
    return a + b + c + d;
  endfunction

  always_ff @(posedge clk_i) begin
    if (sum_i) begin
      sum_o      <= sum_of_terms();
      exponent_o <= aligns_q ? survey_q.exponent : '0;
      findings_o <= aligns_q ? survey_q.findings
                             : '{is_literal: is_literal_q, has_positive: 1'b1, default: '0};
    end
  end
endmodule
