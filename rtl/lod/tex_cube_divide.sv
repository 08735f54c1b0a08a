// Divides sc and tc by the major axis, three bits a stage, or two if deep. The LOD needs only the
// leading bits, which are ready early.
module tex_cube_divide
  import tex_front_pkg::*;
  import tex_lod_pkg::*;
#(
  parameter  bit Deep   = 1'b0,
  localparam int Stages = divider_stages(Deep)
) (
  input  logic              clk_i,
  input  logic [Stages-1:0] load_i,
  input  divisor_t          divisor_i,
  input  logic [1:0][23:0]  dividends_i,
  output divisor_t          early_divisor_o,
  output logic [1:0][16:0]  early_quotients_o,  // of the mantissas, with 16 fraction bits
  output cube_point_t       point_o
);
  localparam int EarlyStages = early_divider_stages(Deep);
  localparam int StageBits = 18 / EarlyStages;
  localparam int LastBits = 27 - StageBits * (Stages - 1);

  typedef logic [24:0] remainder_t;  // below twice the divisor

  typedef struct packed {
    logic [StageBits-1:0] bits;
    logic [23:0]          rest;
  } partial_t;

  // Restoring division.
  function automatic partial_t divide(remainder_t remainder, logic [22:0] fraction);
    partial_t partial;
    partial = '0;
    for (int step = 0; step < StageBits; step++) begin
      logic [24:0] difference;
      difference = remainder - {2'b01, fraction};
      partial.bits = StageBits'({partial.bits, !difference[24]});
      partial.rest = 24'(difference[24] ? remainder : difference);
      remainder = {partial.rest, 1'b0};
    end
    return partial;
  endfunction

  for (genvar stage = 0; stage < Stages - 1; stage++) begin : g_stage
    divisor_t divisor_q;
    logic [1:0][23:0] rests_q;
    logic [1:0][StageBits*(stage+1)-1:0] quotients_q;

    if (stage == 0) begin : g_first
      always_ff @(posedge clk_i) begin
        if (load_i[stage]) begin
          divisor_q <= divisor_i;
          for (int axis = 0; axis < 2; axis++) begin
            automatic partial_t partial = divide(25'(dividends_i[axis]), divisor_i.fraction);
            rests_q[axis] <= partial.rest;
            quotients_q[axis] <= partial.bits;
          end
        end
      end
    end else begin : g_later
      always_ff @(posedge clk_i) begin
        if (load_i[stage]) begin
          divisor_q <= g_stage[stage-1].divisor_q;
          for (int axis = 0; axis < 2; axis++) begin
            automatic partial_t partial =
                divide({g_stage[stage-1].rests_q[axis], 1'b0}, g_stage[stage-1].divisor_q.fraction);
            rests_q[axis] <= partial.rest;
            quotients_q[axis] <= {g_stage[stage-1].quotients_q[axis], partial.bits};
          end
        end
      end
    end
  end

  assign early_divisor_o = g_stage[EarlyStages-1].divisor_q;
  assign early_quotients_o = {
    g_stage[EarlyStages-1].quotients_q[1][17:1], g_stage[EarlyStages-1].quotients_q[0][17:1]
  };

  always_ff @(posedge clk_i) begin
    if (load_i[Stages-1]) begin
      automatic divisor_t divisor = g_stage[Stages-2].divisor_q;
      point_o.face <= divisor.face;
      point_o.negative <= divisor.negative;
      for (int axis = 0; axis < 2; axis++) begin
        automatic logic [LastBits-1:0] bits = LastBits'(
            divide({g_stage[Stages-2].rests_q[axis], 1'b0}, divisor.fraction) >>
            24 + StageBits - LastBits);
        point_o.quotients[axis] <=
            {g_stage[Stages-2].quotients_q[axis], bits} >> divisor.shifts[axis];
      end
    end
  end
endmodule
