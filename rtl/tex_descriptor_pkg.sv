// Generated from descriptors/words/fields.h and descriptors/formats; do not edit.
// To write it anew: cmake --build build --target regenerate
package tex_descriptor_pkg;

  typedef struct packed {
    logic [27:0] page_table_mib;
    logic [3:0] tiled_dimension;
    logic [31:0] element_count;
    logic [7:0] reserved1;
    logic [11:0] stride_bytes;
    logic [3:0][2:0] swizzle;
    logic [7:0] reserved0;
    logic [1:0] log2_samples;
    logic [10:0] slices_minus_1;
    logic [10:0] first_slice;
    logic [12:0] min_lod_fx8;
    logic [3:0] last_mip;
    logic [3:0] first_mip;
    logic [10:0] depth_minus_1;
    logic [3:0] resource_last_mip;
    logic [13:0] height_minus_1;
    logic [13:0] width_minus_1;
    logic [7:0] format;
    logic plane;
    logic linear;
    logic [1:0] buffer_kind;
    logic [3:0] dimension;
    logic [47:0] base_address;
  } view_t;

  typedef struct packed {
    logic [3:0][31:0] border_color;
    logic [16:0] reserved3;
    logic signed [14:0] max_lod_fx8;
    logic [16:0] reserved2;
    logic signed [14:0] min_lod_fx8;
    logic [17:0] reserved1;
    logic signed [13:0] lod_bias_fx8;
    logic [9:0] reserved0;
    logic [3:0] max_anisotropy_minus_1;
    logic [2:0] compare_func;
    logic [1:0] reduction;
    logic anisotropic;
    logic mip_linear;
    logic min_linear;
    logic mag_linear;
    logic [2:0] address_w;
    logic [2:0] address_v;
    logic [2:0] address_u;
  } sampler_t;

  typedef enum logic [3:0] {
    NumNone,
    NumUnorm,
    NumSnorm,
    NumSrgb,
    NumBlockSnorm,
    NumUint,
    NumSint,
    NumFloat32,
    NumFloat16,
    NumUfloat,
    NumSharedExp,
    NumUnitFloat
  } number_e;

  typedef enum logic [5:0] {
    BlockNone,
    BlockBc1,
    BlockBc2,
    BlockBc3,
    BlockBc4u,
    BlockBc4s,
    BlockBc5u,
    BlockBc5s,
    BlockBc6u,
    BlockBc6s,
    BlockBc7,
    BlockEtc2Rgb,
    BlockEtc2RgbA1,
    BlockEtc2Rgba,
    BlockEacRu,
    BlockEacRs,
    BlockEacRgu,
    BlockEacRgs,
    BlockAstc4x4Unorm,
    BlockAstc4x4Srgb,
    BlockAstc4x4Sfloat,
    BlockAstc5x4Unorm,
    BlockAstc5x4Srgb,
    BlockAstc5x4Sfloat,
    BlockAstc5x5Unorm,
    BlockAstc5x5Srgb,
    BlockAstc5x5Sfloat,
    BlockAstc6x5Unorm,
    BlockAstc6x5Srgb,
    BlockAstc6x5Sfloat,
    BlockAstc6x6Unorm,
    BlockAstc6x6Srgb,
    BlockAstc6x6Sfloat,
    BlockAstc8x5Unorm,
    BlockAstc8x5Srgb,
    BlockAstc8x5Sfloat,
    BlockAstc8x6Unorm,
    BlockAstc8x6Srgb,
    BlockAstc8x6Sfloat,
    BlockAstc8x8Unorm,
    BlockAstc8x8Srgb,
    BlockAstc8x8Sfloat,
    BlockAstc10x5Unorm,
    BlockAstc10x5Srgb,
    BlockAstc10x5Sfloat,
    BlockAstc10x6Unorm,
    BlockAstc10x6Srgb,
    BlockAstc10x6Sfloat,
    BlockAstc10x8Unorm,
    BlockAstc10x8Srgb,
    BlockAstc10x8Sfloat,
    BlockAstc10x10Unorm,
    BlockAstc10x10Srgb,
    BlockAstc10x10Sfloat,
    BlockAstc12x10Unorm,
    BlockAstc12x10Srgb,
    BlockAstc12x10Sfloat,
    BlockAstc12x12Unorm,
    BlockAstc12x12Srgb,
    BlockAstc12x12Sfloat
  } block_e;

  typedef struct packed {
    number_e number;
    logic [6:0] offset_bits;
    logic [5:0] width_bits;
  } component_t;

  // A format after the block decoder. components[0] is red.
  typedef struct packed {
    logic readable;
    logic is_integer;
    logic pair;
    block_e block;
    logic [4:0] element_bytes;
    logic [1:0] first_word;
    logic [1:0] last_word;
    component_t [3:0] components;
  } format_t;

  // All zeros for a number that is no format of a view.
  function automatic format_t format_info(logic [7:0] format);
    case (format)
      8'd2:  // R32G32B32A32_FLOAT
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd16, 2'd0, 2'd3,
        NumFloat32, 7'd96, 6'd32, NumFloat32, 7'd64, 6'd32, NumFloat32, 7'd32, 6'd32, NumFloat32, 7'd0, 6'd32};
      8'd3:  // R32G32B32A32_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd16, 2'd0, 2'd3,
        NumUint, 7'd96, 6'd32, NumUint, 7'd64, 6'd32, NumUint, 7'd32, 6'd32, NumUint, 7'd0, 6'd32};
      8'd4:  // R32G32B32A32_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd16, 2'd0, 2'd3,
        NumSint, 7'd96, 6'd32, NumSint, 7'd64, 6'd32, NumSint, 7'd32, 6'd32, NumSint, 7'd0, 6'd32};
      8'd6:  // R32G32B32_FLOAT
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd12, 2'd0, 2'd2,
        NumNone, 7'd0, 6'd0, NumFloat32, 7'd64, 6'd32, NumFloat32, 7'd32, 6'd32, NumFloat32, 7'd0, 6'd32};
      8'd7:  // R32G32B32_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd12, 2'd0, 2'd2,
        NumNone, 7'd0, 6'd0, NumUint, 7'd64, 6'd32, NumUint, 7'd32, 6'd32, NumUint, 7'd0, 6'd32};
      8'd8:  // R32G32B32_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd12, 2'd0, 2'd2,
        NumNone, 7'd0, 6'd0, NumSint, 7'd64, 6'd32, NumSint, 7'd32, 6'd32, NumSint, 7'd0, 6'd32};
      8'd10:  // R16G16B16A16_FLOAT
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd8, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd11:  // R16G16B16A16_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd8, 2'd0, 2'd1,
        NumUnorm, 7'd48, 6'd16, NumUnorm, 7'd32, 6'd16, NumUnorm, 7'd16, 6'd16, NumUnorm, 7'd0, 6'd16};
      8'd12:  // R16G16B16A16_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd8, 2'd0, 2'd1,
        NumUint, 7'd48, 6'd16, NumUint, 7'd32, 6'd16, NumUint, 7'd16, 6'd16, NumUint, 7'd0, 6'd16};
      8'd13:  // R16G16B16A16_SNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd8, 2'd0, 2'd1,
        NumSnorm, 7'd48, 6'd16, NumSnorm, 7'd32, 6'd16, NumSnorm, 7'd16, 6'd16, NumSnorm, 7'd0, 6'd16};
      8'd14:  // R16G16B16A16_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd8, 2'd0, 2'd1,
        NumSint, 7'd48, 6'd16, NumSint, 7'd32, 6'd16, NumSint, 7'd16, 6'd16, NumSint, 7'd0, 6'd16};
      8'd16:  // R32G32_FLOAT
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd8, 2'd0, 2'd1,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumFloat32, 7'd32, 6'd32, NumFloat32, 7'd0, 6'd32};
      8'd17:  // R32G32_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd8, 2'd0, 2'd1,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUint, 7'd32, 6'd32, NumUint, 7'd0, 6'd32};
      8'd18:  // R32G32_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd8, 2'd0, 2'd1,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSint, 7'd32, 6'd32, NumSint, 7'd0, 6'd32};
      8'd21:  // R32_FLOAT_X8X24_TYPELESS
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd8, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumFloat32, 7'd0, 6'd32};
      8'd22:  // X32_TYPELESS_G8X24_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd8, 2'd1, 2'd1,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUint, 7'd32, 6'd8, NumNone, 7'd0, 6'd0};
      8'd24:  // R10G10B10A2_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumUnorm, 7'd30, 6'd2, NumUnorm, 7'd20, 6'd10, NumUnorm, 7'd10, 6'd10, NumUnorm, 7'd0, 6'd10};
      8'd25:  // R10G10B10A2_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumUint, 7'd30, 6'd2, NumUint, 7'd20, 6'd10, NumUint, 7'd10, 6'd10, NumUint, 7'd0, 6'd10};
      8'd26:  // R11G11B10_FLOAT
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumUfloat, 7'd22, 6'd10, NumUfloat, 7'd11, 6'd11, NumUfloat, 7'd0, 6'd11};
      8'd28:  // R8G8B8A8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd29:  // R8G8B8A8_UNORM_SRGB
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd30:  // R8G8B8A8_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumUint, 7'd24, 6'd8, NumUint, 7'd16, 6'd8, NumUint, 7'd8, 6'd8, NumUint, 7'd0, 6'd8};
      8'd31:  // R8G8B8A8_SNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumSnorm, 7'd24, 6'd8, NumSnorm, 7'd16, 6'd8, NumSnorm, 7'd8, 6'd8, NumSnorm, 7'd0, 6'd8};
      8'd32:  // R8G8B8A8_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumSint, 7'd24, 6'd8, NumSint, 7'd16, 6'd8, NumSint, 7'd8, 6'd8, NumSint, 7'd0, 6'd8};
      8'd34:  // R16G16_FLOAT
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd35:  // R16G16_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd16, 6'd16, NumUnorm, 7'd0, 6'd16};
      8'd36:  // R16G16_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUint, 7'd16, 6'd16, NumUint, 7'd0, 6'd16};
      8'd37:  // R16G16_SNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSnorm, 7'd16, 6'd16, NumSnorm, 7'd0, 6'd16};
      8'd38:  // R16G16_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSint, 7'd16, 6'd16, NumSint, 7'd0, 6'd16};
      8'd41:  // R32_FLOAT
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumFloat32, 7'd0, 6'd32};
      8'd42:  // R32_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUint, 7'd0, 6'd32};
      8'd43:  // R32_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSint, 7'd0, 6'd32};
      8'd46:  // R24_UNORM_X8_TYPELESS
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd0, 6'd24};
      8'd47:  // X24_TYPELESS_G8_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUint, 7'd24, 6'd8, NumNone, 7'd0, 6'd0};
      8'd49:  // R8G8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd50:  // R8G8_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUint, 7'd8, 6'd8, NumUint, 7'd0, 6'd8};
      8'd51:  // R8G8_SNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSnorm, 7'd8, 6'd8, NumSnorm, 7'd0, 6'd8};
      8'd52:  // R8G8_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSint, 7'd8, 6'd8, NumSint, 7'd0, 6'd8};
      8'd54:  // R16_FLOAT
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumFloat16, 7'd0, 6'd16};
      8'd56:  // R16_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd0, 6'd16};
      8'd57:  // R16_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUint, 7'd0, 6'd16};
      8'd58:  // R16_SNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSnorm, 7'd0, 6'd16};
      8'd59:  // R16_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSint, 7'd0, 6'd16};
      8'd61:  // R8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd1, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd0, 6'd8};
      8'd62:  // R8_UINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd1, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUint, 7'd0, 6'd8};
      8'd63:  // R8_SNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd1, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSnorm, 7'd0, 6'd8};
      8'd64:  // R8_SINT
      return {1'b1, 1'b1, 1'b0, BlockNone, 5'd1, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSint, 7'd0, 6'd8};
      8'd65:  // A8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd1, 2'd0, 2'd0,
        NumUnorm, 7'd0, 6'd8, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0};
      8'd67:  // R9G9B9E5_SHAREDEXP
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumSharedExp, 7'd18, 6'd9, NumSharedExp, 7'd9, 6'd9, NumSharedExp, 7'd0, 6'd9};
      8'd68:  // R8G8_B8G8_UNORM
      return {1'b1, 1'b0, 1'b1, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd69:  // G8R8_G8B8_UNORM
      return {1'b1, 1'b0, 1'b1, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd0, 6'd8, NumUnorm, 7'd8, 6'd8};
      8'd71:  // BC1_UNORM
      return {1'b1, 1'b0, 1'b0, BlockBc1, 5'd8, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd72:  // BC1_UNORM_SRGB
      return {1'b1, 1'b0, 1'b0, BlockBc1, 5'd8, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd74:  // BC2_UNORM
      return {1'b1, 1'b0, 1'b0, BlockBc2, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd75:  // BC2_UNORM_SRGB
      return {1'b1, 1'b0, 1'b0, BlockBc2, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd77:  // BC3_UNORM
      return {1'b1, 1'b0, 1'b0, BlockBc3, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd78:  // BC3_UNORM_SRGB
      return {1'b1, 1'b0, 1'b0, BlockBc3, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd80:  // BC4_UNORM
      return {1'b1, 1'b0, 1'b0, BlockBc4u, 5'd8, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd0, 6'd16};
      8'd81:  // BC4_SNORM
      return {1'b1, 1'b0, 1'b0, BlockBc4s, 5'd8, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumBlockSnorm, 7'd0, 6'd16};
      8'd83:  // BC5_UNORM
      return {1'b1, 1'b0, 1'b0, BlockBc5u, 5'd16, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd16, 6'd16, NumUnorm, 7'd0, 6'd16};
      8'd84:  // BC5_SNORM
      return {1'b1, 1'b0, 1'b0, BlockBc5s, 5'd16, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumBlockSnorm, 7'd16, 6'd16, NumBlockSnorm, 7'd0, 6'd16};
      8'd85:  // B5G6R5_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumUnorm, 7'd0, 6'd5, NumUnorm, 7'd5, 6'd6, NumUnorm, 7'd11, 6'd5};
      8'd86:  // B5G5R5A1_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumUnorm, 7'd15, 6'd1, NumUnorm, 7'd0, 6'd5, NumUnorm, 7'd5, 6'd5, NumUnorm, 7'd10, 6'd5};
      8'd87:  // B8G8R8A8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd0, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd16, 6'd8};
      8'd88:  // B8G8R8X8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumUnorm, 7'd0, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd16, 6'd8};
      8'd91:  // B8G8R8A8_UNORM_SRGB
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd0, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd16, 6'd8};
      8'd93:  // B8G8R8X8_UNORM_SRGB
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd4, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumSrgb, 7'd0, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd16, 6'd8};
      8'd95:  // BC6H_UF16
      return {1'b1, 1'b0, 1'b0, BlockBc6u, 5'd16, 2'd0, 2'd1,
        NumNone, 7'd0, 6'd0, NumUfloat, 7'd32, 6'd15, NumUfloat, 7'd16, 6'd15, NumUfloat, 7'd0, 6'd15};
      8'd96:  // BC6H_SF16
      return {1'b1, 1'b0, 1'b0, BlockBc6s, 5'd16, 2'd0, 2'd1,
        NumNone, 7'd0, 6'd0, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd98:  // BC7_UNORM
      return {1'b1, 1'b0, 1'b0, BlockBc7, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd99:  // BC7_UNORM_SRGB
      return {1'b1, 1'b0, 1'b0, BlockBc7, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd115:  // B4G4R4A4_UNORM
      return {1'b1, 1'b0, 1'b0, BlockNone, 5'd2, 2'd0, 2'd0,
        NumUnorm, 7'd12, 6'd4, NumUnorm, 7'd0, 6'd4, NumUnorm, 7'd4, 6'd4, NumUnorm, 7'd8, 6'd4};
      8'd192:  // ETC2_R8G8B8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockEtc2Rgb, 5'd8, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd193:  // ETC2_R8G8B8_SRGB
      return {1'b1, 1'b0, 1'b0, BlockEtc2Rgb, 5'd8, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd194:  // ETC2_R8G8B8A1_UNORM
      return {1'b1, 1'b0, 1'b0, BlockEtc2RgbA1, 5'd8, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd195:  // ETC2_R8G8B8A1_SRGB
      return {1'b1, 1'b0, 1'b0, BlockEtc2RgbA1, 5'd8, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd196:  // ETC2_R8G8B8A8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockEtc2Rgba, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumUnorm, 7'd16, 6'd8, NumUnorm, 7'd8, 6'd8, NumUnorm, 7'd0, 6'd8};
      8'd197:  // ETC2_R8G8B8A8_SRGB
      return {1'b1, 1'b0, 1'b0, BlockEtc2Rgba, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd198:  // EAC_R11_UNORM
      return {1'b1, 1'b0, 1'b0, BlockEacRu, 5'd8, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd0, 6'd16};
      8'd199:  // EAC_R11_SNORM
      return {1'b1, 1'b0, 1'b0, BlockEacRs, 5'd8, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSnorm, 7'd0, 6'd16};
      8'd200:  // EAC_R11G11_UNORM
      return {1'b1, 1'b0, 1'b0, BlockEacRgu, 5'd16, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumUnorm, 7'd16, 6'd16, NumUnorm, 7'd0, 6'd16};
      8'd201:  // EAC_R11G11_SNORM
      return {1'b1, 1'b0, 1'b0, BlockEacRgs, 5'd16, 2'd0, 2'd0,
        NumNone, 7'd0, 6'd0, NumNone, 7'd0, 6'd0, NumSnorm, 7'd16, 6'd16, NumSnorm, 7'd0, 6'd16};
      8'd202:  // ASTC_4x4_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc4x4Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd203:  // ASTC_4x4_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc4x4Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd204:  // ASTC_4x4_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc4x4Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd205:  // ASTC_5x4_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc5x4Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd206:  // ASTC_5x4_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc5x4Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd207:  // ASTC_5x4_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc5x4Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd208:  // ASTC_5x5_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc5x5Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd209:  // ASTC_5x5_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc5x5Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd210:  // ASTC_5x5_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc5x5Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd211:  // ASTC_6x5_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc6x5Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd212:  // ASTC_6x5_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc6x5Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd213:  // ASTC_6x5_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc6x5Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd214:  // ASTC_6x6_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc6x6Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd215:  // ASTC_6x6_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc6x6Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd216:  // ASTC_6x6_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc6x6Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd217:  // ASTC_8x5_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc8x5Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd218:  // ASTC_8x5_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc8x5Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd219:  // ASTC_8x5_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc8x5Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd220:  // ASTC_8x6_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc8x6Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd221:  // ASTC_8x6_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc8x6Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd222:  // ASTC_8x6_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc8x6Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd223:  // ASTC_8x8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc8x8Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd224:  // ASTC_8x8_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc8x8Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd225:  // ASTC_8x8_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc8x8Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd226:  // ASTC_10x5_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc10x5Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd227:  // ASTC_10x5_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc10x5Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd228:  // ASTC_10x5_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc10x5Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd229:  // ASTC_10x6_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc10x6Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd230:  // ASTC_10x6_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc10x6Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd231:  // ASTC_10x6_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc10x6Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd232:  // ASTC_10x8_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc10x8Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd233:  // ASTC_10x8_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc10x8Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd234:  // ASTC_10x8_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc10x8Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd235:  // ASTC_10x10_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc10x10Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd236:  // ASTC_10x10_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc10x10Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd237:  // ASTC_10x10_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc10x10Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd238:  // ASTC_12x10_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc12x10Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd239:  // ASTC_12x10_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc12x10Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd240:  // ASTC_12x10_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc12x10Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      8'd241:  // ASTC_12x12_UNORM
      return {1'b1, 1'b0, 1'b0, BlockAstc12x12Unorm, 5'd16, 2'd0, 2'd1,
        NumUnitFloat, 7'd48, 6'd16, NumUnitFloat, 7'd32, 6'd16, NumUnitFloat, 7'd16, 6'd16, NumUnitFloat, 7'd0, 6'd16};
      8'd242:  // ASTC_12x12_SRGB
      return {1'b1, 1'b0, 1'b0, BlockAstc12x12Srgb, 5'd16, 2'd0, 2'd0,
        NumUnorm, 7'd24, 6'd8, NumSrgb, 7'd16, 6'd8, NumSrgb, 7'd8, 6'd8, NumSrgb, 7'd0, 6'd8};
      8'd243:  // ASTC_12x12_SFLOAT
      return {1'b1, 1'b0, 1'b0, BlockAstc12x12Sfloat, 5'd16, 2'd0, 2'd1,
        NumFloat16, 7'd48, 6'd16, NumFloat16, 7'd32, 6'd16, NumFloat16, 7'd16, 6'd16, NumFloat16, 7'd0, 6'd16};
      default: return '0;
    endcase
  endfunction

endpackage
