// The skid buffer after the address pipe, with the page loop, gives each pass back once and in order,
// translated by the page table as it has been since the last invalidation. Its offers stand, it has one
// walk open at most, and it is never silent for long unless it waits for an entry.
module tex_page_loop_proof
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_address_pkg::*;
#(
  parameter int unsigned TlbEntries = 2
) (
  input logic            clk_i,
  input logic            valid_i,
  input logic            is_tiled_i,
  input logic [2:0]      reads_i,       // of three slots
  input logic [2:0][1:0] pages_i,       // each has one of four pages
  input logic            ready_i,
  input logic            answer_i,      // the entry of the open walk comes
  input logic            read_failed_i,
  input logic            invalidate_i,  // the table changes with it
  input logic [3:0][1:0] table_i
);
  localparam int Slots = 3;
  localparam datapath_t Datapath =
      datapath_of(1, 0, 0, 0, 2, 32, 1'b0, 1'b0, 1'b0, 1'b0, '0, 1'b1, 1'b0);

  typedef struct packed {
    logic            is_tiled;
    logic [2:0]      reads;
    logic [2:0][1:0] pages;
  } item_t;

  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  item_t offered, oldest;
  item_t [1:0] items_q;
  logic [1:0] count_q, walked_page_q;
  logic [3:0][1:0] table_q;
  logic [2:0] silent_cycles_q, walks_q;
  logic in_ready, out_valid, enters, leaves, walks, awaits_q, answers, invalidates;
  blends_t blends;
  lane_addresses_t in_addresses;
  pass_t pass;
  pass_addresses_t addresses;

  assign offered     = {is_tiled_i, reads_i, pages_i};
  assign oldest      = items_q[0];
  assign enters      = valid_i && in_ready;
  assign walks       = out_valid && ready_i && pass.control.is_walk;
  assign leaves      = out_valid && ready_i && !pass.control.is_walk;
  assign answers     = awaits_q && answer_i;
  assign invalidates = invalidate_i && count_q == '0 && !valid_i;

  // A slot's offset in its page tells it from the others.
  function automatic cache_address_t address_of(logic [1:0] page, int slot);
    return cache_address_t'({page, 16'(4 * slot + 16)});
  endfunction

  always_comb begin
    for (int lane = 0; lane < 4; lane++) blends[lane] = '0;
    in_addresses = '{default: '{default: '0}};
    for (int slot = 0; slot < Slots; slot++) begin
      blends[0].sources[slot] = reads_i[slot] ? SourceMemory : SourceNone;
      in_addresses[0][slot]   = address_of(pages_i[slot], slot);
    end
  end

  // The queue of page tables stays empty, so each lies at address 0.
  tex_address_output #(.Datapath(Datapath), .TlbEntries(TlbEntries)) u_output (
    .clk_i,
    .rst_ni      (rst_n),
    .valid_i     (valid_i && rst_n),
    .ready_o     (in_ready),
    .turn_i      ('0),
    .ends_turn_i (1'b0),
    .first_i     (1'b0),
    .last_i      (1'b0),
    .word_i      ('0),
    .filtering_i ('0),
    .constants_i ('0),
    .blends_i    (blends),
    .addresses_i (in_addresses),
    .is_tiled_i,
    .page_table_i('0),
    .page_news_i ({invalidates, read_failed_i, answers, 32'(table_q[walked_page_q])}),
    .tlb_events_o(),
    .valid_o     (out_valid),
    .ready_i,
    .pass_o      (pass),
    .addresses_o (addresses)
  );

  tex_offer_proof #(.Width(58)) u_sink (
    .clk_i,
    .rst_ni (rst_n),
    .valid_i(out_valid),
    .ready_i,
    .data_i ({pass.control.is_walk, pass.reads[2:0], addresses[0][17:0], addresses[1][17:0],
              addresses[2][17:0]})
  );

  always_ff @(posedge clk_i) begin
    if (rst_n) begin
      count_q <= count_q + 2'(enters) - 2'(leaves);
      if (leaves) items_q[0] <= items_q[1];
      if (enters) items_q[count_q-2'(leaves)] <= offered;
      if (invalidates) table_q <= table_i;
      if (walks) walked_page_q <= addresses[0][3:2];
      awaits_q        <= walks || (awaits_q && !answers);
      walks_q         <= leaves ? '0 : walks_q + 3'(walks);
      silent_cycles_q <= count_q == '0 || out_valid || awaits_q ? '0 : silent_cycles_q + 3'd1;
    end
  end

  logic is_translated;

  always_comb begin
    is_translated = 1'b1;
    for (int slot = 0; slot < Slots; slot++) begin
      logic [1:0] page;
      logic is_unmapped;
      page = oldest.is_tiled ? table_q[oldest.pages[slot]] : oldest.pages[slot];
      is_unmapped = oldest.is_tiled && oldest.reads[slot] && page == '0;
      is_translated &= pass.reads[slot] == (oldest.reads[slot] && !is_unmapped) &&
          pass.control.zeros[slot] == is_unmapped &&
          (!pass.reads[slot] || addresses[slot] == address_of(page, slot));
    end
    is_translated &= pass.control.unmapped[0] == (pass.control.zeros != '0);

    if (rst_n) begin
      IsReadyUnlessFull : assert (in_ready == (count_q < 2'd2));
      IsNeverSilentForLong : assert (silent_cycles_q <= 3'(Slots));
      WalksOnceForAPage : assert (walks_q <= 3'(Slots));
    end
    if (out_valid) begin
      OffersOnlyWhatItHolds : assert (count_q != '0);
      WaitsForItsEntry : assert (!awaits_q);
    end
    if (out_valid && pass.control.is_walk) begin
      WalkReadsOneEntry : assert (oldest.is_tiled && pass.reads == 16'd1 &&
                                  (addresses[0] & ~cache_address_t'(12)) == '0);
    end
    if (out_valid && !pass.control.is_walk) TranslatesByTheTable : assert (is_translated);
  end
endmodule
