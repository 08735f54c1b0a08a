// The flow control of a pipe(Stages): an item put in at cycle t is offered from t + Stages, and
// bubbles close up behind a stall. The owner keeps the data, and writes stage k when load_o[k]:
// stage 0 from the input, any other from stage k - 1. The last stage is the output.
module tex_pipe_control #(
  parameter int unsigned Stages = 2
) (
  input  logic              clk_i,
  input  logic              rst_ni,
  input  logic              valid_i,
  output logic              ready_o,
  output logic              valid_o,
  input  logic              ready_i,
  output logic [Stages-1:0] load_o
);
  logic [Stages-1:0] valid_q;
  logic [Stages-1:0] offered;  // an item waits in front of the stage
  logic [Stages-1:0] free;  // the stage is empty, or its item moves on

  always_comb begin
    free = ~valid_q | {Stages{ready_i}};
    for (int unsigned span = 1; span < Stages; span *= 2) free |= free >> span;
  end

  assign offered = Stages'({valid_q, valid_i});
  assign load_o  = offered & free;
  assign ready_o = free[0];
  assign valid_o = valid_q[Stages-1];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) valid_q <= '0;
    else valid_q <= load_o | ~free;
  end

`ifndef SYNTHESIS
  final if (valid_q != '0) $display("%m: holds %0d of %0d", $countones(valid_q), Stages);
`endif
endmodule
