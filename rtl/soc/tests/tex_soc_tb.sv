// Plays the files of `texsim vectors`, from the current folder, on tex_soc_core, again and again:
// under random stalls, reordering and failed reads, and with each way to invalidate. scripts/test-soc
// runs it, and gives it the model's counts as plusargs.
module tex_soc_tb #(
  parameter int L1SizeBytes      = 16384,
  parameter int L1Ways           = 4,
  parameter int L1LineBytes      = 64,
  parameter int L1Banks          = 4,
  parameter int L1MissesInFlight = 64,
  parameter int LatencyFifoDepth = 128,
  parameter int AxiDataBits      = 256,
  parameter int AxiIds           = 4,
  parameter int TagBits          = 8,
  parameter int ClockGates       = 1,
  parameter int Deep             = 0,
  parameter int Small            = 0  // one lane of mixed channels, a narrow decoder, and no BC7
);
  `include "tex_soc_harness.svh"

  task automatic test_registers();
    phase = "registers";
    drain();
    pause(3);
    expect_register(Id, 'h54455801);
    expect_register(Control, Enable | Sleep | Count);
    expect_register(Status, ClockGates != 0 ? 'b101 : 'b001);
    expect_register(Reads, 'h2F);
    write(Range, 'h11223344);
    write(Range, 'hAABBCCDD, 'b0110);
    expect_register(Range, 'h11BBCC44);
    write(Range + 4, -1);
    expect_register(Range + 4, 'hFFFF);
    write(Id, 0, 'hF, 2);
    write('h7C, -1, 'hF, 2);
    read('h7C, 2);

    phase = "clock gate";
    core_edges = 0;
    pause(10);
    check("the core's edges while idle", longint'(core_edges), ClockGates != 0 ? 0 : 10);
    {test_enable, core_edges} = {1'b1, 32'd0};
    pause(10);
    check("the core's edges in scan", longint'(core_edges), 10);
    test_enable = 0;
    write(Control, Count);
    expect_register(Status, 'b001);

    phase = "disabled";
    judges_values = 0;
    waiting.push_back(0);
    pause(100);
    check("the requests that wait", longint'(waiting.size()), 1);
    write(Control, Enable | Sleep | Count);
    drain();
    judges_values = 1;

    phase = "interrupt";
    write(Command, InvalidateAll);
    drain();
    expect_register(IrqStatus, Invalidated);
    check("irq_o", longint'(irq), 0);
    write(IrqEnable, Invalidated);
    pause(1);
    check("irq_o", longint'(irq), 1);
    write(IrqStatus, ~Invalidated);
    expect_register(IrqStatus, Invalidated);
    write(IrqStatus, Invalidated);
    pause(1);
    check("irq_o", longint'(irq), 0);
    write(IrqEnable, ReadError);
  endtask

  bit has_failed = 0;
  logic [47:0] first_failed_address;
  logic [1:0] first_failed_response;
  int known_failures = 0;

  always @(negedge clk) begin
    if (u_memory.failed_reads != known_failures && !has_failed) begin
      has_failed            = 1;
      first_failed_address  = read_addresses[read_addresses.size()-1];
      first_failed_response = u_memory.last_response;
    end
    known_failures = u_memory.failed_reads;
  end

  // What the request reads from an empty cache shows whether it needs a line that is bad.
  bit needs_bad_line[MostRequests];
  int swept_lines = 0, kept_lines = 0, spared_lines = 0;

  // In the place of the first request: a load of the one texel of a 2D view of BC7, at address 0.
  task automatic test_unsupported();
    logic [1990:0] usual = requests[0];
    phase = "unsupported";
    requests[0] = {5'd11, 4'hF, 1470'd0, 192'd0, 8'd98, 4'd0, 4'd4, 48'd0, 256'd0};
    write(IrqStatus, -1);
    play_alone(0);
    check("rsp_error_o", longint'(flagged[0]), 1);
    check("reads", longint'(read_addresses.size()), 0);
    expect_register(IrqStatus, Unsupported);
    requests[0] = usual;
  endtask

  // After a failed walk it reads nothing in that page, and an empty TLB may cost it lines of its table.
  function automatic bit reads_as_many(int request, int read, int wanted);
    return requests[request][256+48+:4] == 15 ? read >= wanted : read == wanted;
  endfunction

  // The request has just had so many reads fail. Once memory is sound, it must read just those lines
  // again, unless it has more lines than the cache can keep.
  task automatic test_dropped_lines(int request, int failed);
    int lines = read_addresses.size(), bad_one_in = bad_address_one_in, read_again;
    bad_address_one_in = 0;
    play_alone(request);
    check("rsp_error_o from sound memory", longint'(flagged[request]), 0);
    read_again = read_addresses.size();
    play_alone(request);
    if (read_addresses.size() == 0) begin
      check("whether it read the failed lines again",
            longint'(reads_as_many(request, read_again, failed)), 1);
      spared_lines += lines - failed;
    end
    bad_address_one_in = bad_one_in;
  endtask

  task automatic test_alone(int request);
    int failed_before = u_memory.failed_reads;
    logic [47:0] lines[$], first, last;
    int dropped = 0;
    invalidate_by_port();
    play_alone(request);
    needs_bad_line[request] = u_memory.failed_reads != failed_before;
    check("rsp_error_o", longint'(flagged[request]), longint'(needs_bad_line[request]));
    check("irq_o", longint'(irq), longint'(needs_bad_line[request]));
    if (needs_bad_line[request]) begin
      expect_register(ErrorLow, first_failed_address[31:0]);
      expect_register(ErrorHigh, int'({first_failed_response, first_failed_address[47:32]}));
      test_dropped_lines(request, u_memory.failed_reads - failed_before);
      write(IrqStatus, ReadError);
      has_failed = 0;
    end else if (read_addresses.size() != 0 && request % 4 == 0) begin
      // If all its lines stay in the cache, a range must cost it just those in the range.
      lines = read_addresses;
      play_alone(request);
      if (read_addresses.size() == 0) begin
        first = lines[$urandom%lines.size()] + 48'($urandom) % 128;
        last  = lines[$urandom%lines.size()] + 48'($urandom) % 128 - 64;
        foreach (lines[i]) begin
          dropped += int'(lines[i] / 48'(L1LineBytes) >= first / 48'(L1LineBytes) &&
                          lines[i] / 48'(L1LineBytes) <= last / 48'(L1LineBytes));
        end
        invalidate_range(first, last);
        play_alone(request);
        check("whether it read the range's lines again",
              longint'(reads_as_many(request, read_addresses.size(), dropped)), 1);
        swept_lines += dropped;
        kept_lines += lines.size() - dropped;
      end
    end
  endtask

  // Reads fail now and then. A request that is sent again, with no invalidation, must succeed.
  task automatic test_retries();
    int first = 0;
    start_over("retries");
    for (int request = 0; request < counts[1]; request++) begin
      if (update_is_due(request)) update(request, 1'b1);
      bad_read_one_in = 60;
      waiting.push_back(request);
      if (request % 16 == 15 || request + 1 == counts[1] || update_is_due(request + 1)) begin
        drain();
        bad_read_one_in = 0;
        for (int again = request; again >= first; again--) begin
          if (flagged[again]) waiting.push_back(again);
        end
        drain();
        for (; first <= request; first++) check("a second flag", longint'(flagged[first]), 0);
      end
    end
    expect_counters_as_seen();
  endtask

  // Commands that come while requests flow, and while another is under way, change no result.
  task automatic test_commands_in_flight();
    start_over("commands in flight");
    for (int request = 0; request < counts[1]; request++) begin
      if (update_is_due(request)) begin
        update(request, 1'b1);
        invalidate_range(0, 0);
      end
      waiting.push_back(request);
      if (request % 50 == 0) invalidate_range(48'($urandom), 48'({$urandom, $urandom}));
    end
    drain();
  endtask

  // One port stops until nothing moves. Then each cause of a stall counts every cycle, or none.
  task automatic test_stop(string name, logic [2:0] stops, int always_counts, int never_counts);
    int cycles, at_the_tags = 0;
    start_over(name);
    judges_values = 0;
    {stop_addresses, stop_data, stop_responses} = stops;
    for (int request = 0; request < counts[1]; request++) waiting.push_back(request);
    for (int still = 0; still < 1000; still++) begin
      pause(1);
      if (req_ready || rvalid || (arvalid && arready) || (rsp_valid && rsp_ready)) still = 0;
    end
    if (stop_responses) check("the open reads", longint'(u_memory.open_reads), 0);
    write(Command, ClearCounters);
    pause(100);
    write(Control, Enable | Sleep);
    read(BusyCycles);
    cycles = value;
    check("counting", longint'(cycles > 100), 1);
    expect_register(RequestStalls, cycles);
    expect_register(always_counts, cycles);
    expect_register(never_counts, 0);
    if (!stop_responses) expect_register(LineStalls, cycles);
    if (stop_data) begin
      expect_register(FillQueueStalls, u_memory.open_reads == L1MissesInFlight ? cycles : 0);
    end
    read(LatencyFifoStalls);
    at_the_tags = value;
    check("the latency FIFO's stalls", longint'(at_the_tags == 0 || at_the_tags == cycles), 1);
    read(MissQueueStalls);
    at_the_tags += value;
    check("stalls of both kinds", longint'(at_the_tags == 0 || at_the_tags == cycles), 1);
    // Only a walk that waits keeps beats from the tags.
    read(WalkStalls);
    check("the walks' stalls", longint'(value == cycles || (value == 0 && at_the_tags != 0)), 1);
    write(Control, Enable | Sleep | Count);
    {stop_addresses, stop_data, stop_responses} = '0;
    drain();
    judges_values = 1;
  endtask

  initial begin
    int victim_stalls, walks;
    $readmemh("counts.hex", counts);
    if (!(counts[0] inside {1, 2}) || counts[1] > MostRequests || counts[2] > MostUpdates) begin
      $fatal(1, "the vectors are of another version, or too many");
    end
    $readmemh("requests.hex", requests);
    $readmemh("expected.hex", expected);
    $readmemh("core_ports.hex", core_ports);
    $readmemh("updates.hex", updates);
    #1 rst_n = 0;
    pause(2);
    rst_n = 1;
    test_registers();

    start_over("plain");
    play(1'b0);
    expect_counters_as_seen();
    expect_the_models(Passes, "passes");
    expect_the_models(TlbLookups, "lookups");
    // Vectors put an update off until a request needs it, so the TLB is emptied at other times than
    // the model's. Each walk is one beat and one access.
    read(TlbMisses);
    walks = value;
    expect_the_models(Beats, "texel_beats", walks);
    expect_the_models(Accesses, "texel_accesses", walks);
    read(WalkStalls);
    check("whether each walk, and nothing else, stalled",
          longint'((walks == 0 && value == 0) || (walks != 0 && value > walks)), 1);
    expect_register(Errors, 0);
    read(VictimStalls);
    victim_stalls = value;

    write(Reads, 'h954);
    attributes = {4'b0110, 3'd5, 4'd9};
    test_commands_in_flight();

    start_over("alone");
    bad_address_one_in = 40;
    for (int request = 0; request < counts[1]; request++) begin
      if (update_is_due(request)) update(request, 1'b0);
      test_alone(request);
    end

    start_over("bad addresses");
    play(1'b1);
    for (int request = 0; request < counts[1]; request++) begin
      check($sformatf("the flag of request %0d", request), longint'(flagged[request]),
            longint'(needs_bad_line[request]));
    end
    expect_counters_as_seen();
    bad_address_one_in = 0;

    test_retries();
    test_stop("no addresses", 3'b100, AddressStalls, VictimStalls);
    test_stop("no data", 3'b010, LineStalls, AddressStalls);
    test_stop("no responses", 3'b001, ResponseStalls, AddressStalls);
    if (Small != 0) test_unsupported();

    phase = "what the test reached";
    check("flagged responses", longint'(flags > 0), 1);
    check("swept and kept lines", longint'(swept_lines > 0 && kept_lines > 0), 1);
    check("lines that outlived a failure", longint'(spared_lines > 0), 1);
    check("overtaking", longint'(u_memory.overtakes > 0), longint'(AxiIds > 1));
    $display("passed: %0d requests, %0d updates, %0d cycles, %0d reads (%0d failed, %0d overtakes),",
             counts[1], counts[2], cycle, u_memory.taken_reads, u_memory.failed_reads,
             u_memory.overtakes, " %0d flags, %0d lines swept and %0d kept, %0d victim stalls,", flags,
             swept_lines, kept_lines, victim_stalls, " %0d walks", walks);
    $finish;
  end
endmodule
