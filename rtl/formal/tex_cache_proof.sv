// A small L1, seen from its ports alone, under any stalls and any latency: each pass gets the word
// that memory holds at its address. So no fill overwrites a line that a queued beat still needs, no
// beat reads a line before its fill, and none outlasts an invalidation. No more reads are open than
// it has room for, and it cannot lock up. It has one bank, and a line is one chunk.
`include "tex_fifo_contents.svh"

module tex_cache_proof
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Sets     = 2,  // 1 or 2
  parameter  int unsigned Ways     = 2,
  parameter  int unsigned Misses   = 2,
  parameter  int unsigned Depth    = 2,
  localparam int unsigned LineBits = 4   // memory has 16 lines
) (
  input logic                clk_i,
  input logic                valid_i,
  input logic                reads_i,
  input logic [LineBits-1:0] line_i,
  input logic                ready_i,
  input logic                invalidate_i,  // memory changes with it
  input logic                arready_i,
  input logic                answer_i
);
  localparam datapath_t WithoutWalks =
      datapath_of(4, 4, 4, 4, 0, 48, 1'b0, 1'b0, 1'b1, 1'b1, '1, 1'b0, 1'b0);

  typedef logic [LineBits-1:0] line_t;
  typedef logic [3:0] count_t;

  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  logic in_ready, out_valid, last_beat, clearing, invalidate;
  pass_t pass;
  pass_addresses_t addresses;
  control_t control;
  pass_words_t words;
  logic arvalid, rvalid, rready, error;
  logic [47:0] araddr;
  logic [7:0] arlen;
  logic [2:0] arsize;
  count_t inside_q;
  logic version_q;  // of memory's contents

  // A pass reads one slot or none, and its control carries that to the output.
  always_comb begin
    pass                = '0;
    pass.reads          = 16'(reads_i);
    pass.control.scalar = 32'({reads_i, line_i});
    addresses           = '{0: cache_address_t'({line_i, 5'b0}), default: '0};
  end

  // The memory. Each word is its line's number and the version.
  line_t [Misses-1:0] reads_q;
  count_t open_q;
  logic offered_q, opens, closes;

  assign rvalid     = open_q != '0 && (offered_q || answer_i);
  assign opens      = arvalid && arready_i;
  assign closes     = rvalid && rready;
  assign invalidate = invalidate_i && inside_q == '0 && !clearing && !valid_i;

  always_ff @(posedge clk_i) begin
    if (rst_n) begin
      open_q    <= open_q + count_t'(opens) - count_t'(closes);
      offered_q <= rvalid && !rready;
      if (closes) reads_q <= reads_q >> LineBits;
      if (opens) reads_q[open_q-count_t'(closes)] <= line_t'(araddr >> 5);
      inside_q  <= inside_q + count_t'(valid_i && in_ready) - count_t'(out_valid && ready_i);
      version_q <= version_q ^ invalidate;
    end
  end

  tex_cache #(
    .SizeBytes     (32 * Sets * Ways),
    .Ways          (Ways),
    .LineBytes     (32),
    .Banks         (1),
    .MissesInFlight(Misses),
    .FifoDepth     (Depth),
    .Datapath      (WithoutWalks)
  ) u_cache (
    .clk_i,
    .rst_ni           (rst_n),
    .invalidate_i     (invalidate),
    .ranged_i         (1'b0),
    .range_i          ('0),
    .clearing_o       (clearing),
    .valid_i,
    .ready_o          (in_ready),
    .pass_i           (pass),
    .addresses_i      (addresses),
    .valid_o          (out_valid),
    .ready_i,
    .last_beat_o      (last_beat),
    .control_o        (control),
    .words_o          (words),
    .bytes_o          (),
    .page_news_o      (),
    .axi_arvalid_o    (arvalid),
    .axi_arready_i    (arready_i),
    .axi_araddr_o     (araddr),
    .axi_arlen_o      (arlen),
    .axi_arsize_o     (arsize),
    .axi_rvalid_i     (rvalid),
    .axi_rready_o     (rready),
    .axi_rdata_i      (chunk_t'({version_q, reads_q[0]})),
    .axi_rresp_i      (2'b00),
    .axi_rlast_i      (1'b1),
    .axi_error_o      (error),
    .answered_i       (1'b0),
    .answer_failed_o  (),
    .queued_o         (),
    .queued_accesses_o(),
    .queued_misses_o  (),
    .stalls_o         ()
  );

  function automatic line_t line_of(control_t carried);
    return line_t'(carried.scalar);
  endfunction

  function automatic logic is_read(control_t carried);
    return carried.scalar[LineBits];
  endfunction

  function automatic logic [31:0] word_of(line_t line);
    return 32'({version_q, line});
  endfunction

  // Items only move forward, so a cache in which one can always move answers every pass.
  logic moves;

  assign moves = out_valid || u_cache.u_tags.load != '0 || u_cache.queued_o ||
                 u_cache.u_latency_fifo.u_fifo.fetch || u_cache.u_data.load != '0 ||
                 u_cache.u_read_loop.u_miss_queue.fetch || opens ||
                 u_cache.u_fill.u_fill_queue.fetch || u_cache.u_fill.u_decode.load != '0 ||
                 u_cache.line_written;

  always_comb begin
    if (out_valid) begin
      GetsMemorysWord : assert (!is_read(control) || words[0] == word_of(line_of(control)));
      OffersOnlyWhatItHolds : assert (inside_q != '0 && last_beat);
    end
    if (arvalid) OpenReadsAreLimited : assert (32'(open_q) < Misses);
    if (inside_q != '0 && arready_i && answer_i) NeverLocksUp : assert (moves);
  end

  // The rest is what makes the proof inductive. First, what each queue holds, oldest first.

  typedef type(u_cache.u_latency_fifo.head) queued_t;
  typedef type(u_cache.u_read_loop.head) misses_t;
  typedef type(u_cache.u_fill.head) fill_t;
  typedef type(u_cache.u_fill.target) target_t;
  typedef type(u_cache.u_tags.g_bank[0].u_bank.stored[0]) entry_t;

  queued_t queued[Depth];
  misses_t misses[8];
  fill_t fills[Misses];
  count_t queued_count, miss_count, fill_count;

  `TEX_FIFO_CONTENTS(u_cache.u_latency_fifo.u_fifo, Depth, queued)
  `TEX_FIFO_CONTENTS(u_cache.u_read_loop.u_miss_queue, 8, misses)
  `TEX_FIFO_CONTENTS(u_cache.u_fill.u_fill_queue, Misses, fills)

  assign queued_count = count_t'(u_cache.u_latency_fifo.u_fifo.count_q);
  assign miss_count   = count_t'(u_cache.u_read_loop.u_miss_queue.count_q);
  assign fill_count   = count_t'(u_cache.u_fill.u_fill_queue.count_q);

  // The beats that the tags have seen and the data RAM has not. Beat k has the number oldest + k.
  typedef struct packed {
    logic       accesses;  // it is there, and reads a line
    logic       misses;
    logic       awaits;    // its fill has not been written
    count_t     rank;      // of that fill, among those
    logic [3:0] place;
    line_t      line;
  } beat_t;

  beat_t beats[Depth+1];
  count_t beat_count, queued_misses, written;
  beat_number_t oldest;

  assign oldest     = u_cache.oldest_number;
  assign written    = count_t'(u_cache.u_latency_fifo.lines_q);
  assign beat_count = queued_count + count_t'(u_cache.tagged_valid);

  always_comb begin
    var type(queued[0].payload) item;
    queued_misses = '0;
    for (int k = 0; k <= Depth; k++) begin
      item = {u_cache.queued_accesses_o, u_cache.tagged_places, u_cache.tagged_beat};
      beats[k].misses = u_cache.queued_misses_o;
      if (k < Depth && k < queued_count) {beats[k].misses, item} = queued[k%Depth];
      beats[k].accesses = k < beat_count && item.accesses;
      beats[k].misses  &= k < beat_count;
      beats[k].awaits   = beats[k].misses && queued_misses >= written;
      beats[k].rank     = queued_misses - written;
      beats[k].place    = 4'(item.places);
      beats[k].line     = line_of(item.beat.filter.control);
      if (k < queued_count) queued_misses += count_t'(beats[k].misses);
      if (k < beat_count) begin
        assert (item.beat.filter.last && item.beat.served[0] == item.accesses);
        assert (item.beat.positions[0] == '0 && item.accesses == is_read(item.beat.filter.control));
        assert (item.accesses ? 32'(item.places) < Sets * Ways : !beats[k].misses);
      end
    end
  end

  // Each beat that awaits its line has a fill, in the decoder, the fill queue, the miss queue or the
  // tags. That fill knows of every older beat that needs the same place.
  logic [3:0] decoding;
  count_t decoded_count;

  assign decoding      = u_cache.u_fill.u_decode.u_control.valid_q;
  assign decoded_count = count_t'($countones(decoding));

  for (genvar k = 0; k <= Depth; k++) begin : gen_fill
    always_comb begin
      target_t target;
      count_t rank, ahead;
      logic is_right;
      beat_number_t victim_rank;
      rank = beats[k].rank;
      target = '{'0, u_cache.tagged_places, '{u_cache.tagged_victim_users[0], u_cache.tagged_number}};
      is_right = u_cache.tagged_rows[0] == beats[k].line && u_cache.tagged_block == BlockNone;
      ahead = '0;
      for (int stage = 3; stage >= 0; stage--) begin
        if (decoding[stage] && ahead == rank) begin
          target   = u_cache.u_fill.u_decode.tags_q[stage] >> 1;
          is_right = u_cache.u_fill.u_decode.data_q[stage][31:0] == word_of(beats[k].line) &&
                     !u_cache.u_fill.u_decode.tags_q[stage][0];
        end
        ahead += count_t'(decoding[stage]);
      end
      for (int j = 0; j < Misses; j++) begin
        if (j < fill_count && decoded_count + count_t'(j) == rank) begin
          target   = fills[j].target;
          is_right = fills[j].block == BlockNone && reads_q[j] == beats[k].line;
        end
      end
      for (int j = 0; j < Depth; j++) begin
        if (j < miss_count && decoded_count + fill_count + count_t'(j) == rank) begin
          target   = '{'0, misses[j].lines[0].place,
                       '{misses[j].lines[0].victim_user, misses[j].number}};
          is_right = misses[j].block == BlockNone && misses[j].misses &&
                     misses[j].lines[0].row == beats[k].line;
        end
      end
      victim_rank = target.eviction.victim_user - oldest;
      if (beats[k].awaits) begin
        assert (is_right && target.bank == '0 && 4'(target.place) == beats[k].place);
        assert (target.eviction.missed_by == oldest + beat_number_t'(k));
        for (int i = 0; i < k; i++) begin
          if (beats[i].accesses && beats[i].place == beats[k].place) begin
            assert (32'(victim_rank) >= i && 32'(victim_rank) < k);
          end
        end
      end
    end
  end

  // Follow each place from the data RAM, through the beats that use it, to its tag.
  for (genvar place = 0; place < Sets * Ways; place++) begin : gen_place
    localparam int unsigned Set = place % Sets, Way = place / Sets;

    entry_t entry;
    assign entry = u_cache.u_tags.g_bank[0].u_bank.g_way[Way].u_ram.words_q[Set];

    always_comb begin
      logic [31:0] word;  // that the place will hold by then
      logic used;
      beat_number_t last_user;
      word = u_cache.u_data.g_bank[0].g_part[0].u_ram.words_q[place][31:0];
      {used, last_user} = '0;
      for (int k = 0; k <= Depth; k++) begin
        if (beats[k].accesses && beats[k].place == place) begin
          if (beats[k].awaits) word = word_of(beats[k].line);
          else assert (word == word_of(beats[k].line) && !(used && beats[k].misses));
          {used, last_user} = {1'b1, oldest + beat_number_t'(k)};
        end
      end
      if (used) assert (entry.valid && entry.last_user == last_user);
      if (clearing) begin
        assert (!entry.valid || Set >= u_cache.u_tags.clear_set_q);
      end else if (entry.valid) begin
        // The XOR of a line's bits is its set, if there are two.
        assert (entry.block == BlockNone && entry.tag < 2 ** LineBits / Sets);
        assert (word == word_of(line_t'(Sets == 1 ? entry.tag : {entry.tag, ^entry.tag ^ 1'(Set)})));
      end
    end

    for (genvar other = 0; other < Way; other++) begin : gen_other
      entry_t rival;
      assign rival = u_cache.u_tags.g_bank[0].u_bank.g_way[other].u_ram.words_q[Set];
      always_comb assert (clearing || !(entry.valid && rival.valid && entry.tag == rival.tag));
    end

    always_comb begin
      if (u_cache.u_tags.g_bank[0].u_bank.access_q &&
          u_cache.u_tags.g_bank[0].u_bank.set_q == Set) begin
        assert (entry == (u_cache.u_tags.g_bank[0].u_bank.forward_q
                          ? u_cache.u_tags.g_bank[0].u_bank.written_q[Way]
                          : u_cache.u_tags.g_bank[0].u_bank.stored[Way]));
      end
    end
  end

  // The stages at both ends, and the counts.
  logic looking_up, reading;
  control_t looked_up, being_read;

  assign looking_up = u_cache.u_tags.u_control.valid_q[0];
  assign looked_up  = u_cache.u_tags.payload_q.filter.control;
  assign reading    = u_cache.u_data.u_control.valid_q[0];
  assign being_read = u_cache.u_data.payload_q.control;

  always_comb begin
    assert (u_cache.u_tags.g_bank[0].u_bank.access_q == (looking_up && is_read(looked_up)));
    if (looking_up) begin
      assert (u_cache.u_tags.block_q == BlockNone && u_cache.u_tags.payload_q.filter.last);
      assert (u_cache.u_tags.payload_q.served[0] == is_read(looked_up));
      assert (u_cache.u_tags.payload_q.positions[0] == '0);
    end
    if (looking_up && is_read(looked_up)) begin
      assert (u_cache.u_tags.g_bank[0].u_bank.row_q == line_of(looked_up));
      assert (u_cache.u_tags.g_bank[0].u_bank.set_q == (Sets == 2 && ^line_of(looked_up)));
    end
    if (reading) assert (u_cache.u_data.payload_q.last);
    if (reading && is_read(being_read)) begin
      assert (u_cache.u_data.served_q[0] && u_cache.u_data.positions_q[0] == '0);
      assert (u_cache.u_data.g_bank[0].g_part[0].u_ram.read_data_o[31:0] ==
              word_of(line_of(being_read)));
    end

    assert (inside_q == count_t'(looking_up) + beat_count + count_t'(reading) + count_t'(out_valid));
    assert (!clearing || (inside_q == '0 && 32'(u_cache.u_tags.clear_set_q) < Sets));
    assert (u_cache.tagged_number == oldest + beat_number_t'(beat_count) - 1'b1);
    assert (32'(queued_misses) == 32'(written) + decoded_count + fill_count + miss_count);
    assert (open_q == fill_count && (open_q != '0 || !offered_q));
    assert ({u_cache.u_beat_loop.done_q, u_cache.u_read_loop.done_q, u_cache.u_fill.part_q} == '0);
    assert (rst_n || {inside_q, open_q} == '0);
  end
endmodule
