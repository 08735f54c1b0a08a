// Latency 2. "From λ to mips" in docs/internals/arithmetic.md: one stage biases a lane's LOD, and one
// clamps it and picks the mips and the filter.
module tex_setup_mips
  import tex_front_pkg::*;
#(
  parameter bit HasClamp = 1'b1
) (
  input  logic               clk_i,
  input  logic [1:0]         load_i,
  input  logic signed [13:0] bias_fx8_i,
  input  level_e             source_i,
  input  logic [31:0]        scalar_i,
  input  logic [12:0]        clamp_fx8_i,  // 0 where the request has none
  input  logic signed [15:0] lod_fx8_i,
  input  bounds_t            bounds_i,     // comes with the second stage
  output mips_t              mips_o,
  output logic [3:0]         whole_o,      // the scalar operand as an integer, stopped at 15
  output logic [31:0]        lod_result_o  // for tex_query
);
  typedef logic signed [15:0] lod_t;

  lod_t biased_q;
  logic [3:0] whole_q;
  logic [12:0] clamp_q;

  // A number less its `carry`, which the adder that follows takes for free.
  typedef struct packed {
    lod_t addend;
    logic carry;
  } operand_t;

  // fix8(x, 64), or fix8(x, 16) for a bias. The carry both rounds and negates.
  function automatic operand_t fix8(float_t x, logic is_bias);
    logic [16:0] halves;
    halves = 17'({1'b1, x.fraction[22:9]}) >> (8'd132 - x.exponent);
    if (x.exponent >= (is_bias ? 8'd131 : 8'd133)) halves = is_bias ? 16 * 512 : 64 * 512;
    return is_nan(x[30:0]) ? 64 * 512 : halves ^ {17{x.sign}};
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      automatic lod_t lod;
      lod = lod_fx8_i;
      if (!is_sampled(source_i)) begin
        automatic logic [3:0] whole;
        whole = scalar_i[31:4] != '0 ? '1 : scalar_i[3:0];
        whole_q <= whole;
        lod = source_i == LevelWhole ? 16'({whole, 8'b0}) : '0;
      end else begin
        automatic operand_t operand = '0;
        if (source_i != LevelDerived) begin
          if (is_nan(scalar_i[30:0])) lod = '0;
          operand = fix8(scalar_i, source_i == LevelBiased);
        end
        lod += 16'(bias_fx8_i) + operand.addend + 16'(operand.carry);
      end
      biased_q <= lod;
      clamp_q  <= clamp_fx8_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      automatic lod_t lod, last, lower, upper;
      automatic logic [11:0] level;
      automatic logic is_outside, reaches_last;
      whole_o <= whole_q;
      lod = biased_q;
      last = 16'({bounds_i.last_mip, 8'b0});
      is_outside = bounds_i.is_empty;
      reaches_last = lod[14:8] >= last[14:8];
      if (bounds_i.is_sampled) begin
        lower = 16'(bounds_i.lower_fx8);
        upper = 16'(bounds_i.upper_fx8);
        if (HasClamp) begin
          if (lower < lod_t'(clamp_q)) lower = lod_t'(clamp_q);
          is_outside |= lod_t'(clamp_q) > last;
        end
        // The lower bound wins. The comparisons run side by side.
        if (lod < lower || upper < lower) {lod, reaches_last} = {lower, lower[14:8] >= last[14:8]};
        else if (lod > upper) {lod, reaches_last} = {upper, upper[14:8] >= last[14:8]};
      end else begin
        is_outside |= lod > last || lod + 16'sd255 < 16'(bounds_i.lower_fx8);
      end
      level = lod < 0 ? '0 : 12'(reaches_last ? last : lod);
      lod_result_o <= {biased_q, bounds_i.is_empty ? '0 : 16'(level)};
      mips_o <= '{
          is_outside: is_outside,
          is_linear: lod <= 0 ? bounds_i.mag_linear : bounds_i.min_linear,
          mip: bounds_i.first_mip + level[11:8] + 4'(level[7] && !bounds_i.mip_linear),
          next_weight: bounds_i.mip_linear ? level[7:0] : '0
      };
    end
  end
endmodule
