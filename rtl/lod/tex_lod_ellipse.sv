// Latency 6, or 10 if deep, and one more for the direction. Step 4: the major axis of the ellipse that
// two vectors span. The logarithms that only steps 5 and 6 need are taken for anisotropic items alone.
module tex_lod_ellipse
  import tex_datapath_pkg::*;
  import tex_log_pkg::*;
  import tex_lod_pkg::*;
  import tex_dense_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  // The stage in which each step ends. A deep pipeline gives four of them two stages.
  localparam int        Cut      = int'(Datapath.deep),
  localparam int        Products = Cut,
  localparam int        Skew     = Products + 1,
  localparam int        Squares  = Skew + 1,
  localparam int        LogRoot  = Squares + 1 + Cut,
  localparam int        Root     = LogRoot + 1 + Cut,
  localparam int        Major    = Root + 1 + Cut
) (
  input  logic                   clk_i,
  input  logic [Major:0]         load_i,
  input  logic [Major+1:Squares] anisotropic_load_i,
  input  scale_t                 scale_i,
  input  vectors_t               vectors_i,
  output scale_t                 scale_o,
  output logic [15:0]            log_major_o,
  output logic [16:0]            log_det_o,  // 0 when det is 0
  output direction_t             direction_o
);
  // Some component has all 14 bits, so the low 16 bits of these sums never reach a logarithm.
  typedef struct packed {
    logic        is_plain;
    logic [14:0] base;  // max(a, b) >> 16 when plain, else (a + b) >> 16
  } major_t;

  typedef struct packed {
    logic        x_is_big;
    logic        negative;
    logic [13:0] p;
    logic [14:0] c_top;
  } skew_t;

  // Dot and cross products.
  logic [29:0] a_q, b_q;
  logic signed [30:0] c_q;
  logic signed [29:0] cross_q[3];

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
  logic [28:0] det_q;
  logic [14:0] sum_q;
  logic [13:0] larger_q;

  always_ff @(posedge clk_i) begin
    if (load_i[Skew]) begin
      automatic logic [28:0] det;
      automatic logic signed [30:0] b_less_a;
      det = '0;
      for (int axis = 0; axis < 3; axis++) begin
        automatic logic [28:0] magnitude;
        magnitude = 29'(cross_q[axis][29] ? -cross_q[axis] : cross_q[axis]);
        if (axis == 0 || magnitude > det) det = magnitude;
      end
      b_less_a = 31'(b_q) - 31'(a_q);
      det_q <= det;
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

  // What rides along, by the stage that holds it.
  scale_t scales_q[Major];
  major_t majors_q[Squares:Major-1];
  skew_t skews_q[Squares:Major-1];
  logic [16:0] log_dets_q[Squares+Cut:Major-1];
  logic [15:0] log_2ts_q[LogRoot+1:Major-1];

  // t is the root of p^2 + c'^2.
  logic [29:0] squares_q;
  logic [15:0] log_t_q;
  logic [14:0] t_q;
  logic is_plain_q, x_is_big_q, negative_q;
  logic signed [17:0] log_sum_q, log_c_q;  // of t + p and of c', over 2t

  always_ff @(posedge clk_i) begin
    if (load_i[Major]) scale_o <= scales_q[Major-1];
    for (int stage = Major - 1; stage > 0; stage--) begin
      if (load_i[stage]) scales_q[stage] <= scales_q[stage-1];
    end
    if (load_i[0]) scales_q[0] <= scale_i;
  end

  always_ff @(posedge clk_i) begin
    if (anisotropic_load_i[Major]) begin
      is_plain_q <= majors_q[Major-1].is_plain;
      x_is_big_q <= skews_q[Major-1].x_is_big;
      negative_q <= skews_q[Major-1].negative;
    end
    for (int stage = Major - 1; stage > Squares; stage--) begin
      if (load_i[stage]) majors_q[stage] <= majors_q[stage-1];
      if (anisotropic_load_i[stage]) skews_q[stage] <= skews_q[stage-1];
    end
    if (load_i[Squares]) begin
      majors_q[Squares] <=
          skew_q.c_top == '0 || det_q[28:17] == '0 ? {2'b10, larger_q} : {1'b0, sum_q};
      squares_q <= Datapath.dense ? squared(15'(skew_q.p)) + squared(skew_q.c_top) :
          30'(skew_q.p) * 30'(skew_q.p) + 30'(skew_q.c_top) * 30'(skew_q.c_top);
    end
    if (anisotropic_load_i[Squares]) skews_q[Squares] <= skew_q;
  end

  // The halves of the three logarithms that end in stage Major.

  function automatic log_parts_t major_parts();
    return log_parts(majors_q[Root].is_plain ? 31'(majors_q[Root].base)
                                             : 31'(majors_q[Root].base) + 31'(t_q) >> 1);
  endfunction

  function automatic log_parts_t sum_parts();
    return log_parts(31'(t_q) + 31'(skews_q[Root].p));
  endfunction

  function automatic logic [15:0] log_of_major(log_parts_t square);
    return 16'(log_of_parts(square) + 17'(16 * LogOne) >> 1);
  endfunction

  function automatic logic signed [17:0] log_over_2t(log_parts_t parts);
    return 18'(log_of_parts(parts)) - 18'(log_2ts_q[Major-1]);
  endfunction

  task automatic carry_logs();
    if (anisotropic_load_i[Major]) log_det_o <= Datapath.anisotropy ? log_dets_q[Major-1] : '0;
    for (int stage = Major - 1; stage > Squares + Cut; stage--) begin
      if (anisotropic_load_i[stage]) log_dets_q[stage] <= log_dets_q[stage-1];
    end
    if (anisotropic_load_i[LogRoot+1]) log_2ts_q[LogRoot+1] <= log_t_q + 16'(LogOne);
  endtask

  if (Datapath.deep) begin : g_deep_logs
    log_parts_t det_parts_q, squares_parts_q, major_parts_q, sum_parts_q, c_parts_q;
    exp_parts_t t_parts_q;

    always_ff @(posedge clk_i) begin
      if (load_i[Major]) log_major_o <= log_of_major(major_parts_q);
      if (load_i[Major-1]) major_parts_q <= major_parts();
      if (load_i[Root]) t_q <= exp_of_parts(t_parts_q);
      if (load_i[Root-1]) t_parts_q <= exp_parts(18'(log_t_q));
      if (load_i[LogRoot]) log_t_q <= 16'(log_of_parts(squares_parts_q) >> 1);
      if (load_i[LogRoot-1]) squares_parts_q <= log_parts(31'(squares_q));

      if (anisotropic_load_i[Major]) begin
        log_sum_q <= log_over_2t(sum_parts_q);
        log_c_q   <= log_over_2t(c_parts_q);
      end
      if (anisotropic_load_i[Major-1]) begin
        sum_parts_q <= sum_parts();
        c_parts_q <= log_parts(31'(skews_q[Root].c_top));
        log_2ts_q[Major-1] <= log_2ts_q[Root];
      end
      if (anisotropic_load_i[Root]) log_2ts_q[Root] <= log_2ts_q[Root-1];
      carry_logs();
      if (anisotropic_load_i[Squares+1]) log_dets_q[Squares+1] <= log_of_parts(det_parts_q);
      if (anisotropic_load_i[Squares]) det_parts_q <= log_parts(31'(det_q));
    end
  end else begin : g_standard_logs
    always_ff @(posedge clk_i) begin
      if (anisotropic_load_i[Major]) begin
        log_sum_q <= log_over_2t(sum_parts());
        log_c_q   <= log_over_2t(log_parts(31'(skews_q[Root].c_top)));
      end
      carry_logs();
      if (anisotropic_load_i[Squares]) log_dets_q[Squares] <= log_of(31'(det_q));

      if (load_i[Major]) log_major_o <= log_of_major(major_parts());
      if (load_i[Root]) t_q <= exp_of(18'(log_t_q));
      if (load_i[LogRoot]) log_t_q <= 16'(log_of(31'(squares_q)) >> 1);
    end
  end

  always_ff @(posedge clk_i) begin
    if (anisotropic_load_i[Major+1]) begin
      automatic direction_t direction;
      direction = '{
          is_plain: is_plain_q,
          x_is_big: x_is_big_q,
          negative: negative_q,
          log_big: is_plain_q ? '0 : 14'(log_sum_q >>> 1),
          log_small: log_c_q - (log_sum_q >>> 1)
      };
      direction_o <= Datapath.anisotropy ? direction : '0;
    end
  end
endmodule
