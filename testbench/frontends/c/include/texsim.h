/* texsim's C API: the golden sampler, the bounds check, descriptor words and a passive scoreboard.
 *
 * The structures and numbers here never change. Each structure is a run of 32-bit words, so that
 * DPI-C and foreign-function interfaces pass it as it is. Enums and flags in descriptions have
 * Direct3D 11's numbers. A device serves one thread at a time; devices share nothing. */
#ifndef TEXSIM_H
#define TEXSIM_H

#include <stdint.h>

#if defined(__GNUC__)
#define TEXSIM_EXPORT __attribute__((visibility("default")))
#else
#define TEXSIM_EXPORT
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Rises when functions or options are added. */
#define TEXSIM_API_VERSION 5

/* After any status but TEXSIM_OK, texsim_last_error() has the cause. */
typedef int32_t texsim_status;
enum {
  TEXSIM_OK = 0,
  TEXSIM_REFUSED = 1,     /* Direct3D answers E_INVALIDARG */
  TEXSIM_NOT_ALLOWED = 2, /* the bounds check: Direct3D does not allow that result */
  TEXSIM_BAD_ARGUMENT = 3,
  TEXSIM_OUT_OF_MEMORY = 4,
  TEXSIM_INTERNAL_ERROR = 5,
  TEXSIM_NOT_JUDGED = 6, /* texsim_judge() and texsim_score(): any result would have passed */
  /* Only from functions of version 4 and later. */
  TEXSIM_MISMATCH = 7,    /* the result is not the golden sampler's, bit for bit */
  TEXSIM_MALFORMED = 8,   /* descriptor words that the unit answers with zeros */
  TEXSIM_READ_FAILED = 9, /* the caller's memory refused a read */
  TEXSIM_NEEDS_READS = 10 /* see texsim_next_read() */
};

enum {
  TEXSIM_D3D10 = 0,
  TEXSIM_D3D10_1 = 1,
  TEXSIM_D3D11 = 2,
  TEXSIM_D3D11_3 = 3, /* these two since version 3 */
  TEXSIM_D3D12 = 4
};

enum {
  TEXSIM_OP_SAMPLE = 0,
  TEXSIM_OP_SAMPLE_B = 1,
  TEXSIM_OP_SAMPLE_L = 2,
  TEXSIM_OP_SAMPLE_D = 3,
  TEXSIM_OP_SAMPLE_C = 4,
  TEXSIM_OP_SAMPLE_C_LZ = 5,
  TEXSIM_OP_GATHER4 = 6,
  TEXSIM_OP_GATHER4_C = 7,
  TEXSIM_OP_GATHER4_PO = 8,
  TEXSIM_OP_GATHER4_PO_C = 9,
  TEXSIM_OP_LOD = 10,
  TEXSIM_OP_LD = 11,
  TEXSIM_OP_LD2DMS = 12,
  TEXSIM_OP_LD_RAW = 13,
  TEXSIM_OP_LD_STRUCTURED = 14,
  TEXSIM_OP_RESINFO = 15,
  TEXSIM_OP_BUFINFO = 16,
  TEXSIM_OP_SAMPLEINFO = 17,
  TEXSIM_OP_SAMPLEPOS = 18, /* these four since version 5 */
  TEXSIM_OP_RESINFO_FLOAT = 19,
  TEXSIM_OP_RESINFO_RCP_FLOAT = 20,
  TEXSIM_OP_SAMPLEINFO_FLOAT = 21
};

/* The flags of a texsim_request_ex. An instruction that has no clamp or no status ignores them. */
enum { TEXSIM_HAS_CLAMP = 1, TEXSIM_WANTS_STATUS = 2 };

/* What descriptor words describe. */
enum { TEXSIM_VIEW_WORDS = 0, TEXSIM_SAMPLER_WORDS = 1 };

/* What texsim_score() holds a result to. */
enum { TEXSIM_BIT_EXACT = 0, TEXSIM_BOUNDS = 1 };

