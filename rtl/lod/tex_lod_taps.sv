// Latency 5, or 6 if deep. Step 6: the number of anisotropic taps, and half the step between them.
module tex_lod_taps
  import tex_datapath_pkg::*;
  import tex_front_pkg::*;
  import tex_log_pkg::*;
  import tex_lod_pkg::*;
  import tex_dense_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  // The stage in which each step ends, after that of the first.
  localparam int        Step     = 1 + int'(Datapath.deep),
  localparam int        Factors  = Step + 1,
  localparam int        Products = Factors + 1,
  localparam int        Last     = Products + 1
) (
  input  logic                   clk_i,
  input  logic [Last:0]          load_i,
  input  logic [14:0]            log_ratio_i,
  input  logic signed [21:0]     lod_fx12_i,
  input  direction_t             direction_i,
  input  difference_t [1:0][1:0] differences_i,  // comes with the fourth stage
  output taps_t                  taps_o
);
  typedef struct packed {
    logic        negative;
    logic [14:0] magnitude;
  } factor_t;

  typedef struct packed {
    logic        negative;
    logic [7:0]  shift;      // to the right, of the magnitude times 256
    logic [31:0] magnitude;
  } product_t;

  logic [14:0] log_taps_q;
  logic [11:0] excess_fx8_q;  // R - 256
  logic signed [17:0] log_step_q;
  direction_t first_direction_q, direction_q;
  logic [3:0] step_count_q, factors_count_q, products_count_q;  // of taps, less 1
  difference_t [1:0][1:0] differences;  // for stage Products
  factor_t [1:0] factors_q;  // Kx, Ky
  product_t [1:0][1:0] products_q;

  // A product that is not 0 has 17 bits or more, and so saturates with a shift of 0.
  function automatic logic signed [25:0] term(product_t product);
    logic [39:0] shifted;
    logic [25:0] magnitude;
    shifted   = {product.magnitude, 8'b0} >> product.shift;
    magnitude = {2'b0, shifted[39:24] != '0 ? 24'hff_ffff : shifted[23:0]};
    return (magnitude ^ {26{product.negative}}) + 26'(product.negative);
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      automatic logic signed [21:0] log_taps;
      log_taps = 22'(log_ratio_i) + (lod_fx12_i < 0 ? lod_fx12_i : '0);
      if (log_taps < 0) log_taps = '0;
      log_taps_q <= 15'(log_taps);
      excess_fx8_q <= 12'(exp_of(18'(log_taps[14:0]) + 18'(8 * LogOne)) - 15'd256);
      first_direction_q <= direction_i;
    end
  end

  function automatic logic [3:0] count_minus_1();
    return 4'(excess_fx8_q + 12'd224 >> 8);
  endfunction

  task automatic find_step(log_parts_t excess, logic [14:0] log_taps, logic [3:0] count,
                           direction_t direction);
    step_count_q <= count;
    log_step_q <= 18'(log_of_parts(excess)) - 18'(log_taps) - 18'(log_of(31'(count))) +
        18'(7 * LogOne);
    direction_q <= direction;
  endtask

  if (Datapath.deep) begin : g_deep
    log_parts_t excess_q;
    logic [14:0] late_log_taps_q;
    logic [3:0] count_q;
    direction_t second_direction_q;

    always_ff @(posedge clk_i) begin
      if (load_i[Factors]) differences <= differences_i;
      if (load_i[Step]) find_step(excess_q, late_log_taps_q, count_q, second_direction_q);
      if (load_i[1]) begin
        excess_q <= log_parts(31'(excess_fx8_q));
        {late_log_taps_q, count_q} <= {log_taps_q, count_minus_1()};
        second_direction_q <= first_direction_q;
      end
    end
  end else begin : g_standard
    assign differences = differences_i;

    always_ff @(posedge clk_i) begin
      if (load_i[Step]) begin
        find_step(log_parts(31'(excess_fx8_q)), log_taps_q, count_minus_1(), first_direction_q);
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[Factors]) begin
      automatic factor_t big, little;
      big = {1'b0, exp_of(18'(direction_q.log_big) + log_step_q)};
      little = {direction_q.negative, exp_of(direction_q.log_small + log_step_q)};
      if (direction_q.is_plain) little.magnitude = '0;
      factors_count_q <= step_count_q;
      factors_q <= direction_q.x_is_big ? {little, big} : {big, little};
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[Products]) begin
      products_count_q <= factors_count_q;
      for (int axis = 0; axis < 2; axis++) begin
        for (int by = 0; by < 2; by++) begin
          automatic difference_t difference;
          difference = differences[axis][by];
          products_q[axis][by] <= '{
              negative: difference.negative ^ factors_q[by].negative,
              shift: difference.exponent > 9'(ExponentBias) ? '0 :
                  8'(9'(ExponentBias) - difference.exponent),
              magnitude: Datapath.dense ?
                  32'(booth(64'(difference.magnitude), 18, 18'(factors_q[by].magnitude), 16)) :
                  32'(difference.magnitude) * 32'(factors_q[by].magnitude)
          };
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[Last]) begin
      taps_o <= '{
          count_minus_1: products_count_q,
          half_v_fx24: term(products_q[1][0]) + term(products_q[1][1]),
          half_u_fx24: term(products_q[0][0]) + term(products_q[0][1])
      };
    end
  end
endmodule
