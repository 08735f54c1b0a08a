// Latency 3. What tex_lod_products gives, from half the multipliers. In a serial unit an item that
// has vectors follows one that has none, so each multiplier can work for it in two stages, and a
// register keeps its value for two.
//
//   stage 0  a   c                 X x Y's second component
//   stage 1  b   X x Y's first     its third                  c'^2
//   stage 2                                                   p^2
module tex_lod_serial_products
  import tex_datapath_pkg::*;
  import tex_lod_pkg::*;
  import tex_dense_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic        clk_i,
  input  logic [2:0]  load_i,
  input  logic [1:0]  lead_load_i,  // the item in front enters the stage
  input  vectors_t    vectors_i,
  output logic [28:0] det_o,
  output major_t      major_o,
  output skew_t       skew_o,
  output logic [29:0] squares_o
);
  typedef logic signed [14:0] component_t;

  function automatic logic signed [30:0] times(component_t left, component_t right, logic negates);
    logic signed [15:0] factor;
    if (Datapath.dense) return 31'(booth_negated(64'(left), 15, 18'(right), 15, negates));
    factor = negates ? -16'(right) : 16'(right);
    return left * factor;
  endfunction

  function automatic logic [29:0] square(component_t value);
    return Datapath.dense ? signed_squared(value) : 30'(value) * 30'(value);
  endfunction

  logic [1:0] holds_q;  // the stage has the item with the vectors
  component_t x[3], y[3], own[3];

  always_ff @(posedge clk_i) holds_q <= holds_q & ~lead_load_i | load_i[1:0];

  for (genvar axis = 0; axis < 3; axis++) begin : g_axis
    assign x[axis] = axis < 2 || Datapath.volumes ? vectors_i[axis][0] : '0;
    assign y[axis] = axis < 2 || Datapath.volumes ? vectors_i[axis][1] : '0;
    assign own[axis] = holds_q[0] ? y[axis] : x[axis];
  end

  logic [29:0] a_q, b_q;
  logic signed [30:0] c_q, b_less_a_q;
  crosses_t cross_q;

  always_ff @(posedge clk_i) begin
    if (load_i[1:0] != '0) begin
      automatic logic [29:0] norm;
      automatic logic signed [30:0] in_plane;
      automatic logic signed [29:0] out_of_plane;
      norm = square(own[0]) + square(own[1]);
      in_plane = times(x[0], holds_q[0] ? y[1] : y[0], 1'b0) +
          times(x[1], holds_q[0] ? y[0] : y[1], holds_q[0]);
      out_of_plane = '0;
      if (Datapath.volumes) begin
        norm += square(own[2]);
        in_plane += times(x[2], holds_q[0] ? '0 : y[2], 1'b0);
        out_of_plane = 30'(times(x[2], holds_q[0] ? y[0] : y[1], 1'b0) +
                           times(holds_q[0] ? x[0] : x[1], y[2], 1'b1));
      end
      if (load_i[0]) {a_q, c_q, cross_q[1]} <= {norm, in_plane, out_of_plane};
      if (load_i[1]) begin
        {b_q, cross_q[0], cross_q[2]} <= {norm, in_plane[29:0], out_of_plane};
        b_less_a_q <= 31'(norm) - 31'(a_q);
      end
    end
  end

  logic [14:0] c_top_q;

  always_ff @(posedge clk_i) begin
    if (load_i[2:1] != '0) begin
      automatic logic signed [30:0] operand;
      automatic logic [14:0] top;
      operand = holds_q[1] ? b_less_a_q : c_q;
      top = 15'((operand[30] ? -operand : operand) >> 15) >> holds_q[1];
      squares_o <= (Datapath.dense ? squared(top) : 30'(top) * 30'(top)) +
          (holds_q[1] ? squares_o : '0);
      if (load_i[1]) c_top_q <= top;
      if (load_i[2]) begin
        automatic logic [28:0] det = det_of(cross_q);
        major_o <= major_of(c_top_q, det[28:17], b_less_a_q[30] ? a_q[29:16] : b_q[29:16],
                            15'(31'(a_q) + 31'(b_q) >> 16));
        det_o  <= Datapath.anisotropy ? det : '0;
        skew_o <= Datapath.anisotropy ? {b_less_a_q[30], c_q[30], top[13:0], c_top_q} : '0;
      end
    end
  end
endmodule
