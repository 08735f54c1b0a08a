// Latency 1, beside the first stage of the LOD pipe. Reads a request's descriptors: decides whether
// the view takes the request, drops the fields that it ignores, and sorts the rest by their users.
module tex_unpack
  import tex_descriptor_pkg::*;
  import tex_block_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_log_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic                 clk_i,
  input  logic                 load_i,
  input  request_t             request_i,
  input  quad_part_t           part_i,
  input  logic [1:0][3:0][5:0] lane_offset_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Reserved bits, the plane, the page table, the border.
  input  view_t                view_i,
  input  sampler_t             sampler_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [3:0]           max_taps_minus_1_o,
  output sampling_t            sampling_o,
  output access_t              access_o
);
  localparam logic [2:0] SwizzleOne = 3'd5;
  localparam access_t UsedAccess = used_access(Datapath);

  logic lacks_feature;
  turns_t turns;

  if (Datapath == FullDatapath) begin : g_full
    logic unused_has_clamp;
    assign unused_has_clamp = request_i.has_clamp;
    assign {lacks_feature, turns} = '0;
  end else begin : g_small_features
    tex_features #(.Datapath(Datapath)) u_features (
      .op_i       (request_i.op),
      .has_clamp_i(request_i.has_clamp),
      .view_i,
      .sampler_i,
      .lacks_o    (lacks_feature),
      .turns_o    (turns)
    );
  end

  function automatic logic is_multisampled();
    return view_i.dimension == Dim2dMs || view_i.dimension == Dim2dMsArray;
  endfunction

  function automatic logic is_unbound();
    return view_i.dimension == DimUnbound;
  endfunction

  function automatic logic is_array();
    return view_i.dimension inside {Dim1dArray, Dim2dArray, Dim2dMsArray, DimCubeArray};
  endfunction

  function automatic logic uses_sampler();
    return request_i.op <= OpLod;
  endfunction

  // "Which requests a view takes" in docs/internals/arithmetic.md.
  function automatic ops_t ops_of_view();
    case (view_i.dimension)
      Dim2d, Dim2dArray: return WithMips | SampleCs | Gathers | 1 << OpLd;
      Dim1d, Dim1dArray: return WithMips | SampleCs | 1 << OpLd;
      Dim3d: return WithMips | 1 << OpLd;
      DimCube, DimCubeArray: return WithMips | SampleCs | PlainGathers;
      Dim2dMs, Dim2dMsArray: return 1 << OpLd2dms | SampleQueries | Resinfos;
      DimBuffer, DimBufferEx:
      case (view_i.buffer_kind)
        BufferTyped: return 1 << OpLd | 1 << OpBufinfo;
        BufferRaw: return 1 << OpLdRaw | 1 << OpBufinfo;
        BufferStructured: return 1 << OpLdStructured | 1 << OpBufinfo;
        default: return '0;
      endcase
      default: return '0;
    endcase
  endfunction

  function automatic logic is_mode(logic [2:0] mode);
    return mode >= ModeWrap && mode <= ModeMirrorOnce;
  endfunction

  // "Malformed words" in docs/reference/memory-layout.md.
  function automatic logic is_well_formed(logic readable, logic has_one_texel,
                                          logic [4:0] element_bytes);
    logic ok;
    if (!is_buffer(view_i.dimension)) begin
      ok = readable && view_i.base_address[7:0] == '0 && view_i.first_mip <= view_i.last_mip &&
          view_i.last_mip <= view_i.resource_last_mip && view_i.resource_last_mip != 4'd15 &&
          (!is_cube(view_i.dimension) || view_i.width_minus_1 == view_i.height_minus_1);
    end else if (view_i.buffer_kind == BufferTyped) begin
      ok = readable && has_one_texel &&
          (view_i.base_address[1:0] & element_bytes[1:0] - 2'd1) == '0;
      if (is_tiled_resource(view_i)) begin
        ok &= element_bytes != 5'd12 &&
            (view_i.base_address[3:0] & element_bytes[3:0] - 4'd1) == '0;
      end
    end else begin
      ok = view_i.base_address[1:0] == '0 &&
          (view_i.buffer_kind == BufferRaw || view_i.stride_bytes[1:0] == '0);
    end
    for (int c = 0; c < 4; c++) ok &= view_i.swizzle[c] <= SwizzleOne;
    if (uses_sampler()) begin
      ok &= is_mode(sampler_i.address_u) && is_mode(sampler_i.address_v) &&
          is_mode(sampler_i.address_w);
    end
    return ok;
  endfunction

  function automatic kind_e kind_of(logic is_integer);
    if (Filters[request_i.op] && !is_integer) begin
      if (sampler_i.reduction == ReductionMinimum) return KindMinimum;
      return sampler_i.reduction == ReductionMaximum ? KindMaximum : KindBlend;
    end
    if (SampleCs[request_i.op]) return KindBlend;
    if (Gathers[request_i.op]) return KindGather;
    if (Dwords[request_i.op]) return KindDwords;
    case (request_i.op)
      OpLod: return KindLod;
      OpResinfo: return KindResinfo;
      OpBufinfo: return KindBufinfo;
      OpSampleinfo: return KindSampleinfo;
      OpSamplepos: return KindSamplepos;
      OpResinfoFloat: return KindResinfoFloat;
      OpResinfoRcpFloat: return KindResinfoRcpFloat;
      OpSampleinfoFloat: return KindSampleinfoFloat;
      default: return KindTexel;
    endcase
  endfunction

  function automatic level_e level_source();
    if (request_i.op == OpSampleB) return LevelBiased;
    if (request_i.op == OpSampleL) return LevelGiven;
    if (uses_sampler()) return Gathers[request_i.op] ? LevelFirst : LevelDerived;
    return request_i.op == OpLd2dms || is_buffer(view_i.dimension) ? LevelFirst : LevelWhole;
  endfunction

  function automatic clamps_t clamps_of(logic is_integer);
    clamps_t clamps;
    logic filters;
    filters = uses_sampler() && !is_integer;
    clamps.source = level_source();
    clamps.mag_linear = Gathers[request_i.op] || (filters && sampler_i.mag_linear);
    clamps.min_linear = Gathers[request_i.op] || (filters && sampler_i.min_linear);
    clamps.mip_linear = filters && sampler_i.mip_linear;
    clamps.max_lod_fx8 = sampler_i.max_lod_fx8;
    clamps.min_lod_fx8 = sampler_i.min_lod_fx8;
    clamps.first_mip = is_buffer(view_i.dimension) ? '0 : view_i.first_mip;
    clamps.last_mip = is_multisampled() ? '0 : view_i.last_mip - view_i.first_mip;
    // The resource's MinLOD has no effect on buffers and on resinfo.
    if (is_buffer(view_i.dimension) || Resinfos[request_i.op]) clamps.floor_lod_fx8 = '0;
    else clamps.floor_lod_fx8 = 14'(view_i.min_lod_fx8) - 14'({view_i.first_mip, 8'b0});
    clamps.is_empty = clamps.floor_lod_fx8 > $signed(14'({clamps.last_mip, 8'b0})) ||
        (Gathers[request_i.op] && clamps.floor_lod_fx8 >= 14'sd256) || is_unbound();
    return clamps;
  endfunction

  function automatic logic [1:0] position_axes();
    if (is_buffer(view_i.dimension)) return '0;
    if (is_unbound()) return 2'd3;
    return is_cube(view_i.dimension) ? 2'd2 : axis_count(view_i.dimension);
  endfunction

  // A load meets the zero texel where a sample would meet the border.
  function automatic mode_e mode_of(logic [1:0] axis, logic [2:0] sampler_mode);
    if (!uses_sampler()) return ModeBorder;
    if (axis >= position_axes()) return ModeClamp;
    return is_cube(view_i.dimension) ? ModeCube : mode_e'(sampler_mode);
  endfunction

  function automatic logic [3:0] address_bits(logic [13:0] size_minus_1, logic [1:0] element_bits);
    logic [3:0] length;
    length = 4'(bit_length(32'(size_minus_1)));
    return length > 4'(element_bits) ? length - 4'(element_bits) : '0;
  endfunction

  // The same for blocks of any edge, with no time to divide: a quotient is a bit shorter if the
  // dividend's leading bits are below the divisor's.
  function automatic logic [3:0] block_bits(logic [13:0] size_minus_1, edge_e size);
    logic [3:0] length, dropped;
    logic [2:0] leading, edge_leading;
    length = address_bits(size_minus_1, '0);
    leading = 3'({size_minus_1, 3'b0} >> length);
    edge_leading = 3'(edge_texels(size) >> (size >= Edge8));
    dropped = (size >= Edge8 ? 4'd3 : 4'd2) + 4'(leading < edge_leading);
    return length > dropped ? length - dropped : '0;
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      /* verilator lint_off UNUSEDSIGNAL */  // The widths, and the offsets within a word.
      automatic format_t format;
      automatic component_t component;
      /* verilator lint_on UNUSEDSIGNAL */
      automatic clamps_t clamps;
      automatic layout_t layout;
      automatic addressing_t addressing;
      automatic filtering_t filtering;
      automatic coordinates_t coordinates;
      automatic extent_t extent;
      automatic buffer_t buffer;
      automatic access_t access;
      automatic ops_t ops;
      automatic logic is_taken;
      automatic logic [13:0] width_minus_1, height_minus_1;
      automatic logic [10:0] depth_minus_1;
      automatic logic [1:0] first_word, words_minus_1;

      format = format_info(view_i.format);
      clamps = clamps_of(format.is_integer);

      width_minus_1  = view_i.width_minus_1;
      height_minus_1 = view_i.dimension < Dim2d ? '0 : view_i.height_minus_1;
      depth_minus_1  = view_i.dimension == Dim3d ? view_i.depth_minus_1 : '0;
      if (is_multisampled()) depth_minus_1 = ~('1 << view_i.log2_samples);

      layout.last_mip = view_i.resource_last_mip;
      layout.is_multisampled = is_multisampled();
      layout.is_linear = view_i.linear;
      layout.is_tiled_resource = is_tiled_resource(view_i);
      layout.is_block = format.block != BlockNone;
      layout.is_pair = format.pair;
      if (layout.is_block) layout.texel_shift = format.last_word != '0 ? 3'd3 : 3'd2;
      else layout.texel_shift = NibbleLengths[4'(format.element_bytes - 5'd1)] - 3'(format.pair);
      if (is_buffer(view_i.dimension)) begin
        width_minus_1 = 14'd1;
        height_minus_1 = 14'd1;
        layout.last_mip = '0;
        layout.is_block = 1'b0;
        layout.is_pair = 1'b0;
        layout.texel_shift = 3'd2;
      end
      layout.x_bits = address_bits(width_minus_1, {layout.is_block, layout.is_pair});
      layout.y_bits = address_bits(height_minus_1, {layout.is_block, 1'b0});
      layout.footprint = Datapath.astc && layout.is_block ? Blocks[format.block].footprint : '0;
      if (layout.footprint != '0) begin
        layout.x_bits = block_bits(width_minus_1, layout.footprint.width);
        layout.y_bits = block_bits(height_minus_1, layout.footprint.height);
      end
      layout.z_bits = address_bits(14'(depth_minus_1), '0);

      extent.width  = 15'(width_minus_1) + 15'd1;
      extent.height = 15'(height_minus_1) + 15'd1;
      extent.depth  = 12'(depth_minus_1) + 12'd1;

      addressing.is_buffer = is_buffer(view_i.dimension);
      addressing.is_load = !uses_sampler();
      addressing.is_query = Queries[request_i.op];
      addressing.has_depth = view_i.dimension == Dim3d || is_multisampled();
      addressing.all_slots = Gathers[request_i.op] || Dwords[request_i.op];
      addressing.modes[0] = mode_of(2'd0, sampler_i.address_u);
      addressing.modes[1] = mode_of(2'd1, sampler_i.address_v);
      addressing.modes[2] = mode_of(2'd2, sampler_i.address_w);
      addressing.layout = layout;

      ops = ops_of_view();
      is_taken = ops[request_i.op] && !(format.is_integer && Compares[request_i.op]) &&
          is_well_formed(format.readable, format.block == BlockNone && !format.pair,
                         format.element_bytes);
      // Its sizes are those of a mip out of range, along three axes.
      if (is_unbound()) is_taken = request_i.op == OpResinfoRcpFloat;
      filtering.block = layout.is_block ? format.block : BlockNone;
      filtering.kind = kind_of(format.is_integer);
      filtering.unsupported = is_taken && lacks_feature;
      filtering.part = part_i;
      filtering.in_turn = turns.in_turn;
      filtering.mask = is_taken && !lacks_feature ? request_i.mask : '0;
      filtering.compare = Compares[request_i.op];
      filtering.compare_func = sampler_i.compare_func;
      filtering.format = view_i.format;
      filtering.swizzle = view_i.swizzle;

      first_word = format.first_word;
      words_minus_1 = turns.in_turn ? '0 : format.last_word - format.first_word;
      if (filtering.compare || Gathers[request_i.op]) begin
        filtering.swizzle[0] = filtering.compare ? '0 : view_i.swizzle[request_i.channel];
        component = format.components[filtering.swizzle[0][1:0]];
        if (!filtering.swizzle[0][2] && component.number != NumNone) begin
          first_word = component.offset_bits[6:5];
        end
        words_minus_1 = '0;
      end else if (Dwords[request_i.op]) begin
        first_word = '0;
        words_minus_1 = '0;
      end

      coordinates.axes = position_axes();
      coordinates.is_array = is_array();
      coordinates.is_cube = is_cube(view_i.dimension);
      coordinates.has_lane_offsets = OffsetGathers[request_i.op];
      coordinates.offsets = request_i.offset;
      coordinates.first_slice = view_i.first_slice;
      coordinates.slices_minus_1 = view_i.slices_minus_1;

      buffer.kind = buffer_kind_e'(view_i.buffer_kind);
      buffer.stride_bytes = buffer.kind == BufferTyped ? 12'(format.element_bytes) :
          buffer.kind == BufferRaw ? 12'd4 : view_i.stride_bytes;
      buffer.element_count = view_i.element_count;

      max_taps_minus_1_o <= format.is_integer ? '0 : sampler_i.max_anisotropy_minus_1;
      sampling_o <= '{
          is_cube: coordinates.is_cube && Datapath.cubes,
          compare: filtering.compare,
          has_border: uses_sampler() && !clamps.is_empty && (addressing.modes[0] == ModeBorder ||
              addressing.modes[1] == ModeBorder || addressing.modes[2] == ModeBorder),
          format: view_i.format,
          bias_fx8: sampler_i.lod_bias_fx8,
          clamps: clamps
      };
      access = '{
          turns: turns,
          lane_offsets: lane_offset_i,
          buffer: buffer,
          coordinates: coordinates,
          base: {Blocks[filtering.block].log2_expansion, view_i.base_address},
          filtering: filtering,
          addressing: addressing,
          extent: extent,
          mip_count: is_unbound() ? '0 : clamps.last_mip + 4'd1,
          first_word: first_word,
          words_minus_1: words_minus_1
      };
      access_o <= access & UsedAccess;
    end
  end
endmodule
