/* The C interface of a loadable RTL unit: a shared library that exports texsim_rtl_interface(),
 * and may export later versions beside it. docs/reference/rtl.md describes it. No declaration here
 * ever changes: a new version adds its own. */
#ifndef TEXSIM_RTL_H
#define TEXSIM_RTL_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Of TexsimRtlInterface, so it stays 1. */
#define TEXSIM_RTL_VERSION 1

/* The req_* ports. A wide one has bits 0 to 31 in its first word. */
typedef struct {
  uint32_t op, mask, channel, offset;
  uint64_t lane_offset;
  uint32_t coord[16], scalar[4], ddx[12], ddy[12], view[8], sampler[8];
} TexsimRtlRequest;

/* The input ports in one cycle. */
typedef struct {
  uint64_t cycle; /* places the cycle in the waves; it only grows */
  uint8_t rst_n, req_valid, rsp_ready, invalidate_valid;
  uint8_t axi_arready, axi_rvalid, axi_rresp, axi_rlast;
  uint32_t axi_rdata[8];
  TexsimRtlRequest request;
} TexsimRtlInputs;

/* The output ports just before the cycle's rising edge. */
typedef struct {
  uint8_t req_ready, rsp_valid, invalidate_ready;
  uint8_t axi_arvalid, axi_arlen, axi_arsize, axi_arburst, axi_rready;
  uint64_t axi_araddr;
  uint32_t rsp_data[16];
} TexsimRtlOutputs;

/* The other output ports, as the last rising edge left them. */
typedef struct {
  uint32_t idle, error;
  uint32_t requests, passes, beats, l1_accesses, l1_misses, bytes_read;
} TexsimRtlStatus;

typedef struct {
  const char* waves_path;    /* an FST file to write, or null; needs has_waves */
  const char* coverage_path; /* where a unit built with coverage writes it, or null */
  const char* plusargs;      /* "+a=1 +b", or null */
  /* Gets all that the design prints, failed assertions included, in pieces. */
  void (*print)(void* user, const char* text);
  void* user;
} TexsimRtlOptions;

typedef struct TexsimRtlUnit TexsimRtlUnit;

/* A unit is used by one thread at a time. */
typedef struct {
  uint32_t version; /* TEXSIM_RTL_VERSION; the first member in every version */
  uint32_t has_waves;
  const char* design_point; /* KEY=VALUE lines; a key that is left out has its default */
  /* What it takes to build the same unit with waves: the preprocessed SystemVerilog, and
   * Verilator's arguments, one a line. Both may be empty. */
  const char* source;
  const char* arguments;

  /* Returns null, after printing why, if it cannot. The unit has not been reset. */
  TexsimRtlUnit* (*create)(const TexsimRtlOptions* options);
  /* One clock cycle. Returns 0, or 1 once the design has stopped: an assertion failed. */
  int (*cycle)(TexsimRtlUnit* unit, const TexsimRtlInputs* inputs, TexsimRtlOutputs* outputs);
  void (*status)(const TexsimRtlUnit* unit, TexsimRtlStatus* status);
  /* Runs the final blocks, in which each queue that is not empty prints what it holds, and writes
   * the files. Returns 0, or 1 if a file could not be written. */
  int (*destroy)(TexsimRtlUnit* unit);
} TexsimRtlInterface;

const TexsimRtlInterface* texsim_rtl_interface(void);

/* Version 2 shows ARCACHE and ARPROT. Its units may be given the plusarg +tex_counter_start=N,
 * which they are free to ignore. */
#define TEXSIM_RTL_VERSION_2 2

typedef struct {
  TexsimRtlOutputs version1;
  uint8_t axi_arcache, axi_arprot;
} TexsimRtlOutputs2;

typedef struct {
  uint32_t version;                   /* TEXSIM_RTL_VERSION_2 */
  const TexsimRtlInterface* version1; /* for all but `cycle` */
  int (*cycle)(TexsimRtlUnit* unit, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs);
} TexsimRtlInterface2;

const TexsimRtlInterface2* texsim_rtl_interface2(void);

/* Version 3 has the ports that tex_core adds to tex_unit's. The earlier versions give no clamp. */
#define TEXSIM_RTL_VERSION_3 3