typedef struct texsim_device texsim_device;

/* A resource, view or sampler of one device. No id is given twice. As a view, 0 is an unbound
 * slot; as a sampler, Direct3D's default sampler state. */
typedef uint32_t texsim_id;

typedef struct texsim_resource_desc {
  uint32_t dimension; /* D3D11_RESOURCE_DIMENSION */
  uint32_t format;    /* DXGI_FORMAT; textures only */
  uint32_t width;     /* of a buffer: its bytes */
  /* Textures only. In all but mip_levels, where it asks for the full chain, 0 counts as 1. */
  uint32_t height, depth, array_size, mip_levels, sample_count;
  uint32_t structure_byte_stride;
  uint32_t bind_flags, misc_flags;
  float min_lod; /* as SetResourceMinLOD */
} texsim_resource_desc;

/* The 24 bytes of D3D11_SHADER_RESOURCE_VIEW_DESC, and of its Direct3D 10 and 10.1 forms. */
typedef struct texsim_view_desc {
  uint32_t format;
  uint32_t dimension;  /* D3D11_SRV_DIMENSION */
  uint32_t members[4]; /* of the dimension's union member, in order */
} texsim_view_desc;

/* The 28 bytes of D3D11_SHADER_RESOURCE_VIEW_DESC1. */
typedef struct texsim_view_desc_d3d11_3 {
  uint32_t format;
  uint32_t dimension;
  uint32_t members[5];
} texsim_view_desc_d3d11_3;

/* The 40 bytes of D3D12_SHADER_RESOURCE_VIEW_DESC. */
typedef struct texsim_view_desc_d3d12 {
  uint32_t format;
  uint32_t dimension;
  uint32_t component_mapping; /* the identity is 0x1688 */
  uint32_t padding;           /* ignored */
  uint32_t members[6];        /* a float is its bits; FirstElement takes two, the low one first */
} texsim_view_desc_d3d12;

#define TEXSIM_MAX_CASTABLE_FORMATS 64

/* A resource with what Direct3D 12 adds. */
typedef struct texsim_resource_desc_d3d12 {
  texsim_resource_desc base;
  uint32_t width_high; /* bits 32 to 63 of a buffer's size */
  uint32_t castable_format_count;
  uint32_t castable_formats[TEXSIM_MAX_CASTABLE_FORMATS];
} texsim_resource_desc_d3d12;

/* The 52 bytes of D3D11_SAMPLER_DESC. */
typedef struct texsim_sampler_desc {
  uint32_t filter;
  uint32_t address_u, address_v, address_w;
  float mip_lod_bias;
  uint32_t max_anisotropy;
  uint32_t comparison_func;
  float border_color[4];
  float min_lod, max_lod;
} texsim_sampler_desc;

/* A shader register's component. */
typedef union texsim_word {
  float f;
  uint32_t u;
  int32_t i;
} texsim_word;

/* An operand that the instruction or the view's dimension does not use may hold anything. */
typedef struct texsim_lane {
  texsim_word coord[4];       /* an array index follows the last axis */
  texsim_word scalar;         /* bias, lod, ref, mip or sample */
  int32_t offset[2];          /* gather4_po: the low 6 bits count */
  texsim_word ddx[3], ddy[3]; /* sample_d */
} texsim_lane;

typedef struct texsim_request {
  uint32_t op;
  uint32_t mask;        /* bit n: lane n is live; the others feed derivatives and return zeros */
  uint32_t channel;     /* gathers: 0 to 3 for r, g, b, a */
  int32_t offset[3];    /* the immediate offset: the low 4 bits count */
  texsim_lane lanes[4]; /* top left, top right, bottom left, bottom right */
} texsim_request;

typedef struct texsim_result {
  texsim_word lanes[4][4]; /* [lane][component] */
} texsim_result;

/* A request with what Direct3D 11.2 adds. */
typedef struct texsim_request_ex {
  texsim_request base;
  uint32_t flags;
  /* sample, sample_b, sample_d and sample_c: each lane's lowest LOD, in the view's mips. */
  texsim_word clamp[4];
} texsim_request_ex;

