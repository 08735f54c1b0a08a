// Two registers that cut every path between their ends. An item put in at cycle t is offered from
// t + 1; there is room when fewer than two were held at the start of the cycle.
module tex_skid_buffer #(
  parameter type payload_t = logic
) (
  input  logic     clk_i,
  input  logic     rst_ni,
  input  logic     valid_i,
  output logic     ready_o,
  input  payload_t data_i,
  output logic     valid_o,
  input  logic     ready_i,
  output payload_t data_o
);
  payload_t spare_q;
  logic     stalled;

  assign stalled = valid_o && !ready_i;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      valid_o <= 1'b0;
      ready_o <= 1'b1;
    end else begin
      valid_o <= stalled || valid_i || !ready_o;
      ready_o <= !stalled || (ready_o && !valid_i);
    end
  end

  always_ff @(posedge clk_i) begin
    if (!stalled) begin
      if (!ready_o) data_o <= spare_q;
      else if (valid_i) data_o <= data_i;
    end
  end

  always_ff @(posedge clk_i) begin
    if (stalled && valid_i && ready_o) spare_q <= data_i;
  end

`ifndef SYNTHESIS
  tex_handshake_checker #(.payload_t(payload_t)) u_source_checker (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_i(ready_o),
    .data_i
  );

  final if (valid_o) $display("%m: holds %0d of 2", ready_o ? 1 : 2);
`endif
endmodule
