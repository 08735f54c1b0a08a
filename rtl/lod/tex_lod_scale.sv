// Latency 3, or 4 if deep. Step 3: the derivatives in texels, as two vectors of 14 bits and their
// common scale.
module tex_lod_scale
  import tex_datapath_pkg::*;
  import tex_log_pkg::*;
  import tex_lod_pkg::*;
  import tex_dense_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  localparam int        Last     = 2 + int'(Datapath.deep)
) (
  input  logic               clk_i,
  input  logic [Last:0]      load_i,
  input  limits_t            limits_i,
  input  logic signed [20:0] log_divisor_i,
  input  derivatives_t       derivatives_i,
  output scale_t             scale_o,
  output vectors_t           vectors_o  // [axis][X, Y]
);
  localparam int VectorBits = 14;
  // So far out that the LOD stops at its limit, whatever the vectors are.
  localparam logic signed [21:0] LogHuge = 22'(256 * LogOne);

  typedef struct packed {
    logic        negative;
    logic [8:0]  exponent;
    logic [31:0] magnitude;
  } product_t;

  // The product's leading bits. `top` is its exponent plus its length, or 0 if it is 0.
  typedef struct packed {
    logic                  negative;
    logic [8:0]            top;
    logic [VectorBits-1:0] magnitude;
  } leading_t;

  typedef struct packed {
    logic               is_unbounded;
    logic [3:0]         max_taps_minus_1;
    logic signed [20:0] log_divisor;
  } rider_t;

  localparam rider_t UsedRider = {1'b1, {4{Datapath.anisotropy}}, {21{Datapath.cubes}}};
  localparam int DerivativeBits = Datapath.cubes ? 18 : 17;
  localparam logic [17:0] UsedMagnitude = 18'(ones(DerivativeBits));

  product_t products_q[3][2];
  leading_t leading_q[3][2];
  rider_t first_rider_q, second_rider_q;

  function automatic logic [8:0] larger(logic [8:0] a, logic [8:0] b);
    return a > b ? a : b;
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      first_rider_q <= {limits_i.is_unbounded, limits_i.max_taps_minus_1, log_divisor_i} & UsedRider;
      for (int axis = 0; axis < 3; axis++) begin
        automatic logic [14:0] size;
        size = axis == 0 ? limits_i.extent.width :
            axis == 1 ? limits_i.extent.height : 15'(limits_i.extent.depth);
        for (int by = 0; by < 2; by++) begin
          automatic derivative_t derivative;
          derivative = derivatives_i[axis][by];
          derivative.magnitude &= UsedMagnitude;
          products_q[axis][by] <= {
            derivative.negative,
            derivative.exponent,
            Datapath.dense ? 32'(booth(64'(derivative.magnitude), DerivativeBits + 1, 18'(size), 16))
                           : 32'(derivative.magnitude) * 32'(size)
          };
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      second_rider_q <= first_rider_q;
      for (int axis = 0; axis < 3; axis++) begin
        for (int by = 0; by < 2; by++) begin
          automatic product_t product;
          automatic leading_t leading;
          product = products_q[axis][by];
          leading = '0;
          if (product.magnitude != '0 && (axis < 2 || Datapath.volumes)) begin
            automatic left_aligned_t aligned;
            aligned = left_aligned(product.magnitude, Datapath.cubes ? 5 : 4);
            leading = {
              product.negative,
              product.exponent + 9'd32 - 9'(aligned.zeros),
              VectorBits'(aligned.bits >> 32 - VectorBits)
            };
          end
          leading_q[axis][by] <= by == 0 && Datapath.is_serial ? leading_q[axis][1] : leading;
        end
      end
    end
  end

  function automatic logic [8:0] highest_top();
    return larger(
        larger(larger(leading_q[0][0].top, leading_q[0][1].top),
               larger(leading_q[1][0].top, leading_q[1][1].top)),
        larger(leading_q[2][0].top, leading_q[2][1].top));
  endfunction

  function automatic logic signed [14:0] component(leading_t leading, logic [8:0] top);
    logic [14:0] magnitude;
    magnitude = 15'(leading.magnitude) >> (top - leading.top);
    return leading.negative ? -magnitude : magnitude;
  endfunction

  function automatic scale_t scale_of(rider_t rider, logic [8:0] top);
    if (rider.is_unbounded) return {4'b0, LogHuge};
    if (top == '0) return {4'b0, -LogHuge};
    return {rider.max_taps_minus_1,
            {10'(top) - 10'(ExponentBias + VectorBits), 12'b0} - 22'(rider.log_divisor)};
  endfunction

  if (Datapath.deep) begin : g_deep
    logic [8:0] top_q;
    leading_t late_leading_q[3][2];
    rider_t third_rider_q;

    always_ff @(posedge clk_i) begin
      if (load_i[3]) scale_o <= scale_of(third_rider_q, top_q);
      if (load_i[2]) {top_q, third_rider_q} <= {highest_top(), second_rider_q};
      for (int axis = 0; axis < 3; axis++) begin
        for (int by = 0; by < 2; by++) begin
          if (load_i[3]) vectors_o[axis][by] <= component(late_leading_q[axis][by], top_q);
          if (load_i[2]) late_leading_q[axis][by] <= leading_q[axis][by];
        end
      end
    end
  end else begin : g_standard
    always_ff @(posedge clk_i) begin
      if (load_i[2]) begin
        automatic logic [8:0] top = highest_top();
        scale_o <= scale_of(second_rider_q, top);
        for (int axis = 0; axis < 3; axis++) begin
          for (int by = 0; by < 2; by++) vectors_o[axis][by] <= component(leading_q[axis][by], top);
        end
      end
    end
  end
endmodule
