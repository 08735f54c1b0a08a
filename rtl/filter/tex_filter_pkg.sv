// What the filter's stages hand each other. The filter has a channel for each component of
// each lane, and a channel works on the four texels of its lane's footprint.
package tex_filter_pkg;
  import tex_descriptor_pkg::*;
  import tex_pkg::*;

  // A component of a texel: a float32, an integer, or a fixed-point code as a sign (bit 31) and a
  // magnitude, so that codes and floats share their comparators and multipliers.
  typedef logic [31:0] value_t;
  typedef value_t [3:0] footprint_t;  // [2 * row + column]

  typedef quad_t lane_results_t[4];  // [lane][channel]

  // [channel]: the slot that it takes in a gather.
  localparam logic [3:0][1:0] GatherSlots = {2'd0, 2'd1, 2'd3, 2'd2};

  typedef logic [16:0] weight_t;  // up to WholeWeight
  localparam weight_t WholeWeight = 17'h10000;
  typedef weight_t texel_weights_t[4];  // [2 * row + column]

  localparam value_t NegativeZero = 32'h8000_0000;
  localparam value_t FloatOne = 32'h3f80_0000;
  localparam value_t Infinity = 32'h7f80_0000;
  localparam value_t QuietNan = 32'h7fc0_0000;

  localparam int unsigned GuardBits = 3;
  typedef logic signed [44:0] footprint_sum_t;  // B in docs/internals/arithmetic.md
  typedef logic signed [60:0] total_t;  // A

  // Where a channel finds its component in a word, and what it is.
  typedef struct packed {
    logic       is_plain;  // the field's bits are the value
    number_e    number;
    logic [4:0] offset_bits;
    logic [5:0] width_bits;
  } field_t;

  // What a channel makes of its four texels before they are blended.
  typedef enum logic [1:0] {
    SelectAll,
    SelectOne,
    SelectLeast,
    SelectGreatest
  } select_e;

  // What the texels so far mean for the result, beside their sum. A NaN counts as both infinities.
  typedef struct packed {
    logic is_literal;  // the sum holds the result's bits, at whole weight
    logic has_plus_infinity;
    logic has_minus_infinity;
    logic has_positive;  // a sum of 0 is +0
  } findings_t;

  // What the lanes do with a beat, in the stages that need telling. Vectors count channels.
  typedef struct packed {
    select_e    select;
    logic       is_gather;
    logic       is_dwords;
    logic       is_integer;
    logic       is_code;  // the texels are fixed-point
    logic       compare;
    logic [2:0] compare_func;
    logic [3:0] restarts;  // this is the channel's first pass
  } select_plan_t;

  typedef struct packed {
    logic is_float;
    logic is_signed;  // floats are
  } multiply_plan_t;

  typedef struct packed {
    logic            unsupported;
    logic [3:0]      unmapped;  // [lane], in the turn so far
    quad_part_t      part;
    logic            is_integer;
    logic [3:0]      lanes;
    logic [3:0][2:0] swizzle;  // as a view's, but of channels
  } result_plan_t;

  localparam logic [2:0] SwizzleZero = 3'd4;
  localparam logic [2:0] SwizzleOne = 3'd5;
  localparam logic [2:0] SwizzleKeep = 3'd6;  // another turn gives this component

  // A channel's last stage.
  function automatic int rounding_stage(logic deep);
    return deep ? 10 : 8;
  endfunction

  function automatic logic is_nan(logic [30:0] magnitude);
    return magnitude > Infinity[30:0];
  endfunction

  // The distance from one exponent down to another, as far as a shift can tell.
  function automatic logic [5:0] shift_between(logic [7:0] larger, logic [7:0] smaller);
    logic [7:0] distance;
    distance = larger - smaller;
    return distance > 8'd63 ? 6'd63 : distance[5:0];
  endfunction

endpackage
