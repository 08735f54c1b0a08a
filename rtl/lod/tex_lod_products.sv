// Latency 3, or 4 if deep. The start of step 4: the products of two vectors, and p^2 + c'^2.
module tex_lod_products
  import tex_datapath_pkg::*;
  import tex_lod_pkg::*;
  import tex_dense_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  // The stage in which each step ends.
  localparam int        Products = int'(Datapath.deep),
  localparam int        Skew     = Products + 1,
  localparam int        Squares  = Skew + 1
) (
  input  logic             clk_i,
  input  logic [Squares:0] load_i,
  input  logic             is_anisotropic_i,  // the item that enters the last stage
  input  vectors_t         vectors_i,
  output logic [28:0]      det_o,             // a stage before the others
  output major_t           major_o,
  output skew_t            skew_o,
  output logic [29:0]      squares_o
);
  // Dot and cross products.
  logic [29:0] a_q, b_q;
  logic signed [30:0] c_q;
  crosses_t cross_q;

  function automatic logic signed [30:0] times(logic signed [14:0] x, logic signed [14:0] y);
    return Datapath.dense ? $signed(31'(booth(64'(x), 15, 18'(y), 15))) : x * y;
  endfunction

  function automatic logic signed [30:0] dot_term(logic [1:0] axis, logic left, logic right);
    return axis == 2'd2 && !Datapath.volumes ? '0
         : Datapath.dense && left == right ? 31'(signed_squared(vectors_i[axis][left]))
         : times(vectors_i[axis][left], vectors_i[axis][right]);
  endfunction

  function automatic logic signed [29:0] cross_term(int axis, logic by);
    return axis != 0 && !Datapath.volumes ? '0
         : 30'(times(vectors_i[axis][by], vectors_i[(axis+1)%3][!by]));
  endfunction

  if (Datapath.deep) begin : g_deep_products
    logic [29:0] a_terms_q[3], b_terms_q[3];
    logic signed [29:0] c_terms_q[3], cross_terms_q[3][2];

    always_ff @(posedge clk_i) begin
      if (load_i[Products]) begin
        a_q <= a_terms_q[0] + a_terms_q[1] + a_terms_q[2];
        b_q <= b_terms_q[0] + b_terms_q[1] + b_terms_q[2];
        c_q <= 31'(c_terms_q[0]) + 31'(c_terms_q[1]) + 31'(c_terms_q[2]);
        for (int n = 0; n < 3; n++) cross_q[n] <= cross_terms_q[n][0] - cross_terms_q[n][1];
      end
      if (load_i[0]) begin
        for (int axis = 0; axis < 3; axis++) begin
          a_terms_q[axis] <= 30'(dot_term(2'(axis), 1'b0, 1'b0));
          b_terms_q[axis] <= 30'(dot_term(2'(axis), 1'b1, 1'b1));
          c_terms_q[axis] <= 30'(dot_term(2'(axis), 1'b0, 1'b1));
          for (int by = 0; by < 2; by++) cross_terms_q[axis][by] <= cross_term(axis, 1'(by));
        end
      end
    end
  end else begin : g_standard_products
    function automatic logic signed [30:0] dot(logic left, logic right);
      return dot_term(2'd0, left, right) + dot_term(2'd1, left, right) + dot_term(2'd2, left, right);
    endfunction

    always_ff @(posedge clk_i) begin
      if (load_i[Products]) begin
        a_q <= 30'(dot(1'b0, 1'b0));
        b_q <= 30'(dot(1'b1, 1'b1));
        c_q <= dot(1'b0, 1'b1);
        for (int n = 0; n < 3; n++) cross_q[n] <= cross_term(n, 1'b0) - cross_term(n, 1'b1);
      end
    end
  end

  // Magnitudes.
  skew_t skew_q;
  logic [14:0] sum_q;
  logic [13:0] larger_q;

  always_ff @(posedge clk_i) begin
    if (load_i[Skew]) begin
      automatic logic signed [30:0] b_less_a;
      b_less_a = 31'(b_q) - 31'(a_q);
      det_o <= det_of(cross_q);
      sum_q <= 15'(31'(a_q) + 31'(b_q) >> 16);
      larger_q <= b_less_a[30] ? a_q[29:16] : b_q[29:16];
      skew_q <= '{
          x_is_big: b_less_a[30],
          negative: c_q[30],
          p: 14'((b_less_a[30] ? -b_less_a : b_less_a) >> 16),
          c_top: 15'((c_q[30] ? -c_q : c_q) >> 15)
      };
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[Squares]) begin
      major_o <= major_of(skew_q.c_top, det_o[28:17], larger_q, sum_q);
      squares_o <= Datapath.dense ? squared(15'(skew_q.p)) + squared(skew_q.c_top) :
          30'(skew_q.p) * 30'(skew_q.p) + 30'(skew_q.c_top) * 30'(skew_q.c_top);
    end
    if (is_anisotropic_i) skew_o <= Datapath.anisotropy ? skew_q : '0;
  end
endmodule
