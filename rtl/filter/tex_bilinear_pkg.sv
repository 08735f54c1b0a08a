// The arithmetic of one footprint.
package tex_bilinear_pkg;
  import tex_filter_pkg::*;

  // A negative product -p is kept as p - 1, its ones' complement. Shifting that and inverting it
  // rounds toward minus infinity, and the multiplier needs no sign.
  typedef logic [40:0] product_t;

  typedef struct packed {
    logic [7:0]      exponent;  // the largest
    findings_t       findings;
    logic [3:0][5:0] shifts;    // from each texel's exponent to that
  } survey_t;

  function automatic logic [7:0] larger(logic [7:0] a, logic [7:0] b);
    return a > b ? a : b;
  endfunction

  // A denormal counts as 0, so it is shifted out.
  function automatic logic [5:0] shift_of(logic [7:0] top, logic [7:0] exponent);
    return exponent == '0 ? '1 : shift_between(top, exponent);
  endfunction

  function automatic footprint_sum_t guarded(product_t positive);
    return {1'b0, positive, {GuardBits{1'b0}}};
  endfunction

  function automatic footprint_sum_t aligned(product_t kept, logic negative, logic [5:0] shift);
    footprint_sum_t shifted;
    shifted = $signed({kept[40], kept, {GuardBits{negative}}}) >>> shift;
    return negative ? ~shifted : shifted;
  endfunction

  function automatic findings_t findings_of(value_t texel);
    logic is_special, is_not_a_number;
    is_special = texel[30:23] == '1;
    is_not_a_number = is_nan(texel[30:0]);
    return '{
      is_literal: 1'b0,
      has_plus_infinity: is_special && !texel[31] || is_not_a_number,
      has_minus_infinity: is_special && texel[31] || is_not_a_number,
      has_positive: !texel[31]
    };
  endfunction

  function automatic survey_t survey(value_t a, value_t b, value_t c, value_t d, logic is_float);
    /*verilator no_inline_task*/
    logic [7:0] top;
    if (!is_float) return '{findings: '{has_positive: 1'b1, default: '0}, default: '0};
    top = larger(larger(a[30:23], b[30:23]), larger(c[30:23], d[30:23]));
    return {top, findings_of(a) | findings_of(b) | findings_of(c) | findings_of(d),
            shift_of(top, d[30:23]), shift_of(top, c[30:23]),
            shift_of(top, b[30:23]), shift_of(top, a[30:23])};
  endfunction

endpackage
