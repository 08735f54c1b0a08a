// Latency 1. Takes an index of WRAP or MIRROR into its period. The position was inside it, so only
// an offset and the half texel can have taken the index out, by 33 texels at most.
module tex_address_wrap
  import tex_front_pkg::*;
  import tex_address_pkg::*;
(
  input  logic            clk_i,
  input  logic            load_i,
  input  logic            has_depth_i,
  input  mode_e [2:0]     modes_i,
  input  indices_t        indices_i,
  input  weighted_lanes_t lanes_i,
  output indices_t        indices_o,
  output weighted_lanes_t lanes_o
);
  function automatic logic [5:0] modulo(logic [5:0] value, logic [5:0] period);
    logic [5:0] rest;
    rest = value;
    for (int shift = 5; shift >= 0; shift--) begin
      if (rest >> shift >= period) rest -= period << shift;
    end
    return rest;
  endfunction

  function automatic index_t wrapped(index_t from, mode_e mode);
    logic [15:0] period;
    logic [5:0] beyond;  // texels between the index and the period
    period = 16'(from.size) << (mode == ModeMirror);
    if ($unsigned(from.index) < 23'(period) || !(mode inside {ModeWrap, ModeMirror})) return from;
    beyond = from.index < 0 ? ~from.index[5:0] : from.index[5:0] - period[5:0];
    if (period < 16'd64) beyond = modulo(beyond, period[5:0]);
    return {from.size, 7'b0, from.index < 0 ? period + ~16'(beyond) : 16'(beyond)};
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      lanes_o <= lanes_i;
      for (int lane = 0; lane < 4; lane++) begin
        for (int axis = 0; axis < 2; axis++) begin
          indices_o[lane][axis] <= wrapped(indices_i[lane][axis], modes_i[axis]);
        end
      end
      if (has_depth_i) begin
        for (int lane = 0; lane < 4; lane++) begin
          indices_o[lane][2] <= wrapped(indices_i[lane][2], modes_i[2]);
        end
      end
    end
  end
endmodule
