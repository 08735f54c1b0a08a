// The pipeline from a request to its response, which tex_core and tex_soc_core wrap. A port has
// the meaning of tex_core's of that name, in docs/reference/rtl.md.
module tex_pipeline
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter int unsigned L1SizeBytes      = 16384,
  parameter int unsigned L1Ways           = 4,
  parameter int unsigned L1LineBytes      = 64,
  parameter int unsigned L1Banks          = 4,
  parameter int unsigned L1MissesInFlight = 64,
  parameter int unsigned LatencyFifoDepth = 128,
  parameter int unsigned L1BusBytes       = 32,
  parameter bit          FlagsFailures    = 1'b0,  // without it, rsp_failed_o is 0
  parameter bit          SweepsRanges     = 1'b0,  // without it, invalidate_range_i is ignored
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
  output logic [3:0][3:0][31:0] rsp_data_o,         // [lane][component]
  output logic [3:0]            rsp_unmapped_o,     // [lane]
  output logic                  rsp_failed_o,       // it used a line whose read failed
  output logic                  rsp_unsupported_o,  // it needs a feature that is left out

  input  logic                  invalidate_valid_i,
  output logic                  invalidate_ready_o,
  input  logic                  invalidate_range_i,  // only the lines of range_i, and failed ones
  input  address_range_t        range_i,             // must hold still until idle_o
  output logic                  idle_o,

  // AXI4 read master. All reads have one ID.
  output logic                  axi_arvalid_o,
  input  logic                  axi_arready_i,
  output logic [47:0]           axi_araddr_o,
  output logic [7:0]            axi_arlen_o,
  output logic [2:0]            axi_arsize_o,
  input  logic                  axi_rvalid_i,
  output logic                  axi_rready_o,
  input  logic [8*L1BusBytes-1:0] axi_rdata_i,
  input  logic [1:0]            axi_rresp_i,
  input  logic                  axi_rlast_i,

  // What happens in this cycle, for error flags and counters.
  output logic                  read_failed_o,  // an AXI transfer failed, or has the wrong RLAST
  output logic                  pass_o,
  output logic                  beat_o,
  output logic [L1Banks-1:0]    beat_accesses_o,
  output logic [L1Banks-1:0]    beat_misses_o,
  output tlb_events_t           tlb_events_o,
  output cache_stalls_t         stalls_o
);
  localparam int unsigned L1Sets = quotient(L1SizeBytes, L1LineBytes * L1Ways * L1Banks);
  // More than the pipes and skid buffers of docs/internals/pipeline.md hold together.
  localparam int unsigned MostRequestsOutsideFifo = Pipeline == 0 ? 64 : 96;

  if (!(L1LineBytes inside {32, 64, 128, 256})) begin : g_bad_line
    $error("tex_unit: L1LineBytes must be 32, 64, 128 or 256");
  end else if (!(L1Banks inside {1, 2, 4, 8})) begin : g_bad_banks
    $error("tex_unit: L1Banks must be 1, 2, 4 or 8");
  end else if (!(L1Ways inside {[1:16]})) begin : g_bad_ways
    $error("tex_unit: L1Ways must be from 1 to 16");
  end else if (!(L1MissesInFlight inside {[2:1024]})) begin : g_bad_misses
    $error("tex_unit: L1MissesInFlight must be from 2 to 1024");
  end else if (!(LatencyFifoDepth inside {[2:4096]})) begin : g_bad_depth
    $error("tex_unit: LatencyFifoDepth must be from 2 to 4096");
  end else if (L1SizeBytes != (L1LineBytes * L1Ways * L1Banks) << $clog2(L1Sets)) begin : g_bad_size
    $error("tex_unit: L1SizeBytes must be L1LineBytes * L1Ways * L1Banks times a power of two");
  end

  if (!(L1BusBytes inside {8, 16, 32, 64})) begin : g_bad_bus
    $error("tex_unit: L1BusBytes must be 8, 16, 32 or 64");
  end

  if (!(Lanes inside {1, 2, 4})) begin : g_bad_lanes
    $error("tex_unit: Lanes must be 1, 2 or 4");
  end
  if (!(CubeLanes inside {0, 1, 2, 4}) || !(VolumeLanes inside {0, 1, 2, 4}) ||
      !(BufferLanes inside {0, 1, 2, 4})) begin : g_bad_view_lanes
    $error("tex_unit: CubeLanes, VolumeLanes and BufferLanes must each be 0, 1, 2 or 4");
  end
  if (Channels > 2) begin : g_bad_channels
    $error("tex_unit: Channels must be 0 (wide), 1 (mixed) or 2 (narrow)");
  end
  if (!(AddressBits inside {[32:48]})) begin : g_bad_address_bits
    $error("tex_unit: AddressBits must be from 32 to 48");
  end
  if (!(DecodeBytesPerCycle inside {8, 16, 32})) begin : g_bad_decode_bytes
    $error("tex_unit: DecodeBytesPerCycle must be 8, 16 or 32");
  end
  if ((Dense | Anisotropy | Floats | Bc1 | Bc2 | Bc3 | Bc4 |
       Bc5 | Bc6h | Bc7) > 1) begin : g_bad_switch
    $error("tex_unit: Dense, Anisotropy, Floats and Bc1 to Bc7 must each be 0 or 1");
  end
  if ((Etc2 | Eac | Astc) > 1) begin : g_bad_codec_switch
    $error("tex_unit: Etc2, Eac and Astc must each be 0 or 1");
  end
  if ((TiledResources | LodClamp) > 1) begin : g_bad_feature_switch
    $error("tex_unit: TiledResources and LodClamp must each be 0 or 1");
  end
  if (!(TlbEntries inside {[1:64]})) begin : g_bad_tlb
    $error("tex_unit: TlbEntries must be from 1 to 64");
  end
  if (Pipeline > 1) begin : g_bad_pipeline
    $error("tex_unit: Pipeline must be 0 (standard) or 1 (deep)");
  end

  // A value that is refused above gives way to a legal one, so that the refusal is what shows.
  localparam int unsigned PieceBytes =
      DecodeBytesPerCycle inside {8, 16} ? DecodeBytesPerCycle : 32;
  localparam int unsigned BusBytes = L1BusBytes inside {8, 16, 64} ? L1BusBytes : 32;
  localparam int unsigned Entries = TlbEntries inside {[1:64]} ? TlbEntries : 16;
  localparam datapath_t Datapath = datapath_of(
      Lanes inside {1, 2} ? Lanes : 4, CubeLanes, VolumeLanes, BufferLanes, Channels,
      AddressBits inside {[32:48]} ? AddressBits : 48, Dense[0], Pipeline[0], Anisotropy[0],
      Floats[0],
      {Astc[0], Eac[0], Etc2[0], Bc7[0], Bc6h[0], Bc5[0], Bc4[0], Bc3[0], Bc2[0], Bc1[0]},
      TiledResources[0], LodClamp[0]);

  logic pass_valid, pass_ready;
  pass_t pass;
  pass_addresses_t pass_addresses;
  page_news_t page_news;

  tex_front #(.Datapath(Datapath), .TlbEntries(Entries)) u_front (
    .clk_i,
    .rst_ni,
    .req_valid_i,
    .req_ready_o,
    .req_i         ({req_op_i, req_has_clamp_i, req_mask_i, req_channel_i, req_offset_i}),
    .coord_i       (req_coord_i),
    .scalar_i      (req_scalar_i),
    .clamps_i      (req_clamp_i),
    .lane_offset_i (req_lane_offset_i),
    .ddx_i         (req_ddx_i),
    .ddy_i         (req_ddy_i),
    .view_i        (req_view_i),
    .sampler_i     (req_sampler_i),
    .page_news_i   (page_news),
    .tlb_events_o,
    .pass_valid_o  (pass_valid),
    .pass_ready_i  (pass_ready),
    .pass_o        (pass),
    .pass_address_o(pass_addresses)
  );

  logic invalidate, clearing, accepted, answered;
  logic texels_valid, texels_ready, texels_last_beat;
  control_t texels_control;
  pass_words_t texel_words;
  logic [15:0][1:0] texel_bytes;

  tex_cache #(
    .SizeBytes     (L1SizeBytes),
    .Ways          (L1Ways),
    .LineBytes     (L1LineBytes),
    .Banks         (L1Banks),
    .MissesInFlight(L1MissesInFlight),
    .FifoDepth     (LatencyFifoDepth),
    .PieceBytes    (PieceBytes),
    .BusBytes      (BusBytes),
    .Datapath      (Datapath),
    .FlagsFailures (FlagsFailures),
    .SweepsRanges  (SweepsRanges)
  ) u_cache (
    .clk_i,
    .rst_ni,
    .invalidate_i     (invalidate),
    .ranged_i         (invalidate_range_i),
    .range_i,
    .clearing_o       (clearing),
    .valid_i          (pass_valid),
    .ready_o          (pass_ready),
    .pass_i           (pass),
    .addresses_i      (pass_addresses),
    .valid_o          (texels_valid),
    .ready_i          (texels_ready),
    .last_beat_o      (texels_last_beat),
    .control_o        (texels_control),
    .words_o          (texel_words),
    .bytes_o          (texel_bytes),
    .page_news_o      (page_news),
    .axi_arvalid_o,
    .axi_arready_i,
    .axi_araddr_o,
    .axi_arlen_o,
    .axi_arsize_o,
    .axi_rvalid_i,
    .axi_rready_o,
    .axi_rdata_i,
    .axi_rresp_i,
    .axi_rlast_i,
    .axi_error_o      (read_failed_o),
    .answered_i       (answered),
    .answer_failed_o  (rsp_failed_o),
    .queued_o         (beat_o),
    .queued_accesses_o(beat_accesses_o),
    .queued_misses_o  (beat_misses_o),
    .stalls_o
  );

  logic result_valid, result_ready, result_unsupported;
  logic [15:0][31:0] result;
  logic [3:0] result_unmapped;

  tex_filter #(.Datapath(Datapath)) u_filter (
    .clk_i,
    .rst_ni,
    .valid_i      (texels_valid),
    .ready_o      (texels_ready),
    .last_beat_i  (texels_last_beat),
    .words_i      (texel_words),
    .bytes_i      (texel_bytes),
    .pass_i       (texels_control),
    .valid_o      (result_valid),
    .ready_i      (result_ready),
    .result_o     (result),
    .unmapped_o   (result_unmapped),
    .unsupported_o(result_unsupported)
  );

  if (Datapath.is_serial) begin : g_small_direct
    assign rsp_valid_o = result_valid;
    assign result_ready = rsp_ready_i;
    assign {rsp_unmapped_o, rsp_unsupported_o} = {result_unmapped, result_unsupported};
    assign rsp_data_o = result;
  end else begin : g_output
    typedef logic [$bits(result)+(Datapath.tiled_resources ? 4 : 0):0] response_t;

    response_t response;

    assign {rsp_unmapped_o, rsp_unsupported_o, rsp_data_o} = ($bits(result) + 5)'(response);

    tex_skid_buffer #(.payload_t(response_t)) u_output (
      .clk_i,
      .rst_ni,
      .valid_i(result_valid),
      .ready_o(result_ready),
      .data_i (response_t'({result_unmapped, result_unsupported, result})),
      .valid_o(rsp_valid_o),
      .ready_i(rsp_ready_i),
      .data_o (response)
    );
  end

  logic [$clog2(LatencyFifoDepth+MostRequestsOutsideFifo)-1:0] in_flight_q;

  assign accepted           = req_valid_i && req_ready_o;
  assign answered           = rsp_valid_o && rsp_ready_i;
  assign idle_o             = in_flight_q == '0 && !clearing;
  assign invalidate_ready_o = idle_o;
  assign invalidate         = invalidate_valid_i && invalidate_ready_o;
  assign pass_o             = pass_valid && pass_ready && !pass.control.is_walk;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      in_flight_q <= '0;
    end else begin
      if (accepted != answered) in_flight_q <= accepted ? in_flight_q + 1'b1 : in_flight_q - 1'b1;
    end
  end

