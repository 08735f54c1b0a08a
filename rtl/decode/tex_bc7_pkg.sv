// BC7, eight texels at a time, in three steps: indices; endpoints and weights; the blend.
/* verilator lint_off UNUSEDSIGNAL */  // A step takes whole blocks, and reads only its own fields.
package tex_bc7_pkg;
  import tex_partition_pkg::*;

  typedef logic [127:0] block_t;
  typedef logic [5:0][31:0] bc7_endpoints_t;  // RGBA8; subset s has 2s and 2s + 1

  // The indices of two rows, packed at their own width, with the anchors' top bits put back.
  typedef struct packed {
    logic [2:0]  width_bits;
    logic [31:0] indices;
  } bc7_indices_t;

  typedef struct packed {
    logic [7:0][1:0] subsets;
    bc7_indices_t    first;
  } bc7_rows_t;

  typedef logic [7:0][6:0] bc7_weights_t;

  function automatic bc7_indices_t rows_of(logic [63:0] indices, logic [2:0] width_bits,
                                           logic lower_rows);
    return {width_bits, 32'(lower_rows ? indices >> {width_bits, 3'd0} : indices)};
  endfunction

  // The subsets and the first set of indices, which is the only one in all modes but 4 and 5.
  function automatic bc7_rows_t bc7_rows(block_t block, logic lower_rows);
    two_subsets_t two;
    three_subsets_t three;
    logic [15:0][1:0] subsets;
    logic [63:0] indices;
    logic [2:0] width_bits;
    subsets = '0;
    if (block[0] || block[2:1] == 2'b10) begin  // modes 0 and 2
      three = ThreeSubsets[block[0] ? 6'(block[4:1]) : block[8:3]];
      subsets = three.subsets;
      width_bits = block[0] ? 3'd3 : 3'd2;
      indices = block[0] ? 64'({block[127:85], 1'b0, block[84:83]})
                         : 64'({block[127:100], 1'b0, block[99]});
      indices[47:0] = restore_anchor(indices[47:0], three.middle_anchor, block[0]);
      indices[47:0] = restore_anchor(indices[47:0], three.last_anchor, block[0]);
    end else if (block[1] || block[3] || block[6:4] == '0) begin  // modes 1, 3 and 7
      two = TwoSubsets[block[1] ? block[7:2] : block[3] ? block[9:4] : block[13:8]];
      for (int t = 0; t < 16; t++) subsets[t][0] = two.subsets[t];
      width_bits = block[1] ? 3'd3 : 3'd2;
      indices = block[1] ? 64'({block[127:84], 1'b0, block[83:82]})
                         : 64'({block[127:99], 1'b0, block[98]});
      indices[47:0] = restore_anchor(indices[47:0], two.anchor, block[1]);
    end else if (block[5:4] != '0) begin  // modes 4 and 5
      width_bits = 3'd2;
      indices = block[4] ? 64'({block[80:51], 1'b0, block[50]})
                         : 64'({block[96:67], 1'b0, block[66]});
    end else begin
      width_bits = 3'd4;
      indices = {block[127:68], 1'b0, block[67:65]};
    end
    return {lower_rows ? subsets[15:8] : subsets[7:0], rows_of(indices, width_bits, lower_rows)};
  endfunction

  function automatic bc7_weights_t weights_of(bc7_indices_t rows);
    bc7_weights_t weights;
    for (int t = 0; t < 8; t++) begin
      if (rows.width_bits == 3'd3) weights[t] = Sevenths[rows.indices[3*t+:3]];
      else if (rows.width_bits == 3'd4) weights[t] = Fifteenths[rows.indices[4*t+:4]];
      else weights[t] = Fifteenths[{2{rows.indices[2*t+:2]}}];
    end
    return weights;
  endfunction

  // The weights of colour or of alpha, which differ in modes 4 and 5.
  function automatic bc7_weights_t bc7_weights(block_t block, bc7_indices_t first, logic lower_rows,
                                               logic of_alpha);
    bc7_indices_t rows;
    rows = first;
    if (block[4:0] == 5'b10000 && of_alpha != block[7]) begin
      rows = rows_of(64'({block[127:83], 1'b0, block[82:81]}), 3'd3, lower_rows);
    end else if (block[5:0] == 6'b100000 && of_alpha) begin
      rows = rows_of(64'({block[127:98], 1'b0, block[97]}), 3'd2, lower_rows);
    end
    return weights_of(rows);
  endfunction

  // Which of red (1), green (2) and blue (3) changes places with alpha.
  function automatic logic [1:0] bc7_rotation(logic [7:0] header);
    if (header[4:0] == 5'b10000) return header[6:5];
    return header[5:0] == 6'b100000 ? header[7:6] : 2'd0;
  endfunction

  // Repeats the top bits of a field of 5 to 8 bits.
  function automatic logic [7:0] widen(logic [7:0] field, int unsigned width_bits);
    return field << (8 - width_bits) | field >> (2 * width_bits - 8);
  endfunction

  // A block holds its endpoints channel by channel. A reserved block's are zero.
  function automatic bc7_endpoints_t bc7_endpoints(block_t block);
    logic [5:0][3:0][7:0] ends;
    ends = {6{32'hff000000}};
    priority casez (block[7:0])
      8'b???????1:
      for (int e = 0; e < 6; e++)
        for (int c = 0; c < 3; c++) ends[e][c] = widen(8'({block[5+24*c+4*e+:4], block[77+e]}), 5);
      8'b??????10:
      for (int e = 0; e < 4; e++)
        for (int c = 0; c < 3; c++)
          ends[e][c] = widen(8'({block[8+24*c+6*e+:6], block[80+e/2]}), 7);
      8'b?????100:
      for (int e = 0; e < 6; e++)
        for (int c = 0; c < 3; c++) ends[e][c] = widen(8'(block[9+30*c+5*e+:5]), 5);
      8'b????1000:
      for (int e = 0; e < 4; e++)
        for (int c = 0; c < 3; c++) ends[e][c] = {block[10+28*c+7*e+:7], block[94+e]};
      8'b???10000:
      for (int e = 0; e < 2; e++) begin
        for (int c = 0; c < 3; c++) ends[e][c] = widen(8'(block[8+10*c+5*e+:5]), 5);
        ends[e][3] = widen(8'(block[38+6*e+:6]), 6);
      end
      8'b??100000:
      for (int e = 0; e < 2; e++) begin
        for (int c = 0; c < 3; c++) ends[e][c] = widen(8'(block[8+14*c+7*e+:7]), 7);
        ends[e][3] = block[50+8*e+:8];
      end
      8'b?1000000:
      for (int e = 0; e < 2; e++)
        for (int c = 0; c < 4; c++) ends[e][c] = {block[7+14*c+7*e+:7], block[63+e]};
      8'b10000000:
      for (int e = 0; e < 4; e++)
        for (int c = 0; c < 4; c++) ends[e][c] = widen(8'({block[14+20*c+5*e+:5], block[94+e]}), 6);
      default: ends = '0;
    endcase
    return ends;
  endfunction

  function automatic logic [31:0] bc7_texel(logic [3:0][7:0] first, logic [3:0][7:0] second,
                                            logic [6:0] color_weight, logic [6:0] alpha_weight,
                                            logic [1:0] rotation);
    /*verilator no_inline_task*/
    logic [3:0][7:0] texel;
    logic [13:0] distance, weight;
    for (int c = 0; c < 4; c++) begin
      distance = 14'(second[c]) - 14'(first[c]);
      weight   = c == 3 ? 14'(alpha_weight) : 14'(color_weight);
      texel[c] = 8'(({first[c], 6'd32} + distance * weight) >> 6);
    end
    unique case (rotation)
      2'd1: return {texel[0], texel[2], texel[1], texel[3]};
      2'd2: return {texel[1], texel[2], texel[3], texel[0]};
      2'd3: return {texel[2], texel[3], texel[1], texel[0]};
      default: return texel;
    endcase
  endfunction

endpackage
/* verilator lint_on UNUSEDSIGNAL */
