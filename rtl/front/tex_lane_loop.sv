// Turns a sample_d into four items, for lanes 1, 2, 3 and 0, and any other request into one, for
// lane 0. So a request's last item is always that of lane 0.
module tex_lane_loop (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       valid_i,
  output logic       ready_o,
  input  logic       per_lane_i,
  input  logic       ready_i,
  output logic [1:0] lane_o
);
  logic [1:0] previous_lane_q;

  assign lane_o  = previous_lane_q + 2'(per_lane_i);
  assign ready_o = ready_i && lane_o == '0;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) previous_lane_q <= '0;
    else if (valid_i && ready_i) previous_lane_q <= lane_o;
  end
endmodule
