// Latency 2. Step 2: on a cube, the derivatives of the direction become those of the position on
// its face, times the major axis. Other derivatives pass through.
module tex_lod_project
  import tex_datapath_pkg::*;
  import tex_front_pkg::*;
  import tex_log_pkg::*;
  import tex_lod_pkg::*;
  import tex_dense_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic                   clk_i,
  input  logic [1:0]             load_i,
  input  logic [1:0]             is_cube_i,      // of the item that enters each stage
  input  limits_t                limits_i,
  input  difference_t [2:0][1:0] differences_i,
  input  projection_t            cube_i,
  output limits_t                limits_o,
  output logic signed [20:0]     log_divisor_o,  // of twice the major axis; 0 off a cube
  output derivatives_t           derivatives_o
);
  // s * dma.
  typedef struct packed {
    logic        has_exponent;  // dma is not 0
    logic        negative;
    logic [8:0]  exponent;
    logic [16:0] magnitude;
  } product_t;

  localparam difference_t [2:0][1:0] UsedDifferences =
      used_differences(Datapath.volumes, Datapath.is_serial);
  localparam int FirstBy = Datapath.is_serial ? 1 : 0;

  limits_t limits_q;
  logic signed [20:0] log_divisor_q;
  difference_t [2:0][1:0] along_q;
  product_t [1:0][1:0] products_q;

  function automatic difference_t picked(signed_axis_t which, logic by);
    difference_t difference;
    difference = which.axis[1] ? differences_i[2][by] :
        which.axis[0] ? differences_i[1][by] : differences_i[0][by];
    difference.negative ^= which.negated;
    return difference;
  endfunction

  function automatic logic [16:0] times_fx16(logic [16:0] quotient, logic [16:0] magnitude);
    return 17'((Datapath.dense ? 33'(booth(64'(magnitude), 18, 18'(quotient), 18))
                               : 33'(quotient) * 33'(magnitude)) >> 16);
  endfunction

  // The sign of a 0 means nothing.
  function automatic derivative_t projected(difference_t along, product_t product);
    logic [8:0] exponent;
    logic subtracts;
    logic signed [18:0] value;  // with the sign of `along` taken out
    exponent = product.has_exponent && (!along.magnitude[16] || product.exponent > along.exponent) ?
        product.exponent : along.exponent;
    subtracts = along.negative == product.negative;
    value = (19'(along.magnitude) >> exponent - along.exponent) + 19'(subtracts) +
        (19'(product.magnitude) >> exponent - product.exponent ^ {19{subtracts}});
    return {value[18] ^ along.negative, exponent, 18'(value[18] ? -value : value)};
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      limits_q <= limits_i;
      if (is_cube_i[0] && Datapath.cubes) begin
        if (cube_i.major_exponent == '0) limits_q.is_unbounded <= 1'b1;
        log_divisor_q <= {9'(cube_i.major_exponent) - 9'd126, 12'b0} +
            21'(log_of_fraction(cube_i.major_fraction));
        for (int by = 0; by < 2; by++) begin
          automatic difference_t major;
          major = picked(major_axis(cube_i.face), 1'(by));
          along_q[0][by] <= picked(s_axis(cube_i.face), 1'(by));
          along_q[1][by] <= picked(t_axis(cube_i.face), 1'(by));
          along_q[2][by] <= '0;
          for (int axis = 0; axis < 2; axis++) begin
            products_q[axis][by] <= '{
                has_exponent: major.magnitude[16],
                negative: major.negative ^ cube_i.negative[axis],
                exponent: major.exponent,
                magnitude: times_fx16(cube_i.quotients_fx16[axis], major.magnitude)
            };
          end
        end
      end else begin
        log_divisor_q <= '0;
        along_q <= differences_i & UsedDifferences;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      limits_o <= limits_q;
      log_divisor_o <= log_divisor_q;
      for (int axis = 0; axis < 3; axis++) begin
        for (int by = 0; by < 2; by++) begin
          automatic difference_t along;
          automatic derivative_t derivative;
          along = along_q[axis][by];
          derivative = {along.negative, along.exponent, 18'(along.magnitude)};
          if (axis < 2 && is_cube_i[1] && Datapath.cubes) begin
            derivative = projected(along, products_q[axis%2][by]);
          end
          derivatives_o[axis][by] <= by >= FirstBy ? derivative : '0;
        end
      end
    end
  end
endmodule