typedef struct {
  uint32_t clamp[4];
  uint8_t has_clamp;
  uint8_t rsp_unmapped; /* an output, just before the cycle's rising edge */
} TexsimRtlCorePorts;

typedef struct {
  uint32_t version;                    /* TEXSIM_RTL_VERSION_3 */
  const TexsimRtlInterface2* version2; /* for all but these */
  int (*cycle)(TexsimRtlUnit* unit, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
               TexsimRtlCorePorts* core);
  void (*tlb_counters)(const TexsimRtlUnit* unit, uint32_t* lookups, uint32_t* misses);
} TexsimRtlInterface3;

const TexsimRtlInterface3* texsim_rtl_interface3(void);

/* With l1.bus_bytes in the design point, a narrower bus is the first bytes of axi_rdata. A bus of
 * 64 needs this function too, in every version: it gets bytes 32 to 63 before each `cycle`. */
void texsim_rtl_interface_upper_rdata(TexsimRtlUnit* unit, const uint32_t words[8]);

/* A tex_cluster exports texsim_rtl_cluster_interface() in place of those. Its versions count on
 * their own. */
#define TEXSIM_RTL_CLUSTER_VERSION 1
#define TEXSIM_RTL_MOST_UNITS 4

/* The ports that each unit has for itself. */
typedef struct {
  uint8_t req_valid, rsp_ready, stall_address, stall_data;
  TexsimRtlRequest request;
} TexsimRtlMemberInputs;

typedef struct {
  uint8_t req_ready, rsp_valid;
  uint32_t rsp_data[16];
} TexsimRtlMemberOutputs;

typedef struct {
  uint32_t version; /* TEXSIM_RTL_CLUSTER_VERSION */
  uint32_t units;
  /* For all but `cycle`. Its `status` adds the units' counters up. */
  const TexsimRtlInterface* version1;
  /* The last two are arrays of `units`; the req_* and rsp_* of the two before them go unused. */
  int (*cycle)(TexsimRtlUnit* cluster, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
               const TexsimRtlMemberInputs* member_inputs, TexsimRtlMemberOutputs* member_outputs);
  void (*l2_counters)(const TexsimRtlUnit* cluster, uint32_t* accesses, uint32_t* misses);
} TexsimRtlClusterInterface;

const TexsimRtlClusterInterface* texsim_rtl_cluster_interface(void);

/* Version 2 has the dispatcher's ports. With a dispatcher, only the first member's req_* count. */
#define TEXSIM_RTL_CLUSTER_VERSION_2 2

/* A set of units has a bit for each. */
typedef struct {
  uint8_t has_unit, unit, has_pixel, stall_request;
  uint16_t pixel[2];
  uint8_t queued, started; /* outputs, as the cycle's rising edge leaves them */
} TexsimRtlDispatchPorts;

typedef struct {
  uint32_t version;                          /* TEXSIM_RTL_CLUSTER_VERSION_2 */
  const TexsimRtlClusterInterface* version1; /* for all but `cycle` */
  int (*cycle)(TexsimRtlUnit* cluster, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
               const TexsimRtlMemberInputs* member_inputs, TexsimRtlMemberOutputs* member_outputs,
               TexsimRtlDispatchPorts* dispatch);
} TexsimRtlClusterInterface2;

const TexsimRtlClusterInterface2* texsim_rtl_cluster_interface2(void);

/* Version 3 has the ports of tex_core. */
#define TEXSIM_RTL_CLUSTER_VERSION_3 3

typedef struct {
  uint32_t version;                           /* TEXSIM_RTL_CLUSTER_VERSION_3 */
  const TexsimRtlClusterInterface2* version2; /* for all but these */
  /* `cores` is an array of `units`. */
  int (*cycle)(TexsimRtlUnit* cluster, const TexsimRtlInputs* inputs, TexsimRtlOutputs2* outputs,
               const TexsimRtlMemberInputs* member_inputs, TexsimRtlMemberOutputs* member_outputs,
               TexsimRtlDispatchPorts* dispatch, TexsimRtlCorePorts* cores);
  void (*tlb_counters)(const TexsimRtlUnit* cluster, uint32_t* lookups, uint32_t* misses);
} TexsimRtlClusterInterface3;

const TexsimRtlClusterInterface3* texsim_rtl_cluster_interface3(void);

#ifdef __cplusplus
}
#endif

#endif
