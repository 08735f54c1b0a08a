// Stages 6 to 8 of a channel, from the total to the result's bits: normalise; divide a fixed-point
// total by 2^n - 1; round.
module tex_round
  import tex_filter_pkg::*;
  import tex_round_pkg::*;
(
  input  logic       clk_i,
  input  logic       normalize_i,
  input  logic       divide_i,
  input  logic       round_i,
  input  total_t     total_i,
  input  logic [7:0] exponent_i,
  input  findings_t  findings_i,
  input  logic [4:0] code_bits_i,  // with normalize_i: n, or 0 for a float
  output value_t     result_o
);
  unrounded_t normal_q, divided_q;
  logic [4:0] code_bits_q;

  always_ff @(posedge clk_i) begin
    if (normalize_i) begin
      // A code is a mantissa whose unit is 2^-n.
      normal_q <= normalized(total_i, code_bits_i == '0 ? exponent_i : 8'd150 - 8'(code_bits_i),
                             findings_i);
      code_bits_q <= code_bits_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (divide_i) divided_q <= divided(normal_q, code_bits_q);
  end

  always_ff @(posedge clk_i) begin
    if (round_i) begin
      if (divided_q.is_literal) result_o <= divided_q.bits;
      else result_o <= rounded(divided_q.bits[31], divided_q.exponent, divided_q.bits[30:5]);
    end
  end
endmodule
