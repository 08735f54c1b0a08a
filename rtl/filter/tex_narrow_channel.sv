// Stages 1 to 8 of a channel for fixed-point codes of up to Bits bits. For those the sum of
// "Blend" in docs/internals/arithmetic.md is exact, so interpolating along u and then along v, with
// nothing rounded, gives the same integer in far fewer gates.
//
// A signed code travels with half the range added. The weights add up to a power of two, so that
// offset comes out as the total's top bit.
module tex_narrow_channel
  import tex_datapath_pkg::*;
  import tex_dense_pkg::*;
  import tex_filter_pkg::*;
  import tex_round_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  localparam int        Bits     = Datapath.wide_channels == 0 ? 8 : 16,
  localparam int        Last     = rounding_stage(Datapath.deep)
) (
  input  logic                 clk_i,
  input  logic [Last:1]        load_i,
  // Stage 1
  input  logic [3:0][Bits-1:0] texels_i,
  input  logic                 is_gather_i,
  input  logic [1:0]           slot_i,     // that a gather takes
  input  logic [3:0]           corners_i,  // the slot, if any, that is a cube's missing corner
  input  logic [7:0]           u_fraction_i,
  // Stages 2 to 4, and 6
  input  logic [7:0]           v_fraction_i,
  input  logic [14:0]          third_i,    // of the missing corner's weight
  /* verilator lint_off UNUSEDSIGNAL */  // The bits that are always 0.
  input  weight_t              weight_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                 restart_i,
  input  logic [4:0]           code_bits_i,
  output value_t               result_o
);
  // With neither taps nor depth slices, a pass's weight is its mip's times 256.
  localparam int WeightBits = Datapath.anisotropy || Datapath.volumes ? 16 : 8;
  localparam int SumBits = Bits + 16;
  localparam int TotalBits = SumBits + WeightBits;

  typedef logic [Bits+7:0] row_t;
  typedef logic [SumBits-1:0] sum_t;
  typedef logic [TotalBits-1:0] short_total_t;

  // (256 - fraction) * a + fraction * b, for numbers of `bits` bits. With a fraction of 0, `start`
  // can take the place of a.
  function automatic sum_t lerp(row_t start, row_t a, row_t b, int bits, logic [7:0] fraction);
    logic signed [Bits+8:0] step;
    sum_t sum;
    step = $signed({1'b0, b}) - $signed({1'b0, a});
    if (!Datapath.dense) return $signed({start, 8'b0}) + step * $signed({1'b0, fraction});
    if (Datapath.deep) begin  // more rows, but no subtraction before them
      sum = sum_t'(start);
      for (int k = 0; k < 8; k++) sum += (fraction[k] ? sum_t'(b) : sum_t'(start)) << k;
      return sum;
    end
    // From halfway on it steps back from b. The fraction is then signed, and has four digits.
    return {fraction[7] ? b : start, 8'b0} +
        sum_t'(booth(64'(step), bits + 1, 18'($signed(fraction)), 8));
  endfunction

  row_t top_q, bottom_q;
  sum_t sum_q, corrected_q;
  // A missing corner takes the value of the texel across. Then a third of its weight moves from
  // that texel to each of the two beside it.
  logic signed [Bits+1:0] excess1_q, excess2_q;

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      automatic logic [3:0][Bits-1:0] texels;
      automatic logic [3:0] corners;
      automatic row_t first;
      automatic logic [Bits+1:0] twist;
      corners = Datapath.cubes ? corners_i : '0;
      for (int t = 0; t < 4; t++) texels[t] = corners[t] ? texels_i[3-t] : texels_i[t];
      twist = (Bits + 2)'(texels[1]) + (Bits + 2)'(texels[2]) - (Bits + 2)'(texels[0]) -
          (Bits + 2)'(texels[3]);
      // Outside a blend the fractions are 0, and the first texel is the result.
      first = is_gather_i ? row_t'(texels[slot_i]) : row_t'(texels[0]);
      if (is_gather_i) corners &= 4'd1 << slot_i;
      top_q     <= row_t'(lerp(first, row_t'(texels[0]), row_t'(texels[1]), Bits, u_fraction_i));
      bottom_q  <= row_t'(lerp(row_t'(texels[2]), row_t'(texels[2]), row_t'(texels[3]), Bits,
                               u_fraction_i));
      excess1_q <= corners[0] || corners[3] ? twist : corners != '0 ? -twist : '0;
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[3]) begin
      corrected_q <= sum_q + (Datapath.dense ?
          sum_t'(booth(64'(excess2_q), Bits + 2, 18'(third_i), 16)) :
          sum_t'(excess2_q) * sum_t'(third_i));
      if (!Datapath.cubes) corrected_q <= sum_q;
    end
    if (load_i[2]) begin
      sum_q     <= lerp(top_q, top_q, bottom_q, Bits + 8, v_fraction_i);
      excess2_q <= excess1_q;
    end
  end

  short_total_t term_q, total_q;
  logic restart_q;

  always_ff @(posedge clk_i) begin
    if (load_i[5]) total_q <= term_q + (restart_q ? '0 : total_q);
    if (load_i[4]) begin
      automatic logic [WeightBits:0] weight = weight_i[16-:WeightBits+1];
      term_q <= Datapath.dense ?
          short_total_t'(booth(64'(corrected_q), SumBits + 1, 18'(weight), WeightBits + 2)) :
          short_total_t'(corrected_q) * short_total_t'(weight);
      restart_q <= restart_i;
    end
  end

  unrounded_t normal_q;
  /* verilator lint_off UNUSEDSIGNAL */  // No result is a literal, and rounding needs one more bit.
  unrounded_t divided_q;
  /* verilator lint_on UNUSEDSIGNAL */
  logic [4:0] code_bits;

  assign code_bits = Bits == 8 ? 5'd8 : code_bits_i;

  function automatic coarse_t coarse_code();
    short_total_t magnitude;
    logic negative;
    magnitude = total_q;
    negative  = 1'b0;
    if (code_bits inside {5'd7, 5'd14, 5'd15}) begin  // the signed codes
      negative = !total_q[TotalBits-1];
      magnitude[TotalBits-1] = negative;
      if (negative) magnitude = -magnitude;
    end
    return coarse(negative, {2'b0, 8'(126 + Bits) - 8'(code_bits)},
                  {magnitude, (60 - TotalBits)'(0)}, TotalBits);
  endfunction

  // A total of 0 gets the exponent of a zero.
  function automatic unrounded_t fine_code(coarse_t value);
    unrounded_t normal;
    normal = fine(value);
    normal.exponent &= {2'b0, {8{normal.bits[29]}}};
    return normal;
  endfunction

  if (Datapath.deep) begin : g_deep
    coarse_t coarse_q;
    unrounded_t stretched_q;
    logic [8:6][4:0] code_bits_q;

    always_ff @(posedge clk_i) begin
      if (load_i[9]) divided_q <= stretched(stretched_q, {code_bits_q[8], 1'b0});
      if (load_i[8]) stretched_q <= stretched(normal_q, {1'b0, code_bits_q[7]});
      if (load_i[7]) normal_q <= fine_code(coarse_q);
      if (load_i[6]) coarse_q <= coarse_code();
      if (load_i[8]) code_bits_q[8] <= code_bits_q[7];
      if (load_i[7]) code_bits_q[7] <= code_bits_q[6];
      if (load_i[6]) code_bits_q[6] <= code_bits;
    end
  end else begin : g_standard
    logic [4:0] code_bits_q;

    always_ff @(posedge clk_i) begin
      if (load_i[7]) divided_q <= divided(normal_q, code_bits_q);
      if (load_i[6]) {normal_q, code_bits_q} <= {fine_code(coarse_code()), code_bits};
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[Last]) begin
      result_o <= rounded(divided_q.bits[31], divided_q.exponent, divided_q.bits[30:5]);
    end
  end
endmodule
