// Drops those of a set's lines that are made from a range of memory, widened to whole lines, or
// from a read that failed, and makes the empty ways the least recently used. No latency.
module tex_tag_sweep
  import tex_block_pkg::*;
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Banks     = 4,
  parameter  int unsigned Ways      = 4,
  parameter  int unsigned LineBytes = 64,
  parameter  type         row_t     = logic [42:0],
  parameter  type         entry_t   = logic,  // tex_tag_bank's
  localparam type         bank_t    = logic [index_bits(Banks)-1:0]
) (
  input  address_range_t range_i,
  input  logic [Ways-1:0] failed_i,
  input  bank_t          bank_i,
  input  row_t           rows_i[Ways],
  input  entry_t         entries_i[Ways],
  output entry_t         entries_o[Ways]
);
  typedef logic [index_bits(Ways)-1:0] age_t;

  always_comb begin
    cache_address_t line;  // of memory; a decoded line's blocks never lie in two
    logic [Ways-1:0] empty;
    for (int w = 0; w < Ways; w++) begin
      line = (cache_address_t'(rows_i[w]) << $clog2(Banks) | cache_address_t'(bank_i))
             >> Blocks[6'(entries_i[w].block)].log2_expansion;
      empty[w] = !entries_i[w].valid || failed_i[w] ||
                 (line >= cache_address_t'(range_i.first) >> $clog2(LineBytes) &&
                  line <= cache_address_t'(range_i.last) >> $clog2(LineBytes));
    end
    for (int w = 0; w < Ways; w++) begin
      entries_o[w]       = entries_i[w];
      entries_o[w].valid = !empty[w];
      entries_o[w].age   = '0;
      for (int other = 0; other < Ways; other++) begin
        entries_o[w].age += age_t'({empty[other], entries_i[other].age} <
                                   {empty[w], entries_i[w].age});
      end
    end
  end
endmodule
