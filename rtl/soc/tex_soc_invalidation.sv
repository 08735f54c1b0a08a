// Turns software's commands, and reads that failed, into invalidations of the core. Requests are
// held from the cycle after either, so that the core drains and no later request sees a stale line.
// Every sweep of a range also drops the lines that failed, so a failure asks for an empty range.
module tex_soc_invalidation
  import tex_cache_pkg::*;
(
  input  logic           clk_i,
  input  logic           rst_ni,

  input  logic           command_all_i,
  input  logic           command_range_i,
  input  address_range_t range_i,
  output logic           busy_o,  // with a command
  output logic           done_o,  // in the last such cycle

  input  logic           read_failed_i,
  output logic           holds_requests_o,

  input  logic           core_idle_i,
  output logic           valid_o,
  input  logic           ready_i,
  output logic           ranged_o,
  output address_range_t range_o
);
  localparam address_range_t NoRange = '{first: '1, last: '0};

  logic command, all_due_q, range_due_q, wants_all;

  assign command = command_all_i || command_range_i;
  // There is room for one range, so a second command empties the whole cache.
  assign wants_all = command_all_i || (command_range_i && busy_o);

  assign valid_o          = all_due_q || range_due_q;
  assign ranged_o         = !all_due_q;
  assign holds_requests_o = valid_o || busy_o;
  assign done_o           = busy_o && !valid_o && core_idle_i && !command;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {all_due_q, range_due_q, busy_o} <= '0;
    end else begin
      all_due_q   <= wants_all || (all_due_q && !ready_i);
      range_due_q <= command_range_i || read_failed_i || (range_due_q && !ready_i);
      busy_o      <= command || (busy_o && !done_o);
    end
  end

  // A command may widen a failure's sweep while that runs. It then gets its own too.
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) range_o <= NoRange;
    else if (command_range_i && !busy_o) range_o <= range_i;
    else if (done_o) range_o <= NoRange;
  end
endmodule
