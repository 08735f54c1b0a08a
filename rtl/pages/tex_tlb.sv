// The TLB: entries of page tables, known by their addresses. It is fully associative and replaces
// its oldest entry. A look-up has no latency.
module tex_tlb #(
  parameter int unsigned Entries = 16,
  parameter type         tag_t   = logic [45:0],
  parameter type         entry_t = logic [32:0]
) (
  input  logic   clk_i,
  input  logic   rst_ni,
  input  logic   empty_i,
  input  logic   look_up_i,
  input  tag_t   table_i,
  input  tag_t   page_i,
  input  tag_t   tag_i,  // their sum, which comes too late for a look-up
  output logic   hit_o,
  output entry_t entry_o,
  input  logic   insert_i,  // under tag_i, which it does not hold
  input  entry_t entry_i
);
  typedef logic [(Entries > 1 ? $clog2(Entries) : 1)-1:0] index_t;

  logic [Entries-1:0] valid_q;
  index_t oldest_q;
  tag_t tags_q[Entries];
  entry_t entries_q[Entries];

  // Whether table_i + page_i is this tag, with no carry chain: the tag says what each bit's carry
  // in and carry out must be.
  function automatic logic is_sum(tag_t tag);
    return (table_i ^ page_i ^ tag) == (table_i & page_i | (table_i ^ page_i) & ~tag) << 1;
  endfunction

  always_comb begin
    hit_o   = 1'b0;
    entry_o = '0;
    if (look_up_i) begin
      for (int n = 0; n < Entries; n++) begin
        if (valid_q[n] && is_sum(tags_q[n])) begin
          hit_o = 1'b1;
          entry_o |= entries_q[n];
        end
      end
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {valid_q, oldest_q} <= '0;
    end else if (empty_i) begin
      valid_q <= '0;
    end else if (insert_i) begin
      valid_q  <= valid_q | Entries'(1) << oldest_q;
      oldest_q <= oldest_q == index_t'(Entries - 1) ? '0 : oldest_q + 1'b1;
    end
  end

  always_ff @(posedge clk_i) begin
    if (insert_i) begin
      tags_q[oldest_q]    <= tag_i;
      entries_q[oldest_q] <= entry_i;
    end
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (insert_i) HoldsATagOnce : assert (look_up_i && !hit_o);
  end
`endif
endmodule
