// The skid buffer after the address pipe, which also puts the pass together, and the page loop on
// its output register.
module tex_address_output
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t   Datapath   = FullDatapath,
  parameter int unsigned TlbEntries = 16
) (
  input  logic            clk_i,
  input  logic            rst_ni,
  input  logic            valid_i,
  output logic            ready_o,
  input  logic [1:0]      turn_i,
  input  logic            ends_turn_i,
  input  logic            first_i,
  input  logic            last_i,
  input  logic [1:0]      word_i,
  input  filtering_t      filtering_i,
  input  constants_t      constants_i,
  input  blends_t         blends_i,
  input  lane_addresses_t addresses_i,
  input  logic            is_tiled_i,    // it is of a tiled resource
  input  page_table_t     page_table_i,  // of each request of one, long before its passes
  input  page_news_t      page_news_i,
  output tlb_events_t     tlb_events_o,
  output logic            valid_o,
  input  logic            ready_i,
  output pass_t           pass_o,
  output pass_addresses_t addresses_o
);
  localparam pass_t UsedPass = {
    6'(ones(kind_bits(Datapath))), 16'(ones(4 * Datapath.lanes)), used_control(Datapath)
  };
  localparam cache_address_t UsedAddress = used_cache_address(Datapath);

  logic load, park, unpark, is_full, holds, steps, walk_valid;
  translation_t translation;
  pass_t pass_q;
  pass_addresses_t addresses_q;

  tex_skid_control u_control (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o,
    .valid_o (is_full),
    .ready_i (ready_i && !holds),
    .load_o  (load),
    .park_o  (park),
    .unpark_o(unpark)
  );

  assign valid_o = holds ? walk_valid : is_full;

  // [slot]
  function automatic logic [31:0] offered_sources();
    return {blends_i[3].sources, blends_i[2].sources, blends_i[1].sources, blends_i[0].sources};
  endfunction

  // Only wires and ANDs. Shifts, rather than a loop over the slots, keep the simulation fast.
  function automatic logic [15:0] slots_from(source_e source);
    logic [31:0] same;
    same = ~(offered_sources() ^ {16{source}});
    same = same & same >> 1 & 32'h5555_5555;
    same = (same | same >> 1) & 32'h3333_3333;
    same = (same | same >> 2) & 32'h0f0f_0f0f;
    same = (same | same >> 4) & 32'h00ff_00ff;
    return 16'(same | same >> 8);
  endfunction

  function automatic pass_t assembled();
    logic [3:0] empty_lanes;
    logic [15:0] zeros;
    logic [15:0][1:0] sources;
    weights_t weights[4];
    for (int lane = 0; lane < 4; lane++) begin
      empty_lanes[lane] = blends_i[lane].is_empty;
      weights[lane] = blends_i[lane].weights;
    end
    sources = offered_sources();
    zeros = '0;
    // The pass has one constant, which for its other lanes may be the border colour.
    if (Datapath.lod_clamp && empty_lanes != '0) begin
      for (int slot = 0; slot < 16; slot++) begin
        zeros[slot] = empty_lanes[slot/4] && sources[slot] == SourceConstant;
        if (zeros[slot]) sources[slot] = SourceMemory;
      end
    end
    return UsedPass & pass_t'{
        block: filtering_i.block,
        reads: slots_from(SourceMemory),
        control: control_t'{
          is_walk: 1'b0,
          zeros: zeros,
          unmapped: '0,
          unsupported: filtering_i.unsupported,
          part: filtering_i.part,
          in_turn: filtering_i.in_turn,
          turn: turn_i,
          ends_turn: ends_turn_i,
          first: first_i,
          last: last_i,
          word: word_i,
          kind: filtering_i.kind,
          mask: filtering_i.mask,
          compare: filtering_i.compare,
          compare_func: filtering_i.compare_func,
          format: filtering_i.format,
          swizzle: filtering_i.swizzle,
          weights: {weights[3].weight, weights[2].weight, weights[1].weight, weights[0].weight},
          sources: sources,
          v_fractions: {weights[3].v_fraction, weights[2].v_fraction, weights[1].v_fraction,
                        weights[0].v_fraction},
          u_fractions: {weights[3].u_fraction, weights[2].u_fraction, weights[1].u_fraction,
                        weights[0].u_fraction},
          scalar: constants_i.scalar,
          operands: constants_i.operands
        }
    };
  endfunction

  function automatic cache_address_t address_of(int slot);
    return slot < 4 * Datapath.lanes ? addresses_i[slot/4][slot%4] & UsedAddress : '0;
  endfunction

  always_ff @(posedge clk_i) begin
    if (park) begin
      pass_q <= assembled();
      for (int slot = 0; slot < 16; slot++) addresses_q[slot] <= address_of(slot);
    end
  end

  function automatic pass_t translated(pass_t pass);
    pass.reads = translation.reads;
    pass.control.is_walk = translation.is_walk;
    pass.control.zeros |= translation.unmapped;
    for (int lane = 0; lane < 4; lane++) begin
      pass.control.unmapped[lane] = translation.unmapped[4*lane+:4] != '0;
    end
    return pass & UsedPass;
  endfunction

  always_ff @(posedge clk_i) begin
    if (load || unpark || steps) begin
      automatic pass_t pass;
      automatic pass_addresses_t addresses;
      if (holds) begin
        pass = pass_o;
        addresses = addresses_o;
      end else if (ready_o) begin
        pass = assembled();
        for (int slot = 0; slot < 16; slot++) addresses[slot] = address_of(slot);
      end else begin
        pass = pass_q;
        addresses = addresses_q;
      end
      if (steps) begin
        pass = translated(pass);
        addresses[0] = translation.first_address & UsedAddress;
        for (int slot = 1; slot < 4 * Datapath.lanes; slot++) begin
          if (translation.slots[slot]) begin
            addresses[slot] =
                (addresses[slot] & ~translation.page_mask | translation.page) & UsedAddress;
          end
        end
      end
      pass_o      <= pass;
      addresses_o <= addresses;
    end
  end

  if (Datapath.tiled_resources) begin : g_pages
    // A request's table waits from the input until its last pass enters the output register.
    // Setup has three stages. A deep pipeline adds one to it, one to the address pipe, and a skid
    // buffer.
    localparam int MostRequests =
        lod_stages(Datapath.deep) + 3 + AddressStages + 2 + (Datapath.deep ? 4 : 0);

    typedef logic [Datapath.address_bits-21:0] table_t;

    logic parked_is_tiled_q, next_is_tiled, enters, has_room, has_table;
    next_pass_t next_pass;
    table_t table_mib;

    always_ff @(posedge clk_i) begin
      if (park) parked_is_tiled_q <= is_tiled_i;
    end

    assign next_is_tiled = ready_o ? valid_i && is_tiled_i : parked_is_tiled_q;
    assign enters = load || unpark;

    always_comb begin
      next_pass = '0;
      if (next_is_tiled) begin
        next_pass = ready_o ? {filtering_i.block, slots_from(SourceMemory)}
                            : {pass_q.block, pass_q.reads};
      end
    end

    tex_fifo #(.payload_t(table_t), .Depth(MostRequests)) u_page_tables (
      .clk_i,
      .rst_ni,
      .valid_i(page_table_i.is_valid),
      .ready_o(has_room),
      .data_i (table_t'(page_table_i.address_mib)),
      .valid_o(has_table),
      .ready_i(enters && next_is_tiled && (ready_o ? last_i : pass_q.control.last)),
      .data_o (table_mib)
    );

    tex_page_loop #(.Datapath(Datapath), .TlbEntries(TlbEntries)) u_page_loop (
      .clk_i,
      .rst_ni,
      .news_i          (page_news_i),
      .events_o        (tlb_events_o),
      .next_i          (next_pass),
      .page_table_mib_i(28'(table_mib)),
      .is_parked_i     (!ready_o),
      .offered_i       (addresses_i),
      .parked_i        (addresses_q),
      .enters_i        (enters),
      .held_i          (addresses_o),
      .holds_o         (holds),
      .steps_o         (steps),
      .translation_o   (translation),
      .walk_valid_o    (walk_valid),
      .walk_ready_i    (ready_i)
    );

`ifndef SYNTHESIS
    always_ff @(posedge clk_i) begin
      if (page_table_i.is_valid) KeepsEveryPageTable : assert (has_room);
      if (next_is_tiled) PassHasItsPageTable : assert (has_table);
    end
`endif
  end else begin : g_small_no_pages
    logic unused_pages;
    assign unused_pages = ^{is_tiled_i, page_table_i, page_news_i};
    assign {holds, steps, walk_valid, translation, tlb_events_o} = '0;
  end
endmodule
