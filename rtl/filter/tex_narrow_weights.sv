// What a lane's narrow channels weigh a footprint by, each ready for the stage that uses it.
module tex_narrow_weights
  import tex_filter_pkg::*;
#(
  parameter bit HasCubes = 1'b1,
  parameter bit HasWide  = 1'b1  // a channel, whose weights come with third_i
) (
  input  logic        clk_i,
  input  logic [2:0]  load_i,  // stages 0 to 2
  input  logic [7:0]  u_fraction_i,
  input  logic [7:0]  v_fraction_i,
  input  logic [3:0]  corners_i,     // of stage 0: the slot, if any, that is a missing corner
  input  logic        is_blend_i,    // else the fractions are 0, and a corner has all the weight
  input  logic [14:0] third_i,       // of stage 1
  output logic [7:0]  u_fraction_o,  // of stage 0
  output logic [7:0]  v_fraction_o,  // of stage 1
  output logic [14:0] third_o        // of stage 2: a third of the corner's weight
);
  logic [7:0] v_fraction_q;
  logic is_blend_q;
  weight_t corner_q;

  always_ff @(posedge clk_i) begin
    if (load_i[2]) begin
      third_o <= !HasCubes ? '0 : HasWide ? third_i : 15'(32'(corner_q) * 32'd21845 >> 16);
    end
    if (load_i[1]) begin
      automatic logic [8:0] u, v;
      u = (corners_i & 4'b1010) != '0 ? 9'(u_fraction_o) : 9'd256 - 9'(u_fraction_o);
      v = (corners_i & 4'b1100) != '0 ? 9'(v_fraction_q) : 9'd256 - 9'(v_fraction_q);
      corner_q <= is_blend_q ? weight_t'(u) * weight_t'(v) : WholeWeight;
      v_fraction_o <= v_fraction_q;
    end
    if (load_i[0]) begin
      u_fraction_o <= is_blend_i ? u_fraction_i : '0;
      v_fraction_q <= is_blend_i ? v_fraction_i : '0;
      is_blend_q   <= is_blend_i;
    end
  end
endmodule
