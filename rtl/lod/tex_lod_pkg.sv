// What the stages of the LOD pipe hand each other. The steps are those of "Level of detail" in
// docs/internals/arithmetic.md.
package tex_lod_pkg;
  import tex_front_pkg::*;

  // A number of this package with exponent x means its magnitude * 2^(x - ExponentBias).
  localparam int ExponentBias = 169;

  typedef struct packed {
    logic        negative;
    logic [8:0]  exponent;
    logic [16:0] magnitude;  // 0, or with its top bit set
  } difference_t;

  // A mask of [axis][by x, by y]. A serial unit has logic for the second of each pair alone: an
  // item's derivatives by x pass through it one item earlier, and a stage that needs both keeps
  // them.
  function automatic logic [2:0][1:0][$bits(difference_t)-1:0] used_differences(
      logic has_third_axis, logic is_serial);
    logic [2*$bits(difference_t)-1:0] pair;
    pair = {{$bits(difference_t) {1'b1}}, {$bits(difference_t) {!is_serial}}};
    return {pair & {$bits(pair) {has_third_axis}}, pair, pair};
  endfunction

  // A difference, or on a cube its projection, whose magnitude is not normalised.
  typedef struct packed {
    logic        negative;
    logic [8:0]  exponent;
    logic [17:0] magnitude;
  } derivative_t;

  // [axis][by x, by y]
  typedef derivative_t derivatives_t[3][2];
  typedef logic signed [14:0] vectors_t[3][2];
  typedef logic signed [29:0] crosses_t[3];  // the components of their cross product

  // What steps 3 and 5 need of the descriptors.
  typedef struct packed {
    logic       is_unbounded;  // the LOD is +64
    logic [3:0] max_taps_minus_1;
    extent_t    extent;        // of the view's first mip
  } limits_t;

  // What steps 5 and 6 need from before the ellipse.
  typedef struct packed {
    logic [3:0]         max_taps_minus_1;
    logic signed [21:0] log_scale;
  } scale_t;

  function automatic scale_t used_scale(logic has_taps, logic has_cubes);
    return {{4{has_taps}}, 10'h3ff, {12{has_cubes}}};
  endfunction

  // Some component has all 14 bits, so the low 16 bits of these sums never reach a logarithm.
  typedef struct packed {
    logic        is_plain;
    logic [14:0] base;  // max(a, b) >> 16 when plain, else (a + b) >> 16
  } major_t;

  typedef struct packed {
    logic        x_is_big;
    logic        negative;
    logic [13:0] p;
    logic [14:0] c_top;
  } skew_t;

  function automatic major_t major_of(logic [14:0] c_top, logic [28:17] det_top, logic [13:0] larger,
                                      logic [14:0] sum);
    return c_top == '0 || det_top == '0 ? {2'b10, larger} : {1'b0, sum};
  endfunction

  function automatic logic [28:0] det_of(crosses_t crosses);
    logic [28:0] det, magnitude;
    det = '0;
    for (int axis = 0; axis < 3; axis++) begin
      magnitude = 29'(crosses[axis][29] ? -crosses[axis] : crosses[axis]);
      if (axis == 0 || magnitude > det) det = magnitude;
    end
    return det;
  endfunction

  // The direction of the ellipse's major axis: the logarithms of the shares of ddx and ddy in it.
  typedef struct packed {
    logic               is_plain;    // the small share is 0
    logic               x_is_big;
    logic               negative;    // the small share
    logic signed [13:0] log_big;
    logic signed [17:0] log_small;
  } direction_t;

  // A direction's major axis as a divisor. Mantissas are divided, and their quotients then shifted.
  typedef struct packed {
    logic [2:0]      face;
    logic [1:0]      negative;  // tc, sc
    logic [1:0][4:0] shifts;
    logic [22:0]     fraction;
  } divisor_t;

  // A divider's stages, and those that give the LOD its 18 leading bits of the 27.
  function automatic int divider_stages(logic deep);
    return deep ? 14 : 9;
  endfunction

  function automatic int early_divider_stages(logic deep);
    return deep ? 9 : 6;
  endfunction

  // What steps 2 and 3 need of a cube's direction.
  typedef struct packed {
    logic [2:0]       face;
    logic [1:0]       negative;
    logic [1:0][16:0] quotients_fx16;
    logic [7:0]       major_exponent;
    logic [8:0]       major_fraction;  // its leading bits
  } projection_t;

  // A face's sc, tc and major axis: which of x, y, z each is, and whether it is negated.
  typedef struct packed {
    logic       negated;
    logic [1:0] axis;
  } signed_axis_t;

  function automatic signed_axis_t s_axis(logic [2:0] face);
    return face[2:1] == 2'd0 ? {!face[0], 2'd2} : {face == 3'd5, 2'd0};
  endfunction

  function automatic signed_axis_t t_axis(logic [2:0] face);
    return face[2:1] == 2'd1 ? {face[0], 2'd2} : {1'b1, 2'd1};
  endfunction

  function automatic signed_axis_t major_axis(logic [2:0] face);
    return {face[0], face[2:1]};
  endfunction

endpackage
