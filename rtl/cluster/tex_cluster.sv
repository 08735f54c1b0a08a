// tex_cluster_core without a dispatcher, and with the ports of tex_unit for each unit.
module tex_cluster #(
  parameter int unsigned Units            = 2,
  parameter int unsigned L1SizeBytes      = 16384,
  parameter int unsigned L1Ways           = 4,
  parameter int unsigned L1LineBytes      = 64,
  parameter int unsigned L1Banks          = 4,
  parameter int unsigned L1MissesInFlight = 64,
  parameter int unsigned LatencyFifoDepth = 128,
  parameter int unsigned AxiArcache       = 'b1111,
  parameter int unsigned L2SizeBytes      = 65536,
  parameter int unsigned L2Ways           = 8,
  parameter int unsigned L2LineBytes      = 64,
  parameter int unsigned L2LatencyCycles  = 20,
  `include "tex_parameters.svh"
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  // Each unit's own, as on tex_unit.
  input  logic                  req_valid_i[Units],
  output logic                  req_ready_o[Units],
  input  logic [4:0]            req_op_i[Units],
  input  logic [3:0]            req_mask_i[Units],
  input  logic [1:0]            req_channel_i[Units],
  input  logic [2:0][3:0]       req_offset_i[Units],
  input  logic [3:0][3:0][31:0] req_coord_i[Units],
  input  logic [3:0][31:0]      req_scalar_i[Units],
  input  logic [1:0][3:0][5:0]  req_lane_offset_i[Units],
  input  logic [2:0][3:0][31:0] req_ddx_i[Units],
  input  logic [2:0][3:0][31:0] req_ddy_i[Units],
  input  logic [255:0]          req_view_i[Units],
  input  logic [255:0]          req_sampler_i[Units],
  output logic                  rsp_valid_o[Units],
  input  logic                  rsp_ready_i[Units],
  output logic [3:0][3:0][31:0] rsp_data_o[Units],

  // For tests, and otherwise 0: the L2 takes no address of that unit, or starts no offer of data.
  input  logic [Units-1:0]      stall_address_i,
  input  logic [Units-1:0]      stall_data_i,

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
  input  logic [255:0]          axi_rdata_i,
  input  logic [1:0]            axi_rresp_i,
  input  logic                  axi_rlast_i,

  output logic [31:0]           count_requests_o[Units],
  output logic [31:0]           count_passes_o[Units],
  output logic [31:0]           count_beats_o[Units],
  output logic [31:0]           count_l1_accesses_o[Units],
  output logic [31:0]           count_l1_misses_o[Units],
  output logic [31:0]           count_bytes_read_o[Units],
  output logic [31:0]           count_l2_accesses_o,
  output logic [31:0]           count_l2_misses_o
);
  logic no_has_clamp[Units];
  logic [3:0][31:0] no_clamp[Units];
  logic [3:0] unused_unmapped[Units];
  logic [31:0] unused_tlb_lookups[Units], unused_tlb_misses[Units];
  logic [Units-1:0] unused_queued, unused_started;

  for (genvar u = 0; u < Units; u++) begin : g_unit
    assign {no_has_clamp[u], no_clamp[u]} = '0;
  end

  tex_cluster_core #(
    .Units          (Units),
    .AxiArcache     (AxiArcache),
    .L2SizeBytes    (L2SizeBytes),
    .L2Ways         (L2Ways),
    .L2LineBytes    (L2LineBytes),
    .L2LatencyCycles(L2LatencyCycles),
    `include "tex_parameter_values.svh"
  ) u_core (
    .req_has_clamp_i    (no_has_clamp),
    .req_clamp_i        (no_clamp),
    .req_has_unit_i     (1'b0),
    .req_unit_i         ('0),
    .req_has_pixel_i    (1'b0),
    .req_pixel_i        ('0),
    .queued_o           (unused_queued),
    .started_o          (unused_started),
    .rsp_unmapped_o     (unused_unmapped),
    .stall_request_i    ('0),
    .count_tlb_lookups_o(unused_tlb_lookups),
    .count_tlb_misses_o (unused_tlb_misses),
    .*
  );
endmodule
