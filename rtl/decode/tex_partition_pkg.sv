// What BC6H and BC7 share: partitions, anchors and index weights. Texel t is 4 * y + x.
package tex_partition_pkg;

  // A subset's anchor texel stores its index without the top bit. Texel 0 is always an anchor.
  typedef struct packed {
    logic [3:0]  anchor;
    logic [15:0] subsets;
  } two_subsets_t;

  typedef struct packed {
    logic [3:0]       last_anchor;
    logic [3:0]       middle_anchor;
    logic [15:0][1:0] subsets;
  } three_subsets_t;

  // BC6H has the first 32.
  localparam logic [$bits(two_subsets_t)-1:0] TwoSubsets[64] = '{
    {4'd15, 16'hcccc}, {4'd15, 16'h8888}, {4'd15, 16'heeee}, {4'd15, 16'hecc8},
    {4'd15, 16'hc880}, {4'd15, 16'hfeec}, {4'd15, 16'hfec8}, {4'd15, 16'hec80},
    {4'd15, 16'hc800}, {4'd15, 16'hffec}, {4'd15, 16'hfe80}, {4'd15, 16'he800},
    {4'd15, 16'hffe8}, {4'd15, 16'hff00}, {4'd15, 16'hfff0}, {4'd15, 16'hf000},
    {4'd15, 16'hf710}, {4'd2, 16'h008e},  {4'd8, 16'h7100},  {4'd2, 16'h08ce},
    {4'd2, 16'h008c},  {4'd8, 16'h7310},  {4'd8, 16'h3100},  {4'd15, 16'h8cce},
    {4'd2, 16'h088c},  {4'd8, 16'h3110},  {4'd2, 16'h6666},  {4'd2, 16'h366c},
    {4'd8, 16'h17e8},  {4'd8, 16'h0ff0},  {4'd2, 16'h718e},  {4'd2, 16'h399c},
    {4'd15, 16'haaaa}, {4'd15, 16'hf0f0}, {4'd6, 16'h5a5a},  {4'd8, 16'h33cc},
    {4'd2, 16'h3c3c},  {4'd8, 16'h55aa},  {4'd15, 16'h9696}, {4'd15, 16'ha55a},
    {4'd2, 16'h73ce},  {4'd8, 16'h13c8},  {4'd2, 16'h324c},  {4'd2, 16'h3bdc},
    {4'd2, 16'h6996},  {4'd15, 16'hc33c}, {4'd15, 16'h9966}, {4'd6, 16'h0660},
    {4'd6, 16'h0272},  {4'd2, 16'h04e4},  {4'd6, 16'h4e40},  {4'd8, 16'h2720},
    {4'd15, 16'hc936}, {4'd15, 16'h936c}, {4'd2, 16'h39c6},  {4'd2, 16'h639c},
    {4'd15, 16'h9336}, {4'd15, 16'h9cc6}, {4'd15, 16'h817e}, {4'd15, 16'he718},
    {4'd15, 16'hccf0}, {4'd2, 16'h0fcc},  {4'd2, 16'h7744},  {4'd15, 16'hee22}
  };

  localparam logic [$bits(three_subsets_t)-1:0] ThreeSubsets[64] = '{
    {4'd15, 4'd3, 32'haa685050},  {4'd8, 4'd3, 32'h6a5a5040},   {4'd15, 4'd8, 32'h5a5a4200},
    {4'd15, 4'd3, 32'h5450a0a8},  {4'd15, 4'd8, 32'ha5a50000},  {4'd15, 4'd3, 32'ha0a05050},
    {4'd15, 4'd3, 32'h5555a0a0},  {4'd15, 4'd8, 32'h5a5a5050},  {4'd15, 4'd8, 32'haa550000},
    {4'd15, 4'd8, 32'haa555500},  {4'd15, 4'd6, 32'haaaa5500},  {4'd15, 4'd6, 32'h90909090},
    {4'd15, 4'd6, 32'h94949494},  {4'd15, 4'd5, 32'ha4a4a4a4},  {4'd15, 4'd3, 32'ha9a59450},
    {4'd8, 4'd3, 32'h2a0a4250},   {4'd15, 4'd3, 32'ha5945040},  {4'd8, 4'd3, 32'h0a425054},
    {4'd15, 4'd8, 32'ha5a5a500},  {4'd15, 4'd3, 32'h55a0a0a0},  {4'd15, 4'd3, 32'ha8a85454},
    {4'd8, 4'd3, 32'h6a6a4040},   {4'd15, 4'd6, 32'ha4a45000},  {4'd10, 4'd8, 32'h1a1a0500},
    {4'd5, 4'd3, 32'h0050a4a4},   {4'd15, 4'd8, 32'haaa59090},  {4'd8, 4'd6, 32'h14696914},
    {4'd10, 4'd6, 32'h69691400},  {4'd15, 4'd8, 32'ha08585a0},  {4'd15, 4'd5, 32'haa821414},
    {4'd15, 4'd10, 32'h50a4a450}, {4'd15, 4'd8, 32'h6a5a0200},  {4'd15, 4'd8, 32'ha9a58000},
    {4'd15, 4'd3, 32'h5090a0a8},  {4'd15, 4'd3, 32'ha8a09050},  {4'd10, 4'd5, 32'h24242424},
    {4'd10, 4'd6, 32'h00aa5500},  {4'd10, 4'd8, 32'h24924924},  {4'd9, 4'd8, 32'h24499224},
    {4'd15, 4'd10, 32'h50a50a50}, {4'd15, 4'd6, 32'h500aa550},  {4'd15, 4'd3, 32'haaaa4444},
    {4'd15, 4'd8, 32'h66660000},  {4'd15, 4'd5, 32'ha5a0a5a0},  {4'd15, 4'd3, 32'h50a050a0},
    {4'd15, 4'd6, 32'h69286928},  {4'd15, 4'd6, 32'h44aaaa44},  {4'd15, 4'd8, 32'h66666600},
    {4'd15, 4'd3, 32'haa444444},  {4'd15, 4'd3, 32'h54a854a8},  {4'd15, 4'd5, 32'h95809580},
    {4'd15, 4'd5, 32'h96969600},  {4'd15, 4'd5, 32'ha85454a8},  {4'd15, 4'd8, 32'h80959580},
    {4'd15, 4'd5, 32'haa141414},  {4'd15, 4'd10, 32'h96960000}, {4'd15, 4'd5, 32'haaaa1414},
    {4'd15, 4'd10, 32'ha05050a0}, {4'd15, 4'd8, 32'ha0a5a5a0},  {4'd15, 4'd13, 32'h96000000},
    {4'd15, 4'd3, 32'h40804080},  {4'd15, 4'd12, 32'ha9a8a9a8}, {4'd15, 4'd3, 32'haaaaaa44},
    {4'd8, 4'd3, 32'h2a4a5254}
  };

  // The second endpoint's share in 64ths, for a 4-bit and a 3-bit index.
  localparam logic [6:0] Fifteenths[16] = '{
    7'd0, 7'd4, 7'd9, 7'd13, 7'd17, 7'd21, 7'd26, 7'd30,
    7'd34, 7'd38, 7'd43, 7'd47, 7'd51, 7'd55, 7'd60, 7'd64
  };
  localparam logic [6:0] Sevenths[8] = '{7'd0, 7'd9, 7'd18, 7'd27, 7'd37, 7'd46, 7'd55, 7'd64};

  // Puts back the top bit of an anchor's index. The anchors before it must have theirs.
  function automatic logic [47:0] restore_anchor(logic [47:0] indices, logic [3:0] anchor,
                                                 logic three_bits);
    logic [47:0] above;
    above = three_bits ? ~48'b11 << 6'(anchor) * 6'd3 : ~48'b1 << {anchor, 1'b0};
    return (indices & above) << 1 | indices & ~above;
  endfunction

endpackage
