// The tags, a pipe(2): numbers each beat, and gives each of its lines a set and way in the data RAM
// and whether it missed. After reset or invalidate_i it takes no beat for Sets cycles, in which it
// empties one set of every bank a cycle, or with ranged_i sweeps it for the lines of range_i and
// those that failed.
module tex_tags
  import tex_counter_start_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter int unsigned Banks        = 4,
  parameter int unsigned Sets         = 16,
  parameter int unsigned Ways         = 4,
  parameter int unsigned LineBytes    = 64,
  parameter bit          SweepsRanges = 1'b0,
  parameter type         row_t        = logic [42:0],
  parameter type         kind_t       = logic [5:0],  // a block_e
  parameter type         place_t      = logic [5:0],
  parameter type         payload_t    = logic,
  localparam type        set_t        = logic [index_bits(Sets)-1:0]
) (
  input  logic               clk_i,
  input  logic               rst_ni,

  input  logic               invalidate_i,
  input  logic               ranged_i,
  input  address_range_t     range_i,
  output logic               clearing_o,
  // A sweep reads each set in the cycle before it writes it back, without the lines of failed_i.
  output logic               sweep_read_o,
  output set_t               sweep_set_o,
  input  logic [Banks-1:0][Ways-1:0] failed_i,

  input  logic               valid_i,
  output logic               ready_o,
  input  payload_t           payload_i,
  input  kind_t              block_i,
  input  logic [Banks-1:0]   accesses_i,
  input  row_t               rows_i[Banks],

  output logic               valid_o,
  input  logic               ready_i,
  output payload_t           payload_o,
  output kind_t              block_o,
  output beat_number_t       number_o,
  output logic [Banks-1:0]   accesses_o,
  output logic [Banks-1:0]   misses_o,
  output row_t               rows_o[Banks],
  output place_t [Banks-1:0] places_o,
  output beat_number_t       victim_users_o[Banks]
);
  set_t clear_set_q;
  logic has_room;
  logic [1:0] load;
  payload_t payload_q;
  kind_t block_q;
  beat_number_t number;  // of the beat in the first stage

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      clearing_o  <= 1'b1;
      clear_set_q <= '0;
    end else if (clearing_o) begin
      clearing_o  <= clear_set_q != set_t'(Sets - 1);
      clear_set_q <= clear_set_q + 1'b1;
    end else if (invalidate_i) begin
      clearing_o  <= 1'b1;
      clear_set_q <= '0;
    end
  end

  tex_pipe_control #(.Stages(2)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i(valid_i && !clearing_o),
    .ready_o(has_room),
    .valid_o,
    .ready_i,
    .load_o (load)
  );

  assign ready_o = has_room && !clearing_o;
  assign number  = number_o + 1'b1;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) number_o <= beat_number_t'(CounterStart - 1);
    else if (load[1]) number_o <= number;
  end

  always_ff @(posedge clk_i) begin
    if (load[1]) begin
      payload_o <= payload_q;
      block_o   <= block_q;
    end
    if (load[0]) begin
      payload_q <= payload_i;
      block_q   <= block_i;
    end
  end

  logic sweep_writes;

  if (SweepsRanges) begin : g_sweep
    logic ranged_q;

    always_ff @(posedge clk_i or negedge rst_ni) begin
      if (!rst_ni) ranged_q <= 1'b0;
      else if (invalidate_i) ranged_q <= ranged_i;
    end

    assign sweep_writes   = clearing_o && ranged_q;
    assign sweep_read_o   = invalidate_i || sweep_writes;
    assign sweep_set_o    = clearing_o ? (clear_set_q + 1'b1) & set_t'(Sets - 1) : '0;
  end else begin : g_no_sweep
    logic unused_ranged;
    assign unused_ranged = ranged_i;
    assign {sweep_read_o, sweep_writes, sweep_set_o} = '0;
  end

  for (genvar bank = 0; bank < Banks; bank++) begin : g_bank
    tex_tag_bank #(
      .Banks       (Banks),
      .Sets        (Sets),
      .Ways        (Ways),
      .LineBytes   (LineBytes),
      .SweepsRanges(SweepsRanges),
      .row_t       (row_t),
      .kind_t      (kind_t),
      .place_t     (place_t)
    ) u_bank (
      .clk_i,
      .rst_ni,
      .clear_i      (clearing_o),
      .clear_set_i  (clear_set_q),
      .sweep_read_i (sweep_read_o),
      .sweep_set_i  (sweep_set_o),
      .sweep_i      (sweep_writes),
      .bank_i       (index_bits(Banks)'(bank)),
      .range_i,
      .failed_i     (failed_i[bank]),
      .load_i       (load),
      .access_i     (accesses_i[bank]),
      .row_i        (rows_i[bank]),
      .block_i      (block_q),
      .number_i     (number),
      .access_o     (accesses_o[bank]),
      .miss_o       (misses_o[bank]),
      .row_o        (rows_o[bank]),
      .place_o      (places_o[bank]),
      .victim_user_o(victim_users_o[bank])
    );
  end
endmodule
