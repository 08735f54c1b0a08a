// The texture unit for a system on a chip: the core, with a full AXI4 read master, tags and error
// flags, registers, an interrupt and clock gates. docs/reference/soc.md describes it.
module tex_soc_core
  import tex_pkg::*;
  import tex_cache_pkg::*;
  import tex_soc_registers_pkg::*;
#(
  parameter  int unsigned L1SizeBytes      = 16384,
  parameter  int unsigned L1Ways           = 4,
  parameter  int unsigned L1LineBytes      = 64,
  parameter  int unsigned L1Banks          = 4,
  parameter  int unsigned L1MissesInFlight = 64,
  parameter  int unsigned LatencyFifoDepth = 128,
  parameter  int unsigned AxiDataBits      = 256,
  parameter  int unsigned AxiIds           = 4,
  parameter  int unsigned TagBits          = 8,
  parameter  int unsigned ClockGates       = 1,
  localparam int unsigned IdBits           = index_bits(AxiIds),
  `include "tex_parameters.svh"
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,
  input  logic                  test_enable_i,  // opens the clock gates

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
  input  logic [TagBits-1:0]    req_tag_i,

  // Responses, in the order of the requests.
  output logic                  rsp_valid_o,
  input  logic                  rsp_ready_i,
  output logic [3:0][3:0][31:0] rsp_data_o,  // [lane][component]
  output logic [3:0]            rsp_unmapped_o,
  output logic [TagBits-1:0]    rsp_tag_o,
  output logic                  rsp_error_o,

  input  logic                  invalidate_valid_i,
  output logic                  invalidate_ready_o,
  output logic                  idle_o,
  output logic                  irq_o,

  // AXI4 read master.
  output logic                   axi_arvalid_o,
  input  logic                   axi_arready_i,
  output logic [IdBits-1:0]      axi_arid_o,
  output logic [47:0]            axi_araddr_o,
  output logic [7:0]             axi_arlen_o,
  output logic [2:0]             axi_arsize_o,
  output logic [1:0]             axi_arburst_o,
  output logic [3:0]             axi_arcache_o,
  output logic [2:0]             axi_arprot_o,
  output logic [3:0]             axi_arqos_o,
  input  logic                   axi_rvalid_i,
  output logic                   axi_rready_o,
  input  logic [IdBits-1:0]      axi_rid_i,
  input  logic [AxiDataBits-1:0] axi_rdata_i,
  input  logic [1:0]             axi_rresp_i,
  input  logic                   axi_rlast_i,

  // AXI4-Lite slave, for the registers.
  input  logic                  reg_awvalid_i,
  output logic                  reg_awready_o,
  input  logic [7:0]            reg_awaddr_i,
  input  logic                  reg_wvalid_i,
  output logic                  reg_wready_o,
  input  logic [31:0]           reg_wdata_i,
  input  logic [3:0]            reg_wstrb_i,
  output logic                  reg_bvalid_o,
  input  logic                  reg_bready_i,
  output logic [1:0]            reg_bresp_o,
  input  logic                  reg_arvalid_i,
  output logic                  reg_arready_o,
  input  logic [7:0]            reg_araddr_i,
  output logic                  reg_rvalid_o,
  input  logic                  reg_rready_i,
  output logic [31:0]           reg_rdata_o,
  output logic [1:0]            reg_rresp_o
);
  localparam int unsigned ReadEntries =
      2 ** $clog2(L1MissesInFlight > AxiIds ? L1MissesInFlight : AxiIds);
  // Enough for all that the core holds, so that tags hold no request up.
  localparam int unsigned TagEntries = LatencyFifoDepth + (Pipeline == 0 ? 64 : 96);

  if (!(AxiDataBits inside {64, 128, 256, 512})) begin : g_bad_width
    $error("tex_soc: AxiDataBits must be 64, 128, 256 or 512");
  end
  if (!(AxiIds inside {1, 2, 4, 8, 16, 32, 64})) begin : g_bad_ids
    $error("tex_soc: AxiIds must be a power of two, up to 64");
  end
  if (!(TagBits inside {[1:64]}) || ClockGates > 1) begin : g_bad_range
    $error("tex_soc: TagBits must be from 1 to 64, and ClockGates 0 or 1");
  end

  // Registers.

  settings_t settings;
  status_t status;
  logic write, writable, readable;
  logic [31:0] read_data;

  tex_axi_lite_port u_register_port (
    .clk_i,
    .rst_ni,
    .awvalid_i  (reg_awvalid_i),
    .awready_o  (reg_awready_o),
    .wvalid_i   (reg_wvalid_i),
    .wready_o   (reg_wready_o),
    .bvalid_o   (reg_bvalid_o),
    .bready_i   (reg_bready_i),
    .bresp_o    (reg_bresp_o),
    .arvalid_i  (reg_arvalid_i),
    .arready_o  (reg_arready_o),
    .rvalid_o   (reg_rvalid_o),
    .rready_i   (reg_rready_i),
    .rdata_o    (reg_rdata_o),
    .rresp_o    (reg_rresp_o),
    .write_o    (write),
    .writable_i (writable),
    .readable_i (readable),
    .read_data_i(read_data)
  );

  tex_soc_registers u_registers (
    .clk_i,
    .rst_ni,
    .write_i        (write),
    .write_address_i(reg_awaddr_i),
    .write_data_i   (reg_wdata_i),
    .write_strobes_i(reg_wstrb_i),
    .writable_o     (writable),
    .read_address_i (reg_araddr_i),
    .read_data_o    (read_data),
    .readable_o     (readable),
    .settings_o     (settings),
    .status_i       (status)
  );

  // Invalidation, and the clock of the core and of all that only moves with it.

  logic core_clk, awake_q, core_idle, core_invalidate_ready;
  logic invalidation_due, invalidation_ranged, invalidating, invalidated, holds_requests;
  logic read_failed;
  address_range_t range;

  tex_soc_invalidation u_invalidation (
    .clk_i,
    .rst_ni,
    .command_all_i   (settings.command_invalidate_all),
    .command_range_i (settings.command_invalidate_range),
    .range_i         ({settings.range_first_high_address, settings.range_first_low_address,
                       settings.range_last_high_address, settings.range_last_low_address}),
    .busy_o          (invalidating),
    .done_o          (invalidated),
    .read_failed_i   (read_failed),
    .holds_requests_o(holds_requests),
    .core_idle_i     (core_idle),
    .valid_o         (invalidation_due),
    .ready_i         (invalidate_ready_o),
    .ranged_o        (invalidation_ranged),
    .range_o         (range)
  );

  assign invalidate_ready_o = core_invalidate_ready && awake_q;
  assign idle_o             = core_idle && !holds_requests;

  // The gate's enable is a register, since the clock tree behind it takes most of a cycle.
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      awake_q <= 1'b1;
    end else begin
      awake_q <= ClockGates == 0 || !settings.control_sleep || !idle_o || invalidate_valid_i ||
                 (req_valid_i && settings.control_enable);
    end
  end

  tex_clock_gate #(.Gates(ClockGates != 0)) u_core_gate (
    .clk_i,
    .enable_i(awake_q),
    .test_enable_i,
    .clk_o   (core_clk)
  );

  // Requests and responses.

  logic core_ready, tags_have_room, tag_valid, accepted, answered, failed, unsupported;
  logic [TagBits-1:0] tag;
  logic [3:0][3:0][31:0] result;
  logic [3:0] unmapped;

  assign req_ready_o = core_ready && tags_have_room && awake_q && settings.control_enable &&
                       !holds_requests;
  assign accepted    = req_valid_i && req_ready_o;
  assign answered    = rsp_valid_o && rsp_ready_i;

  tex_fifo #(.payload_t(logic [TagBits-1:0]), .Depth(TagEntries)) u_tags (
    .clk_i  (core_clk),
    .rst_ni,
    .valid_i(accepted),
    .ready_o(tags_have_room),
    .data_i (req_tag_i),
    .valid_o(tag_valid),
    .ready_i(answered),
    .data_o (tag)
  );

  // Registers without a reset never show at the ports.
  assign rsp_error_o = rsp_valid_o && (failed || unsupported);
  assign rsp_tag_o   = tag_valid ? tag : '0;
  assign rsp_data_o  = rsp_valid_o && !rsp_error_o ? result : '0;
  assign rsp_unmapped_o = rsp_valid_o && !rsp_error_o ? unmapped : '0;

  logic arvalid, arready, rvalid, rready, rlast;
  logic [47:0] araddr, raddr;
  logic [7:0] arlen;
  logic [2:0] arsize;
  chunk_t rdata;
  logic [1:0] rresp;
  logic pass_taken, beat_queued;
  logic [L1Banks-1:0] beat_accesses, beat_misses;
  cache_stalls_t stalls;
  tlb_events_t tlb_events;

  tex_pipeline #(
    .FlagsFailures(1'b1),
    .SweepsRanges (1'b1),
    `include "tex_parameter_values.svh"
  ) u_pipeline (
    .clk_i             (core_clk),
    .rst_ni,
    .req_valid_i       (accepted),
    .req_ready_o       (core_ready),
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
    .rsp_failed_o      (failed),
    .rsp_unsupported_o (unsupported),
    .invalidate_valid_i(awake_q && (invalidate_valid_i || invalidation_due)),
    .invalidate_ready_o(core_invalidate_ready),
    .invalidate_range_i(invalidation_ranged && !invalidate_valid_i),
    .range_i           (range),
    .idle_o            (core_idle),
    .axi_arvalid_o     (arvalid),
    .axi_arready_i     (arready),
    .axi_araddr_o      (araddr),
    .axi_arlen_o       (arlen),
    .axi_arsize_o      (arsize),
    .axi_rvalid_i      (rvalid),
    .axi_rready_o      (rready),
    .axi_rdata_i       (rdata),
    .axi_rresp_i       (rresp),
    .axi_rlast_i       (rlast),
    .read_failed_o     (read_failed),
    .pass_o            (pass_taken),
    .beat_o            (beat_queued),
    .beat_accesses_o   (beat_accesses),
    .beat_misses_o     (beat_misses),
    .tlb_events_o      (tlb_events),
    .stalls_o          (stalls)
  );

  // Memory.

  logic [3:0] arcache;

  // AXI4 has no memory type that is cacheable and not modifiable.
  assign arcache = settings.reads_cache | {2'b00, settings.reads_cache[3:2] != '0, 1'b0};
  assign axi_arburst_o = 2'b01;  // incrementing

  tex_axi_reader #(
    .DataBits    (AxiDataBits),
    .Ids         (AxiIds),
    .Entries     (ReadEntries),
    .LineBytes   (L1LineBytes),
    .attributes_t(logic [10:0])
  ) u_reader (
    .clk_i           (core_clk),
    .rst_ni,
    .arvalid_i       (arvalid),
    .arready_o       (arready),
    .araddr_i        (araddr),
    .arlen_i         (arlen),
    .arsize_i        (arsize),
    .attributes_i    ({arcache, settings.reads_prot, settings.reads_qos}),
    .rvalid_o        (rvalid),
    .rready_i        (rready),
    .rdata_o         (rdata),
    .rresp_o         (rresp),
    .rlast_o         (rlast),
    .raddr_o         (raddr),
    .axi_arvalid_o,
    .axi_arready_i,
    .axi_arid_o,
    .axi_araddr_o,
    .axi_arlen_o,
    .axi_arsize_o,
    .axi_attributes_o({axi_arcache_o, axi_arprot_o, axi_arqos_o}),
    .axi_rvalid_i,
    .axi_rready_o,
    .axi_rid_i,
    .axi_rdata_i,
    .axi_rresp_i,
    .axi_rlast_i
  );

  // What software sees.

  logic [47:0] failed_address_q;
  logic [1:0] failed_response_q;
  logic read_ends_failed, is_first_failure;

  assign read_ends_failed = read_failed && rlast;
  // It sets the bit and the address together. A failure in the cycle of a clear is cleared too.
  assign is_first_failure = read_ends_failed && !settings.irq_status_read_error;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {failed_address_q, failed_response_q, irq_o} <= '0;
    end else begin
      if (is_first_failure) begin
        {failed_address_q, failed_response_q} <= {raddr, rresp};
      end
      irq_o <= (settings.irq_status_read_error && settings.irq_enable_read_error) ||
               (settings.irq_status_unsupported && settings.irq_enable_unsupported) ||
               (settings.irq_status_invalidated && settings.irq_enable_invalidated);
    end
  end

  logic counters_clk, counters_busy;
  logic [Counters-1:0][8:0] steps;
  logic [Counters-1:0][31:0] counts;

  always_comb begin
    steps[CountBusyCycles]        = 9'(!idle_o);
    steps[CountRequests]          = 9'(accepted);
    steps[CountErrors]            = 9'(answered && rsp_error_o);
    steps[CountPasses]            = 9'(pass_taken);
    steps[CountBeats]             = 9'(beat_queued);
    steps[CountL1Accesses]        = beat_queued ? 9'($countones(beat_accesses)) : '0;
    steps[CountL1Misses]          = beat_queued ? 9'($countones(beat_misses)) : '0;
    steps[CountBytesRead]         =
        axi_arvalid_o && axi_arready_i ? (9'(axi_arlen_o) + 9'd1) << axi_arsize_o : '0;
    steps[CountTlbLookups]        = 9'(tlb_events.lookup);
    steps[CountTlbMisses]         = 9'(tlb_events.miss);
    steps[CountRequestStalls]     = 9'(req_valid_i && !req_ready_o);
    steps[CountResponseStalls]    = 9'(rsp_valid_o && !rsp_ready_i);
    steps[CountAddressStalls]     = 9'(axi_arvalid_o && !axi_arready_i);
    steps[CountLatencyFifoStalls] = 9'(stalls.latency_fifo_full);
    steps[CountMissQueueStalls]   = 9'(stalls.miss_queue_full);
    steps[CountFillQueueStalls]   = 9'(stalls.fill_queue_full);
    steps[CountLineStalls]        = 9'(stalls.awaits_lines);
    steps[CountVictimStalls]      = 9'(stalls.awaits_victim);
    steps[CountWalkStalls]        = 9'(tlb_events.waits);
  end

  tex_clock_gate #(.Gates(ClockGates != 0)) u_counters_gate (
    .clk_i,
    .enable_i(counters_busy),
    .test_enable_i,
    .clk_o   (counters_clk)
  );

  tex_soc_counters u_counters (
    .clk_i   (counters_clk),
    .rst_ni,
    .enable_i(settings.control_count),
    .clear_i (settings.command_clear_counters),
    .steps_i (steps),
    .counts_o(counts),
    .busy_o  (counters_busy)
  );

  assign status = '{
    status_idle: idle_o,
    status_invalidating: invalidating,
    status_asleep: !awake_q,
    irq_status_read_error: is_first_failure,
    irq_status_unsupported: answered && unsupported,
    irq_status_invalidated: invalidated,
    error_low_address: failed_address_q[31:0],
    error_high_address: failed_address_q[47:32],
    error_high_response: failed_response_q,
    counts: counts
  };
endmodule
