// Latency 8. Takes four directions to their faces: one stage picks the face, and seven divide by the
// major axis, four bits each. Point 0 is that of lane_i, whose LOD this item derives.
module tex_cube
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_lod_pkg::*;
(
  input  logic              clk_i,
  input  logic [7:0]        load_i,
  input  logic [1:0]        lane_i,
  input  quad_t [2:0]       coord_i,
  output cube_point_t [3:0] points_o,
  output logic [16:0]       major_o  // point 0's major axis: its exponent and 9 fraction bits
);
  localparam int QuotientBits = 27;
  localparam int StageBits = 4;
  localparam int MiddleStages = 6;
  localparam int LastBits = QuotientBits - MiddleStages * StageBits;

  // The mantissas are divided first, and the quotients shifted afterwards.
  typedef struct packed {
    logic [2:0]      face;
    logic [1:0]      negative;
    logic [1:0][4:0] shifts;
    logic [22:0]     divisor;  // without its leading one
  } divisor_t;

  typedef logic [24:0] remainder_t;  // below twice the divisor

  typedef struct packed {
    logic [StageBits-1:0] bits;
    remainder_t           remainder;
  } partial_t;

  divisor_t [3:0] divisors_q;
  logic [3:0][1:0][23:0] dividends_q;
  logic [7:0] exponent_q;

  function automatic float_t cleaned(float_t x);
    return x.exponent == '0 || is_nan(x[30:0]) ? '0 : x;
  endfunction

  function automatic logic [4:0] quotient_shift(logic [7:0] major, logic [7:0] minor);
    return major - minor > 8'd31 ? 5'd31 : 5'(major - minor);
  endfunction

  // Restoring division.
  function automatic partial_t divide(remainder_t remainder, logic [22:0] divisor, int steps);
    partial_t partial;
    partial = '{bits: '0, remainder: remainder};
    for (int step = 0; step < steps; step++) begin
      logic [25:0] rest;
      rest = 26'(partial.remainder) - {3'b001, divisor};
      partial.bits = StageBits'({partial.bits, !rest[25]});
      partial.remainder = 25'(rest[25] ? 26'(partial.remainder) : rest) << 1;
    end
    return partial;
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      for (int point = 0; point < 4; point++) begin
        automatic float_t x, y, z, major, s, t;
        automatic logic [1:0] lane, axis;
        automatic signed_axis_t s_from, t_from;
        lane = point == 0 ? lane_i : 2'(point);
        x = cleaned(coord_i[0][lane]);
        y = cleaned(coord_i[1][lane]);
        z = cleaned(coord_i[2][lane]);
        axis = z[30:0] >= x[30:0] && z[30:0] >= y[30:0] ? 2'd2 : 2'(y[30:0] >= x[30:0]);
        major = axis[1] ? z : axis[0] ? y : x;
        s_from = s_axis({axis, major.sign});
        t_from = t_axis({axis, major.sign});
        s = s_from.axis == 2'd2 ? z : x;
        t = t_from.axis == 2'd2 ? z : y;
        divisors_q[point] <= '{
            face: {axis, major.sign},
            negative: {t.sign ^ t_from.negated, s.sign ^ s_from.negated},
            shifts: {
              quotient_shift(major.exponent, t.exponent), quotient_shift(major.exponent, s.exponent)
            },
            divisor: major.fraction
        };
        dividends_q[point] <= {mantissa_of(t[30:0]), mantissa_of(s[30:0])};
        if (point == 0) exponent_q <= major.exponent;
      end
    end
  end

  for (genvar stage = 1; stage <= MiddleStages; stage++) begin : g_divide
    divisor_t [3:0] divisors;
    remainder_t [3:0][1:0] remainders;
    logic [3:0][1:0][stage*StageBits-1:0] quotients;
    logic [7:0] exponent;

    if (stage == 1) begin : g_first
      always_ff @(posedge clk_i) begin
        if (load_i[stage]) begin
          divisors <= divisors_q;
          exponent <= exponent_q;
          for (int point = 0; point < 4; point++) begin
            for (int axis = 0; axis < 2; axis++) begin
              automatic partial_t partial;
              partial = divide(25'(dividends_q[point][axis]), divisors_q[point].divisor, StageBits);
              remainders[point][axis] <= partial.remainder;
              quotients[point][axis]  <= partial.bits;
            end
          end
        end
      end
    end else begin : g_later
      always_ff @(posedge clk_i) begin
        if (load_i[stage]) begin
          divisors <= g_divide[stage-1].divisors;
          exponent <= g_divide[stage-1].exponent;
          for (int point = 0; point < 4; point++) begin
            for (int axis = 0; axis < 2; axis++) begin
              automatic partial_t partial;
              partial = divide(g_divide[stage-1].remainders[point][axis],
                               g_divide[stage-1].divisors[point].divisor, StageBits);
              remainders[point][axis] <= partial.remainder;
              quotients[point][axis]  <= {g_divide[stage-1].quotients[point][axis], partial.bits};
            end
          end
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[7]) begin
      for (int point = 0; point < 4; point++) begin
        automatic divisor_t divisor;
        divisor = g_divide[MiddleStages].divisors[point];
        points_o[point].face <= divisor.face;
        points_o[point].negative <= divisor.negative;
        for (int axis = 0; axis < 2; axis++) begin
          automatic logic [LastBits-1:0] bits;
          bits = LastBits'(divide(g_divide[MiddleStages].remainders[point][axis], divisor.divisor,
                                  LastBits) >> $bits(remainder_t));
          points_o[point].quotients[axis] <=
              {g_divide[MiddleStages].quotients[point][axis], bits} >> divisor.shifts[axis];
        end
        if (point == 0) major_o <= {g_divide[MiddleStages].exponent, divisor.divisor[22:14]};
      end
    end
  end
endmodule
