// The texture unit. docs/reference/rtl.md describes its ports, docs/internals/pipeline.md its timing, and
// docs/internals/arithmetic.md its values.
module tex_core
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter int unsigned L1SizeBytes      = 16384,
  parameter int unsigned L1Ways           = 4,
  parameter int unsigned L1LineBytes      = 64,
  parameter int unsigned L1Banks          = 4,
  parameter int unsigned L1MissesInFlight = 64,
  parameter int unsigned LatencyFifoDepth = 128,
  parameter int unsigned AxiArcache       = 'b1111,  // write-back, read-allocate
  parameter int unsigned L1BusBytes       = 32,
  `include "tex_parameters.svh"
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
  input  logic                  req_has_clamp_i,
  input  logic [3:0][31:0]      req_clamp_i,        // [lane]

  // Responses, in the order of the requests.
  output logic                  rsp_valid_o,
  input  logic                  rsp_ready_i,
  output logic [3:0][3:0][31:0] rsp_data_o,  // [lane][component]
  output logic [3:0]            rsp_unmapped_o,  // [lane]: it read a tile that is not mapped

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
  output logic [31:0]           count_bytes_read_o,
  output logic [31:0]           count_tlb_lookups_o,
  output logic [31:0]           count_tlb_misses_o
);
  // AXI4 has no memory type that is cacheable and not modifiable.
  if (!(AxiArcache inside {[0:3], 6, 7, 10, 11, 14, 15})) begin : g_bad_arcache
    $error("tex_unit: AxiArcache is no memory type of AXI4");
  end

  logic read_failed, pass_taken, beat_queued;
  logic [L1Banks-1:0] beat_accesses, beat_misses;
  logic unused_failed, unused_unsupported;
  cache_stalls_t unused_stalls;
  logic [15:0][31:0] result;
  logic [3:0] unmapped;
  /* verilator lint_off UNUSEDSIGNAL */  // Only tex_soc_core counts the waits.
  tlb_events_t tlb_events;
  /* verilator lint_on UNUSEDSIGNAL */
  logic [47:0] araddr;
  logic [7:0] arlen;
  logic [2:0] arsize;

  tex_pipeline #(
    .L1BusBytes(L1BusBytes),
    `include "tex_parameter_values.svh"
  ) u_pipeline (
    .clk_i,
    .rst_ni,
    .req_valid_i,
    .req_ready_o,
    .req_op_i,
    .req_mask_i,
    .req_channel_i,
    .req_offset_i,
    .req_coord_i,
    .req_scalar_i,
    .req_lane_offset_i,
    .req_ddx_i,
    .req_ddy_i,
    .req_view_i,
    .req_sampler_i,
    .req_has_clamp_i,
    .req_clamp_i,
    .rsp_valid_o,
    .rsp_ready_i,
    .rsp_data_o        (result),
    .rsp_unmapped_o    (unmapped),
    .rsp_failed_o      (unused_failed),
    .rsp_unsupported_o (unused_unsupported),
    .invalidate_valid_i,
    .invalidate_ready_o,
    .invalidate_range_i(1'b0),
    .range_i           ('0),
    .idle_o,
    .axi_arvalid_o,
    .axi_arready_i,
    .axi_araddr_o      (araddr),
    .axi_arlen_o       (arlen),
    .axi_arsize_o      (arsize),
    .axi_rvalid_i,
    .axi_rready_o,
    .axi_rdata_i,
    .axi_rresp_i,
    .axi_rlast_i,
    .read_failed_o     (read_failed),
    .pass_o            (pass_taken),
    .beat_o            (beat_queued),
    .beat_accesses_o   (beat_accesses),
    .beat_misses_o     (beat_misses),
    .tlb_events_o      (tlb_events),
    .stalls_o          (unused_stalls)
  );

  // Registers without a reset never show at the ports.
  assign rsp_data_o = rsp_valid_o ? result : '0;
  assign rsp_unmapped_o = rsp_valid_o ? unmapped : '0;
  assign {axi_araddr_o, axi_arlen_o, axi_arsize_o} = axi_arvalid_o ? {araddr, arlen, arsize} : '0;

  assign axi_arburst_o = 2'b01;  // incrementing
  assign axi_arcache_o = 4'(AxiArcache);
  assign axi_arprot_o  = 3'b010;  // unprivileged, non-secure data

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) error_o <= 1'b0;
    else error_o <= read_failed || (error_o && !(invalidate_valid_i && invalidate_ready_o));
  end

  tex_counters #(.Banks(L1Banks), .HasTlb(TiledResources != 0)) u_counters (
    .clk_i,
    .rst_ni,
    .request_i      (req_valid_i && req_ready_o),
    .pass_i         (pass_taken),
    .beat_i         (beat_queued),
    .beat_accesses_i(beat_accesses),
    .beat_misses_i  (beat_misses),
    .read_i         (axi_arvalid_o && axi_arready_i),
    .read_length_i  (axi_arlen_o),
    .read_size_i    (axi_arsize_o),
    .tlb_lookup_i   (tlb_events.lookup),
    .tlb_miss_i     (tlb_events.miss),
    .requests_o     (count_requests_o),
    .passes_o       (count_passes_o),
    .beats_o        (count_beats_o),
    .l1_accesses_o  (count_l1_accesses_o),
    .l1_misses_o    (count_l1_misses_o),
    .bytes_read_o   (count_bytes_read_o),
    .tlb_lookups_o  (count_tlb_lookups_o),
    .tlb_misses_o   (count_tlb_misses_o)
  );
endmodule
