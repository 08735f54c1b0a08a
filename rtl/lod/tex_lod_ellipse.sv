// Latency 6, or 10 if deep, and one more for the direction. Step 4: the major axis of the ellipse that
// two vectors span. The logarithms that only steps 5 and 6 need are taken for anisotropic items alone.
module tex_lod_ellipse
  import tex_datapath_pkg::*;
  import tex_log_pkg::*;
  import tex_lod_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  // The stage in which each step ends. A deep pipeline gives four of them two stages.
  localparam int        Cut      = int'(Datapath.deep),
  localparam int        Squares  = 2 + Cut,
  localparam int        LogRoot  = Squares + 1 + Cut,
  localparam int        Root     = LogRoot + 1 + Cut,
  localparam int        Major    = Root + 1 + Cut
) (
  input  logic                   clk_i,
  input  logic [Major:0]         load_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Each kind of products has its own.
  input  logic [1:0]             lead_load_i,
  input  logic [Major+1:Squares] anisotropic_load_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  scale_t                 scale_i,
  input  vectors_t               vectors_i,
  output scale_t                 scale_o,
  output logic [15:0]            log_major_o,
  output logic [16:0]            log_det_o,  // 0 when det is 0
  output direction_t             direction_o
);
  localparam scale_t UsedScale = used_scale(Datapath.anisotropy, Datapath.cubes);
  // Serial products find det a stage later. Their items are never neighbours, so what rides along
  // needs a register in only every second stage.
  localparam bit IsSerial = Datapath.is_serial && !Datapath.deep;
  localparam int Stride = IsSerial ? 2 : 1;
  localparam int LogDet = Squares + Cut + int'(IsSerial);

  logic [28:0] det;
  major_t major;
  skew_t skew;
  logic [29:0] squares;

  if (IsSerial) begin : g_small_serial
    tex_lod_serial_products #(.Datapath(Datapath)) u_products (
      .clk_i,
      .load_i   (load_i[Squares:0]),
      .lead_load_i,
      .vectors_i,
      .det_o    (det),
      .major_o  (major),
      .skew_o   (skew),
      .squares_o(squares)
    );
  end else begin : g_parallel
    tex_lod_products #(.Datapath(Datapath)) u_products (
      .clk_i,
      .load_i          (load_i[Squares:0]),
      .is_anisotropic_i(anisotropic_load_i[Squares]),
      .vectors_i,
      .det_o           (det),
      .major_o         (major),
      .skew_o          (skew),
      .squares_o       (squares)
    );
  end

  // What rides along, by the stage that holds it.
  scale_t scales_q[Major];
  major_t majors_q[Squares+Stride:Major-1];
  skew_t skews_q[Squares+Stride:Major-1];
  logic [16:0] log_dets_q[LogDet:Major-1];
  logic [15:0] log_2ts_q[LogRoot+1:Major-1];

  // t is the root of p^2 + c'^2.
  logic [15:0] log_t_q;
  logic [14:0] t_q;
  logic is_plain_q, x_is_big_q, negative_q;
  logic signed [17:0] log_sum_q, log_c_q;  // of t + p and of c', over 2t

  always_ff @(posedge clk_i) begin
    if (load_i[Major]) scale_o <= scales_q[Major-Stride];
    for (int stage = Major - Stride; stage >= Stride; stage -= Stride) begin
      if (load_i[stage]) scales_q[stage] <= scales_q[stage-Stride];
    end
    if (load_i[Stride-1]) scales_q[Stride-1] <= scale_i & UsedScale;
  end

  always_ff @(posedge clk_i) begin
    if (anisotropic_load_i[Major]) begin
      is_plain_q <= majors_q[Major-1].is_plain;
      x_is_big_q <= skews_q[Major-1].x_is_big;
      negative_q <= skews_q[Major-1].negative;
    end
    for (int stage = Major - 1; stage > Squares + Stride; stage--) begin
      if (load_i[stage]) majors_q[stage] <= majors_q[stage-1];
      if (anisotropic_load_i[stage]) skews_q[stage] <= skews_q[stage-1];
    end
    if (load_i[Squares+Stride]) majors_q[Squares+Stride] <= major;
    if (anisotropic_load_i[Squares+Stride]) skews_q[Squares+Stride] <= skew;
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
    for (int stage = Major - 1; stage > LogDet; stage--) begin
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
      if (load_i[LogRoot-1]) squares_parts_q <= log_parts(31'(squares));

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
      if (anisotropic_load_i[LogDet]) log_dets_q[LogDet] <= log_of_parts(det_parts_q);
      if (anisotropic_load_i[Squares]) det_parts_q <= log_parts(31'(det));
    end
  end else begin : g_standard_logs
    always_ff @(posedge clk_i) begin
      if (anisotropic_load_i[Major]) begin
        log_sum_q <= log_over_2t(sum_parts());
        log_c_q   <= log_over_2t(log_parts(31'(skews_q[Root].c_top)));
      end
      carry_logs();
      if (anisotropic_load_i[LogDet]) log_dets_q[LogDet] <= log_of(31'(det));

      if (load_i[Major]) log_major_o <= log_of_major(major_parts());
      if (load_i[Root]) t_q <= exp_of(18'(log_t_q));
      if (load_i[LogRoot]) log_t_q <= 16'(log_of(31'(squares)) >> 1);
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
