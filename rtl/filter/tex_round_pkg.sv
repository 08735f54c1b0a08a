// From a total to a float32: the end of "Blend" in docs/internals/arithmetic.md.
package tex_round_pkg;
  import tex_filter_pkg::*;

  // A literal's bits are the result. Otherwise they are a sign and a magnitude with its leading one
  // in bit 29, or after the division in bit 30; `exponent` is the biased one of bit 29.
  typedef struct packed {
    logic              is_literal;
    logic signed [9:0] exponent;
    logic [31:0]       bits;
  } unrounded_t;

  localparam int unsigned LiteralShift = 16 + GuardBits;
  // The leading zeros of four bits that are not all zero.
  localparam logic [15:0][1:0] NibbleZeros = {{8{2'd0}}, {4{2'd1}}, {2{2'd2}}, {2{2'd3}}};

  // Halfway to that: the magnitude has fewer than 16 leading zeros. A literal is in its low bits.
  typedef struct packed {
    logic              is_literal;
    logic              negative;
    logic signed [9:0] exponent;  // of the top bit, before `zeros` were shifted out
    logic [5:4]        zeros;
    logic [44:0]       magnitude;
  } coarse_t;

  // Only the top `width_bits` of the magnitude can be set.
  function automatic coarse_t coarse(logic negative, logic [9:0] exponent, logic [59:0] magnitude,
                                     int width_bits);
    logic [5:4] zeros;
    for (int k = 5; k >= 4; k--) begin
      zeros[k] = 1 << k < width_bits && magnitude >> 60 - (1 << k) == '0;
      if (zeros[k]) magnitude <<= 1 << k;
    end
    return {1'b0, negative, exponent, zeros, magnitude[59:15]};
  endfunction

  function automatic coarse_t coarse_total(total_t total, logic [7:0] exponent, findings_t findings);
    coarse_t result;
    result = coarse(total[60], 10'(exponent) + 10'd1, 60'(total[60] ? -total : total), 60);
    result.is_literal = 1'b1;
    if (findings.is_literal) result.magnitude[31:0] = total[LiteralShift+:32];
    else if (findings.has_plus_infinity && findings.has_minus_infinity) result.magnitude[31:0] = QuietNan;
    else if (findings.has_plus_infinity) result.magnitude[31:0] = Infinity;
    else if (findings.has_minus_infinity) result.magnitude[31:0] = Infinity | NegativeZero;
    else if (total == '0) result.magnitude[31:0] = findings.has_positive ? '0 : NegativeZero;
    else result.is_literal = 1'b0;
    return result;
  endfunction

  function automatic unrounded_t fine(coarse_t value);
    logic [44:0] magnitude;
    logic [3:0] zeros;
    magnitude = value.magnitude;
    for (int k = 3; k >= 2; k--) begin
      zeros[k] = magnitude >> 45 - (1 << k) == '0;
      if (zeros[k]) magnitude <<= 1 << k;
    end
    zeros[1:0] = NibbleZeros[magnitude[44:41]];
    magnitude <<= zeros[1:0];
    return {value.is_literal, value.exponent - 10'({value.zeros, zeros}),
            value.is_literal ? value.magnitude[31:0] : {value.negative, 1'b0, magnitude[44:15]}};
  endfunction

  function automatic unrounded_t normalized(total_t total, logic [7:0] exponent,
                                            findings_t findings);
    /*verilator no_inline_task*/
    return fine(coarse_total(total, exponent, findings));
  endfunction

  // A fixed-point value times 1 + 2^-shift.
  function automatic unrounded_t stretched(unrounded_t value, logic [5:0] shift);
    value.bits[30:0] += shift != '0 && !value.is_literal ? value.bits[30:0] >> shift : '0;
    return value;
  endfunction

  // The series for a division by 2^n - 1, less its factor of 2^-n.
  function automatic unrounded_t divided(unrounded_t value, logic [4:0] code_bits);
    return stretched(stretched(value, {1'b0, code_bits}), {code_bits, 1'b0});
  endfunction

  // A carry out of the fraction goes into the exponent.
  function automatic value_t rounded(logic negative, logic [9:0] exponent, logic [30:5] magnitude);
    logic [32:0] sum;
    sum = 33'(((magnitude[30] ? {exponent + 10'd1, magnitude[29:6]}
                              : {exponent, magnitude[28:5]}) + 34'd1) >> 1);
    return {negative, sum[32] || sum[31:23] == '0 ? 31'd0 : sum[30:0]};
  endfunction

endpackage
