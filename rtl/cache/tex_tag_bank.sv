// One bank's share of the two tag stages: the first reads a set, the second compares it, picks the
// least recently used way on a miss, and writes the set back.
module tex_tag_bank
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Banks        = 4,
  parameter  int unsigned Sets         = 16,
  parameter  int unsigned Ways         = 4,
  parameter  int unsigned LineBytes    = 64,
  parameter  bit          SweepsRanges = 1'b0,
  parameter  type         row_t        = logic [42:0],
  parameter  type         kind_t       = logic [5:0],  // a block_e
  parameter  type         place_t      = logic [5:0],
  localparam type         bank_t       = logic [index_bits(Banks)-1:0],
  localparam type         set_t        = logic [index_bits(Sets)-1:0]
) (
  input  logic           clk_i,
  input  logic           rst_ni,

  // Empties a set. Never together with a beat.
  input  logic           clear_i,
  input  set_t           clear_set_i,
  // With sweep_i, it drops only the lines in range_i or failed_i, of the set that sweep_read_i
  // read last.
  input  logic           sweep_read_i,
  input  set_t           sweep_set_i,
  input  logic           sweep_i,
  input  bank_t          bank_i,
  input  address_range_t range_i,
  input  logic [Ways-1:0] failed_i,

  input  logic [1:0]     load_i,
  // Of the beat that enters the first stage.
  input  logic           access_i,
  input  row_t           row_i,
  // Of the beat that is in it.
  input  kind_t          block_i,
  input  beat_number_t   number_i,

  output logic           access_o,
  output logic           miss_o,
  output row_t           row_o,
  output place_t         place_o,       // of the line in this bank's data RAM
  output beat_number_t   victim_user_o
);
  localparam int unsigned SetBits = $clog2(Sets);

  // The set gives back the row's low bits, so a tag leaves them out.
  typedef logic [$bits(row_t)-SetBits-1:0] tag_t;
  typedef logic [index_bits(Ways)-1:0] way_t;

  typedef struct packed {
    logic         valid;
    kind_t        block;
    tag_t         tag;
    way_t         age;  // a set's ways all differ; 0 is the most recently used
    beat_number_t last_user;
  } entry_t;

  function automatic set_t set_of(row_t row);
    set_t folded = '0;
    for (int unsigned low = 0; low < $bits(row_t); low += $bits(set_t)) begin
      folded ^= set_t'(row >> low);
    end
    return folded & set_t'(Sets - 1);
  endfunction

  logic read, update;
  set_t read_set, set_q;
  row_t row_q;
  logic access_q;
  logic forward_q;  // the set was read as the beat ahead wrote it, so written_q is the newer
  entry_t stored[Ways], written_d[Ways], written_q[Ways];
  logic hit;
  way_t way;
  beat_number_t victim_user;

  assign read     = load_i[0] && access_i;
  assign read_set = set_of(row_i);
  assign update   = load_i[1] && access_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) access_q <= 1'b0;
    else if (load_i != '0) access_q <= read;
  end

  always_ff @(posedge clk_i) begin
    if (read) begin
      forward_q <= update && set_q == read_set;
      set_q     <= read_set;
      row_q     <= row_i;
    end
  end

  always_comb begin
    entry_t used;
    logic match;
    way_t matching, oldest, age;
    used = '{valid: 1'b1, block: block_i, tag: tag_t'(row_q >> SetBits), age: '0,
             last_user: number_i};
    {hit, match, matching, oldest, age, way} = '0;
    victim_user = number_i;
    // Without a beat, what clear_i writes.
    for (int w = 0; w < Ways; w++) written_d[w] = '{age: way_t'(w), default: '0};

    if (access_q) begin
      for (int w = 0; w < Ways; w++) begin
        written_d[w] = forward_q ? written_q[w] : stored[w];
        match = {written_d[w].valid, written_d[w].block, written_d[w].tag} ==
                {used.valid, used.block, used.tag};
        hit      |= match;
        matching |= way_t'(w) & {$bits(way_t){match}};
        oldest   |= way_t'(w) & {$bits(way_t){written_d[w].age == way_t'(Ways - 1)}};
      end
      way = hit ? matching : oldest;
      age = written_d[way].age;
      if (written_d[oldest].valid) victim_user = written_d[oldest].last_user;
      for (int w = 0; w < Ways; w++) written_d[w].age += way_t'(written_d[w].age < age);
      written_d[way] = used;
    end
  end

  entry_t swept[Ways];

  if (SweepsRanges) begin : g_sweep
    row_t rows[Ways];

    always_comb begin
      for (int w = 0; w < Ways; w++) begin
        rows[w] = row_t'(stored[w].tag) << SetBits;
        rows[w] |= row_t'(set_t'(set_of(rows[w]) ^ clear_set_i));
      end
    end

    tex_tag_sweep #(
      .Banks    (Banks),
      .Ways     (Ways),
      .LineBytes(LineBytes),
      .row_t    (row_t),
      .entry_t  (entry_t)
    ) u_sweep (
      .range_i,
      .failed_i,
      .bank_i,
      .rows_i   (rows),
      .entries_i(stored),
      .entries_o(swept)
    );
  end else begin : g_no_sweep
    logic unused_range;
    assign unused_range = ^{bank_i, range_i, failed_i};
    assign swept        = stored;
  end

  for (genvar w = 0; w < Ways; w++) begin : g_way
    tex_ram #(.Width($bits(entry_t)), .Depth(Sets)) u_ram (
      .clk_i,
      .write_i        (update || clear_i),
      .write_address_i(clear_i ? clear_set_i : set_q),
      .write_data_i   (SweepsRanges && sweep_i ? swept[w] : written_d[w]),
      .read_i         (SweepsRanges && sweep_read_i ? 1'b1 : read),
      .read_address_i (SweepsRanges && sweep_read_i ? sweep_set_i : read_set),
      .read_data_o    (stored[w])
    );
  end

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      access_o <= access_q;
      miss_o   <= access_q && !hit;
    end
    if (update) begin
      written_q     <= written_d;
      row_o         <= row_q;
      place_o       <= place_t'(way) << SetBits | place_t'(set_q);
      victim_user_o <= victim_user;
    end
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (clear_i) ClearsOnlyWhenEmpty : assert (!access_q && !read);
  end
`endif
endmodule
