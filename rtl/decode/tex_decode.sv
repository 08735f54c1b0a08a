// The block decoder of the fill path, a pipe(4). From a beat of the memory's data bus it makes one
// 32-byte chunk of the decoded line: two rows of a block, or for BC6H a quarter, in Morton order.
// Data that is not compressed passes through. A narrower decoder makes one piece of that chunk.
//
//   stage 0  picks the block
//   stage 1  ramps (BC3 to BC5), endpoints and weights (BC6H), indices (BC7)
//   stage 2  palettes (BC1 to BC5), widened endpoints (BC6H), endpoints and weights (BC7)
//   stage 3  texels
//   stage 4  only in a deep pipeline: BC6H's blends become floats
//
// ETC2 and EAC, and ASTC, have modules of their own beside these stages.
module tex_decode
  import tex_descriptor_pkg::*;
  import tex_block_pkg::*;
  import tex_datapath_pkg::*;
  import tex_bc_palette_pkg::*;
  import tex_bc6h_pkg::*;
  import tex_bc7_pkg::*;
#(
  parameter  datapath_t   Datapath   = FullDatapath,
  parameter  int unsigned PieceBytes = 32,
  parameter  int unsigned TagWidth   = 1,
  localparam type         piece_t    = logic [8*PieceBytes-1:0]
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                in_valid_i,
  output logic                in_ready_o,
  input  logic [5:0]          in_kind_i,   // a block_e
  input  logic [255:0]        in_data_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Only ASTC needs more than three bits.
  input  logic [6:0]          in_chunk_i,  // bits 11:5 of the cache address
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [1:0]          in_piece_i,  // bits 4:3
  input  logic [TagWidth-1:0] in_tag_i,    // comes out with the chunk
  output logic                out_valid_o,
  input  logic                out_ready_i,
  output piece_t              out_data_o,
  output logic [TagWidth-1:0] out_tag_o
);
  localparam int Texels = PieceBytes / 4;  // of 32 bits
  localparam logic HasPalettes = Texels == 8;  // fewer texels are found at once, in stage 2
  localparam logic [1:0] UsedPiece = ~2'(PieceBytes / 8 - 1);
  localparam logic HasColors = Datapath.blocks[BlockBc3:BlockBc1] != '0;
  localparam logic HasWideScalars = Datapath.blocks[BlockBc5s:BlockBc4u] != '0;
  localparam logic HasEtc2 = Datapath.blocks[BlockEtc2Rgb];
  localparam logic HasEac = Datapath.blocks[BlockEacRu];
  localparam logic [5:0] UsedKind = 6'(ones(kind_bits(Datapath)));

  localparam int Stages = 4 + int'(Datapath.deep);

  logic [Stages-1:0] load;

  tex_pipe_control #(.Stages(Stages)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i(in_valid_i),
    .ready_o(in_ready_o),
    .valid_o(out_valid_o),
    .ready_i(out_ready_i),
    .load_o (load)
  );

  function automatic logic is_bc6h(block_e kind);
    return (kind == BlockBc6u || kind == BlockBc6s) && Datapath.blocks[BlockBc6u];
  endfunction

  function automatic logic is_bc7(block_e kind);
    return kind == BlockBc7 && Datapath.blocks[BlockBc7];
  endfunction

  function automatic logic goes_to_etc(block_e kind);
    return is_etc(kind) && (HasEtc2 || HasEac);
  endfunction

  function automatic logic goes_to_astc(block_e kind);
    return is_astc(kind) && Datapath.astc;
  endfunction

  function automatic block_e scalar_kind(block_e kind);
    return HasWideScalars ? kind : BlockBc3;
  endfunction

  // Where a piece's texel t lies in its two rows of four.
  function automatic logic [2:0] in_rows(logic [1:0] piece, logic [2:0] t);
    logic [2:0] morton;
    morton = {piece & UsedPiece, 1'b0} | t;
    return {morton[1], morton[2], morton[0]};
  endfunction

  // What has only 8 bytes is repeated.
  function automatic logic [127:0] picked_block();
    logic [127:0] half;
    logic [1:0] quarter;
    logic is_short;
    unique case (in_kind_i & UsedKind)
      BlockNone: {is_short, quarter} = {UsedPiece[0], in_piece_i & UsedPiece};
      BlockBc1, BlockBc4u, BlockBc4s, BlockEtc2Rgb, BlockEtc2RgbA1, BlockEacRu, BlockEacRs:
      {is_short, quarter} = {1'b1, in_chunk_i[2:1]};
      BlockBc6u, BlockBc6s: {is_short, quarter} = {1'b0, in_chunk_i[2:1]};
      default: {is_short, quarter} = {1'b0, in_chunk_i[1:0]};
    endcase
    half = quarter[1] ? in_data_i[255:128] : in_data_i[127:0];
    return {is_short && !quarter[0] ? half[63:0] : half[127:64],
            is_short && quarter[0] ? half[127:64] : half[63:0]};
  endfunction

  // A block travels where the lower half of plain data does.
  block_e kind0_q, kind1_q, kind2_q;
  logic [127:0] block0_q, block1_q, block2_q;
  logic [127:0] upper0_q, upper1_q, upper2_q;
  logic [TagWidth-1:0] tag0_q, tag1_q, tag2_q, tag3_q;
  logic [1:0] part0_q, piece0_q, piece1_q;
  logic lower_rows1_q, lower_rows2_q;

  always_ff @(posedge clk_i) begin
    if (load[0]) begin
      kind0_q  <= block_e'(in_kind_i & UsedKind);
      part0_q  <= in_chunk_i[1:0];
      piece0_q <= in_piece_i & UsedPiece;
      tag0_q   <= in_tag_i;
      if ((in_kind_i & UsedKind) == BlockNone) upper0_q <= in_data_i[255:128];
      block0_q <= picked_block();
    end
  end

  ramp_t low_ramp_q, high_ramp_q;
  logic [2:0][63:0] bc6h_endpoints_q;
  logic [4:0] bc6h_endpoint_bits_q;
  bc6h_texel_t [Texels/2-1:0] bc6h_texels1_q;
  bc7_rows_t bc7_rows_q;

  always_ff @(posedge clk_i) begin
    if (load[1]) begin
      kind1_q       <= kind0_q;
      block1_q      <= block0_q;
      lower_rows1_q <= part0_q[0];
      piece1_q      <= piece0_q;
      tag1_q        <= tag0_q;
      if (kind0_q == BlockNone) begin
        upper1_q <= upper0_q;
      end else if (is_bc7(kind0_q)) begin
        bc7_rows_q <= bc7_rows(block0_q, part0_q[0]);
      end else if (is_bc6h(kind0_q)) begin
        automatic bc6h_mode_t mode = bc6h_mode(block0_q[4:0]);
        automatic bc6h_texel_t [3:0] quarter = bc6h_quarter(block0_q, part0_q);
        bc6h_endpoints_q     <= bc6h_endpoints(block0_q, mode);
        bc6h_endpoint_bits_q <= mode.endpoint_bits;
        for (int t = 0; t < Texels / 2; t++) begin
          automatic logic [1:0] texel = piece0_q & UsedPiece | 2'(t);
          bc6h_texels1_q[t] <= quarter[texel];
        end
      end else if (kind0_q >= BlockBc3) begin
        low_ramp_q  <= scalar_ramp(scalar_kind(kind0_q), block0_q[15:0]);
        high_ramp_q <= scalar_ramp(scalar_kind(kind0_q), block0_q[79:64]);
      end
    end
  end

  color_palette_t colors_q;
  scalar_palette_t low_scalars_q, high_scalars_q;
  bc6h_wide_t [2:0][3:0] bc6h_wide_q;
  bc6h_texel_t [Texels/2-1:0] bc6h_texels2_q;
  bc7_endpoints_t bc7_endpoints_q;
  logic [Texels-1:0][6:0] bc7_color_weights_q, bc7_alpha_weights_q;
  logic [Texels-1:0][1:0] bc7_subsets_q;

  always_ff @(posedge clk_i) begin
    if (load[2]) begin
      kind2_q       <= kind1_q;
      block2_q      <= block1_q;
      lower_rows2_q <= lower_rows1_q;
      tag2_q        <= tag1_q;
      if (kind1_q == BlockNone) begin
        upper2_q <= upper1_q;
      end else if (is_bc7(kind1_q)) begin
        automatic bc7_weights_t colors, alphas;
        colors = bc7_weights(block1_q, bc7_rows_q.first, lower_rows1_q, 1'b0);
        alphas = bc7_weights(block1_q, bc7_rows_q.first, lower_rows1_q, 1'b1);
        bc7_endpoints_q <= bc7_endpoints(block1_q);
        for (int t = 0; t < Texels; t++) begin
          bc7_color_weights_q[t] <= colors[in_rows(piece1_q, 3'(t))];
          bc7_alpha_weights_q[t] <= alphas[in_rows(piece1_q, 3'(t))];
          bc7_subsets_q[t]       <= bc7_rows_q.subsets[in_rows(piece1_q, 3'(t))];
        end
      end else if (is_bc6h(kind1_q)) begin
        bc6h_texels2_q <= bc6h_texels1_q;
        for (int c = 0; c < 3; c++) begin
          for (int e = 0; e < 4; e++) begin
            // A piece of one texel needs only that texel's subset.
            automatic logic [1:0] from;
            from = PieceBytes == 8 ? {bc6h_texels1_q[0].subset, 1'(e)} : 2'(e);
            bc6h_wide_q[c][e] <= bc6h_widen(bc6h_endpoints_q[c][16*from+:16], bc6h_endpoint_bits_q,
                                            kind1_q == BlockBc6s);
          end
        end
      end else begin
        colors_q <= color_palette(kind1_q, block1_q[95:64]);
        if (kind1_q >= BlockBc3) begin
          low_scalars_q  <= scalar_palette(scalar_kind(kind1_q), low_ramp_q);
          high_scalars_q <= scalar_palette(scalar_kind(kind1_q), high_ramp_q);
        end
      end
    end
  end

  function automatic logic [31:0] texel_of(block_e kind, logic [127:0] block, logic [3:0] t,
                                           color_palette_t colors, scalar_palette_t low_scalars,
                                           scalar_palette_t high_scalars);
    return palette_texel(HasWideScalars ? kind : block_e'(kind & BlockBc3), block[63:0],
                         block[127:64], t, HasColors ? colors : '0,
                         HasWideScalars || Datapath.blocks[BlockBc3] ? low_scalars : '0,
                         Datapath.blocks[BlockBc5u] ? high_scalars : '0);
  endfunction

  piece_t early_piece;  // of stage 2: plain data, or BC1 to BC5

  if (!HasPalettes) begin : g_small_early_piece
    function automatic logic [15:0] entry(ramp_t ramp, logic [15:0][2:0] indices, logic [2:0] t);
      logic [2:0] index;
      index = indices[{lower_rows1_q, in_rows(piece1_q, t)}];
      if (!ramp.sevenths && index >= 3'd6) return end_of_range(scalar_kind(kind1_q), index[0]);
      return ramp_entry(ramp, index == 3'd1 ? {1'b1, ramp.sevenths, 1'b1} : index - 3'(index != '0));
    endfunction

    always_ff @(posedge clk_i) begin
      if (load[2]) begin
        for (int t = 0; t < Texels; t++) begin
          early_piece[32*t+:32] <= kind1_q == BlockNone ? block1_q[32*t+:32] : texel_of(
              kind1_q, block1_q, {lower_rows1_q, in_rows(piece1_q, 3'(t))},
              color_palette(kind1_q, block1_q[95:64]),
              {8{entry(low_ramp_q, block1_q[63:16], 3'(t))}},
              {8{entry(high_ramp_q, block1_q[127:80], 3'(t))}});
        end
      end
    end
  end else begin : g_palettes
    assign early_piece = '0;
  end

  piece_t piece_q, etc_piece, astc_piece;
  logic is_etc3_q, is_astc3_q;

  always_ff @(posedge clk_i) begin
    if (load[3]) begin
      tag3_q     <= tag2_q;
      is_etc3_q  <= goes_to_etc(kind2_q);
      is_astc3_q <= goes_to_astc(kind2_q);
      if (kind2_q == BlockNone && HasPalettes) begin
        piece_q <= piece_t'({upper2_q, block2_q});
      end else if (is_bc7(kind2_q)) begin
        automatic logic [1:0] rotation = bc7_rotation(block2_q[7:0]);
        for (int t = 0; t < Texels; t++) begin
          piece_q[32*t+:32] <= bc7_texel(
              bc7_endpoints_q[{bc7_subsets_q[t], 1'b0}], bc7_endpoints_q[{bc7_subsets_q[t], 1'b1}],
              bc7_color_weights_q[t], bc7_alpha_weights_q[t], rotation);
        end
      end else if (is_bc6h(kind2_q)) begin
        for (int t = 0; t < Texels / 2; t++) begin
          piece_q[64*t+51+:13] <= '0;
          for (int c = 0; c < 3; c++) begin
            automatic bc6h_wide_t blend = bc6h_blend(
                bc6h_texels2_q[t].subset ? bc6h_wide_q[c][2] : bc6h_wide_q[c][0],
                bc6h_texels2_q[t].subset ? bc6h_wide_q[c][3] : bc6h_wide_q[c][1],
                bc6h_texels2_q[t].weight);
            piece_q[64*t+16*c+:16] <=
                Datapath.deep ? blend[15:0] : bc6h_half(blend, kind2_q == BlockBc6s);
            piece_q[64*t+48+c] <= Datapath.deep && blend[16];
          end
        end
      end else if (HasPalettes) begin
        for (int t = 0; t < Texels; t++) begin
          piece_q[32*t+:32] <= texel_of(kind2_q, block2_q, {lower_rows2_q, in_rows('0, 3'(t))},
                                        colors_q, low_scalars_q, high_scalars_q);
        end
      end else begin
        piece_q <= early_piece;
      end
    end
  end

  if (HasEtc2 || HasEac) begin : g_etc
    tex_etc #(.Texels(Texels), .HasEtc2(HasEtc2), .HasEac(HasEac)) u_etc (
      .clk_i,
      .load_i  (load[3:2] & {goes_to_etc(kind2_q), goes_to_etc(kind1_q)}),
      .kind_i  (kind1_q),
      .block_i (block1_q),
      .first_i ({lower_rows1_q, piece1_q, 1'b0}),
      .texels_o(etc_piece)
    );
  end else begin : g_small_no_etc
    assign etc_piece = '0;
  end

  if (Datapath.astc) begin : g_astc
    tex_astc #(.Texels(Texels), .HasHalves(Datapath.floats)) u_astc (
      .clk_i,
      .load_i   (load[3:0] & {goes_to_astc(kind2_q), goes_to_astc(kind1_q), goes_to_astc(kind0_q),
                         goes_to_astc(block_e'(in_kind_i))}),
      .kind_i   (block_e'(in_kind_i)),
      .data_i   (in_data_i),
      .address_i({in_chunk_i, in_piece_i & UsedPiece}),
      .piece_o  (astc_piece)
    );
  end else begin : g_small_no_astc
    assign astc_piece = '0;
  end

  piece_t piece;

  assign piece = is_astc3_q ? astc_piece : is_etc3_q ? etc_piece : piece_q;

  if (Datapath.deep) begin : g_deep
    block_e kind3_q;

    always_ff @(posedge clk_i) begin
      if (load[3]) kind3_q <= kind2_q;
      if (load[4]) begin
        {out_tag_o, out_data_o} <= {tag3_q, piece};
        for (int t = 0; t < Texels / 2; t++) begin
          if (is_bc6h(kind3_q)) begin
            out_data_o[64*t+48+:16] <= '0;
            for (int c = 0; c < 3; c++) begin
              out_data_o[64*t+16*c+:16] <=
                  bc6h_half({piece_q[64*t+48+c], piece_q[64*t+16*c+:16]}, kind3_q == BlockBc6s);
            end
          end
        end
      end
    end
  end else begin : g_standard
    assign out_tag_o  = tag3_q;
    assign out_data_o = piece;
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (load[0]) KindIsKnown : assert (Datapath.blocks[in_kind_i]);
  end
`endif
endmodule
