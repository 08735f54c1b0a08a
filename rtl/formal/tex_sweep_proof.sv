// The tags hit just the lines that they hold, through any sweeps: one drops the lines made from its
// range and those that failed, and no other. A miss then takes an empty way before any other.
module tex_sweep_proof
  import tex_descriptor_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Sets   = 2,
  parameter  int unsigned Ways   = 2,
  localparam type         line_t = logic [3:0]
) (
  input logic            clk_i,
  input logic            valid_i,
  input line_t           line_i,
  input logic            is_bc1_i,
  input logic            ready_i,
  input logic            invalidate_i,
  input logic            ranged_i,
  input line_t           first_i,  // lines of memory
  input line_t           last_i,
  input logic [1:0][4:0] bytes_i,  // where in them the range starts and ends
  input logic [Ways-1:0] failed_i
);
  localparam int unsigned Places = Sets * Ways;
  localparam int unsigned Bc1Log2Expansion = 3;

  typedef logic [index_bits(Places)-1:0] place_t;
  typedef logic [index_bits(Sets)-1:0] set_t;

  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  logic invalidate, clearing, sweep_reads, in_ready, out_valid, is_bc1, miss, ranged_q;
  logic [1:0] inside_q;
  line_t first_q, last_q, lines[1];
  set_t sweep_set, swept_set_q;
  place_t place;

  assign invalidate = invalidate_i && inside_q == '0 && !clearing && !valid_i;

  tex_tags #(
    .Banks       (1),
    .Sets        (Sets),
    .Ways        (Ways),
    .LineBytes   (32),
    .SweepsRanges(1'b1),
    .row_t       (line_t),
    .kind_t      (logic),
    .place_t     (place_t)
  ) u_tags (
    .clk_i,
    .rst_ni        (rst_n),
    .invalidate_i  (invalidate),
    .ranged_i,
    .range_i       ({48'({first_q, bytes_i[0]}), 48'({last_q, bytes_i[1]})}),
    .clearing_o    (clearing),
    .sweep_read_o  (sweep_reads),
    .sweep_set_o   (sweep_set),
    .failed_i,
    .valid_i,
    .ready_o       (in_ready),
    .payload_i     (1'b0),
    .block_i       (1'(is_bc1_i ? BlockBc1 : BlockNone)),
    .accesses_i    (1'b1),
    .rows_i        ('{line_i}),
    .valid_o       (out_valid),
    .ready_i,
    .payload_o     (),
    .block_o       (is_bc1),
    .number_o      (),
    .accesses_o    (),
    .misses_o      (miss),
    .rows_o        (lines),
    .places_o      (place),
    .victim_users_o()
  );

  // What each place should hold, after the beats that have left.
  struct packed {
    logic  valid;
    logic  is_bc1;
    line_t line;
  } held_q[Places];

  always_ff @(posedge clk_i) begin
    inside_q <= inside_q + 2'(valid_i && in_ready) - 2'(out_valid && ready_i);
    if (invalidate) {ranged_q, first_q, last_q} <= {ranged_i, first_i, last_i};
    if (sweep_reads) swept_set_q <= sweep_set;
    if (out_valid && ready_i) held_q[place] <= {1'b1, is_bc1, lines[0]};
    for (int p = 0; p < Places; p++) begin
      automatic line_t source = held_q[p].line >> (held_q[p].is_bc1 ? Bc1Log2Expansion : 0);
      if (clearing && (!ranged_q || (swept_set_q == p % Sets && failed_i[p/Sets]) ||
                       (source >= first_q && source <= last_q))) begin
        held_q[p] <= '0;
      end
    end
  end

  logic [Places-1:0] holds_line, empty_in_set;

  always_comb begin
    for (int p = 0; p < Places; p++) begin
      holds_line[p]   = held_q[p] == {1'b1, is_bc1, lines[0]};
      empty_in_set[p] = !held_q[p].valid && p % Sets == place % Sets;
    end
    if (out_valid) HitsJustWhatItHolds : assert (holds_line == (miss ? '0 : Places'(1) << place));
    if (out_valid && miss) TakesAnEmptyWay : assert (empty_in_set == '0 || empty_in_set[place]);
  end
endmodule
