// The skid buffer after a deep LOD pipe. It keeps setup's ready from reaching that pipe's stages.
module tex_lod_output
  import tex_datapath_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       valid_i,
  output logic       ready_o,
  input  lane_lods_t lods_fx8_i,
  input  lane_taps_t taps_i,
  output logic       arrives_o,  // an item enters the output's register
  output logic       valid_o,
  input  logic       ready_i,
  output lane_lods_t lods_fx8_o,
  output lane_taps_t taps_o
);
  localparam int TapLanes = Datapath.anisotropy ? Datapath.lanes : 0;

  logic load, park, unpark;
  lane_lods_t lods_fx8_q;
  lane_taps_t taps_q;

  tex_skid_control u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o,
    .ready_i,
    .load_o  (load),
    .park_o  (park),
    .unpark_o(unpark)
  );

  assign arrives_o = load || unpark;

  always_ff @(posedge clk_i) begin
    for (int lane = 0; lane < 4; lane++) begin
      if (arrives_o) begin
        lods_fx8_o[lane] <= lane >= Datapath.lanes ? '0 : ready_o ? lods_fx8_i[lane] : lods_fx8_q[lane];
        taps_o[lane] <= lane >= TapLanes ? '0 : ready_o ? taps_i[lane] : taps_q[lane];
      end
      if (park) {lods_fx8_q[lane], taps_q[lane]} <= {lods_fx8_i[lane], taps_i[lane]};
    end
  end
endmodule
