// Latency 1. What a part's lanes share: the number of passes ("Passes" in docs/internals/pipeline.md), and
// the constants for the filter, which for a query are its result.
module tex_setup_request
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic            clk_i,
  input  logic            load_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Other modules of this stage read the other fields.
  input  access_t         access_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  lane_mips_t      mips_i,
  input  lane_taps_t      taps_i,
  input  quad_t           lod_results_i,
  input  logic [3:0][3:0] samples_i,  // [lane], stopped at 15
  input  logic            has_constants_i,
  input  constants_t      constants_i,
  output passes_t         passes_o,
  output constants_t      constants_o
);
  localparam constants_t UsedConstants = used_constants(Datapath);
  localparam filtering_t UsedFiltering = used_filtering(Datapath);

  // [samples + index]: y and x of Direct3D's standard patterns, in sixteenths of a pixel.
  localparam logic [7:0] SamplePositions[16] = '{
    8'h00, 8'h00, 8'h44, 8'hcc, 8'hae, 8'he6, 8'h2a, 8'h62,
    8'hd1, 8'h3f, 8'h15, 8'hbd, 8'h5b, 8'hf9, 8'h73, 8'h97
  };

  function automatic passes_t passes_of_lanes();
    passes_t passes;
    logic [3:0] live;
    logic [3:0] taps[4];
    live   = access_i.addressing.is_query ? '0 : access_i.filtering.mask & UsedFiltering.mask;
    passes = '{first_word: access_i.first_word, default: '0};
    for (int lane = 0; lane < 4; lane++) begin
      taps[lane] = live[lane] ? taps_i[lane].count_minus_1 : '0;
      passes.two_mips |= live[lane] && mips_i[lane].next_weight != '0;
      passes.two_slices |= live[lane] && mips_i[lane].is_linear;
    end
    if (taps[1] > taps[0]) taps[0] = taps[1];
    if (taps[3] > taps[2]) taps[2] = taps[3];
    passes.taps_minus_1 = taps[2] > taps[0] ? taps[2] : taps[0];
    passes.two_slices &= access_i.addressing.has_depth;
    if (live != '0) passes.words_minus_1 = access_i.words_minus_1;
    if (access_i.filtering.mask != '0) begin
      passes.turns = access_i.turns;
      if (access_i.filtering.kind == KindResinfoRcpFloat && Datapath.wide_channels != 0) begin
        passes.taps_minus_1 = 4'(ReciprocalPasses / 2 - 1);
        passes.two_mips = 1'b1;
      end
    end
    passes.ends_quad = ends_quad(known_part(2'(Datapath.lanes - 1), 2'(Datapath.least_lanes - 1),
                                            access_i.filtering.part));
    return passes;
  endfunction

  // resinfo's y and x.
  function automatic logic [31:0] first_sizes(logic [3:0] mip);
    logic [14:0] second;
    second = size_in_mip(access_i.extent.height, mip);
    if (access_i.coordinates.axes == 2'd1) begin
      second = '0;
      if (access_i.coordinates.is_array) second = 15'(access_i.coordinates.slices_minus_1) + 15'd1;
    end
    return {16'(second), 16'(size_in_mip(access_i.extent.width, mip))};
  endfunction

  // y and x, with 8 fraction bits.
  function automatic logic [31:0] sample_position(logic [3:0] index);
    logic [3:0] samples;
    logic signed [3:0] x, y;
    samples = access_i.extent.depth[3:0];
    {y, x} = index < samples ? SamplePositions[samples|index] : '0;
    return {12'(y), 4'b0, 12'(x), 4'b0};
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      passes_o <= passes_of_lanes();
      if (!access_i.addressing.is_query || Datapath.wide_channels == 0) begin
        constants_o <= has_constants_i ? constants_i & UsedConstants : '0;
      end else begin
        case (access_i.filtering.kind)
          KindLod: constants_o.operands <= lod_results_i;
          KindSamplepos: begin
            for (int lane = 0; lane < Datapath.lanes; lane++) begin
              constants_o.operands[lane] <= sample_position(samples_i[lane]);
            end
          end
          KindSampleinfoFloat: begin
            for (int lane = 0; lane < Datapath.lanes; lane++) begin
              constants_o.operands[lane] <= 32'({access_i.extent.depth[3:0], 8'b0});
            end
          end
          KindResinfo, KindResinfoFloat, KindResinfoRcpFloat: begin
            constants_o.scalar <= 32'({access_i.coordinates.axes, access_i.mip_count});
            for (int lane = 0; lane < 4; lane++) begin
              constants_o.operands[lane] <= mips_i[lane].is_outside || lane >= Datapath.lanes ?
                  '0 : first_sizes(mips_i[lane].mip);
            end
          end
          KindBufinfo: begin
            constants_o.scalar <=
                access_i.buffer.element_count << (access_i.buffer.kind == BufferRaw ? 2 : 0);
          end
          default: constants_o.scalar <= 32'(access_i.extent.depth);
        endcase
      end
    end
  end
endmodule
