// BC6H, a 2x2 quarter of a block at a time, in three steps: endpoints and weights; widening; the
// blend.
/* verilator lint_off UNUSEDSIGNAL */  // A step takes whole blocks, and reads only its own fields.
package tex_bc6h_pkg;
  import tex_partition_pkg::*;

  typedef struct packed {
    logic            has_deltas;     // endpoints 1 to 3 are differences from endpoint 0
    logic [4:0]      endpoint_bits;  // 0 in a reserved mode, whose endpoints are thus zero
    logic [2:0][3:0] stored_bits;    // of endpoints 1 to 3; red is [2]
  } bc6h_mode_t;

  // One channel of the four endpoints; subset s has 2s and 2s + 1.
  typedef logic [3:0][15:0] bc6h_endpoints_t;
  typedef logic [16:0] bc6h_wide_t;  // signed

  typedef struct packed {
    logic       subset;
    logic [6:0] weight;
  } bc6h_texel_t;

  function automatic bc6h_mode_t bc6h_mode(logic [4:0] code);
    unique casez (code)
      5'b???00: return {1'b1, 5'd10, 12'h555};
      5'b???01: return {1'b1, 5'd7, 12'h666};
      5'b00010: return {1'b1, 5'd11, 12'h544};
      5'b00110: return {1'b1, 5'd11, 12'h454};
      5'b01010: return {1'b1, 5'd11, 12'h445};
      5'b01110: return {1'b1, 5'd9, 12'h555};
      5'b10010: return {1'b1, 5'd8, 12'h655};
      5'b10110: return {1'b1, 5'd8, 12'h565};
      5'b11010: return {1'b1, 5'd8, 12'h556};
      5'b11110: return {1'b0, 5'd6, 12'h666};
      5'b00011: return {1'b0, 5'd10, 12'haaa};
      5'b00111: return {1'b1, 5'd11, 12'h999};
      5'b01011: return {1'b1, 5'd12, 12'h888};
      5'b01111: return {1'b1, 5'd16, 12'h444};
      default:  return '0;
    endcase
  endfunction

  // The low bits of each field have one place in all modes. These are the ones that move.
  typedef struct packed {
    logic [5:4] green2, green3, blue2;
    logic [5:0] blue3;
  } strays_t;

  function automatic strays_t strays_of(logic [127:0] b);
    strays_t s;
    s.green2 = {b[23], b[24]};
    s.green3 = {b[33], b[40]};
    s.blue2  = {b[23], b[14]};
    s.blue3  = {b[33], b[34], b[76], b[70], b[60], b[50]};
    unique casez (b[4:0])
      5'b???00: {s.green2[4], s.blue2[4], s.blue3[4]} = {b[2], b[3], b[4]};
      5'b???01, 5'b11110: begin
        {s.green2[5], s.green3} = b[0] ? {b[2], b[4:3]} : {b[21], b[31], b[11]};
        {s.blue2[5], s.blue3[3:0]} = {b[22], b[32], b[23], b[13:12]};
      end
      5'b00110: {s.green2[4], s.blue3[0]} = {b[75], b[69]};
      5'b01010: {s.blue2[4], s.blue3[4], s.blue3[1]} = {b[40], b[75], b[69]};
      5'b10010: {s.green3[4], s.blue3[3:2]} = {b[13], b[33], b[23]};
      5'b10110: s.blue3[0] = b[13];
      5'b11010: s.blue3[1] = b[13];
      default: ;
    endcase
    return s;
  endfunction

  // `base` and `second` are the 10 bits at which a channel's first two endpoints start. The base's
  // upper bits follow the second's own, highest first.
  function automatic bc6h_endpoints_t channel_endpoints(
      logic [9:0] base, logic [9:0] second, logic [5:0] third, logic [5:0] fourth, logic has_deltas,
      logic [4:0] endpoint_bits, logic [3:0] stored_bits, logic one_subset);
    /*verilator no_inline_task*/
    bc6h_endpoints_t ends;
    logic [15:0] endpoint_mask, above_stored;
    endpoint_mask = ~(16'hffff << endpoint_bits);
    above_stored = 16'hffff << stored_bits;
    ends = {16'(fourth), 16'(third), 16'(second), second[4], second[5], second[6], second[7],
            second[8], one_subset ? second[9] : second[stored_bits], base};
    for (int e = 1; e < 4; e++) begin
      ends[e] &= ~above_stored;
      if ((ends[e] & above_stored >> 1) != '0) ends[e] |= above_stored;
      if (has_deltas) ends[e] += ends[0];
    end
    return ends & {4{endpoint_mask}};
  endfunction

  function automatic logic [2:0][63:0] bc6h_endpoints(logic [127:0] block, bc6h_mode_t mode);
    logic [2:0][5:0] thirds, fourths;
    logic [2:0][63:0] ends;
    strays_t strays;
    strays  = strays_of(block);
    thirds  = {strays.blue2, block[64:61], strays.green2, block[44:41], block[70:65]};
    fourths = {strays.blue3, strays.green3, block[54:51], block[76:71]};
    for (int c = 0; c < 3; c++) begin
      ends[c] = channel_endpoints(block[5+10*c+:10], block[35+10*c+:10], thirds[c], fourths[c],
                                  mode.has_deltas, mode.endpoint_bits, mode.stored_bits[2-c],
                                  block[1:0] == 2'b11);
    end
    return ends;
  endfunction

  // The texels of one quarter, which is numbered 2 * row + column as they are.
  function automatic bc6h_texel_t [3:0] bc6h_quarter(logic [127:0] block, logic [1:0] quarter);
    bc6h_texel_t [3:0] texels;
    two_subsets_t partition;
    logic [15:0][2:0] short_indices;
    logic [15:0][3:0] long_indices;
    logic [3:0] t;
    partition = TwoSubsets[6'(block[81:77])];
    short_indices = 48'({block[127:84], 1'b0, block[83:82]});
    short_indices = restore_anchor(short_indices, partition.anchor, 1'b1);
    long_indices = {block[127:68], 1'b0, block[67:65]};
    for (int k = 0; k < 4; k++) begin
      t = {quarter[1], k[1], quarter[0], k[0]};
      if (block[1:0] == 2'b11) texels[k] = {1'b0, Fifteenths[long_indices[t]]};
      else texels[k] = {partition.subsets[t], Sevenths[short_indices[t]]};
    end
    return texels;
  endfunction

  // Widens an endpoint to 16 bits, or to 15 and a sign.
  function automatic bc6h_wide_t bc6h_widen(logic [15:0] endpoint, logic [4:0] endpoint_bits,
                                            logic is_signed);
    /*verilator no_inline_task*/
    logic [15:0] mask, magnitude;
    logic negative;
    bc6h_wide_t wide;
    mask = ~(16'hffff << endpoint_bits);
    negative = is_signed && (endpoint & ~(mask >> 1)) != '0;
    magnitude = negative ? -endpoint & mask : endpoint;
    if (magnitude == '0) wide = '0;
    else if (magnitude >= mask >> is_signed && !endpoint_bits[4]) wide = 17'hffff >> is_signed;
    else wide = 17'({magnitude, 16'h8000} >> endpoint_bits);
    return negative ? -wide : wide;
  endfunction

  function automatic bc6h_wide_t bc6h_blend(bc6h_wide_t first, bc6h_wide_t second,
                                            logic [6:0] weight);
    logic [22:0] distance;
    distance = 23'(signed'(second)) - 23'(signed'(first));
    return 17'(({first, 6'd32} + distance * 23'(weight)) >> 6);
  endfunction

  // A blend as the bits of a float16.
  function automatic logic [15:0] bc6h_half(bc6h_wide_t blend, logic is_signed);
    /*verilator no_inline_task*/
    logic [20:0] scaled;
    scaled = blend[16] ? 21'(signed'(blend)) - {blend[15:0], 5'd0}
                       : {blend[15:0], 5'd0} - 21'(blend);
    // Only -1 scales to zero, and the sign goes with it.
    return {blend[16] && blend != '1, 15'(is_signed ? scaled >> 5 : scaled >> 6)};
  endfunction

endpackage
/* verilator lint_on UNUSEDSIGNAL */
