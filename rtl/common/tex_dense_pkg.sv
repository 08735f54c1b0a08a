// Products in fewer gates than synthesis gives the `*` operator, for a dense datapath. The widths
// must be constants, so that the bits past them fall away.
package tex_dense_pkg;

  // Radix-4 Booth. Both numbers are signed, of `a_bits` and `b_bits` with their signs.
  function automatic logic [63:0] booth(logic [63:0] a, int a_bits, logic [17:0] b, int b_bits);
    return booth_negated(a, a_bits, b, b_bits, 1'b0);
  endfunction

  // Inverting all of b's bits, and the 0 below them, negates each digit.
  function automatic logic [63:0] booth_negated(logic [63:0] a, int a_bits, logic [17:0] b,
                                                int b_bits, logic negates);
    logic [63:0] sum, sign, corrections;
    logic [18:0] digits;
    sign = 64'd1 << a_bits;
    digits = {b, 1'b0} ^ {19{negates}};
    sum = '0;
    corrections = '0;
    for (int low = 0; low < 18; low += 2) begin
      if (low < b_bits) begin
        logic [2:0] digit;
        logic [63:0] row;
        digit = digits[low+:3];
        row = a & {64{digit[1] ^ digit[0]}} | a << 1 & {64{digit == 3'b011 || digit == 3'b100}};
        // A row with its sign inverted is too large by that bit, but needs no extension.
        sum += ((row ^ {64{digit[2]}} ^ sign) & (sign | sign - 64'd1)) << low;
        corrections |= 64'(digit[2]) << low;
      end
    end
    return sum + corrections - ((64'h15555 & ~({64{1'b1}} << b_bits)) << a_bits);
  endfunction

  // Each pair of different bits counts once, at twice the weight.
  function automatic logic [29:0] squared(logic [14:0] value);
    logic [29:0] sum;
    sum = '0;
    for (int k = 0; k < 15; k++) begin
      sum += (30'(value) >> k + 1 << 2 | 30'd1) << 2 * k & {30{value[k]}};
    end
    return sum;
  endfunction

  // With s its sign, the number is its low bits less s * 2^14.
  function automatic logic [29:0] signed_squared(logic [14:0] value);
    return squared({1'b0, value[13:0]}) + 30'({value[14], 28'b0}) -
        30'({value[13:0] & {14{value[14]}}, 15'b0});
  endfunction

endpackage