typedef struct texsim_result_ex {
  texsim_result base;
  /* Bit n: lane n read a tile that is not mapped, so its status is false. Without
   * TEXSIM_WANTS_STATUS it is given as 0, and is not judged. */
  uint32_t unmapped_lanes;
} texsim_result_ex;

/* A rectangle of tiles; a buffer is one row. A packed mip, with x and y 0 and a size of 1 by 1,
 * stands for all the packed mips. */
typedef struct texsim_tile_region {
  uint32_t subresource;
  uint32_t x, y, width, height;
} texsim_tile_region;

typedef struct texsim_tiling {
  uint32_t tile_width, tile_height; /* in texels; of a buffer, 65536 bytes by 1 */
  uint32_t first_packed_mip;        /* the number of mips if none is packed */
  uint32_t packed_tiles;            /* how many of a pool's tiles the packed mips take */
} texsim_tiling;

/* words[0] holds bits 0 to 31. */
typedef struct texsim_descriptor {
  uint32_t words[8];
} texsim_descriptor;

/* The TEXSIM_API_VERSION of the library that is loaded. */
TEXSIM_EXPORT uint32_t texsim_api_version(void);
/* Of this thread's last call that failed; valid until its next one. Never null. */
TEXSIM_EXPORT const char* texsim_last_error(void);
/* The number of a full Direct3D name, such as "DXGI_FORMAT_BC1_UNORM" or "D3D11_BIND_DECODER"; or
 * texsim's number for an ETC2, EAC or ASTC format, such as "VK_FORMAT_ASTC_6x6_SRGB_BLOCK". */
TEXSIM_EXPORT texsim_status texsim_lookup(const char* name, uint32_t* value);
/* For languages without a 32-bit float: the nearest one's bits, and back. */
TEXSIM_EXPORT uint32_t texsim_float_bits(double value);
TEXSIM_EXPORT double texsim_float_value(uint32_t bits);

TEXSIM_EXPORT texsim_status texsim_create_device(uint32_t api, texsim_device** device);
/* Frees all that the device holds. Takes null. */
TEXSIM_EXPORT void texsim_destroy_device(texsim_device* device);
/* "precision.*" sets a width of the golden sampler, and "allow.*" what texsim_check() allows. */
TEXSIM_EXPORT texsim_status texsim_set_option(texsim_device* device, const char* name,
                                              double value);

/* A call that fails sets the id to 0. With a null id it only validates. */
TEXSIM_EXPORT texsim_status texsim_create_resource(texsim_device* device,
                                                   const texsim_resource_desc* desc,
                                                   texsim_id* resource);
/* A null desc asks for the whole resource. */
TEXSIM_EXPORT texsim_status texsim_create_view(texsim_device* device, texsim_id resource,
                                               const texsim_view_desc* desc, texsim_id* view);
TEXSIM_EXPORT texsim_status texsim_create_sampler(texsim_device* device,
                                                  const texsim_sampler_desc* desc,
                                                  texsim_id* sampler);
/* A resource lives on while a view shows it, and a pool while a tile is mapped to it. */
TEXSIM_EXPORT texsim_status texsim_release(texsim_device* device, texsim_id id);

/* Contents start as zeros. They are tightly packed: by array slice, then mip, then plane, then
 * depth slice, then rows of texels or blocks. Any range may be written at any time. In a tiled
 * resource, what falls on unmapped tiles is dropped. */
TEXSIM_EXPORT texsim_status texsim_write_resource(texsim_device* device, texsim_id resource,
                                                  uint64_t offset_bytes, const void* bytes,
                                                  uint64_t size_bytes);
/* Where subresource `slice * mip_levels + mip` lies in the contents. */
TEXSIM_EXPORT texsim_status texsim_locate_subresource(texsim_device* device, texsim_id resource,
                                                      uint32_t subresource, uint64_t* offset_bytes,
                                                      uint64_t* size_bytes);
