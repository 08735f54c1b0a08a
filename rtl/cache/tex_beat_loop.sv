// The beat loop: splits a pass into beats of at most one line a bank. Each bank takes the line of
// its lowest unserved slot, and serves every slot in that line. No latency.
module tex_beat_loop
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter int unsigned Slots     = 16,
  parameter int unsigned Banks     = 4,
  parameter int unsigned LineBytes = 64,
  parameter type         row_t     = logic [42:0]
) (
  input  logic             clk_i,
  input  logic             rst_ni,

  input  logic             valid_i,
  output logic             ready_o,
  input  logic [Slots-1:0] reads_i,
  input  pass_addresses_t  addresses_i,

  output logic             valid_o,
  input  logic             ready_i,
  output logic [Banks-1:0] accesses_o,
  output row_t             rows_o[Banks],
  output logic [Slots-1:0] served_o,
  output logic             last_o
);
  typedef logic [index_bits(Banks)-1:0] bank_t;
  typedef logic [3:0] slot_t;

  logic [Slots-1:0] done_q;  // served by earlier beats of this pass
  logic [Slots-1:0] waiting;

  function automatic bank_t bank_of(cache_address_t address);
    return bank_t'(address >> $clog2(LineBytes)) & bank_t'(Banks - 1);
  endfunction

  function automatic row_t row_of(cache_address_t address);
    return row_t'(address >> $clog2(LineBytes * Banks));
  endfunction

  assign waiting = reads_i & ~done_q;

  always_comb begin
    slot_t leaders[Banks];
    accesses_o = '0;
    for (int bank = 0; bank < Banks; bank++) leaders[bank] = '0;
    for (int slot = Slots - 1; slot >= 0; slot--) begin
      if (waiting[slot]) begin
        accesses_o[bank_of(addresses_i[slot])] = 1'b1;
        leaders[bank_of(addresses_i[slot])] = slot_t'(slot);
      end
    end
    for (int bank = 0; bank < Banks; bank++) rows_o[bank] = row_of(addresses_i[leaders[bank]]);
  end

  // So few slots are compared in pairs, which need not wait for the leaders.
  if (Slots == 4) begin : g_small_pairs
    always_comb begin
      served_o = waiting;
      last_o   = 1'b1;
      for (int slot = 1; slot < Slots; slot++) begin
        for (int lower = slot - 1; lower >= 0; lower--) begin
          if (waiting[slot] && waiting[lower] &&
              bank_of(addresses_i[slot]) == bank_of(addresses_i[lower])) begin
            served_o[slot] = row_of(addresses_i[slot]) == row_of(addresses_i[lower]);
            last_o &= served_o[slot];
          end
        end
      end
    end
  end else begin : g_leaders
    always_comb begin
      served_o = waiting;
      for (int slot = 0; slot < Slots; slot++) begin
        served_o[slot] &= rows_o[bank_of(addresses_i[slot])] == row_of(addresses_i[slot]);
      end
    end

    assign last_o = served_o == waiting;
  end

  assign valid_o = valid_i;
  assign ready_o = ready_i && last_o;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) done_q <= '0;
    else if (valid_i && ready_i) done_q <= last_o ? '0 : done_q | served_o;
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (valid_i) EveryBeatServesASlot : assert (last_o || served_o != '0);
  end
`endif
endmodule
