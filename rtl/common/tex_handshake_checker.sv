// Asserts the valid/ready rule on one connection: an offer stands, unchanged, until it is taken.
// For simulation alone. It copies the payload only during a stall, which $stable would not do.
module tex_handshake_checker #(
  parameter type payload_t = logic
) (
  input logic     clk_i,
  input logic     rst_ni,
  input logic     valid_i,
  input logic     ready_i,
  input payload_t data_i
);
  logic     waiting_q;
  payload_t offer_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) waiting_q <= 1'b0;
    else waiting_q <= valid_i && !ready_i;
  end

  always_ff @(posedge clk_i) begin
    if (waiting_q) begin
      OfferStands : assert (valid_i);
      PayloadIsStable : assert (data_i == offer_q);
    end else if (valid_i && !ready_i) begin
      offer_q <= data_i;
    end
  end
endmodule
