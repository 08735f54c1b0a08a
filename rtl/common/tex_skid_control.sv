// The flow control of a skid buffer whose owner keeps the data: an output register, and a spare one
// for the item that arrives as the output stalls. At most one of the three commands is high.
module tex_skid_control (
  input  logic clk_i,
  input  logic rst_ni,
  input  logic valid_i,
  output logic ready_o,
  output logic valid_o,
  input  logic ready_i,
  output logic load_o,    // from the input to the output register
  output logic park_o,    // from the input to the spare register
  output logic unpark_o   // from the spare to the output register
);
  logic stalled;

  assign stalled  = valid_o && !ready_i;
  assign load_o   = valid_i && ready_o && !stalled;
  assign park_o   = valid_i && ready_o && stalled;
  assign unpark_o = !ready_o && !stalled;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      valid_o <= 1'b0;
      ready_o <= 1'b1;
    end else begin
      valid_o <= stalled || valid_i || !ready_o;
      ready_o <= !stalled || (ready_o && !valid_i);
    end
  end

`ifndef SYNTHESIS
  final if (valid_o) $display("%m: holds %0d of 2", ready_o ? 1 : 2);
`endif
endmodule
