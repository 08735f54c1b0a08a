// tex_soc_core without the ports of the LOD clamp and of the lanes' status.
module tex_soc
  import tex_cache_pkg::*;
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
  input  logic [TagBits-1:0]    req_tag_i,

  // Responses, in the order of the requests.
  output logic                  rsp_valid_o,
  input  logic                  rsp_ready_i,
  output logic [3:0][3:0][31:0] rsp_data_o,  // [lane][component]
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
  logic [3:0] unused_unmapped;

  tex_soc_core #(
    .AxiDataBits(AxiDataBits),
    .AxiIds     (AxiIds),
    .TagBits    (TagBits),
    .ClockGates (ClockGates),
    `include "tex_parameter_values.svh"
  ) u_core (
    .req_has_clamp_i(1'b0),
    .req_clamp_i    ('0),
    .rsp_unmapped_o (unused_unmapped),
    .*
  );
endmodule
