// The order of values, for comparisons, minimum and maximum.
package tex_order_pkg;
  import tex_filter_pkg::*;

  // Orders as the value does, with -0 below +0.
  function automatic logic [31:0] rank(value_t value);
    return value[31] ? ~value : value | NegativeZero;
  endfunction

  // Zeros of either sign, and denormals, become +0.
  function automatic value_t flushed(value_t value, logic is_code);
    return (is_code ? value[23:0] == '0 : value[30:23] == '0) ? '0 : value;
  endfunction

  // The float 1 or 0. Bit 0 of `func` passes on less, bit 1 on equal, and bit 2 on greater.
  function automatic value_t outcome(value_t wanted, value_t red, logic [2:0] func, logic is_code);
    /*verilator no_inline_task*/
    logic [31:0] left, right;
    logic passes;
    left   = rank(flushed(wanted, is_code));
    right  = rank(flushed(red, is_code));
    passes = left == right ? func[1] : left < right ? func[0] : func[2];
    if (is_nan(wanted[30:0]) || is_nan(red[30:0])) passes = func[0] && func[2];
    return passes ? FloatOne : '0;
  endfunction

  // A NaN loses to any number.
  function automatic value_t extreme(value_t a, value_t b, logic greatest);
    /*verilator no_inline_task*/
    return is_nan(a[30:0]) || !is_nan(b[30:0]) && (rank(a) < rank(b)) == greatest ? b : a;
  endfunction

endpackage
