// The L1 cache: takes a pass's 16 cache addresses and gives back their words, in order. Tags are
// checked early and data is read late, so that misses overlap while beats wait in between.
module tex_cache
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_cache_pkg::*;
#(
  parameter int unsigned SizeBytes      = 16384,
  parameter int unsigned Ways           = 4,
  parameter int unsigned LineBytes      = 64,
  parameter int unsigned Banks          = 4,
  parameter int unsigned MissesInFlight = 64,
  parameter int unsigned FifoDepth      = 128,
  parameter int unsigned PieceBytes     = 32,
  parameter int unsigned BusBytes       = 32,
  parameter datapath_t   Datapath       = FullDatapath,
  parameter bit          FlagsFailures  = 1'b0,
  parameter bit          SweepsRanges   = 1'b0
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,

  input  logic                  invalidate_i,  // only when no pass is inside
  input  logic                  ranged_i,      // it drops only the lines of range_i, and failed ones
  input  address_range_t        range_i,
  output logic                  clearing_o,

  input  logic                  valid_i,
  output logic                  ready_o,
  /* verilator lint_off UNUSEDSIGNAL */  // The reads of the lanes that a smaller unit lacks.
  input  pass_t                 pass_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  pass_addresses_t       addresses_i,

  // One item for each beat. The words are complete with a pass's last.
  output logic                  valid_o,
  input  logic                  ready_i,
  output logic                  last_beat_o,
  output control_t              control_o,
  output pass_words_t           words_o,
  output logic [15:0][1:0]      bytes_o,

  output page_news_t            page_news_o,

  output logic                  axi_arvalid_o,
  input  logic                  axi_arready_i,
  output logic [47:0]           axi_araddr_o,
  output logic [7:0]            axi_arlen_o,
  output logic [2:0]            axi_arsize_o,
  input  logic                  axi_rvalid_i,
  output logic                  axi_rready_o,
  input  logic [8*BusBytes-1:0] axi_rdata_i,
  input  logic [1:0]            axi_rresp_i,
  input  logic                  axi_rlast_i,
  output logic                  axi_error_o,

  // Whether the oldest request that is not yet answered used a line whose read failed.
  input  logic                  answered_i,
  output logic                  answer_failed_o,

  // For the counters: a beat leaves the tags, with these banks accessed and missed.
  output logic                  queued_o,
  output logic [Banks-1:0]      queued_accesses_o,
  output logic [Banks-1:0]      queued_misses_o,
  output cache_stalls_t         stalls_o
);
  localparam int unsigned Places = quotient(SizeBytes, LineBytes * Banks);  // a bank's sets x ways
  localparam int unsigned Sets = quotient(Places, Ways);
  localparam int unsigned Slots = 4 * Datapath.lanes;
  localparam control_t UsedControl = used_control(Datapath);

  typedef logic [$clog2(Banks*LineBytes)-1:0] position_t;
  typedef logic [$countones(used_cache_address(Datapath))-$bits(position_t)-1:0] row_t;
  typedef logic [kind_bits(Datapath)-1:0] kind_t;
  // Counts those of one bus transfer.
  typedef logic [(Datapath.astc ? 7 : 3)+BusBytes/64-1:0] chunks_t;
  typedef logic [index_bits(Banks)-1:0] bank_t;
  typedef logic [index_bits(Places)-1:0] place_t;
  typedef logic [index_bits(LineBytes/PieceBytes)-1:0] part_t;
  typedef logic [$countones(UsedControl)-1:0] kept_control_t;

  // A beat as it goes to the filter, through the tags, and through the latency FIFO.
  typedef struct packed {
    logic          last;
    kept_control_t control;
  } filter_beat_t;

  typedef struct packed {
    logic [Slots-1:0]      served;
    filter_beat_t          filter;
    position_t [Slots-1:0] positions;
  } beat_t;

  typedef struct packed {
    logic [Banks-1:0]   accesses;
    place_t [Banks-1:0] places;
    beat_t              beat;
  } placed_beat_t;

  // The path of the beats.

  logic beat_valid, beat_ready, beat_last;
  logic [Slots-1:0] beat_served;
  logic [Banks-1:0] beat_accesses;
  row_t beat_rows[Banks];
  beat_t beat;

  tex_beat_loop #(.Slots(Slots), .Banks(Banks), .LineBytes(LineBytes), .row_t(row_t)) u_beat_loop (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .reads_i   (pass_i.reads[Slots-1:0]),
    .addresses_i,
    .valid_o   (beat_valid),
    .ready_i   (beat_ready),
    .accesses_o(beat_accesses),
    .rows_o    (beat_rows),
    .served_o  (beat_served),
    .last_o    (beat_last)
  );

  kept_control_t entering_control, leaving_control;

  tex_trim #(.Width($bits(control_t)), .Used(UsedControl)) u_trim (
    .whole_i(pass_i.control),
    .kept_o (entering_control),
    .kept_i (leaving_control),
    .whole_o(control_o)
  );

  always_comb begin
    beat.served = beat_served;
    beat.filter = '{last: beat_last, control: entering_control};
    for (int slot = 0; slot < Slots; slot++) beat.positions[slot] = position_t'(addresses_i[slot]);
  end

  logic tagged_valid, tagged_ready, fifo_ready, miss_queue_ready;
  beat_t tagged_beat;
  kind_t tagged_block;
  beat_number_t tagged_number, tagged_victim_users[Banks];
  row_t tagged_rows[Banks];
  place_t [Banks-1:0] tagged_places;

  logic sweep_reads;
  logic [index_bits(Sets)-1:0] sweep_set;
  logic [Banks-1:0][Ways-1:0] swept_failed;

  tex_tags #(
    .Banks       (Banks),
    .Sets        (Sets),
    .Ways        (Ways),
    .LineBytes   (LineBytes),
    .SweepsRanges(SweepsRanges),
    .row_t       (row_t),
    .kind_t      (kind_t),
    .place_t     (place_t),
    .payload_t   (beat_t)
  ) u_tags (
    .clk_i,
    .rst_ni,
    .invalidate_i,
    .ranged_i,
    .range_i,
    .clearing_o,
    .sweep_read_o  (sweep_reads),
    .sweep_set_o   (sweep_set),
    .failed_i      (swept_failed),
    .valid_i       (beat_valid),
    .ready_o       (beat_ready),
    .payload_i     (beat),
    .block_i       (UsedControl.is_walk && pass_i.control.is_walk ? '0 : kind_t'(pass_i.block)),
    .accesses_i    (beat_accesses),
    .rows_i        (beat_rows),
    .valid_o       (tagged_valid),
    .ready_i       (tagged_ready),
    .payload_o     (tagged_beat),
    .block_o       (tagged_block),
    .number_o      (tagged_number),
    .accesses_o    (queued_accesses_o),
    .misses_o      (queued_misses_o),
    .rows_o        (tagged_rows),
    .places_o      (tagged_places),
    .victim_users_o(tagged_victim_users)
  );

  assign tagged_ready = fifo_ready && (queued_misses_o == '0 || miss_queue_ready);
  assign queued_o     = tagged_valid && tagged_ready;

  logic oldest_valid, oldest_ready, line_written, awaits_lines;
  placed_beat_t oldest;
  beat_number_t oldest_number;

  tex_latency_fifo #(.Depth(FifoDepth), .Banks(Banks), .payload_t(placed_beat_t)) u_latency_fifo (
    .clk_i,
    .rst_ni,
    .valid_i       (queued_o),
    .ready_o       (fifo_ready),
    .payload_i     ({queued_accesses_o, tagged_places, tagged_beat}),
    .misses_i      (queued_misses_o),
    .line_written_i(line_written),
    .oldest_o      (oldest_number),
    .awaits_lines_o(awaits_lines),
    .valid_o       (oldest_valid),
    .ready_i       (oldest_ready),
    .payload_o     (oldest)
  );

  // The fields that are of use before the filter lead control_t, and so the bits that are kept.
  localparam bit HasWalks = UsedControl.is_walk;
  localparam bit HasZeros = UsedControl.zeros != '0;
  localparam int WalkPlace = $bits(kept_control_t) - 1;

  logic oldest_is_walk, has_entry, entry_failed;
  logic [31:0] entry;

  assign oldest_is_walk = HasWalks && oldest.beat.filter.control[WalkPlace];

  if (HasWalks) begin : g_walks
    logic invalidated_q, read_failed_q;

    always_ff @(posedge clk_i or negedge rst_ni) begin
      if (!rst_ni) {invalidated_q, read_failed_q} <= '0;
      else {invalidated_q, read_failed_q} <= {invalidate_i, axi_error_o};
    end

    // A bad entry maps nothing, so that no read goes astray.
    assign page_news_o = {invalidated_q, read_failed_q, has_entry, entry_failed ? '0 : entry};
  end else begin : g_small_no_walks
    logic unused_entry;
    assign unused_entry = ^{has_entry, entry_failed, entry};
    assign page_news_o  = '0;
  end

  logic write;
  bank_t write_bank;
  place_t write_place;
  part_t write_part;
  logic [8*PieceBytes-1:0] write_data;

  tex_data #(
    .Slots     (Slots),
    .PieceBytes(PieceBytes),
    .Dense     (Datapath.dense),
    .HasWalks  (HasWalks),
    .HasZeros  (HasZeros),
    .Banks     (Banks),
    .Places    (Places),
    .LineBytes (LineBytes),
    .payload_t (filter_beat_t)
  ) u_data (
    .clk_i,
    .rst_ni,
    .write_i      (write),
    .write_bank_i (write_bank),
    .write_place_i(write_place),
    .write_part_i (write_part),
    .write_data_i (write_data),
    .valid_i      (oldest_valid),
    .ready_o      (oldest_ready),
    .payload_i    (oldest.beat.filter),
    .accesses_i   (oldest.accesses),
    .places_i     (oldest.places),
    .served_i     (oldest.beat.served),
    .zeros_i      (oldest.beat.filter.control[WalkPlace-int'(HasWalks)-:Slots]),
    .positions_i  (oldest.beat.positions),
    .is_walk_i    (oldest_is_walk),
    .has_entry_o  (has_entry),
    .entry_o      (entry),
    .valid_o,
    .ready_i,
    .payload_o    ({last_beat_o, leaving_control}),
    .words_o,
    .bytes_o
  );

  // The path of the misses.

  logic fill_valid, fill_ready, awaits_victim;
  kind_t fill_block;
  chunks_t fill_chunk;
  bank_t fill_bank;
  place_t fill_place;
  eviction_t fill_eviction;

  tex_read_loop #(
    .Banks    (Banks),
    .LineBytes(LineBytes),
    .BusBytes (BusBytes),
    .row_t    (row_t),
    .place_t  (place_t),
    .kind_t   (kind_t),
    .chunks_t (chunks_t)
  ) u_read_loop (
    .clk_i,
    .rst_ni,
    .valid_i        (queued_o && queued_misses_o != '0),
    .ready_o        (miss_queue_ready),
    .block_i        (tagged_block),
    .number_i       (tagged_number),
    .misses_i       (queued_misses_o),
    .rows_i         (tagged_rows),
    .places_i       (tagged_places),
    .victim_users_i (tagged_victim_users),
    .axi_arvalid_o,
    .axi_arready_i,
    .axi_araddr_o,
    .axi_arlen_o,
    .axi_arsize_o,
    .fill_has_room_i(fill_ready),
    .fill_valid_o   (fill_valid),
    .fill_block_o   (fill_block),
    .fill_chunk_o   (fill_chunk),
    .fill_bank_o    (fill_bank),
    .fill_place_o   (fill_place),
    .fill_eviction_o(fill_eviction)
  );

  tex_fill #(
    .Depth     (MissesInFlight),
    .Banks     (Banks),
    .LineBytes (LineBytes),
    .place_t   (place_t),
    .Datapath  (Datapath),
    .PieceBytes(PieceBytes),
    .BusBytes  (BusBytes),
    .kind_t    (kind_t),
    .chunks_t  (chunks_t)
  ) u_fill (
    .clk_i,
    .rst_ni,
    .valid_i       (fill_valid),
    .ready_o       (fill_ready),
    .block_i       (fill_block),
    .chunk_i       (fill_chunk),
    .bank_i        (fill_bank),
    .place_i       (fill_place),
    .eviction_i    (fill_eviction),
    .axi_rvalid_i,
    .axi_rready_o,
    .axi_rdata_i,
    .axi_rresp_i,
    .axi_rlast_i,
    .error_o       (axi_error_o),
    .oldest_beat_i (oldest_number),
    .waits_o       (awaits_victim),
    .write_o       (write),
    .write_bank_o  (write_bank),
    .write_place_o (write_place),
    .write_part_o  (write_part),
    .write_data_o  (write_data),
    .line_written_o(line_written)
  );

  // For tex_soc alone, from here to the checker.

  assign stalls_o = '{
    latency_fifo_full: tagged_valid && !fifo_ready,
    miss_queue_full: tagged_valid && fifo_ready && !tagged_ready,
    fill_queue_full: !fill_ready,
    awaits_lines: awaits_lines,
    awaits_victim: awaits_victim
  };

  if (FlagsFailures) begin : g_failures
    // Where control_t's `last` lies among the bits that are kept.
    localparam control_t Last = '{last: 1'b1, kind: KindBlend, sources: '0, default: '0};
    localparam int LastPlace = $countones(UsedControl & Last - 1'b1);

    tex_failed_lines #(.Banks(Banks), .Sets(Sets), .Ways(Ways)) u_failed_lines (
      .clk_i,
      .rst_ni,
      .transfer_failed_i(axi_error_o),
      .read_ends_i      (axi_rvalid_i && axi_rready_o && axi_rlast_i),
      .line_written_i   (line_written),
      .write_bank_i     (write_bank),
      .write_place_i    (write_place),
      .beat_i           (oldest_valid && oldest_ready),
      .accesses_i       (oldest.accesses),
      .places_i         (oldest.places),
      .ends_request_i   (oldest.beat.filter.last && oldest.beat.filter.control[LastPlace] &&
                         !oldest_is_walk),
      .beat_failed_o    (entry_failed),
      .sweep_read_i     (sweep_reads),
      .sweep_set_i      (sweep_set),
      .swept_failed_o   (swept_failed),
      .answered_i,
      .failed_o         (answer_failed_o)
    );
  end else begin : g_no_failures
    logic unused_events;
    assign unused_events   = ^{answered_i, sweep_reads, sweep_set};
    assign swept_failed    = '0;
    assign answer_failed_o = 1'b0;
    assign entry_failed    = 1'b0;
  end

`ifndef SYNTHESIS
  tex_eviction_checker #(.Banks(Banks), .Places(Places), .FifoDepth(FifoDepth)) u_checker (
    .clk_i,
    .rst_ni,
    .queued_i       (queued_o),
    .queued_misses_i(queued_misses_o),
    .queued_places_i(tagged_places),
    .read_i         (oldest_valid && oldest_ready),
    .read_accesses_i(oldest.accesses),
    .read_places_i  (oldest.places),
    .write_i        (write),
    .write_bank_i   (write_bank),
    .write_place_i  (write_place),
    .line_written_i (line_written)
  );
`endif
endmodule
