// tex_core without the ports of the LOD clamp, of the lanes' status and of the TLB's counters.
module tex_unit #(
  parameter int unsigned L1SizeBytes      = 16384,
  parameter int unsigned L1Ways           = 4,
  parameter int unsigned L1LineBytes      = 64,
  parameter int unsigned L1Banks          = 4,
  parameter int unsigned L1MissesInFlight = 64,
  parameter int unsigned LatencyFifoDepth = 128,
  parameter int unsigned AxiArcache       = 'b1111,  // write-back, read-allocate
  `include "tex_parameters.svh"
  // Last, so that the others keep the places that they had before it.
  , parameter int unsigned L1BusBytes     = 32
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  // Requests: one instruction for one quad, with its descriptors.
  input  logic                  req_valid_i,
  output logic                  req_ready_o,
  input  logic [4:0]            req_op_i,
  input  logic [3:0]            req_mask_i,
  input  logic [1:0]            req_channel_i,
  input  logic [2:0][3:0]       req_offset_i,       // [axis]
  input  logic [3:0][3:0][31:0] req_coord_i,        // [component][lane]
  input  logic [3:0][31:0]      req_scalar_i,       // [lane]: bias, lod, ref, mip or sample
  input  logic [1:0][3:0][5:0]  req_lane_offset_i,  // [axis][lane]
  input  logic [2:0][3:0][31:0] req_ddx_i,          // [axis][lane]
  input  logic [2:0][3:0][31:0] req_ddy_i,
  input  logic [255:0]          req_view_i,
  input  logic [255:0]          req_sampler_i,

  // Responses, in the order of the requests.
  output logic                  rsp_valid_o,
  input  logic                  rsp_ready_i,
  output logic [3:0][3:0][31:0] rsp_data_o,  // [lane][component]

  input  logic                  invalidate_valid_i,
  output logic                  invalidate_ready_o,
  output logic                  idle_o,
  output logic                  error_o,  // a read failed since the last invalidation

  // AXI4 read master. All reads have one ID.
  output logic                  axi_arvalid_o,
  input  logic                  axi_arready_i,
  output logic [47:0]           axi_araddr_o,
  output logic [7:0]            axi_arlen_o,
  output logic [2:0]            axi_arsize_o,
  output logic [1:0]            axi_arburst_o,
  output logic [3:0]            axi_arcache_o,
  output logic [2:0]            axi_arprot_o,
  input  logic                  axi_rvalid_i,
  output logic                  axi_rready_o,
  input  logic [8*L1BusBytes-1:0] axi_rdata_i,
  input  logic [1:0]            axi_rresp_i,
  input  logic                  axi_rlast_i,

  output logic [31:0]           count_requests_o,
  output logic [31:0]           count_passes_o,
  output logic [31:0]           count_beats_o,
  output logic [31:0]           count_l1_accesses_o,
  output logic [31:0]           count_l1_misses_o,
  output logic [31:0]           count_bytes_read_o
);
  logic [3:0] unused_unmapped;
  logic [31:0] unused_tlb_lookups, unused_tlb_misses;

  tex_core #(
    .AxiArcache(AxiArcache),
    .L1BusBytes(L1BusBytes),
    `include "tex_parameter_values.svh"
  ) u_core (
    .req_has_clamp_i    (1'b0),
    .req_clamp_i        ('0),
    .rsp_unmapped_o     (unused_unmapped),
    .count_tlb_lookups_o(unused_tlb_lookups),
    .count_tlb_misses_o (unused_tlb_misses),
    .*
  );
endmodule