`ifndef SYNTHESIS
  localparam int unsigned RequestBits = $bits(request_t) + $bits({req_lane_offset_i, req_coord_i,
      req_scalar_i, req_ddx_i, req_ddy_i, req_view_i, req_sampler_i, req_clamp_i});

  tex_axi_checker #(.MostOpenReads(L1MissesInFlight), .BusBytes(BusBytes)) u_axi_checker (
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

  tex_handshake_checker #(.payload_t(logic [RequestBits-1:0])) u_request_checker (
    .clk_i,
    .rst_ni,
    .valid_i(req_valid_i),
    .ready_i(req_ready_o),
    .data_i ({req_op_i, req_has_clamp_i, req_mask_i, req_channel_i, req_offset_i, req_lane_offset_i,
              req_coord_i, req_scalar_i, req_ddx_i, req_ddy_i, req_view_i, req_sampler_i,
              req_clamp_i})
  );

  tex_handshake_checker #(.payload_t(logic [515:0])) u_response_checker (
    .clk_i,
    .rst_ni,
    .valid_i(rsp_valid_o),
    .ready_i(rsp_ready_i),
    .data_i ({rsp_unmapped_o, rsp_data_o})
  );

  tex_handshake_checker #(.payload_t(pass_t)) u_pass_checker (
    .clk_i,
    .rst_ni,
    .valid_i(pass_valid),
    .ready_i(pass_ready),
    .data_i (pass)
  );

  always_ff @(posedge clk_i) begin
    if (rsp_valid_o) ResponseHasItsRequest : assert (in_flight_q != '0);
    if (rsp_valid_o && rsp_unsupported_o) UnsupportedGivesZeros : assert (rsp_data_o == '0);
    if (accepted) RequestsStayCountable : assert (in_flight_q != '1);
  end
`endif
endmodule
