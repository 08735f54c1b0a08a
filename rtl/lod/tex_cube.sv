// Takes up to four directions to their faces, with a latency of 10, or 15 if deep. Point 0 is that of
// lane_i, whose LOD this item derives; what the LOD needs of it has a latency of 8, or 11.
module tex_cube
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_lod_pkg::*;
#(
  parameter  int Points = 4,
  parameter  bit Deep   = 1'b0,
  localparam int Last   = divider_stages(Deep)
) (
  input  logic              clk_i,
  input  logic [Last:0]     load_i,
  input  logic [1:0]        lane_i,
  /* verilator lint_off UNUSEDSIGNAL */  // The lanes past the points.
  input  quad_t [2:0]       coord_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output projection_t       projection_o,
  output cube_point_t [3:0] points_o
);
  for (genvar point = Points; point < 4; point++) begin : g_small_no_point
    assign points_o[point] = '0;
  end

  for (genvar point = 0; point < Points; point++) begin : g_point
    logic [1:0] lane;
    divisor_t divisor;
    logic [1:0][23:0] dividends;
    /* verilator lint_off UNUSEDSIGNAL */  // Only point 0 goes into the LOD.
    logic [7:0] exponent;
    divisor_t early_divisor;
    logic [1:0][16:0] early_quotients;
    /* verilator lint_on UNUSEDSIGNAL */

    assign lane = point == 0 ? lane_i & 2'(Points - 1) : 2'(point);

    tex_cube_face u_face (
      .clk_i,
      .load_i     (load_i[0]),
      .x_i        (coord_i[0][lane]),
      .y_i        (coord_i[1][lane]),
      .z_i        (coord_i[2][lane]),
      .divisor_o  (divisor),
      .dividends_o(dividends),
      .exponent_o (exponent)
    );

    tex_cube_divide #(.Deep(Deep)) u_divide (
      .clk_i,
      .load_i           (load_i[Last:1]),
      .divisor_i        (divisor),
      .dividends_i      (dividends),
      .early_divisor_o  (early_divisor),
      .early_quotients_o(early_quotients),
      .point_o          (points_o[point])
    );
  end

  localparam int Early = early_divider_stages(Deep);

  logic [Early:1][7:0] exponents_q;

  always_ff @(posedge clk_i) begin
    if (load_i[Early+1]) begin
      automatic divisor_t divisor = g_point[0].early_divisor;
      projection_o <= '{
          face: divisor.face,
          negative: divisor.negative,
          quotients_fx16: {
            g_point[0].early_quotients[1] >> divisor.shifts[1],
            g_point[0].early_quotients[0] >> divisor.shifts[0]
          },
          major_exponent: exponents_q[Early],
          major_fraction: divisor.fraction[22:14]
      };
    end
    for (int stage = Early; stage > 1; stage--) begin
      if (load_i[stage]) exponents_q[stage] <= exponents_q[stage-1];
    end
    if (load_i[1]) exponents_q[1] <= g_point[0].exponent;
  end
endmodule
