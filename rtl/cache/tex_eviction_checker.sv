// Asserts that every beat reads the very line that the tags promised it: neither before its fill
// has ended, nor after the next one has begun. For simulation alone.
//
// It shares nothing with the rule that it checks. Misses are numbered in the order in which their
// lines are read and written, and each place remembers which one it holds.
module tex_eviction_checker
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Banks     = 4,
  parameter  int unsigned Places    = 64,
  parameter  int unsigned FifoDepth = 128,
  localparam type         bank_t    = logic [index_bits(Banks)-1:0],
  localparam type         place_t   = logic [index_bits(Places)-1:0]
) (
  input logic               clk_i,
  input logic               rst_ni,

  input logic               queued_i,  // a beat enters the latency FIFO
  input logic [Banks-1:0]   queued_misses_i,
  input place_t [Banks-1:0] queued_places_i,

  input logic               read_i,  // a beat leaves it
  input logic [Banks-1:0]   read_accesses_i,
  input place_t [Banks-1:0] read_places_i,

  input logic               write_i,
  input bank_t              write_bank_i,
  input place_t             write_place_i,
  input logic               line_written_i
);
  typedef logic [index_bits(FifoDepth)-1:0] entry_t;

  longint misses_q, fills_q;
  entry_t queued_q, read_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      misses_q <= 0;
      fills_q  <= 0;
      queued_q <= '0;
      read_q   <= '0;
    end else begin
      if (queued_i) misses_q <= misses_q + 64'($countones(queued_misses_i));
      if (line_written_i) fills_q <= fills_q + 1;
      if (queued_i) queued_q <= queued_q + 1'b1;
      if (read_i) read_q <= read_q + 1'b1;
    end
  end

  for (genvar bank = 0; bank < Banks; bank++) begin : g_bank
    longint promised_q[Places];  // the last miss that was given the place
    longint held_q[Places];  // -1 during a fill
    longint expected_q[2**$bits(entry_t)];  // by each queued beat

    always_ff @(posedge clk_i) begin
      if (read_i && read_accesses_i[bank]) begin
        NoEarlyEvictionOrRead : assert (held_q[read_places_i[bank]] == expected_q[read_q]);
      end
      if (queued_i && queued_misses_i[bank]) begin
        automatic longint miss = misses_q + 64'($countones(queued_misses_i << (Banks - bank)));
        promised_q[queued_places_i[bank]] <= miss;
        expected_q[queued_q] <= miss;
      end else if (queued_i) begin
        expected_q[queued_q] <= promised_q[queued_places_i[bank]];
      end
      if (write_i && write_bank_i == bank) held_q[write_place_i] <= line_written_i ? fills_q : -1;
    end
  end
endmodule
