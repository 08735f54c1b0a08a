// The page loop: "Tiled resources" in docs/internals/pipeline.md. It works on the output register of
// the skid buffer after the address pipe, a cycle ahead of that page's account: a pass's first look-up
// is made as it enters the register, and the others while it is held there. So whether the pass goes
// on is a register too, and no look-up lies in a ready chain.
//
// A walk takes the place of the held pass's first slot, until the beat loop has taken it.
module tex_page_loop
  import tex_block_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t   Datapath   = FullDatapath,
  parameter int unsigned TlbEntries = 16
) (
  input  logic            clk_i,
  input  logic            rst_ni,
  input  page_news_t      news_i,
  output tlb_events_t     events_o,

  // The next pass for the register: the parked one if there is one, else the one on offer.
  input  next_pass_t      next_i,
  input  logic [27:0]     page_table_mib_i,
  input  logic            is_parked_i,
  input  lane_addresses_t offered_i,
  input  pass_addresses_t parked_i,
  input  logic            enters_i,

  input  pass_addresses_t held_i,
  output logic            holds_o,  // the pass in the register has slots left to translate
  output logic            steps_o,  // the register takes the translation
  output translation_t    translation_o,
  output logic            walk_valid_o,
  input  logic            walk_ready_i
);
  localparam int Slots = 4 * Datapath.lanes;
  localparam int PageBits = 16;
  localparam int TableBits = 20;  // of a page table's alignment
  localparam cache_address_t UsedAddress = used_cache_address(Datapath);

  typedef logic [Datapath.address_bits-PageBits-1:0] page_t;
  typedef logic [Datapath.address_bits-3:0] dword_t;  // a byte address over 4

  typedef struct packed {
    logic  is_mapped;
    page_t page;
  } entry_t;

  // How far a pass has come. Vectors count slots.
  typedef struct packed {
    logic [Slots-1:0] pending;  // read, and not yet translated
    logic [Slots-1:0] reads;
    logic [Slots-1:0] unmapped;
    logic [2:0]       expansion_shift;
    logic [27:0]      page_table_mib;
  } progress_t;

  progress_t progress, progress_q;
  cache_address_t first_address_q;
  logic awaits_entry_q, has_walked_q, distrusts_q, looks_up;
  entry_t walked_q;

  function automatic cache_address_t address_of(int slot);
    if (holds_o) return (slot == 0 ? first_address_q : held_i[slot]) & UsedAddress;
    return (is_parked_i ? parked_i[slot] : offered_i[slot/4][slot%4]) & UsedAddress;
  endfunction

  // Which page, and which slots lie in it.

  cache_address_t page_mask;
  logic [Slots-1:0] in_page;
  dword_t table_address, page, entry_address;

  assign looks_up = holds_o ? !awaits_entry_q : next_i.reads[Slots-1:0] != '0;

  always_comb begin
    cache_address_t leader;
    leader = '0;
    {progress, page_mask, in_page, table_address, page, entry_address} = '0;
    if (looks_up) begin
      progress = holds_o ? progress_q : '{
          pending: next_i.reads[Slots-1:0],
          reads: next_i.reads[Slots-1:0],
          unmapped: '0,
          expansion_shift: Blocks[next_i.block].log2_expansion & {Datapath.astc, 2'b11},
          page_table_mib: page_table_mib_i
      };
      page_mask = '1 << PageBits << progress.expansion_shift;
      for (int slot = Slots - 1; slot >= 0; slot--) begin
        if (progress.pending[slot]) leader = address_of(slot);
      end
      for (int slot = 0; slot < Slots; slot++) begin
        in_page[slot] = progress.pending[slot] && ((address_of(slot) ^ leader) & page_mask) == '0;
      end
      table_address = dword_t'({progress.page_table_mib, (TableBits - 2)'(0)});
      page = dword_t'(page_t'(leader >> PageBits >> progress.expansion_shift));
      entry_address = table_address + page;
    end
  end

  // Its entry.

  logic is_cached, hits;
  entry_t cached, entry;

  tex_tlb #(.Entries(TlbEntries), .tag_t(dword_t), .entry_t(entry_t)) u_tlb (
    .clk_i,
    .rst_ni,
    .empty_i  (news_i.invalidates),
    .look_up_i(looks_up),
    .table_i  (table_address),
    .page_i   (page),
    .tag_i    (entry_address),
    .hit_o    (is_cached),
    .entry_o  (cached),
    .insert_i (has_walked_q && !distrusts_q),
    .entry_i  (walked_q)
  );

  assign hits     = has_walked_q || is_cached;
  assign entry    = has_walked_q ? walked_q : cached;
  assign steps_o  = looks_up && (holds_o || enters_i);
  assign events_o = '{lookup: steps_o && hits, miss: steps_o && !hits, waits: awaits_entry_q};

  // What that does to the pass.

  progress_t later;
  cache_address_t first_address;

  always_comb begin
    {later, first_address, translation_o} = '0;
    if (looks_up) begin
      later = progress;
      first_address = address_of(0);
      translation_o.page_mask = page_mask;
      translation_o.page = cache_address_t'(entry.page) << PageBits << progress.expansion_shift;
      if (hits) begin
        later.pending &= ~in_page;
        if (!entry.is_mapped) begin
          later.reads &= ~in_page;
          later.unmapped |= in_page;
        end
        if (in_page[0]) first_address = first_address & ~page_mask | translation_o.page;
        translation_o.slots = 16'(in_page);
      end
      translation_o.is_walk = !hits;
      translation_o.reads = hits ? 16'(later.reads) : 16'd1;
      translation_o.unmapped = 16'(later.unmapped);
      translation_o.first_address = hits ? first_address : cache_address_t'({entry_address, 2'b0});
    end
  end

  always_ff @(posedge clk_i) begin
    if (steps_o) begin
      progress_q      <= later;
      first_address_q <= first_address;
    end
    if (news_i.has_entry) walked_q <= {news_i.entry != '0, page_t'(news_i.entry)};
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {holds_o, walk_valid_o, awaits_entry_q, has_walked_q, distrusts_q} <= '0;
    end else begin
      if (steps_o) holds_o <= later.pending != '0;
      walk_valid_o   <= events_o.miss || (walk_valid_o && !walk_ready_i);
      awaits_entry_q <= events_o.miss || (awaits_entry_q && !news_i.has_entry);
      has_walked_q   <= news_i.has_entry;
      // Any line may be the bad one, so from then on an entry serves only the look-up that missed.
      distrusts_q    <= news_i.read_failed || (distrusts_q && !news_i.invalidates);
    end
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (news_i.has_entry) EntryHadItsWalk : assert (awaits_entry_q && !walk_valid_o);
  end
`endif
endmodule
