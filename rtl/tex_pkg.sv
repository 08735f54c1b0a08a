// What the sections of the unit hand each other: requests, and the passes that they become.
package tex_pkg;
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;

  // Numbers above OpSampleinfoFloat are no instruction, and return zeros.
  typedef enum logic [4:0] {
    OpSample,
    OpSampleB,
    OpSampleL,
    OpSampleD,
    OpSampleC,
    OpSampleCLz,
    OpGather4,
    OpGather4C,
    OpGather4Po,
    OpGather4PoC,
    OpLod,
    OpLd,
    OpLd2dms,
    OpLdRaw,
    OpLdStructured,
    OpResinfo,
    OpBufinfo,
    OpSampleinfo,
    OpSamplepos,
    OpResinfoFloat,
    OpResinfoRcpFloat,
    OpSampleinfoFloat
  } op_e;

  // One operand's bits in each lane: top left, top right, bottom left, bottom right.
  typedef logic [3:0][31:0] quad_t;

  // The lanes of a request that the unit's lanes work on at one time: 1, 2 or 4, from a multiple of
  // that. After the lane loop, "lane" counts in the part.
  typedef struct packed {
    logic [1:0] first_lane;
    logic [1:0] lanes_minus_1;
  } quad_part_t;

  localparam quad_part_t WholeQuad = '{first_lane: 2'd0, lanes_minus_1: 2'd3};

  function automatic logic ends_quad(quad_part_t part);
    return (part.first_lane | part.lanes_minus_1) == 2'd3;
  endfunction

  // The same part, with constants for the bits that the sizes of the unit's parts decide.
  function automatic quad_part_t known_part(logic [1:0] most_minus_1, logic [1:0] least_minus_1,
                                            quad_part_t part);
    return {part.first_lane & ~least_minus_1, part.lanes_minus_1 & most_minus_1 | least_minus_1};
  endfunction

  // A request's narrow operands. The wide ones and the descriptors travel beside it.
  typedef struct packed {
    op_e             op;
    logic            has_clamp;
    logic [3:0]      mask;     // bit n: lane n is live
    logic [1:0]      channel;  // of a gather
    logic [2:0][3:0] offset;   // [axis], signed
  } request_t;

  // The byte address of a texel among the decoded lines (docs/internals/pipeline.md): memory's 48 bits, times
  // an expansion of up to 128. Bits 1:0 say where a texel of 1 or 2 bytes lies in its word. In a pair
  // format bit 1 marks the odd texel, whose green lies 16 bits higher, and bit 0 is 0.
  typedef logic [54:0] cache_address_t;
  typedef cache_address_t pass_addresses_t[16];  // [slot]

  // [slot]: the words at those addresses. Unless both ends of an unpacked port name one type, a
  // simulation by Verilator copies it in every cycle.
  typedef logic [31:0] pass_words_t[16];

  // Where a slot's texel comes from. A slot is 4 * lane + 2 * row + column.
  typedef enum logic [1:0] {
    SourceNone,      // takes no part: a dead lane, or a texel or pass without weight
    SourceMemory,    // the cache
    SourceConstant,  // the border colour or the zero texel: see control_t.operands
    SourceCorner     // a cube's missing corner, whose weight the lane's other three slots share
  } source_e;

  // How a request's texels become its result.
  typedef enum logic [3:0] {
    KindBlend,
    KindMinimum,
    KindMaximum,
    KindTexel,   // the lane's first slot: loads, and samples of integer formats
    KindGather,  // component swizzle[0] of the lane's slots 2, 3, 1, 0
    KindDwords,  // the lane's four slots as they are, whatever the format
    KindLod,     // this one and the rest read nothing: see tex_query
    KindSamplepos,
    KindSampleinfoFloat,
    KindBufinfo,
    KindSampleinfo,
    KindResinfo,
    KindResinfoFloat,
    KindResinfoRcpFloat
  } kind_e;

  function automatic logic is_resinfo(kind_e kind);
    return kind >= KindResinfo;
  endfunction

  // Of KindResinfoRcpFloat: one to start its divisions, one for each bit, and one for the result.
  localparam int ReciprocalPasses = 26;

  // All that the filter needs to know of a pass. Only the first three fields and those from `turn`
  // to `word` and from `weights` to `u_fractions` differ between the passes of a part. A field that
  // its kind does not use may hold anything.
  typedef struct packed {
    logic        is_walk;   // it reads an entry of a page table, and the other fields mean nothing
    logic [15:0] zeros;     // bit n: slot n is SourceMemory, but is not read, and its word is 0
    logic [3:0]  unmapped;  // bit n: so is a slot of lane n, because its page is not mapped

    logic       unsupported;  // the unit lacks something that the request needs; the mask is empty
    quad_part_t part;
    // A lane's one wide channel stands in for its channel `turn`, and the narrow ones rest.
    logic       in_turn;
    logic [1:0] turn;
    logic       ends_turn;  // a part that takes no turns is one turn
    logic       first;      // of its turn
    logic       last;       // of its request
    // The 32-bit word of the texels that this pass reads. It is for those components alone that lie
    // in the word, also where a slot is SourceConstant.
    logic [1:0] word;

    kind_e           kind;
    // Lanes outside it return zeros. A request that returns zeros is one pass with an empty mask.
    logic [3:0]      mask;
    // With KindBlend or KindGather: each texel becomes `reference OP red`. Ignore the swizzle.
    logic            compare;
    logic [2:0]      compare_func;  // bit 0 passes on less, bit 1 on equal, bit 2 on greater
    logic [7:0]      format;        // for format_info()
    // 0 to 3 pick r, g, b, a; 4 is zero; 5 is one. A gather has its channel's selector in [0].
    logic [3:0][2:0] swizzle;

    // [lane]: the pass's weight W, up to 65536. Where it is 0, the lane's slots are SourceNone.
    logic [3:0][16:0] weights;
    source_e [15:0]   sources;
    // [lane]: row 1 (column 1) has this weight, and row 0 (column 0) has 256 less it.
    logic [3:0][7:0]  v_fractions;
    logic [3:0][7:0]  u_fractions;

    // Values are converted as the component's texels are: a fixed-point code of n bits, extended by
    // its sign, or a float32. Integers and missing components have 0.
    //   with `compare`: operands[lane] is the reference, and `scalar` the red of SourceConstant
    //   without:        operands[component] is the texel of SourceConstant (0 for KindDwords)
    logic [31:0] scalar;
    quad_t       operands;
  } control_t;

  // One bilinear footprint for each lane. Its 16 cache addresses travel beside it.
  typedef struct packed {
    block_e      block;  // the decode kind of its lines
    logic [15:0] reads;  // bit n: slot n is read. Other slots' addresses mean nothing.
    control_t    control;
  } pass_t;

  // What the page loop hears from the L1, a cycle after it has happened.
  typedef struct packed {
    logic        invalidates;
    logic        read_failed;
    logic        has_entry;  // a walk has left the latency FIFO
    logic [31:0] entry;
  } page_news_t;

  // For the counters.
  typedef struct packed {
    logic lookup;
    logic miss;
    logic waits;  // for a walk
  } tlb_events_t;

  // The functions used_*() give masks of the bits that a datapath has a use for.
  /* verilator lint_off UNUSEDSIGNAL */  // Each reads some of the datapath.
  function automatic logic [16:0] used_weight(datapath_t datapath);
    return datapath.anisotropy || datapath.volumes || datapath.wide_channels != 0 ? '1 : 17'h1ff00;
  endfunction

  function automatic control_t used_control(datapath_t datapath);
    control_t used;
    logic [1:0] varying;  // the bits of a part's lanes
    used = '1;
    varying = ~2'(datapath.least_lanes - 1);
    used.is_walk = datapath.tiled_resources;
    used.zeros = 16'(ones(datapath.tiled_resources || datapath.lod_clamp ? 4 * datapath.lanes : 0));
    used.unmapped = 4'(ones(datapath.tiled_resources ? datapath.lanes : 0));
    used.unsupported = datapath != FullDatapath;
    used.part = {varying, varying & 2'(datapath.lanes - 1)};
    used.in_turn = datapath.wide_channels == 1;
    used.turn = {2{used.in_turn}};
    used.ends_turn = used.in_turn || varying != '0;
    used.mask = 4'(ones(datapath.lanes));
    used.weights = 68'(ones(17 * datapath.lanes)) & {4{used_weight(datapath)}};
    used.sources = 32'(ones(8 * datapath.lanes));
    used.v_fractions = 32'(ones(8 * datapath.lanes));
    used.u_fractions = used.v_fractions;
    if (datapath.wide_channels == 0) begin
      used.word = '0;
      used.compare = 1'b0;
      used.compare_func = '0;
      used.scalar = '0;
      used.operands = {4{32'hff}};
    end
    return used;
  endfunction

  function automatic cache_address_t used_cache_address(datapath_t datapath);
    return cache_address_t'(ones(datapath.address_bits + (datapath.astc ? 7 : 3)));
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

endpackage
