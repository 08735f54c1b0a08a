// Stages 2 and 3 of a channel: the products of the four texels and their weights, and then their
// sum at the largest exponent. These are B and Ep of docs/internals/arithmetic.md.
module tex_bilinear
  import tex_datapath_pkg::*;
  import tex_filter_pkg::*;
  import tex_bilinear_pkg::*;
  import tex_dense_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic           clk_i,
  input  logic           multiply_i,
  input  logic           sum_i,
  input  multiply_plan_t plan_i,
  input  logic           is_literal_i,  // texel 0 is the result, with its bits untouched
  input  footprint_t     texels_i,
  input  texel_weights_t weights_i,
  output footprint_sum_t sum_o,
  output logic [7:0]     exponent_o,
  output findings_t      findings_o
);
  // Without floats, the only exponents are those of a comparison's 0 and 1.
  localparam logic [5:0] UsedShift = {6{Datapath.floats}};

  product_t product0_q, product1_q, product2_q, product3_q;
  logic is_literal_q;
  // Unsigned codes have nothing to align, and leave that logic idle.
  logic aligns_q;
  logic [3:0] negatives_q;
  survey_t survey_q;

  function automatic product_t product(logic [23:0] magnitude, weight_t weight, logic negative);
    return (Datapath.dense ? product_t'(booth(64'(magnitude), 25, 18'(weight), 18))
                           : product_t'(magnitude) * product_t'(weight)) - product_t'(negative);
  endfunction

  task automatic multiply();
    footprint_t magnitudes;
    logic [3:0] negatives;
    magnitudes = texels_i;
    negatives  = '0;
    if (plan_i.is_signed) begin
      for (int t = 0; t < 4; t++) begin
        negatives[t] = texels_i[t][31];
        if (plan_i.is_float) begin
          // With floats a zero is shifted out, so its product need not wait to know it.
          magnitudes[t][23] = Datapath.floats || texels_i[t][30:23] != '0;
          negatives[t] &= texels_i[t][30:23] != '0;
        end
      end
      negatives_q <= negatives;
      survey_q <= survey(texels_i[0], texels_i[1], texels_i[2], texels_i[3], plan_i.is_float);
    end
    product0_q <= product(magnitudes[0][23:0], weights_i[0], negatives[0]);
    product1_q <= product(magnitudes[1][23:0], weights_i[1], negatives[1]);
    product2_q <= product(magnitudes[2][23:0], weights_i[2], negatives[2]);
    product3_q <= product(magnitudes[3][23:0], weights_i[3], negatives[3]);
    if (is_literal_i) product0_q <= product_t'(texels_i[0]);
    aligns_q     <= plan_i.is_signed && !is_literal_i;
    is_literal_q <= is_literal_i;
  endtask

  task automatic sum();
    footprint_sum_t a, b, c, d;
    a = guarded(product0_q);
    b = guarded(product1_q);
    c = guarded(product2_q);
    d = guarded(product3_q);
    exponent_o <= '0;
    findings_o <= '{is_literal: is_literal_q, has_positive: 1'b1, default: '0};
    if (aligns_q) begin
      a = aligned(product0_q, negatives_q[0], survey_q.shifts[0] & UsedShift);
      b = aligned(product1_q, negatives_q[1], survey_q.shifts[1] & UsedShift);
      c = aligned(product2_q, negatives_q[2], survey_q.shifts[2] & UsedShift);
      d = aligned(product3_q, negatives_q[3], survey_q.shifts[3] & UsedShift);
      exponent_o <= survey_q.exponent;
      findings_o <= survey_q.findings;
    end
    sum_o <= is_literal_q ? a : a + b + c + d;
  endtask

  always_ff @(posedge clk_i) begin
    if (sum_i) sum();
    if (multiply_i) multiply();
  end
endmodule
