// Two to four texture units on one L2. docs/reference/cluster.md describes its ports, and
// docs/internals/pipeline.md its timing.
module tex_cluster_core
  import tex_counter_start_pkg::*;
  import tex_cache_pkg::*;
#(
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
  parameter int unsigned DispatchRequestsPerCycle = 0,  // 1 builds the dispatcher
  parameter int unsigned DispatchQueueDepth       = 1024,
  parameter int unsigned DispatchTilePixels       = 16,
  localparam int unsigned RequestPorts = DispatchRequestsPerCycle == 0 ? Units : 1,
  `include "tex_parameters.svh"
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  // As on tex_core: each unit's own, or the dispatcher's.
  input  logic                  req_valid_i[RequestPorts],
  output logic                  req_ready_o[RequestPorts],
  input  logic [4:0]            req_op_i[RequestPorts],
  input  logic [3:0]            req_mask_i[RequestPorts],
  input  logic [1:0]            req_channel_i[RequestPorts],
  input  logic [2:0][3:0]       req_offset_i[RequestPorts],
  input  logic [3:0][3:0][31:0] req_coord_i[RequestPorts],
  input  logic [3:0][31:0]      req_scalar_i[RequestPorts],
  input  logic [1:0][3:0][5:0]  req_lane_offset_i[RequestPorts],
  input  logic [2:0][3:0][31:0] req_ddx_i[RequestPorts],
  input  logic [2:0][3:0][31:0] req_ddy_i[RequestPorts],
  input  logic [255:0]          req_view_i[RequestPorts],
  input  logic [255:0]          req_sampler_i[RequestPorts],
  input  logic                  req_has_clamp_i[RequestPorts],
  input  logic [3:0][31:0]      req_clamp_i[RequestPorts],

  // For the dispatcher. A request's unit is the one that it names, else that of its pixel, else
  // the next in turn.
  input  logic                  req_has_unit_i,
  input  logic [1:0]            req_unit_i,
  input  logic                  req_has_pixel_i,
  input  logic [1:0][15:0]      req_pixel_i,  // [axis]
  output logic [Units-1:0]      queued_o,     // the unit of the request taken in the last cycle
  output logic [Units-1:0]      started_o,    // the unit took a request in the last cycle

  output logic                  rsp_valid_o[Units],
  input  logic                  rsp_ready_i[Units],
  output logic [3:0][3:0][31:0] rsp_data_o[Units],
  output logic [3:0]            rsp_unmapped_o[Units],

  // For tests, and otherwise 0: the dispatcher starts no offer to that unit, the L2 takes no address
  // of it, or starts no offer of data.
  input  logic [Units-1:0]      stall_request_i,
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
  output logic [31:0]           count_tlb_lookups_o[Units],
  output logic [31:0]           count_tlb_misses_o[Units],
  output logic [31:0]           count_l2_accesses_o,
  output logic [31:0]           count_l2_misses_o
);
  localparam int unsigned L2Sets = quotient(L2SizeBytes, L2LineBytes * L2Ways);

  if (!(Units inside {[2:4]})) begin : g_bad_units
    $error("tex_cluster: Units must be from 2 to 4");
  end else if (!(L2LineBytes inside {32, 64, 128, 256})) begin : g_bad_line_bytes
    $error("tex_cluster: L2LineBytes must be 32, 64, 128 or 256");
  end else if (!(L2Ways inside {[1:16]})) begin : g_bad_ways
    $error("tex_cluster: L2Ways must be from 1 to 16");
  end else if (!(L2LatencyCycles inside {[7:64]})) begin : g_bad_latency
    $error("tex_cluster: L2LatencyCycles must be from 7 to 64");
  end else if (L2LineBytes < L1LineBytes) begin : g_bad_line
    $error("tex_cluster: L2LineBytes must be at least L1LineBytes");
  end else if (!(L2Sets inside {[2:4096]}) ||
               L2SizeBytes != (L2LineBytes * L2Ways) << $clog2(L2Sets)) begin : g_bad_size
    $error("tex_cluster: L2SizeBytes must be L2LineBytes * L2Ways times a power of two, 2 to 4096");
  end

  if (DispatchRequestsPerCycle > 1) begin : g_bad_dispatch_rate
    $error("tex_cluster: DispatchRequestsPerCycle must be 0 or 1");
  end else if (!(DispatchQueueDepth inside {[1:1024]})) begin : g_bad_dispatch_depth
    $error("tex_cluster: DispatchQueueDepth must be from 1 to 1024");
  end else if (!(DispatchTilePixels inside {[2:16384]}) ||
               DispatchTilePixels != 2 ** $clog2(DispatchTilePixels)) begin : g_bad_dispatch_tile
    $error("tex_cluster: DispatchTilePixels must be a power of two, 2 to 16384");
  end

  typedef struct packed {
    logic                  has_clamp;
    logic [3:0][31:0]      clamp;
    logic [4:0]            op;
    logic [3:0]            mask;
    logic [1:0]            channel;
    logic [2:0][3:0]       offset;
    logic [3:0][3:0][31:0] coord;
    logic [3:0][31:0]      scalar;
    logic [1:0][3:0][5:0]  lane_offset;
    logic [2:0][3:0][31:0] ddx;
    logic [2:0][3:0][31:0] ddy;
    logic [255:0]          view;
    logic [255:0]          sampler;
  } whole_request_t;

  whole_request_t [RequestPorts-1:0] offers;
  whole_request_t [Units-1:0] requests;
  logic [Units-1:0] request_valid, request_ready;
  logic queues_are_empty;

  for (genvar p = 0; p < RequestPorts; p++) begin : g_offer
    assign offers[p] = {req_has_clamp_i[p], req_clamp_i[p],
                        req_op_i[p], req_mask_i[p], req_channel_i[p], req_offset_i[p],
                        req_coord_i[p], req_scalar_i[p], req_lane_offset_i[p], req_ddx_i[p],
                        req_ddy_i[p], req_view_i[p], req_sampler_i[p]};
  end

  if (DispatchRequestsPerCycle != 0) begin : g_dispatch
    logic [Units-1:0] answered;

    always_comb for (int u = 0; u < Units; u++) answered[u] = rsp_valid_o[u] && rsp_ready_i[u];

    tex_dispatch #(
      .Units     (Units),
      .QueueDepth(DispatchQueueDepth),
      .TilePixels(DispatchTilePixels),
      .payload_t (whole_request_t)
    ) u_dispatch (
      .clk_i,
      .rst_ni,
      .valid_i    (req_valid_i[0]),
      .ready_o    (req_ready_o[0]),
      .data_i     (offers[0]),
      .has_unit_i (req_has_unit_i),
      .unit_i     (req_unit_i),
      .has_pixel_i(req_has_pixel_i),
      .pixel_i    (req_pixel_i),
      .queued_o,
      .stall_i    (stall_request_i),
      .valid_o    (request_valid),
      .ready_i    (request_ready),
      .data_o     (requests),
      .answered_i (answered),
      .empty_o    (queues_are_empty)
    );
  end else begin : g_no_dispatch
    logic unused_place;

    assign unused_place = ^{req_has_unit_i, req_unit_i, req_has_pixel_i, req_pixel_i, stall_request_i};
    assign requests         = offers;
    assign queued_o         = '0;
    assign queues_are_empty = 1'b1;

    for (genvar u = 0; u < Units; u++) begin : g_port
      assign request_valid[u] = req_valid_i[u];
      assign req_ready_o[u]   = request_ready[u];
    end
  end

  logic invalidate;
  logic [Units-1:0] idle, errors;
  logic [Units-1:0] arvalid, arready, rvalid, rready, rfailed, rlast;
  logic [Units-1:0][47:0] araddr;
  logic [Units-1:0][7:0] arlen;
  chunk_t [Units-1:0] rdata;
  logic [3:0] arcaches[Units];  // all the same

  assign idle_o             = idle == '1 && queues_are_empty;
  assign error_o            = errors != '0;
  assign invalidate_ready_o = idle_o;
  assign invalidate         = invalidate_valid_i && invalidate_ready_o;

  for (genvar u = 0; u < Units; u++) begin : g_unit
    logic unused_ready;
    logic [2:0] unused_arsize, unused_arprot;
    logic [1:0] unused_arburst;

    tex_core #(
      .AxiArcache(AxiArcache),
      `include "tex_parameter_values.svh"
    ) u_unit (
      .clk_i,
      .rst_ni,
      .req_valid_i        (request_valid[u]),
      .req_ready_o        (request_ready[u]),
      .req_op_i           (requests[u].op),
      .req_mask_i         (requests[u].mask),
      .req_channel_i      (requests[u].channel),
      .req_offset_i       (requests[u].offset),
      .req_coord_i        (requests[u].coord),
      .req_scalar_i       (requests[u].scalar),
      .req_lane_offset_i  (requests[u].lane_offset),
      .req_ddx_i          (requests[u].ddx),
      .req_ddy_i          (requests[u].ddy),
      .req_view_i         (requests[u].view),
      .req_sampler_i      (requests[u].sampler),
      .req_has_clamp_i    (requests[u].has_clamp),
      .req_clamp_i        (requests[u].clamp),
      .rsp_valid_o        (rsp_valid_o[u]),
      .rsp_ready_i        (rsp_ready_i[u]),
      .rsp_data_o         (rsp_data_o[u]),
      .rsp_unmapped_o     (rsp_unmapped_o[u]),
      .invalidate_valid_i (invalidate),
      .invalidate_ready_o (unused_ready),
      .idle_o             (idle[u]),
      .error_o            (errors[u]),
      .axi_arvalid_o      (arvalid[u]),
      .axi_arready_i      (arready[u] && !stall_address_i[u]),
      .axi_araddr_o       (araddr[u]),
      .axi_arlen_o        (arlen[u]),
      .axi_arsize_o       (unused_arsize),
      .axi_arburst_o      (unused_arburst),
      .axi_arcache_o      (arcaches[u]),
      .axi_arprot_o       (unused_arprot),
      .axi_rvalid_i       (rvalid[u]),
      .axi_rready_o       (rready[u]),
      .axi_rdata_i        (rdata[u]),
      .axi_rresp_i        ({rfailed[u], 1'b0}),
      .axi_rlast_i        (rlast[u]),
      .count_requests_o   (count_requests_o[u]),
      .count_passes_o     (count_passes_o[u]),
      .count_beats_o      (count_beats_o[u]),
      .count_l1_accesses_o(count_l1_accesses_o[u]),
      .count_l1_misses_o  (count_l1_misses_o[u]),
      .count_bytes_read_o (count_bytes_read_o[u]),
      .count_tlb_lookups_o(count_tlb_lookups_o[u]),
      .count_tlb_misses_o (count_tlb_misses_o[u])
    );
  end

  logic l2_access, l2_miss;

  tex_l2 #(
    .Units        (Units),
    .OpenReads    (L1MissesInFlight),
    .SizeBytes    (L2SizeBytes),
    .Ways         (L2Ways),
    .LineBytes    (L2LineBytes),
    .LatencyCycles(L2LatencyCycles)
  ) u_l2 (
    .clk_i,
    .rst_ni,
    .invalidate_i(invalidate),
    .arvalid_i   (arvalid & ~stall_address_i),
    .arready_o   (arready),
    .araddr_i    (araddr),
    .arlen_i     (arlen),
    .stall_data_i,
    .rvalid_o    (rvalid),
    .rready_i    (rready),
    .rdata_o     (rdata),
    .rfailed_o   (rfailed),
    .rlast_o     (rlast),
    .axi_arvalid_o,
    .axi_arready_i,
    .axi_araddr_o,
    .axi_rvalid_i,
    .axi_rdata_i,
    .axi_rresp_i,
    .axi_rlast_i,
    .access_o    (l2_access),
    .miss_o      (l2_miss)
  );

  assign axi_arlen_o   = 8'((L2LineBytes >> Log2ChunkBytes) - 1);
  assign axi_arsize_o  = 3'(Log2ChunkBytes);
  assign axi_arburst_o = 2'b01;  // incrementing
  assign axi_arcache_o = arcaches[0];
  assign axi_arprot_o  = 3'b010;  // unprivileged, non-secure data
  assign axi_rready_o  = 1'b1;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {count_l2_accesses_o, count_l2_misses_o} <= {2{CounterStart}};
      started_o <= '0;
    end else begin
      started_o           <= request_valid & request_ready;
      count_l2_accesses_o <= count_l2_accesses_o + 32'(l2_access);
      count_l2_misses_o   <= count_l2_misses_o + 32'(l2_miss);
    end
  end

`ifndef SYNTHESIS
  tex_axi_checker #(.MostOpenReads(Units * L1MissesInFlight)) u_axi_checker (
    .clk_i,
    .rst_ni,
    .idle_i   (idle_o),
    .arvalid_i(axi_arvalid_o),
    .arready_i(axi_arready_i),
    .araddr_i (axi_araddr_o),
    .arlen_i  (axi_arlen_o),
    .arsize_i (axi_arsize_o),
    .rvalid_i (axi_rvalid_i),
    .rready_i (axi_rready_o),
    .rdata_i  (axi_rdata_i),
    .rresp_i  (axi_rresp_i),
    .rlast_i  (axi_rlast_i)
  );
`endif
endmodule
