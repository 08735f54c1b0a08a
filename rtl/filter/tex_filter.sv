// The filter after the data RAM, a pipe(10) of beats. The last beat of a pass brings all its texels;
// the last beat of a request leaves as its result, and any other beat without needing room.
//
//   stage 0  format conversion, border and zero texels   tex_convert
//   stage 1  comparison, minimum, maximum, one texel     tex_select
//   stage 2  texels times their weights                  tex_bilinear
//   stage 3  their sum
//   stage 4  that times the pass's weight                tex_accumulate
//   stage 5  the total of the passes
//   stage 6  normalise                                   tex_round
//   stage 7  divide by 2^n - 1
//   stage 8  round
//   stage 9  swizzle                                     tex_filter_lane
module tex_filter
  import tex_pkg::*;
  import tex_filter_pkg::*;
(
  input  logic              clk_i,
  input  logic              rst_ni,
  input  logic              valid_i,
  output logic              ready_o,
  input  logic              last_beat_i,
  input  logic [31:0]       words_i[16],  // [slot], as the cache holds them
  input  logic [15:0][1:0]  bytes_i,      // [slot]: bits 1:0 of its cache address
  input  control_t          pass_i,
  output logic              valid_o,
  input  logic              ready_i,
  output logic [15:0][31:0] result_o      // [4 * lane + component]
);
  localparam int unsigned Stages = 10;

  logic [Stages-1:0] load;
  logic holds_beat, finishes_q;

  tex_pipe_control #(.Stages(Stages)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o(holds_beat),
    .ready_i(ready_i || !finishes_q),
    .load_o (load)
  );

  assign valid_o = holds_beat && finishes_q;

  plan_t  plans    [Stages];  // [stage]: of the beat in front of it
  field_t fields   [4];
  value_t operands [4];
  value_t constants[4];

  tex_filter_plan u_plan (
    .clk_i,
    .load_i     (load[0]),
    .last_beat_i,
    .control_i  (pass_i),
    .plan_o     (plans[0]),
    .fields_o   (fields),
    .operands_o (operands),
    .constants_o(constants)
  );

  for (genvar stage = 0; stage < Stages - 1; stage++) begin : gen_plan
    plan_t plan_q;
    assign plans[stage+1] = plan_q;

    always_ff @(posedge clk_i) begin
      if (load[stage]) plan_q <= plans[stage];
    end
  end

  always_ff @(posedge clk_i) begin
    if (load[Stages-1]) finishes_q <= plans[Stages-1].finishes;
  end

  for (genvar lane = 0; lane < 4; lane++) begin : gen_lane
    logic [Stages-1:0] live;

    for (genvar stage = 0; stage < Stages; stage++) begin : gen_live
      assign live[stage] = plans[stage].lanes[lane];
    end

    tex_filter_lane u_lane (
      .clk_i,
      .load_i         (load),
      .live_i         (live),
      .plans_i        (plans),
      .fields_i       (fields),
      .constants_i    (constants),
      .kind_i         (pass_i.kind),
      .words_i        ({words_i[4*lane+3], words_i[4*lane+2], words_i[4*lane+1], words_i[4*lane]}),
      .bytes_i        (bytes_i[4*lane+:4]),
      .sources_i      (pass_i.sources[4*lane+:4]),
      .u_fraction_i   (pass_i.u_fractions[lane]),
      .v_fraction_i   (pass_i.v_fractions[lane]),
      .weight_i       (pass_i.weights[lane]),
      .reference_i    (operands[lane]),
      .query_operand_i(pass_i.operands[lane]),
      .query_scalar_i (pass_i.scalar),
      .result_o       (result_o[4*lane+:4])
    );
  end
endmodule