/* GetDesc: the description after defaulting. */
TEXSIM_EXPORT texsim_status texsim_get_view_desc(texsim_device* device, texsim_id view,
                                                 texsim_view_desc* desc);

/* Since version 3: three of the calls above, with the newer structures. The device's api must be at
 * least the structure's. Under TEXSIM_D3D12, a desc with resource 0 makes a null descriptor, which
 * reads as an unbound slot and has no description to get. */
TEXSIM_EXPORT texsim_status texsim_create_resource_d3d12(texsim_device* device,
                                                         const texsim_resource_desc_d3d12* desc,
                                                         texsim_id* resource);
TEXSIM_EXPORT texsim_status texsim_create_view_d3d11_3(texsim_device* device, texsim_id resource,
                                                       const texsim_view_desc_d3d11_3* desc,
                                                       texsim_id* view);
TEXSIM_EXPORT texsim_status texsim_create_view_d3d12(texsim_device* device, texsim_id resource,
                                                     const texsim_view_desc_d3d12* desc,
                                                     texsim_id* view);
TEXSIM_EXPORT texsim_status texsim_get_view_desc_d3d11_3(texsim_device* device, texsim_id view,
                                                         texsim_view_desc_d3d11_3* desc);
TEXSIM_EXPORT texsim_status texsim_get_view_desc_d3d12(texsim_device* device, texsim_id view,
                                                       texsim_view_desc_d3d12* desc);

/* The golden sampler. */
TEXSIM_EXPORT texsim_status texsim_execute(texsim_device* device, texsim_id view, texsim_id sampler,
                                           const texsim_request* request, texsim_result* result);
/* The bounds check, on the live lanes. Where Direct3D defines no result, any is allowed. */
TEXSIM_EXPORT texsim_status texsim_check(texsim_device* device, texsim_id view, texsim_id sampler,
                                         const texsim_request* request,
                                         const texsim_result* result);
/* The same, but TEXSIM_NOT_JUDGED where Direct3D leaves a live lane's result open and no other
 * lane is refused, or no lane is live. So TEXSIM_OK means that something was checked. Since
 * version 2. */
TEXSIM_EXPORT texsim_status texsim_judge(texsim_device* device, texsim_id view, texsim_id sampler,
                                         const texsim_request* request,
                                         const texsim_result* result);

/* What texsim's unit is given: the words of a view or a sampler (all zeros for 0), and the bytes
 * of its 48-bit memory, into which every resource is tiled. */
TEXSIM_EXPORT texsim_status texsim_get_descriptor(texsim_device* device, texsim_id id,
                                                  texsim_descriptor* descriptor);
TEXSIM_EXPORT texsim_status texsim_read_memory(texsim_device* device, uint64_t address, void* bytes,
                                               uint64_t size_bytes);

/* Since version 4: descriptor words, whoever packed them. `kind` is TEXSIM_VIEW_WORDS or
 * TEXSIM_SAMPLER_WORDS. */

/* TEXSIM_MALFORMED if the unit answers them with zeros, unless they are the unbound view of all
 * zeros. In either case `reserved`, unless null, gets the bits that are set but lie in no field. */
TEXSIM_EXPORT texsim_status texsim_validate_words(uint32_t kind, const texsim_descriptor* words,
                                                  texsim_descriptor* reserved);
/* The fields' names, from bit 0 up; "" after the last. */
TEXSIM_EXPORT const char* texsim_field_name(uint32_t kind, uint32_t index);
/* 1, or 4 for "swizzle" and "border_color"; 0 after the last field. */
TEXSIM_EXPORT uint32_t texsim_field_items(uint32_t kind, uint32_t index);
/* The number that a field holds, with its sign if it has one. The words may be malformed. */
TEXSIM_EXPORT texsim_status texsim_decode_field(uint32_t kind, const texsim_descriptor* words,
                                                const char* name, uint32_t item, int64_t* value);

