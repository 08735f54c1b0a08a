// Stages 6 to 8 of a channel, from the total to the result's bits: normalise; divide a fixed-point
// total by 2^n - 1; round. If deep, the first two take two stages each.
module tex_round
  import tex_filter_pkg::*;
  import tex_round_pkg::*;
#(
  parameter  bit Deep = 1'b0,
  localparam int Last = rounding_stage(Deep)
) (
  input  logic          clk_i,
  input  logic [Last:6] load_i,
  input  total_t        total_i,
  input  logic [7:0]    exponent_i,
  input  findings_t     findings_i,
  input  logic [4:0]    code_bits_i,  // n, or 0 for a float
  output value_t        result_o
);
  unrounded_t normal_q, divided_q;

  // A code is a mantissa whose unit is 2^-n.
  function automatic logic [7:0] exponent();
    return code_bits_i == '0 ? exponent_i : 8'd150 - 8'(code_bits_i);
  endfunction

  if (Deep) begin : g_deep
    coarse_t coarse_q;
    unrounded_t stretched_q;
    logic [8:6][4:0] code_bits_q;

    always_ff @(posedge clk_i) begin
      if (load_i[9]) divided_q <= stretched(stretched_q, {code_bits_q[8], 1'b0});
      if (load_i[8]) stretched_q <= stretched(normal_q, {1'b0, code_bits_q[7]});
      if (load_i[7]) normal_q <= fine(coarse_q);
      if (load_i[6]) coarse_q <= coarse_total(total_i, exponent(), findings_i);
      if (load_i[8]) code_bits_q[8] <= code_bits_q[7];
      if (load_i[7]) code_bits_q[7] <= code_bits_q[6];
      if (load_i[6]) code_bits_q[6] <= code_bits_i;
    end
  end else begin : g_standard
    logic [4:0] code_bits_q;

    always_ff @(posedge clk_i) begin
      if (load_i[7]) divided_q <= divided(normal_q, code_bits_q);
      if (load_i[6]) begin
        normal_q <= normalized(total_i, exponent(), findings_i);
        code_bits_q <= code_bits_i;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[Last]) begin
      if (divided_q.is_literal) result_o <= divided_q.bits;
      else result_o <= rounded(divided_q.bits[31], divided_q.exponent, divided_q.bits[30:5]);
    end
  end
endmodule
