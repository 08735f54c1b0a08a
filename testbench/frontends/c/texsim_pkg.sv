// texsim.h for SystemVerilog: these imports bind straight to libtexsim, with no C code between.
// A packed structure's last member is its first word, so members stand in reverse of C's order.
// Floats are their 32 bits: see texsim_float_bits and texsim_float_value.
package texsim_pkg;

  typedef enum int {
    TEXSIM_OK             = 0,
    TEXSIM_REFUSED        = 1,
    TEXSIM_NOT_ALLOWED    = 2,
    TEXSIM_BAD_ARGUMENT   = 3,
    TEXSIM_OUT_OF_MEMORY  = 4,
    TEXSIM_INTERNAL_ERROR = 5,
    TEXSIM_NOT_JUDGED     = 6,
    TEXSIM_MISMATCH       = 7,
    TEXSIM_MALFORMED      = 8,
    TEXSIM_READ_FAILED    = 9,
    TEXSIM_NEEDS_READS    = 10
  } texsim_status_e;

  typedef enum int unsigned {
    TEXSIM_VIEW_WORDS    = 0,
    TEXSIM_SAMPLER_WORDS = 1
  } texsim_words_e;

  typedef enum int unsigned {
    TEXSIM_BIT_EXACT = 0,
    TEXSIM_BOUNDS    = 1
  } texsim_criterion_e;

  typedef enum int unsigned {
    TEXSIM_D3D10   = 0,
    TEXSIM_D3D10_1 = 1,
    TEXSIM_D3D11   = 2,
    TEXSIM_D3D11_3 = 3,
    TEXSIM_D3D12   = 4
  } texsim_api_e;

  typedef enum bit [31:0] {
    TEXSIM_OP_SAMPLE            = 0,
    TEXSIM_OP_SAMPLE_B          = 1,
    TEXSIM_OP_SAMPLE_L          = 2,
    TEXSIM_OP_SAMPLE_D          = 3,
    TEXSIM_OP_SAMPLE_C          = 4,
    TEXSIM_OP_SAMPLE_C_LZ       = 5,
    TEXSIM_OP_GATHER4           = 6,
    TEXSIM_OP_GATHER4_C         = 7,
    TEXSIM_OP_GATHER4_PO        = 8,
    TEXSIM_OP_GATHER4_PO_C      = 9,
    TEXSIM_OP_LOD               = 10,
    TEXSIM_OP_LD                = 11,
    TEXSIM_OP_LD2DMS            = 12,
    TEXSIM_OP_LD_RAW            = 13,
    TEXSIM_OP_LD_STRUCTURED     = 14,
    TEXSIM_OP_RESINFO           = 15,
    TEXSIM_OP_BUFINFO           = 16,
    TEXSIM_OP_SAMPLEINFO        = 17,
    TEXSIM_OP_SAMPLEPOS         = 18,
    TEXSIM_OP_RESINFO_FLOAT     = 19,
    TEXSIM_OP_RESINFO_RCP_FLOAT = 20,
    TEXSIM_OP_SAMPLEINFO_FLOAT  = 21
  } texsim_op_e;

  typedef enum bit [31:0] {
    TEXSIM_HAS_CLAMP    = 1,
    TEXSIM_WANTS_STATUS = 2
  } texsim_request_flag_e;

  typedef bit [31:0] texsim_word_t;

  typedef struct packed {
    texsim_word_t min_lod;
    texsim_word_t misc_flags, bind_flags;
    texsim_word_t structure_byte_stride;
    texsim_word_t sample_count, mip_levels, array_size, depth, height, width;
    texsim_word_t format, dimension;
  } texsim_resource_desc_t;

  typedef struct packed {
    texsim_word_t [3:0] members;
    texsim_word_t dimension, format;
  } texsim_view_desc_t;

  typedef struct packed {
    texsim_word_t [4:0] members;
    texsim_word_t dimension, format;
  } texsim_view_desc_d3d11_3_t;

  typedef struct packed {
    texsim_word_t [5:0] members;
    texsim_word_t padding, component_mapping, dimension, format;
  } texsim_view_desc_d3d12_t;

  typedef struct packed {
    texsim_word_t [63:0] castable_formats;
    texsim_word_t castable_format_count, width_high;
    texsim_resource_desc_t base;
  } texsim_resource_desc_d3d12_t;

  typedef struct packed {
    texsim_word_t max_lod, min_lod;
    texsim_word_t [3:0] border_color;
    texsim_word_t comparison_func, max_anisotropy, mip_lod_bias;
    texsim_word_t address_w, address_v, address_u;
    texsim_word_t filter;
  } texsim_sampler_desc_t;

  typedef struct packed {
    texsim_word_t [2:0] ddy, ddx;
    texsim_word_t [1:0] offset;
    texsim_word_t scalar;
    texsim_word_t [3:0] coord;
  } texsim_lane_t;

  typedef struct packed {
    texsim_lane_t [3:0] lanes;
    texsim_word_t [2:0] offset;
    texsim_word_t channel, mask;
    texsim_op_e op;
  } texsim_request_t;

  typedef texsim_word_t [3:0][3:0] texsim_result_t;  // [lane][component]
  typedef bit [255:0] texsim_descriptor_t;

  typedef struct packed {
    texsim_word_t [3:0] clamp;
    texsim_word_t flags;
    texsim_request_t base;
  } texsim_request_ex_t;

  typedef struct packed {
    texsim_word_t   unmapped_lanes;
    texsim_result_t base;
  } texsim_result_ex_t;

  typedef struct packed {texsim_word_t height, width, y, x, subresource;} texsim_tile_region_t;

  typedef struct packed {
    texsim_word_t packed_tiles, first_packed_mip;
    texsim_word_t tile_height, tile_width;
  } texsim_tiling_t;

  // Bytes cross in chunks, since an open array would tie the library to one simulator.
  localparam int TexsimChunkBytes = 64;
  typedef bit [TexsimChunkBytes-1:0][7:0] texsim_chunk_t;

  import "DPI-C" function int unsigned texsim_api_version();
  import "DPI-C" function string texsim_last_error();
  import "DPI-C" function int texsim_lookup(input string name, output int unsigned value);
  import "DPI-C" pure function int unsigned texsim_float_bits(input real value);
  import "DPI-C" pure function real texsim_float_value(input int unsigned bits);

  import "DPI-C" function int texsim_create_device(input int unsigned api, output chandle device);
  import "DPI-C" function void texsim_destroy_device(input chandle device);
  import "DPI-C" function int texsim_set_option(
      input chandle device, input string name, input real value);

  import "DPI-C" function int texsim_create_resource(
      input chandle device, input texsim_resource_desc_t desc, output int unsigned resource);
  import "DPI-C" function int texsim_create_view(
      input chandle device, input int unsigned resource, input texsim_view_desc_t desc,
      output int unsigned view);
  import "DPI-C" function int texsim_create_sampler(
      input chandle device, input texsim_sampler_desc_t desc, output int unsigned sampler);
  import "DPI-C" function int texsim_release(input chandle device, input int unsigned id);

  // size_bytes must be at most TexsimChunkBytes.
  import "DPI-C" function int texsim_write_resource(
      input chandle device, input int unsigned resource, input longint unsigned offset_bytes,
      input texsim_chunk_t bytes, input longint unsigned size_bytes);
  import "DPI-C" function int texsim_locate_subresource(
      input chandle device, input int unsigned resource, input int unsigned subresource,
      output longint unsigned offset_bytes, output longint unsigned size_bytes);
  import "DPI-C" function int texsim_get_view_desc(
      input chandle device, input int unsigned view, output texsim_view_desc_t desc);

  import "DPI-C" function int texsim_create_resource_d3d12(
      input chandle device, input texsim_resource_desc_d3d12_t desc, output int unsigned resource);
  import "DPI-C" function int texsim_create_view_d3d11_3(
      input chandle device, input int unsigned resource, input texsim_view_desc_d3d11_3_t desc,
      output int unsigned view);
  import "DPI-C" function int texsim_create_view_d3d12(
      input chandle device, input int unsigned resource, input texsim_view_desc_d3d12_t desc,
      output int unsigned view);
  import "DPI-C" function int texsim_get_view_desc_d3d11_3(
      input chandle device, input int unsigned view, output texsim_view_desc_d3d11_3_t desc);
  import "DPI-C" function int texsim_get_view_desc_d3d12(
      input chandle device, input int unsigned view, output texsim_view_desc_d3d12_t desc);

  import "DPI-C" function int texsim_execute(
      input chandle device, input int unsigned view, input int unsigned sampler,
      input texsim_request_t request, output texsim_result_t result);
  import "DPI-C" function int texsim_check(
      input chandle device, input int unsigned view, input int unsigned sampler,
      input texsim_request_t request, input texsim_result_t result);
  import "DPI-C" function int texsim_judge(
      input chandle device, input int unsigned view, input int unsigned sampler,
      input texsim_request_t request, input texsim_result_t result);

  import "DPI-C" function int texsim_get_descriptor(
      input chandle device, input int unsigned id, output texsim_descriptor_t descriptor);
  // size_bytes must be at most TexsimChunkBytes.
  import "DPI-C" function int texsim_read_memory(
      input chandle device, input longint unsigned address, output texsim_chunk_t bytes,
      input longint unsigned size_bytes);

  import "DPI-C" function int texsim_validate_words(
      input int unsigned kind, input texsim_descriptor_t words,
      output texsim_descriptor_t reserved);
  import "DPI-C" function string texsim_field_name(
      input int unsigned kind, input int unsigned index);
  import "DPI-C" function int unsigned texsim_field_items(
      input int unsigned kind, input int unsigned index);
  import "DPI-C" function int texsim_decode_field(
      input int unsigned kind, input texsim_descriptor_t words, input string name,
      input int unsigned item, output longint value);

  // For a memory model in C. One in SystemVerilog extends texsim_scoreboard, below.
  import "DPI-C" function int texsim_set_reader(
      input chandle device, input chandle reader, input chandle reader_context);
  import "DPI-C" function int texsim_predict(
      input chandle device, input texsim_descriptor_t view, input texsim_descriptor_t sampler,
      input texsim_request_t request, output texsim_result_t result);
  import "DPI-C" function int texsim_score(
      input chandle device, input int unsigned criterion, input texsim_descriptor_t view,
      input texsim_descriptor_t sampler, input texsim_request_t request,
      input texsim_result_t result);
  import "DPI-C" function int texsim_next_read(
      input chandle device, output longint unsigned address, output int unsigned size_bytes);
  import "DPI-C" function int texsim_answer_read(
      input chandle device, input int failure, input texsim_chunk_t bytes);

  import "DPI-C" function int texsim_map_tiles(
      input chandle device, input int unsigned resource, input texsim_tile_region_t region,
      input int unsigned pool, input int unsigned pool_tile);
  import "DPI-C" function int texsim_get_tiling(
      input chandle device, input int unsigned resource, output texsim_tiling_t tiling);

  import "DPI-C" function int texsim_execute_ex(
      input chandle device, input int unsigned view, input int unsigned sampler,
      input texsim_request_ex_t request, output texsim_result_ex_t result);
  import "DPI-C" function int texsim_judge_ex(
      input chandle device, input int unsigned view, input int unsigned sampler,
      input texsim_request_ex_t request, input texsim_result_ex_t result);
  import "DPI-C" function int texsim_predict_ex(
      input chandle device, input texsim_descriptor_t view, input texsim_descriptor_t sampler,
      input texsim_request_ex_t request, output texsim_result_ex_t result);
  import "DPI-C" function int texsim_score_ex(
      input chandle device, input int unsigned criterion, input texsim_descriptor_t view,
      input texsim_descriptor_t sampler, input texsim_request_ex_t request,
      input texsim_result_ex_t result);

  // Ends the simulation, with the cause, unless a call succeeded.
  function automatic void texsim_require(int status);
    if (status != TEXSIM_OK) $fatal(1, "texsim: %s", texsim_last_error());
  endfunction

  // The number of a full Direct3D name, such as "DXGI_FORMAT_BC1_UNORM".
  function automatic int unsigned texsim_number(string name);
    int unsigned value;
    texsim_require(texsim_lookup(name, value));
    return value;
  endfunction

  // texsim_write_resource, for any number of bytes.
  function automatic int texsim_write_bytes(chandle device, int unsigned resource,
                                            longint unsigned offset_bytes, byte unsigned bytes[]);
    texsim_chunk_t chunk = '0;
    int status = TEXSIM_OK;
    for (int done = 0; done < bytes.size() && status == TEXSIM_OK; done += TexsimChunkBytes) begin
      int count = bytes.size() - done < TexsimChunkBytes ? bytes.size() - done : TexsimChunkBytes;
      for (int i = 0; i < count; i++) chunk[i] = bytes[done+i];
      status = texsim_write_resource(device, resource, offset_bytes + 64'(done), chunk, 64'(count));
    end
    return status;
  endfunction

  // The request that tex_unit's ports carry.
  function automatic texsim_request_t texsim_request_of_ports(
      bit [4:0] op, bit [3:0] mask, bit [1:0] channel, bit [2:0][3:0] offset,
      bit [3:0][3:0][31:0] coord, bit [3:0][31:0] scalar, bit [1:0][3:0][5:0] lane_offset,
      bit [2:0][3:0][31:0] ddx, bit [2:0][3:0][31:0] ddy);
    texsim_request_t request = '0;
    request.op = texsim_op_e'(32'(op));
    request.mask = 32'(mask);
    request.channel = 32'(channel);
    for (int axis = 0; axis < 3; axis++) request.offset[axis] = 32'(offset[axis]);
    for (int lane = 0; lane < 4; lane++) begin
      request.lanes[lane] = {
        ddy[2][lane], ddy[1][lane], ddy[0][lane], ddx[2][lane], ddx[1][lane], ddx[0][lane],
        32'(lane_offset[1][lane]), 32'(lane_offset[0][lane]), scalar[lane],
        coord[3][lane], coord[2][lane], coord[1][lane], coord[0][lane]
      };
    end
    return request;
  endfunction

  // The passive scoreboard. Extend it with a read() of your memory. Each call returns a status.
  /* verilator lint_off DECLFILENAME */  // The package stays one file.
  virtual class texsim_scoreboard;
    chandle device;  // for texsim_set_option and texsim_destroy_device

    function new();
      texsim_require(texsim_create_device(TEXSIM_D3D11, device));
    endfunction

    // Gives the first size_bytes of `bytes` and returns 0, or returns any other number to fail.
    /* verilator lint_off UNDRIVEN */  // The lint of 5.006 looks for a body.
    /* verilator lint_off UNUSEDSIGNAL */
    pure virtual function int read(longint unsigned address, int unsigned size_bytes,
                                   output texsim_chunk_t bytes);
    /* verilator lint_on UNUSEDSIGNAL */
    /* verilator lint_on UNDRIVEN */

    function int predict(texsim_descriptor_t view, texsim_descriptor_t sampler,
                         texsim_request_t request, output texsim_result_t result);
      int status = TEXSIM_NEEDS_READS;
      while (status == TEXSIM_NEEDS_READS) begin
        answer_reads();
        status = texsim_predict(device, view, sampler, request, result);
      end
      return status;
    endfunction

    function int score(texsim_criterion_e criterion, texsim_descriptor_t view,
                       texsim_descriptor_t sampler, texsim_request_t request,
                       texsim_result_t result);
      int status = TEXSIM_NEEDS_READS;
      while (status == TEXSIM_NEEDS_READS) begin
        answer_reads();
        status = texsim_score(device, criterion, view, sampler, request, result);
      end
      return status;
    endfunction

    function int predict_ex(texsim_descriptor_t view, texsim_descriptor_t sampler,
                            texsim_request_ex_t request, output texsim_result_ex_t result);
      int status = TEXSIM_NEEDS_READS;
      while (status == TEXSIM_NEEDS_READS) begin
        answer_reads();
        status = texsim_predict_ex(device, view, sampler, request, result);
      end
      return status;
    endfunction

    function int score_ex(texsim_criterion_e criterion, texsim_descriptor_t view,
                          texsim_descriptor_t sampler, texsim_request_ex_t request,
                          texsim_result_ex_t result);
      int status = TEXSIM_NEEDS_READS;
      while (status == TEXSIM_NEEDS_READS) begin
        answer_reads();
        status = texsim_score_ex(device, criterion, view, sampler, request, result);
      end
      return status;
    endfunction

    local function void answer_reads();
      longint unsigned address;
      int unsigned size_bytes;
      texsim_chunk_t bytes;
      int failure;
      texsim_require(texsim_next_read(device, address, size_bytes));
      while (size_bytes != 0) begin
        failure = read(address, size_bytes, bytes);
        texsim_require(texsim_answer_read(device, failure, bytes));
        texsim_require(texsim_next_read(device, address, size_bytes));
      end
    endfunction
  endclass
  /* verilator lint_on DECLFILENAME */

endpackage