/* Since version 4: the passive scoreboard. It needs no resource, view or sampler of the device,
 * only its options, and it reads the texels from the caller's memory. */

#define TEXSIM_MAX_READ_BYTES 16

/* Fills `bytes` from the unit's 48-bit memory and returns 0, or returns any other number to fail.
 * It is asked only for texels and entries of page tables, and must not throw or jump out. */
typedef int32_t (*texsim_reader)(void* context, uint64_t address, void* bytes, uint32_t size_bytes);

/* A null reader, as at first, leaves the reads to texsim_next_read(). */
TEXSIM_EXPORT texsim_status texsim_set_reader(texsim_device* device, texsim_reader reader,
                                              void* context);
/* The golden sampler's result; zeros after TEXSIM_MALFORMED. `sampler` may be null, or hold
 * anything, if the instruction takes none. */
TEXSIM_EXPORT texsim_status texsim_predict(texsim_device* device, const texsim_descriptor* view,
                                           const texsim_descriptor* sampler,
                                           const texsim_request* request, texsim_result* result);
/* TEXSIM_OK; TEXSIM_NOT_JUDGED; or for a wrong result, TEXSIM_MISMATCH under TEXSIM_BIT_EXACT and
 * TEXSIM_NOT_ALLOWED under TEXSIM_BOUNDS. Only the former looks at lanes that are not live. */
TEXSIM_EXPORT texsim_status texsim_score(texsim_device* device, uint32_t criterion,
                                         const texsim_descriptor* view,
                                         const texsim_descriptor* sampler,
                                         const texsim_request* request,
                                         const texsim_result* result);

/* For languages that cannot pass a function, such as SystemVerilog. Without a reader the two calls
 * above give TEXSIM_NEEDS_READS. Answer each read until the size is 0, and repeat the call, until
 * it gives another status; the answers are then forgotten. `failure` is what a reader returns. */
TEXSIM_EXPORT texsim_status texsim_next_read(texsim_device* device, uint64_t* address,
                                             uint32_t* size_bytes);
TEXSIM_EXPORT texsim_status texsim_answer_read(texsim_device* device, int32_t failure,
                                               const void* bytes);

/* Since version 5: tiled resources. From TEXSIM_D3D11_3 on, misc_flags may have
 * D3D11_RESOURCE_MISC_TILED, or for a buffer without bind flags D3D11_RESOURCE_MISC_TILE_POOL. */

/* As UpdateTileMappings: the region's tiles take the pool's, from `pool_tile` on, along x and then
 * y. Pool 0 unmaps them. */
TEXSIM_EXPORT texsim_status texsim_map_tiles(texsim_device* device, texsim_id resource,
                                             const texsim_tile_region* region, texsim_id pool,
                                             uint32_t pool_tile);
/* As GetResourceTiling. */
TEXSIM_EXPORT texsim_status texsim_get_tiling(texsim_device* device, texsim_id resource,
                                              texsim_tiling* tiling);

/* Since version 5: four of the calls above, with a clamp and a status for each lane. */
TEXSIM_EXPORT texsim_status texsim_execute_ex(texsim_device* device, texsim_id view,
                                              texsim_id sampler, const texsim_request_ex* request,
                                              texsim_result_ex* result);
TEXSIM_EXPORT texsim_status texsim_judge_ex(texsim_device* device, texsim_id view,
                                            texsim_id sampler, const texsim_request_ex* request,
                                            const texsim_result_ex* result);
TEXSIM_EXPORT texsim_status texsim_predict_ex(texsim_device* device, const texsim_descriptor* view,
                                              const texsim_descriptor* sampler,
                                              const texsim_request_ex* request,
                                              texsim_result_ex* result);
TEXSIM_EXPORT texsim_status texsim_score_ex(texsim_device* device, uint32_t criterion,
                                            const texsim_descriptor* view,
                                            const texsim_descriptor* sampler,
                                            const texsim_request_ex* request,
                                            const texsim_result_ex* result);

#ifdef __cplusplus
}
#endif

#endif
