// Each top with the ports and parameters that it was released with. The lint compiles this, so a top
// that loses one of them, or gains a port that its users would have to connect, fails there.
module tex_released_tops;
  tex_unit #(
    .L1SizeBytes(16384), .L1Ways(4), .L1LineBytes(64), .L1Banks(4), .L1MissesInFlight(64),
    .LatencyFifoDepth(128), .AxiArcache('b1111), .DecodeBytesPerCycle(32), .Lanes(1), .CubeLanes(0),
    .VolumeLanes(0), .BufferLanes(0), .Channels(2), .AddressBits(48), .Dense(0), .Anisotropy(1),
    .Floats(1), .Bc1(1), .Bc2(1), .Bc3(1), .Bc4(1), .Bc5(1), .Bc6h(0), .Bc7(0), .Etc2(1), .Eac(1),
    .Astc(0)
  ) u_unit (
    .clk_i(), .rst_ni(), .req_valid_i(), .req_ready_o(), .req_op_i(), .req_mask_i(),
    .req_channel_i(), .req_offset_i(), .req_coord_i(), .req_scalar_i(), .req_lane_offset_i(),
    .req_ddx_i(), .req_ddy_i(), .req_view_i(), .req_sampler_i(), .rsp_valid_o(), .rsp_ready_i(),
    .rsp_data_o(), .invalidate_valid_i(), .invalidate_ready_o(), .idle_o(), .error_o(),
    .axi_arvalid_o(), .axi_arready_i(), .axi_araddr_o(), .axi_arlen_o(), .axi_arsize_o(),
    .axi_arburst_o(), .axi_arcache_o(), .axi_arprot_o(), .axi_rvalid_i(), .axi_rready_o(),
    .axi_rdata_i(), .axi_rresp_i(), .axi_rlast_i(), .count_requests_o(), .count_passes_o(),
    .count_beats_o(), .count_l1_accesses_o(), .count_l1_misses_o(), .count_bytes_read_o()
  );

  tex_soc #(
    .L1SizeBytes(16384), .L1Ways(4), .L1LineBytes(64), .L1Banks(4), .L1MissesInFlight(64),
    .LatencyFifoDepth(128), .AxiDataBits(256), .AxiIds(4), .TagBits(8), .ClockGates(1),
    .DecodeBytesPerCycle(32), .Lanes(1), .CubeLanes(0), .VolumeLanes(0), .BufferLanes(0),
    .Channels(2), .AddressBits(48), .Dense(0), .Anisotropy(1), .Floats(1), .Bc1(1), .Bc2(1),
    .Bc3(1), .Bc4(1), .Bc5(1), .Bc6h(0), .Bc7(0), .Etc2(1), .Eac(1), .Astc(0)
  ) u_soc (
    .clk_i(), .rst_ni(), .test_enable_i(), .req_valid_i(), .req_ready_o(), .req_op_i(),
    .req_mask_i(), .req_channel_i(), .req_offset_i(), .req_coord_i(), .req_scalar_i(),
    .req_lane_offset_i(), .req_ddx_i(), .req_ddy_i(), .req_view_i(), .req_sampler_i(), .req_tag_i(),
    .rsp_valid_o(), .rsp_ready_i(), .rsp_data_o(), .rsp_tag_o(), .rsp_error_o(),
    .invalidate_valid_i(), .invalidate_ready_o(), .idle_o(), .irq_o(), .axi_arvalid_o(),
    .axi_arready_i(), .axi_arid_o(), .axi_araddr_o(), .axi_arlen_o(), .axi_arsize_o(),
    .axi_arburst_o(), .axi_arcache_o(), .axi_arprot_o(), .axi_arqos_o(), .axi_rvalid_i(),
    .axi_rready_o(), .axi_rid_i(), .axi_rdata_i(), .axi_rresp_i(), .axi_rlast_i(), .reg_awvalid_i(),
    .reg_awready_o(), .reg_awaddr_i(), .reg_wvalid_i(), .reg_wready_o(), .reg_wdata_i(),
    .reg_wstrb_i(), .reg_bvalid_o(), .reg_bready_i(), .reg_bresp_o(), .reg_arvalid_i(),
    .reg_arready_o(), .reg_araddr_i(), .reg_rvalid_o(), .reg_rready_i(), .reg_rdata_o(),
    .reg_rresp_o()
  );

  tex_cluster #(
    .Units(2), .L1SizeBytes(16384), .L1Ways(4), .L1LineBytes(64), .L1Banks(4),
    .L1MissesInFlight(64), .LatencyFifoDepth(128), .AxiArcache('b1111), .L2SizeBytes(65536),
    .L2Ways(8), .L2LineBytes(64), .L2LatencyCycles(20), .DecodeBytesPerCycle(32), .Lanes(1),
    .CubeLanes(0), .VolumeLanes(0), .BufferLanes(0), .Channels(2), .AddressBits(48), .Dense(0),
    .Anisotropy(1), .Floats(1), .Bc1(1), .Bc2(1), .Bc3(1), .Bc4(1), .Bc5(1), .Bc6h(0), .Bc7(0),
    .Etc2(1), .Eac(1), .Astc(0)
  ) u_cluster (
    .clk_i(), .rst_ni(), .req_valid_i(), .req_ready_o(), .req_op_i(), .req_mask_i(),
    .req_channel_i(), .req_offset_i(), .req_coord_i(), .req_scalar_i(), .req_lane_offset_i(),
    .req_ddx_i(), .req_ddy_i(), .req_view_i(), .req_sampler_i(), .rsp_valid_o(), .rsp_ready_i(),
    .rsp_data_o(), .stall_address_i(), .stall_data_i(), .invalidate_valid_i(),
    .invalidate_ready_o(), .idle_o(), .error_o(), .axi_arvalid_o(), .axi_arready_i(),
    .axi_araddr_o(), .axi_arlen_o(), .axi_arsize_o(), .axi_arburst_o(), .axi_arcache_o(),
    .axi_arprot_o(), .axi_rvalid_i(), .axi_rready_o(), .axi_rdata_i(), .axi_rresp_i(),
    .axi_rlast_i(), .count_requests_o(), .count_passes_o(), .count_beats_o(),
    .count_l1_accesses_o(), .count_l1_misses_o(), .count_bytes_read_o(), .count_l2_accesses_o(),
    .count_l2_misses_o()
  );
endmodule
