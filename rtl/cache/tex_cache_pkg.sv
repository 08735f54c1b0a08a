// What the stages of the L1 cache share, whatever its size. A cache address is, from its top:
// the row, the bank, and the byte in the line.
package tex_cache_pkg;

  // By default, the AXI data bus, the decoder and the data RAMs are each one chunk wide.
  localparam int unsigned Log2ChunkBytes = 5;

  typedef logic [(8<<Log2ChunkBytes)-1:0] chunk_t;
  typedef logic [15:0] beat_number_t;

  // When a fill may overwrite its victim. A victim that was empty has victim_user == missed_by.
  typedef struct packed {
    beat_number_t victim_user;  // the last beat that used the line being replaced
    beat_number_t missed_by;
  } eviction_t;

  // Bytes of memory, both ends included.
  typedef struct packed {
    logic [47:0] first;
    logic [47:0] last;
  } address_range_t;

  // What holds the cache up in a cycle. Several can at once.
  typedef struct packed {
    logic latency_fifo_full;  // a beat cannot leave the tags
    logic miss_queue_full;    // the same, for this cause alone
    logic fill_queue_full;    // no further read can start
    logic awaits_lines;       // the oldest beat does
    logic awaits_victim;      // a fill does
  } cache_stalls_t;

  // The width of an index into `count` things.
  function automatic int unsigned index_bits(int unsigned count);
    return count > 1 ? $clog2(count) : 1;
  endfunction

  // A parameter of 0 must reach its refusal, and dividing by it would stop the tools before that.
  function automatic int unsigned quotient(int unsigned dividend, int unsigned divisor);
    return divisor == 0 ? 1 : dividend / divisor;
  endfunction
endpackage
