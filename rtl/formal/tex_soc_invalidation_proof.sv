// From a command or a failed read on, tex_soc holds requests until the core has been given an
// invalidation that covers it, and a command ends only once the core has carried that out. Any
// invalidation covers a failed read, which by itself costs no other line.
module tex_soc_invalidation_proof
  import tex_cache_pkg::*;
(
  input logic clk_i,
  input logic command_all_i,
  input logic command_range_i,
  input logic range_i,  // one bit tells ranges apart
  input logic read_failed_i,
  input logic idle_i,
  input logic awake_i
);
  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  logic busy, done, holds, valid, ranged, core_idle, starts, is_empty;
  address_range_t range, swept_range_q;
  logic all_owed_q, failure_owed_q, started_q, command_owed_q, sweeping_q;
  logic [1:0] ranges_owed_q;

  // The core is busy for at least a cycle after it takes an invalidation.
  assign core_idle = idle_i && !started_q;
  assign starts    = valid && core_idle && awake_i;
  assign is_empty  = range.first > range.last;

  tex_soc_invalidation u_invalidation (
    .clk_i,
    .rst_ni          (rst_n),
    .command_all_i,
    .command_range_i,
    .range_i         (96'(range_i)),
    .busy_o          (busy),
    .done_o          (done),
    .read_failed_i,
    .holds_requests_o(holds),
    .core_idle_i     (core_idle),
    .valid_o         (valid),
    .ready_i         (core_idle && awake_i),
    .ranged_o        (ranged),
    .range_o         (range)
  );

  always_ff @(posedge clk_i) begin
    if (rst_n) begin
      started_q      <= starts;
      sweeping_q     <= (starts ? ranged : sweeping_q && !core_idle) && !is_empty;
      swept_range_q  <= range;
      command_owed_q <= command_all_i || command_range_i || (command_owed_q && !starts);
      failure_owed_q <= read_failed_i || (failure_owed_q && !starts);
      all_owed_q     <= command_all_i || (all_owed_q && !(starts && !ranged));
      for (int r = 0; r < 2; r++) begin
        ranges_owed_q[r] <= (command_range_i && range_i == 1'(r)) ||
                            (ranges_owed_q[r] && !(starts && (!ranged || range == 96'(r))));
      end
    end
  end

  always_comb begin
    HoldsWhileOwed : assert ((holds && valid) || {all_owed_q, failure_owed_q, ranges_owed_q} == '0);
    BusyWhileOwed : assert (busy || !command_owed_q);
    EndsOnlyWhenDone : assert (!done || (!command_owed_q && core_idle));
    RangeHoldsStill : assert (!sweeping_q || range == swept_range_q);
    FailureCostsNoOtherLine : assert (!valid || busy || (ranged && is_empty));
  end
endmodule
