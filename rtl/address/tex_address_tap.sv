// Latency 1. A lane's position along one axis in this pass's tap, and the size of this pass's mip.
module tex_address_tap
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter bit HasTaps = 1'b1
) (
  input  logic               clk_i,
  input  logic               load_i,
  input  axis_t              axis_i,
  input  mode_e              mode_i,
  input  logic [14:0]        size_i,
  input  logic [3:0]         mip_i,
  input  logic               is_linear_i,
  input  logic [3:0]         tap_i,
  input  logic [3:0]         last_tap_i,
  input  logic signed [25:0] half_step_fx24_i,
  output tap_t               tap_o
);
  always_ff @(posedge clk_i) begin
    if (load_i) begin
      automatic logic [39:0] position, kept;
      position = axis_i.position_fx32;
      if (last_tap_i != '0 && HasTaps) begin
        automatic logic signed [4:0] half_steps;
        half_steps = {tap_i, 1'b0} - 5'(last_tap_i);
        position[39:8] = $signed(position[39:8]) + half_steps * half_step_fx24_i;
      end
      kept = mode_i == ModeWrap ? 40'hffff_ffff : mode_i == ModeMirror ? 40'h1_ffff_ffff : '1;
      // Without a position the texel is 0, as at position 0 with a point filter.
      tap_o <= {is_linear_i && axis_i.has_position, axis_i.offset, size_in_mip(size_i, mip_i),
                axis_i.has_position ? position & kept : '0};
    end
  end
endmodule
