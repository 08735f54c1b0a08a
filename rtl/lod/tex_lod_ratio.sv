// Latency 1 for Lratio and L. The LOD then waits for the taps. Step 5.
module tex_lod_ratio
  import tex_datapath_pkg::*;
  import tex_log_pkg::*;
  import tex_lod_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath,
  parameter int        Stages   = 6
) (
  input  logic               clk_i,
  input  logic [Stages-1:0]  load_i,
  input  logic               is_anisotropic_i,  // the item that enters the first stage
  input  scale_t             scale_i,
  input  logic [15:0]        log_major_i,
  input  logic [16:0]        log_det_i,
  output logic [14:0]        log_ratio_o,
  output logic signed [21:0] lod_fx12_o,
  output logic signed [15:0] lod_fx8_o
);
  localparam logic signed [17:0] LimitFx8 = 18'(64 * 256);
  // A serial unit's items are never neighbours here, so a register lasts them two stages.
  localparam int Stride = Datapath.is_serial ? 2 : 1;

  logic signed [15:0] lod_fx8_q[1:Stages-2];

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      automatic logic [14:0] log_ratio;
      log_ratio = '0;
      if (is_anisotropic_i && Datapath.anisotropy) begin
        // A det of 0 or 1 leaves the ratio far above any limit.
        automatic logic [17:0] unlimited;
        unlimited = 18'({log_major_i, 1'b0}) - 18'(log_det_i);
        log_ratio = 15'(log_of(31'(scale_i.max_taps_minus_1) + 31'd1));
        if (unlimited[17]) log_ratio = '0;
        else if (unlimited < 18'(log_ratio)) log_ratio = 15'(unlimited);
      end
      log_ratio_o <= log_ratio;
      lod_fx12_o  <= 22'(log_major_i) + scale_i.log_scale - 22'(log_ratio);
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      automatic logic signed [17:0] rounded;
      rounded = 18'(lod_fx12_o + 22'sd8 >> 4);
      if (rounded > LimitFx8) rounded = LimitFx8;
      else if (rounded < -LimitFx8) rounded = -LimitFx8;
      lod_fx8_q[1] <= 16'(rounded);
    end
    for (int stage = 2; stage < Stages - 1; stage++) begin
      if (load_i[stage]) lod_fx8_q[stage] <= lod_fx8_q[stage>Stride?stage-Stride:1];
    end
    if (load_i[Stages-1]) lod_fx8_o <= lod_fx8_q[Stages-1-Stride];
  end
endmodule
