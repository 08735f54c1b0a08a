// One bit that travels with each item of a pipe, and lets the stages that it concerns sleep through
// the other items.
module tex_pipe_flag #(
  parameter int unsigned Stages = 2
) (
  input  logic              clk_i,
  input  logic [Stages-1:0] load_i,
  input  logic              flag_i,  // of the item in front of stage 0
  output logic [Stages-1:0] load_o   // load_i, for the items that have the flag
);
  logic [Stages-2:0] flags_q;

  assign load_o = load_i & {flags_q, flag_i};

  always_ff @(posedge clk_i) flags_q <= flags_q & ~load_i[Stages-2:0] | load_o[Stages-2:0];
endmodule
