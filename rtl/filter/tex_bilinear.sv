// Stages 2 and 3 of a channel: the products of the four texels and their weights, and then their
// sum at the largest exponent. These are B and Ep of docs/arithmetic.md.
module tex_bilinear
  import tex_filter_pkg::*;
  import tex_bilinear_pkg::*;
(
  input  logic           clk_i,
  input  logic           multiply_i,
  input  logic           sum_i,
  input  logic           is_float_i,
  input  logic           is_literal_i,  // texel 0 is the result, with its bits untouched
  input  footprint_t     texels_i,
  input  weight_t [3:0]  weights_i,
  output footprint_sum_t sum_o,
  output logic [7:0]     exponent_o,
  output findings_t      findings_o
);
  survey_t survey_q;

  always_ff @(posedge clk_i) begin
    if (multiply_i) begin
      if (is_float_i && !is_literal_i) begin
        survey_q <= survey(texels_i[0], texels_i[1], texels_i[2], texels_i[3]);
      end else begin
        survey_q <= '{findings: '{is_literal: is_literal_i, has_positive: 1'b1, default: '0},
                      default: '0};
      end
    end
  end

  for (genvar t = 0; t < 4; t++) begin : gen_texel
    product_t product_q;
    logic     negative_q;

    always_ff @(posedge clk_i) begin
      if (multiply_i) begin
        if (is_literal_i) begin
          product_q  <= t == 0 ? product_t'(texels_i[t]) : '0;
          negative_q <= 1'b0;
        end else begin
          automatic logic [23:0] magnitude = texels_i[t][23:0];
          automatic logic negative = 1'b0;
          if (is_float_i) magnitude = texels_i[t][30:23] == '0 ? '0 : {1'b1, magnitude[22:0]};
          if (texels_i[t][31]) negative = magnitude != '0 && weights_i[t] != '0;
          product_q  <= product_t'(magnitude) * product_t'(weights_i[t]) - product_t'(negative);
          negative_q <= negative;
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (sum_i) begin
      sum_o <= term(gen_texel[0].product_q, gen_texel[0].negative_q, survey_q.shifts[0]) +
               term(gen_texel[1].product_q, gen_texel[1].negative_q, survey_q.shifts[1]) +
               term(gen_texel[2].product_q, gen_texel[2].negative_q, survey_q.shifts[2]) +
               term(gen_texel[3].product_q, gen_texel[3].negative_q, survey_q.shifts[3]);
      exponent_o <= survey_q.exponent;
      findings_o <= survey_q.findings;
    end
  end
endmodule
