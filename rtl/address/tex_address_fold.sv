// Latency 1. The address mode's table, for two columns, two rows and the depth slice.
module tex_address_fold
  import tex_front_pkg::*;
  import tex_address_pkg::*;
(
  input  logic            clk_i,
  input  logic            load_i,
  input  logic            has_depth_i,
  input  mode_e [2:0]     modes_i,
  input  indices_t        indices_i,
  input  weighted_lanes_t lanes_i,
  output pairs_t          pairs_o,
  output depth_texels_t   depths_o,
  output weighted_lanes_t lanes_o
);
  // An index of WRAP or MIRROR lies in its period, or just at its end. Off a cube's face, the first
  // texel can only lie below it: a point tap on the far edge is clamped.
  function automatic texel_t folded(logic signed [22:0] index, logic [14:0] size, mode_e mode,
                                    logic is_second);
    logic [13:0] last, mirror;
    if ($unsigned(index) < 23'(size)) return {1'b0, index[13:0]};
    last = 14'(size - 15'd1);
    mirror = {size[12:0], 1'b0};
    case (mode)
      ModeWrap: return '0;
      ModeMirror: return {1'b0, index[15:0] == {size, 1'b0} ? '0 : mirror + ~index[13:0]};
      ModeMirrorOnce: return {1'b0, $unsigned(~index) < 23'(size) ? ~index[13:0] : last};
      ModeClamp: return {1'b0, index < 0 ? '0 : last};
      default: return {mode == ModeBorder || is_second || index < 0, last};
    endcase
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      lanes_o <= lanes_i;
      for (int lane = 0; lane < 4; lane++) begin
        automatic texel_t depth;
        for (int axis = 0; axis < 2; axis++) begin
          automatic index_t from;
          from = indices_i[lane][axis];
          pairs_o[lane][axis] <= {
            14'(from.size - 15'd1),
            folded(from.index + 23'sd1, from.size, modes_i[axis], 1'b1),
            folded(from.index, from.size, modes_i[axis], 1'b0)
          };
        end
        depth = '0;
        if (has_depth_i) begin
          depth = folded(indices_i[lane][2].index, indices_i[lane][2].size, modes_i[2], 1'b0);
        end
        depths_o[lane] <= depth;
      end
    end
  end
endmodule
