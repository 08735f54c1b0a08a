// What the stages between the request and the pass hand each other.
package tex_front_pkg;
  import tex_descriptor_pkg::*;
  import tex_block_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;

  localparam int AddressStages = 8;  // a deep pipeline cuts some in two

  localparam logic [1:0] ReductionMinimum = 2'd2;
  localparam logic [1:0] ReductionMaximum = 2'd3;

  // Sets of instructions, a bit for each.
  typedef logic [31:0] ops_t;
  localparam ops_t Filters = 1 << OpSample | 1 << OpSampleB | 1 << OpSampleL | 1 << OpSampleD;
  localparam ops_t SampleCs = 1 << OpSampleC | 1 << OpSampleCLz;
  localparam ops_t PlainGathers = 1 << OpGather4 | 1 << OpGather4C;
  localparam ops_t OffsetGathers = 1 << OpGather4Po | 1 << OpGather4PoC;
  localparam ops_t Gathers = PlainGathers | OffsetGathers;
  localparam ops_t Compares = SampleCs | 1 << OpGather4C | 1 << OpGather4PoC;
  localparam ops_t Dwords = 1 << OpLdRaw | 1 << OpLdStructured;
  localparam ops_t Resinfos = 1 << OpResinfo | 1 << OpResinfoFloat | 1 << OpResinfoRcpFloat;
  localparam ops_t SampleQueries = 1 << OpSampleinfo | 1 << OpSampleinfoFloat | 1 << OpSamplepos;
  localparam ops_t Queries = 1 << OpLod | Resinfos | 1 << OpBufinfo | SampleQueries;
  localparam ops_t WithMips = Filters | 1 << OpLod | Resinfos;
  localparam ops_t Derives =
      1 << OpSample | 1 << OpSampleB | 1 << OpSampleD | 1 << OpSampleC | 1 << OpLod;
  localparam ops_t TakesClamp = Derives & ~Queries;

  // D3D11_SRV_DIMENSION, and what a tiled resource has in its place.
  typedef enum logic [3:0] {
    DimUnbound,
    DimBuffer,
    Dim1d,
    Dim1dArray,
    Dim2d,
    Dim2dArray,
    Dim2dMs,
    Dim2dMsArray,
    Dim3d,
    DimCube,
    DimCubeArray,
    DimBufferEx,
    DimTiledResource = 15
  } dimension_e;

  typedef enum logic [1:0] {
    BufferTyped,
    BufferRaw,
    BufferStructured
  } buffer_kind_e;

  // D3D11_TEXTURE_ADDRESS_MODE, and the edge of a cube's face.
  typedef enum logic [2:0] {
    ModeWrap = 1,
    ModeMirror,
    ModeClamp,
    ModeBorder,
    ModeMirrorOnce,
    ModeCube
  } mode_e;

  typedef struct packed {
    logic        sign;
    logic [7:0]  exponent;
    logic [22:0] fraction;
  } float_t;

  // In texels, and 1 along an axis that the view lacks. A multisampled view's depth is its samples.
  typedef struct packed {
    logic [11:0] depth;
    logic [14:0] height;
    logic [14:0] width;
  } extent_t;

  // Where a lane's level comes from.
  typedef enum logic [2:0] {
    LevelDerived,  // the LOD pipe, which gives 0 to sample_c_lz
    LevelBiased,   // the same, plus the scalar operand
    LevelGiven,    // the scalar operand, as a float
    LevelWhole,    // the scalar operand, as an integer; the sampler has no say
    LevelFirst     // the view's first mip; the sampler has no say
  } level_e;

  // [lane]: the request's own floor of the level. A request without one has 0, which changes nothing.
  typedef logic [3:0][12:0] lane_clamps_t;

  // How a level becomes mips and a filter. All but first_mip count in the view.
  typedef struct packed {
    level_e             source;
    logic               is_empty;   // every texel is the zero texel
    logic               mag_linear;
    logic               min_linear;
    logic               mip_linear;
    logic [3:0]         first_mip;
    logic [3:0]         last_mip;
    logic signed [14:0] max_lod_fx8;
    logic signed [14:0] min_lod_fx8;
    logic signed [13:0] floor_lod_fx8;
  } clamps_t;

  // The same for the second stage of setup.
  typedef struct packed {
    logic               is_sampled;  // the sampler's clamps apply
    logic               is_empty;
    logic               mag_linear;
    logic               min_linear;
    logic               mip_linear;
    logic [3:0]         first_mip;
    logic [3:0]         last_mip;
    logic signed [14:0] upper_fx8;
    logic signed [14:0] lower_fx8;  // without a sampler, the resource's MinLOD alone
  } bounds_t;

  // What the first stage of setup needs of a request's descriptors.
  typedef struct packed {
    logic               is_cube;
    logic               compare;
    logic               has_border;
    logic [7:0]         format;
    logic signed [13:0] bias_fx8;
    clamps_t            clamps;
  } sampling_t;

  // The terms of docs/reference/memory-layout.md, for the resource's top mip.
  typedef struct packed {
    logic [3:0] x_bits;
    logic [3:0] y_bits;
    logic [3:0] z_bits;
    logic [3:0] last_mip;
    logic       is_multisampled;
    logic       is_linear;
    logic       is_tiled_resource;
    logic       is_block;
    logic       is_pair;
    footprint_t footprint;    // of a block
    logic [2:0] texel_shift;  // log2 of a decoded texel's bytes
  } layout_t;

  // How the address pipe treats a request. To it, a buffer is a texture of 2x2 dwords with a base
  // of its own in each lane.
  typedef struct packed {
    logic        is_buffer;
    logic        is_load;    // a position is a texel's index
    logic        is_query;
    logic        has_depth;  // 3D or multisampled
    logic        all_slots;  // texels without weight are read too
    mode_e [2:0] modes;
    layout_t     layout;
  } addressing_t;

  // The fields of pass_t that only ride along.
  typedef struct packed {
    logic            unsupported;
    quad_part_t      part;
    logic            in_turn;
    block_e          block;
    kind_e           kind;
    logic [3:0]      mask;
    logic            compare;
    logic [2:0]      compare_func;
    logic [7:0]      format;
    logic [3:0][2:0] swizzle;
  } filtering_t;

  typedef struct packed {
    logic [2:0]  expansion_shift;  // log2 of decoded over stored bytes
    logic [47:0] address;
  } base_t;

  // How to read a request's coordinates.
  typedef struct packed {
    logic [1:0]      axes;  // of positions; the array index follows them, but a cube's is fourth
    logic            is_array;
    logic            is_cube;
    logic            has_lane_offsets;
    logic [2:0][3:0] offsets;
    logic [10:0]     first_slice;
    logic [10:0]     slices_minus_1;
  } coordinates_t;

  typedef struct packed {
    buffer_kind_e kind;
    logic [11:0]  stride_bytes;
    logic [31:0]  element_count;
  } buffer_t;

  // The channels whose work a lane's one wide channel does, one after the other. All zeros if the
  // channels work at once.
  typedef struct packed {
    logic       in_turn;
    logic [1:0] first;
    logic [1:0] count_minus_1;
    logic [1:0] word_shift;  // a texel's word lasts 2^this turns
  } turns_t;

  // What the last stage of setup needs of a request, beside its coordinates.
  typedef struct packed {
    turns_t               turns;
    logic [1:0][3:0][5:0] lane_offsets;
    buffer_t              buffer;
    coordinates_t         coordinates;
    base_t                base;
    filtering_t           filtering;
    addressing_t          addressing;
    extent_t              extent;
    logic [3:0]           mip_count;
    logic [1:0]           first_word;
    logic [1:0]           words_minus_1;
  } access_t;

  // A direction on its face: sc / ma and tc / ma, with 26 fraction bits.
  typedef struct packed {
    logic [2:0]       face;
    logic [1:0]       negative;
    logic [1:0][26:0] quotients;
  } cube_point_t;

  typedef struct packed {
    logic [3:0]        count_minus_1;
    logic signed [25:0] half_v_fx24;  // half a step; means nothing with one tap
    logic signed [25:0] half_u_fx24;
  } taps_t;

  // A lane's mips.
  typedef struct packed {
    logic       is_outside;  // it reads the zero texel
    logic       is_linear;
    logic [3:0] mip;         // in the resource
    logic [7:0] next_weight;  // of the mip after it
  } mips_t;

  // A lane's position along one axis.
  typedef struct packed {
    logic               has_position;
    logic signed [5:0]  offset;
    logic signed [39:0] position_fx32;
  } axis_t;

  // A lane's position apart from its axes.
  typedef struct packed {
    logic        is_live;
    logic        is_linear;
    logic [7:0]  next_weight;
    logic [3:0]  outside;  // bit n: the lane's slot n is the zero texel
    logic [3:0]  mip;
    logic [2:0]  face;
    logic [13:0] slice;    // in the resource, before the face; resinfo's third size
  } lane_t;

  // control_t's scalar and operands.
  typedef struct packed {
    logic [31:0] scalar;
    quad_t       operands;
  } constants_t;

  // The factors of a part's passes.
  typedef struct packed {
    logic       ends_quad;
    turns_t     turns;
    logic [3:0] taps_minus_1;
    logic       two_mips;
    logic       two_slices;
    logic [1:0] first_word;
    logic [1:0] words_minus_1;
  } passes_t;

  // One of a part's passes. The first four fields are control_t's.
  typedef struct packed {
    logic [1:0] turn;
    logic       ends_turn;
    logic       first;
    logic       last;
    logic [3:0] tap;
    logic       second_mip;
    logic       second_slice;
    logic [1:0] word;
  } step_t;

  // Where a request's page table lies, as the request leaves the input.
  typedef struct packed {
    logic        is_valid;
    logic [27:0] address_mib;
  } page_table_t;

  // [lane], or [lane][axis].
  typedef logic signed [15:0] lane_lods_t[4];
  typedef taps_t lane_taps_t[4];
  typedef mips_t lane_mips_t[4];
  typedef lane_t lanes_t[4];
  typedef axis_t axes_t[3];
  typedef axes_t lane_axes_t[4];

  /* verilator lint_off UNUSEDSIGNAL */  // Each reads some of the datapath, or of control_t's mask.
  function automatic filtering_t used_filtering(datapath_t datapath);
    control_t control;
    control = used_control(datapath);
    return {control.unsupported, control.part, control.in_turn, 6'(ones(kind_bits(datapath))), 4'hf,
            control.mask, control.compare, control.compare_func, control.format, control.swizzle};
  endfunction

  function automatic constants_t used_constants(datapath_t datapath);
    control_t control;
    control = used_control(datapath);
    return {control.scalar, control.operands};
  endfunction

  function automatic base_t used_base(datapath_t datapath);
    return {datapath.astc, 2'b11, 48'(ones(datapath.address_bits))};
  endfunction

  function automatic access_t used_access(datapath_t datapath);
    access_t used;
    used = '1;
    if (datapath.wide_channels != 1) used.turns = '0;
    used.lane_offsets = {2{24'(ones(6 * datapath.lanes))}};
    if (!datapath.buffers) used.buffer = '0;
    used.addressing.is_buffer = datapath.buffers;
    if (!datapath.volumes) begin
      used.extent.depth = '0;
      used.coordinates.offsets[2] = '0;
      used.addressing.has_depth = '0;
      used.addressing.modes[2] = mode_e'('0);
      used.addressing.layout.z_bits = '0;
      used.addressing.layout.is_multisampled = '0;
    end
    if (datapath.wide_channels == 0) begin
      used.mip_count = '0;
      used.first_word = '0;
      used.words_minus_1 = '0;
      used.addressing.is_query = '0;
      used.addressing.layout.texel_shift = 3'b011;
    end
    if (!datapath.astc) used.addressing.layout.footprint = '0;
    used.addressing.layout.is_tiled_resource = datapath.tiled_resources;
    used.base = used_base(datapath);
    used.filtering = used_filtering(datapath);
    return used;
  endfunction

  // Of a part's coordinates, [component][lane]. Only a cube array has a fourth.
  function automatic logic [511:0] used_coord(datapath_t datapath);
    return {128'(ones(32 * datapath.cube_lanes)), {3{128'(ones(32 * datapath.lanes))}}};
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

  function automatic int lod_stages(logic deep);
    return deep ? 35 : 26;
  endfunction

  // After the input, `dimension` is the view's own, and `tiled_dimension` is 0 unless it repeats that.
  /* verilator lint_off UNUSEDSIGNAL */
  function automatic logic is_tiled_resource(view_t view);
    /* verilator lint_on UNUSEDSIGNAL */
    return view.tiled_dimension != '0;
  endfunction

  function automatic logic is_sampled(level_e source);
    return source != LevelWhole && source != LevelFirst;
  endfunction

  function automatic logic is_buffer(logic [3:0] dimension);
    return dimension == DimBuffer || dimension == DimBufferEx;
  endfunction

  function automatic logic is_cube(logic [3:0] dimension);
    return dimension == DimCube || dimension == DimCubeArray;
  endfunction

  function automatic logic is_volume(logic [3:0] dimension);
    return dimension inside {Dim3d, Dim2dMs, Dim2dMsArray};
  endfunction

  function automatic logic is_plain_2d(logic [3:0] dimension);
    return dimension == Dim2d || dimension == Dim2dArray;
  endfunction

  // Coordinates before the array index.
  function automatic logic [1:0] axis_count(logic [3:0] dimension);
    return dimension < Dim2d ? 2'd1 : dimension < Dim3d ? 2'd2 : 2'd3;
  endfunction

  function automatic logic [14:0] size_in_mip(logic [14:0] size, logic [3:0] mip);
    return size >> mip | 15'(size >> mip == '0);
  endfunction

  function automatic logic is_nan(logic [30:0] magnitude);
    return magnitude > 31'h7f80_0000;
  endfunction

  // With its leading one; a denormal's is 0.
  function automatic logic [23:0] mantissa_of(logic [30:0] magnitude);
    return magnitude[30:23] == '0 ? '0 : {1'b1, magnitude[22:0]};
  endfunction

endpackage
