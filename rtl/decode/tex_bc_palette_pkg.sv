// BC1 to BC5, whose blocks are made of 8-byte parts: a colour part with a palette of four entries,
// a scalar part with a palette of eight, or BC2's alphas.
/* verilator lint_off UNUSEDSIGNAL */  // A step takes whole blocks, and reads only its own fields.
package tex_bc_palette_pkg;
  import tex_descriptor_pkg::*;

  typedef logic [3:0][31:0] color_palette_t;  // RGBA8
  typedef logic [7:0][15:0] scalar_palette_t;

  // With 14 fraction bits a step is exact enough for every entry to round to the nearest code.
  localparam int unsigned StepFractionBits = 14;
  typedef logic [16+StepFractionBits-1:0] step_t;

  // A scalar part's entries are start + k * step, modulo 2^16.
  typedef struct packed {
    logic        sevenths;  // else fifths, and the two ends of the range
    logic [15:0] start;
    step_t       step;
  } ramp_t;

  function automatic logic is_snorm(block_e kind);
    return kind == BlockBc4s || kind == BlockBc5s;
  endfunction

  // The step for endpoints that are one apart, when an endpoint's code is `scale` times its byte.
  function automatic logic [19:0] unit_step(int unsigned scale, int unsigned steps);
    return 20'(((scale << StepFractionBits) + steps / 2) / steps);
  endfunction

  localparam logic [19:0] AlphaSeventh = unit_step(1, 7);
  localparam logic [19:0] AlphaFifth = unit_step(1, 5);
  localparam logic [19:0] SnormSeventh = unit_step(129, 7);
  localparam logic [19:0] SnormFifth = unit_step(129, 5);
  localparam logic [19:0] UnormSeventh = unit_step(257, 7);
  localparam logic [19:0] UnormFifth = unit_step(257, 5);

  function automatic ramp_t scalar_ramp(block_e kind, logic [15:0] endpoints);
    logic signed [8:0] first, second, span;
    logic [19:0] unit;
    ramp_t ramp;
    first = {is_snorm(kind) && endpoints[7], endpoints[7:0]};
    second = {is_snorm(kind) && endpoints[15], endpoints[15:8]};
    ramp.sevenths = first > second;
    if (first == -9'sd128) first = -9'sd127;
    if (second == -9'sd128) second = -9'sd127;
    ramp.start = 16'(first);
    if (kind == BlockBc3) begin
      unit = ramp.sevenths ? AlphaSeventh : AlphaFifth;
    end else if (is_snorm(kind)) begin
      unit = ramp.sevenths ? SnormSeventh : SnormFifth;
      ramp.start += ramp.start << 7;
    end else begin
      unit = ramp.sevenths ? UnormSeventh : UnormFifth;
      ramp.start[15:8] = first[7:0];
    end
    span = second - first;
    ramp.step = span * $signed({1'b0, unit});
    return ramp;
  endfunction

  function automatic logic [15:0] ramp_entry(ramp_t ramp, logic [2:0] steps);
    step_t sum;
    sum = {ramp.start, 1'b1, {StepFractionBits - 1{1'b0}}};
    for (int k = 0; k < 3; k++) sum += steps[k] ? ramp.step << k : '0;
    return 16'(sum >> StepFractionBits);
  endfunction

  function automatic logic [15:0] end_of_range(block_e kind, logic is_top);
    if (is_snorm(kind)) return is_top ? 16'd16383 : -16'd16383;
    return {16{is_top}};
  endfunction

  function automatic scalar_palette_t scalar_palette(block_e kind, ramp_t ramp);
    scalar_palette_t palette;
    palette[0] = ramp.start;
    for (int k = 2; k < 8; k++) palette[k] = ramp_entry(ramp, 3'(k - 1));
    if (ramp.sevenths) begin
      palette[1] = ramp_entry(ramp, 3'd7);
    end else begin
      palette[1] = palette[6];
      palette[6] = end_of_range(kind, 1'b0);
      palette[7] = end_of_range(kind, 1'b1);
    end
    return palette;
  endfunction

  function automatic logic [23:0] widen_565(logic [15:0] color);
    return {color[4:0], color[4:2], color[10:5], color[10:9], color[15:11], color[15:13]};
  endfunction

  // {n / 3, n % 3}, for n below 12.
  localparam logic [15:0][3:0] Thirds = 64'hedce_edca_9865_4210;

  // (2 * closer + further + 1) / 3. Long division takes far fewer gates than a product.
  function automatic logic [7:0] third(logic [7:0] closer, logic [7:0] further);
    logic [9:0] sum;
    logic [7:0] quotient;
    sum = 10'({closer, 1'b1}) + 10'(further);
    for (int low = 6; low >= 0; low -= 2) begin
      {quotient[low+:2], sum[low+:2]} = Thirds[sum[low+:4]];
    end
    return quotient;
  endfunction

  function automatic color_palette_t color_palette(block_e kind, logic [31:0] endpoints);
    logic [2:0][7:0] first, second, entry2, entry3;
    logic opaque;
    first  = widen_565(endpoints[15:0]);
    second = widen_565(endpoints[31:16]);
    opaque = kind != BlockBc1 || endpoints[15:0] > endpoints[31:16];
    for (int c = 0; c < 3; c++) begin
      entry2[c] = opaque ? third(first[c], second[c])
                         : 8'((9'(first[c]) + 9'(second[c]) + 9'd1) >> 1);
      entry3[c] = opaque ? third(second[c], first[c]) : 8'd0;
    end
    return {{8{opaque}}, entry3, 8'hff, entry2, 8'hff, second, 8'hff, first};
  endfunction

  // Texel t of a block, counted row by row. `low` and `high` are its two parts; a block of one part
  // has it in both.
  function automatic logic [31:0] palette_texel(
      block_e kind, logic [63:0] low, logic [63:0] high, logic [3:0] t, color_palette_t colors,
      scalar_palette_t low_scalars, scalar_palette_t high_scalars);
    logic [31:0] texel;
    logic [15:0][1:0] color_indices;
    logic [15:0][2:0] low_indices, high_indices;
    logic [15:0][3:0] alphas;
    color_indices = high[63:32];
    low_indices = low[63:16];
    high_indices = high[63:16];
    alphas = low;
    if (kind <= BlockBc3) begin
      texel = colors[color_indices[t]];
      if (kind == BlockBc2) texel[31:24] = {2{alphas[t]}};
      if (kind == BlockBc3) texel[31:24] = low_scalars[low_indices[t]][7:0];
    end else begin
      texel = {kind >= BlockBc5u ? high_scalars[high_indices[t]] : 16'd0,
               low_scalars[low_indices[t]]};
    end
    return texel;
  endfunction

endpackage
/* verilator lint_on UNUSEDSIGNAL */
