// Latency 1. A lane's coordinates become positions ("Position" in docs/internals/arithmetic.md), or for a
// load texel indices.
module tex_setup_position
  import tex_datapath_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic                 clk_i,
  input  logic                 load_i,
  input  logic [1:0]           axes_i,
  input  logic                 is_cube_i,
  input  logic                 is_load_i,
  input  logic                 is_multisampled_i,
  input  mode_e [2:0]          modes_i,
  input  logic [2:0][3:0]      offsets_i,
  input  logic                 has_lane_offsets_i,
  input  logic [1:0][5:0]      lane_offsets_i,
  input  logic [2:0][31:0]     coord_i,
  /* verilator lint_off UNUSEDSIGNAL */  // The face.
  input  cube_point_t          point_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [3:0]           sample_i,
  output axes_t                axes_o
);
  localparam logic signed [39:0] Far = 40'sd1 << 38;

  function automatic axis_t sampled_axis(float_t u, mode_e mode, logic [5:0] offset);
    logic repeats;
    logic signed [57:0] scaled;
    logic signed [39:0] position;
    repeats = mode == ModeWrap || mode == ModeMirror;
    scaled = {u.sign ? -25'(mantissa_of(u[30:0])) : 25'(mantissa_of(u[30:0])), 33'b0};
    position = 40'(scaled >>> 8'd151 - u.exponent);
    if (u.exponent > 8'd151) position = '0;  // as are the 33 bits that repeat
    if (!repeats && u.exponent >= 8'd133) position = u.sign ? -Far : Far;
    return {u.exponent != '1 || (!repeats && u.fraction == '0), offset, position};
  endfunction

  // Any index that no texture has becomes -1.
  function automatic axis_t loaded_axis(logic [31:0] coordinate, logic signed [3:0] offset);
    logic [31:0] index;
    index = coordinate + 32'(offset);
    return {1'b1, 6'b0, index[31:14] != '0 ? '1 : 40'(index[13:0])};
  endfunction

  function automatic axis_t cube_axis(logic negative, logic [26:0] quotient);
    return {1'b1, 6'b0, 35'(1 << 26) + (negative ? -35'(quotient) : 35'(quotient)), 5'b0};
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      for (int axis = 0; axis < 3; axis++) begin
        automatic axis_t place;
        place = '0;
        if (2'(axis) >= axes_i) begin
          if (axis == 2 && is_multisampled_i) place = {1'b1, 6'b0, 40'(sample_i)};
        end else if (axis < 2 && is_cube_i && Datapath.cubes) begin
          place = cube_axis(point_i.negative[axis%2], point_i.quotients[axis%2]);
        end else if (is_load_i) begin
          place = loaded_axis(coord_i[axis], offsets_i[axis]);
        end else begin
          place = sampled_axis(coord_i[axis], modes_i[axis],
                               axis < 2 && has_lane_offsets_i ?
                                   lane_offsets_i[axis%2] :
                                   6'($signed(offsets_i[axis])));
        end
        axes_o[axis] <= axis < 2 || Datapath.volumes ? place : '0;
      end
    end
  end
endmodule
