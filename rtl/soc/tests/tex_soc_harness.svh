// What lies around the top in tex_soc_tb: the vectors, the memory, a shader that judges each response,
// and a processor, whose tasks the tests are written in.

localparam int MostRequests = 1 << 12, MostUpdates = 1 << 16, MostQuietCycles = 200_000;
localparam int IdBits = AxiIds > 1 ? $clog2(AxiIds) : 1;

// From the manual, not from the generated package, so that a register that moves fails here.
localparam int Id = 'h00, Control = 'h04, Status = 'h08, Command = 'h0C, Range = 'h10;
localparam int IrqStatus = 'h20, IrqEnable = 'h24, ErrorLow = 'h28, ErrorHigh = 'h2C;
localparam int Reads = 'h30, BusyCycles = 'h80, Requests = 'h84, Errors = 'h88, Passes = 'h8C;
localparam int Beats = 'h90, Accesses = 'h94, Misses = 'h98, BytesRead = 'h9C;
localparam int TlbLookups = 'hA0, TlbMisses = 'hA4;
localparam int RequestStalls = 'hC0, ResponseStalls = 'hC4, AddressStalls = 'hC8;
localparam int LatencyFifoStalls = 'hCC, MissQueueStalls = 'hD0, FillQueueStalls = 'hD4;
localparam int LineStalls = 'hD8, VictimStalls = 'hDC, WalkStalls = 'hE0;
localparam int Enable = 1, Sleep = 2, Count = 4;
localparam int InvalidateAll = 1, InvalidateRange = 2, ClearCounters = 4;
localparam int ReadError = 1, Unsupported = 2, Invalidated = 4;

typedef struct packed {
  logic [31:0]  before_request;
  logic [47:0]  address;
  logic [255:0] data;
} update_t;

typedef struct packed {
  logic         has_clamp;
  logic [127:0] clamp;
  logic         has_status;
  logic [3:0]   unmapped;
} core_ports_t;

logic [31:0] counts[3];  // version, requests, updates
logic [1990:0] requests[MostRequests];
logic [511:0] expected[MostRequests];
core_ports_t core_ports[MostRequests];
update_t updates[MostUpdates];

logic clk = 0, rst_n = 1, test_enable = 0;
always #5 clk <= !clk;

logic req_valid = 0, req_ready, rsp_valid, rsp_ready = 0, rsp_error;
logic [TagBits-1:0] req_tag = 0, rsp_tag;
logic [511:0] rsp_data;
logic [3:0] rsp_unmapped;
logic invalidate_valid = 0, invalidate_ready, idle, irq;
logic arvalid, arready, rvalid, rready, rlast;
logic [IdBits-1:0] arid, rid;
logic [47:0] araddr;
logic [7:0] arlen;
logic [2:0] arsize, arprot;
logic [1:0] arburst, rresp;
logic [3:0] arcache, arqos;
logic [AxiDataBits-1:0] rdata;
logic reg_awvalid = 0, reg_awready, reg_wvalid = 0, reg_wready, reg_bvalid, reg_bready = 0;
logic reg_arvalid = 0, reg_arready, reg_rvalid, reg_rready = 0;
logic [7:0] reg_awaddr, reg_araddr;
logic [31:0] reg_wdata, reg_rdata;
logic [3:0] reg_wstrb;
logic [1:0] reg_bresp, reg_rresp;

logic [4:0] op;
logic [3:0] mask;
logic [1:0] channel;
logic [11:0] offset;
logic [511:0] coord;
logic [127:0] scalar;
logic [47:0] lane_offset;
logic [383:0] ddx, ddy;
logic [255:0] view, sampler;
int offered = 0;
assign {op, mask, channel, offset, coord, scalar, lane_offset, ddx, ddy, view, sampler} =
    requests[offered];

tex_soc_core #(
  .L1SizeBytes     (L1SizeBytes),
  .L1Ways          (L1Ways),
  .L1LineBytes     (L1LineBytes),
  .L1Banks         (L1Banks),
  .L1MissesInFlight(L1MissesInFlight),
  .LatencyFifoDepth(LatencyFifoDepth),
  .AxiDataBits     (AxiDataBits),
  .AxiIds          (AxiIds),
  .TagBits         (TagBits),
  .ClockGates      (ClockGates),
  .Pipeline        (Deep),
  .Lanes           (Small != 0 ? 1 : 4),
  .Channels        (Small),
  .DecodeBytesPerCycle(Small != 0 ? 8 : 32),
  .Bc7             (1 - Small),
  .Etc2            (1 - Small),
  .Eac             (1 - Small),
  .Astc            (1 - Small)
) u_soc (
  .clk_i             (clk),
  .rst_ni            (rst_n),
  .test_enable_i     (test_enable),
  .req_valid_i       (req_valid),
  .req_ready_o       (req_ready),
  .req_op_i          (op),
  .req_mask_i        (mask),
  .req_channel_i     (channel),
  .req_offset_i      (offset),
  .req_coord_i       (coord),
  .req_scalar_i      (scalar),
  .req_lane_offset_i (lane_offset),
  .req_ddx_i         (ddx),
  .req_ddy_i         (ddy),
  .req_view_i        (view),
  .req_sampler_i     (sampler),
  .req_has_clamp_i   (core_ports[offered].has_clamp),
  .req_clamp_i       (core_ports[offered].clamp),
  .req_tag_i         (req_tag),
  .rsp_valid_o       (rsp_valid),
  .rsp_ready_i       (rsp_ready),
  .rsp_data_o        (rsp_data),
  .rsp_unmapped_o    (rsp_unmapped),
  .rsp_tag_o         (rsp_tag),
  .rsp_error_o       (rsp_error),
  .invalidate_valid_i(invalidate_valid),
  .invalidate_ready_o(invalidate_ready),
  .idle_o            (idle),
  .irq_o             (irq),
  .axi_arvalid_o     (arvalid),
  .axi_arready_i     (arready),
  .axi_arid_o        (arid),
  .axi_araddr_o      (araddr),
  .axi_arlen_o       (arlen),
  .axi_arsize_o      (arsize),
  .axi_arburst_o     (arburst),
  .axi_arcache_o     (arcache),
  .axi_arprot_o      (arprot),
  .axi_arqos_o       (arqos),
  .axi_rvalid_i      (rvalid),
  .axi_rready_o      (rready),
  .axi_rid_i         (rid),
  .axi_rdata_i       (rdata),
  .axi_rresp_i       (rresp),
  .axi_rlast_i       (rlast),
  .reg_awvalid_i     (reg_awvalid),
  .reg_awready_o     (reg_awready),
  .reg_awaddr_i      (reg_awaddr),
  .reg_wvalid_i      (reg_wvalid),
  .reg_wready_o      (reg_wready),
  .reg_wdata_i       (reg_wdata),
  .reg_wstrb_i       (reg_wstrb),
  .reg_bvalid_o      (reg_bvalid),
  .reg_bready_i      (reg_bready),
  .reg_bresp_o       (reg_bresp),
  .reg_arvalid_i     (reg_arvalid),
  .reg_arready_o     (reg_arready),
  .reg_araddr_i      (reg_araddr),
  .reg_rvalid_o      (reg_rvalid),
  .reg_rready_i      (reg_rready),
  .reg_rdata_o       (reg_rdata),
  .reg_rresp_o       (reg_rresp)
);

logic stop_addresses = 0, stop_data = 0, stop_responses = 0;
int bad_address_one_in = 0, bad_read_one_in = 0;

tex_test_memory #(.DataBits(AxiDataBits), .Ids(AxiIds)) u_memory (
  .clk_i               (clk),
  .stop_addresses_i    (stop_addresses),
  .stop_data_i         (stop_data),
  .bad_address_one_in_i(bad_address_one_in),
  .bad_read_one_in_i   (bad_read_one_in),
  .arvalid_i           (arvalid),
  .arready_o           (arready),
  .arid_i              (arid),
  .araddr_i            (araddr),
  .arlen_i             (arlen),
  .arsize_i            (arsize),
  .rvalid_o            (rvalid),
  .rready_i            (rready),
  .rid_o               (rid),
  .rdata_o             (rdata),
  .rresp_o             (rresp),
  .rlast_o             (rlast)
);

string phase = "reset";

function automatic void check(string what, longint got, longint wanted);
  if (got != wanted) $fatal(1, "%s: %s is %0d (%0h), not %0d", phase, what, got, got, wanted);
endfunction

// The shader: it offers the requests that wait, and judges the responses.

int waiting[$], inside_unit[$];
logic [TagBits-1:0] tags[$];
bit flagged[MostRequests];
bit judges_values = 1, response_waited = 0;
logic [516+TagBits:0] response;
int cycle = 0, quiet_cycles = 0, stall_percent = 0, flags = 0;
int seen[256];  // what the counter at that offset should have counted
logic [47:0] read_addresses[$];
logic [10:0] attributes = {4'hF, 3'b010, 4'h0};
int core_edges = 0;

always @(posedge u_soc.core_clk) core_edges++;

always @(posedge clk) begin
  automatic int request;
  if (cycle++ % 300 == 0) stall_percent = $urandom % 2 != 0 ? 0 : $urandom % 90;
  if (quiet_cycles++ > MostQuietCycles) $fatal(1, "%s: hung", phase);

  if (response_waited && !(rsp_valid && response == {rsp_data, rsp_unmapped, rsp_tag, rsp_error})) begin
    $fatal(1, "%s: a response's offer did not stand", phase);
  end
  response_waited = rsp_valid && !rsp_ready;
  response = {rsp_data, rsp_unmapped, rsp_tag, rsp_error};
  if (rsp_valid && rsp_ready) begin
    if (inside_unit.size() == 0) $fatal(1, "%s: a response to no request", phase);
    request = inside_unit.pop_front();
    check("the tag", longint'(rsp_tag), longint'(tags.pop_front()));
    if (judges_values && rsp_data != (rsp_error ? '0 : expected[request])) begin
      $fatal(1, "%s: request %0d\ngave     %h\nexpected %h", phase, request, rsp_data,
             expected[request]);
    end
    if (judges_values && core_ports[request].has_status) begin
      check($sformatf("the status of request %0d", request), longint'(rsp_unmapped),
            rsp_error ? 0 : longint'(core_ports[request].unmapped));
    end
    flagged[request] = rsp_error;
    flags += int'(rsp_error);
    quiet_cycles = 0;
  end
  rsp_ready <= !stop_responses && $urandom % 100 >= stall_percent;

  if (req_valid && req_ready) begin
    inside_unit.push_back(waiting.pop_front());
    tags.push_back(req_tag);
  end
  if (!req_valid || req_ready) begin
    req_valid <= waiting.size() != 0 && $urandom % 200 >= stall_percent;
    offered   <= waiting.size() != 0 ? waiting[0] : 0;
    req_tag   <= TagBits'({$urandom, $urandom});
  end

  if (arvalid && arready) begin
    check("the attributes", longint'({arburst, arcache, arprot, arqos}),
          longint'({2'b01, attributes}));
    read_addresses.push_back(araddr);
    seen[BytesRead] += (int'(arlen) + 1) << arsize;
    seen[Misses]++;
  end
  seen[BusyCycles] += int'(!idle);
  seen[Requests] += int'(req_valid && req_ready);
  seen[Errors] += int'(rsp_valid && rsp_ready && rsp_error);
  seen[RequestStalls] += int'(req_valid && !req_ready);
  seen[ResponseStalls] += int'(rsp_valid && !rsp_ready);
  seen[AddressStalls] += int'(arvalid && !arready);
end

// The processor. It acts on falling edges, when every ready for the next rising one is known.

task automatic pause(int cycles);
  for (int waited = 0; waited < cycles; waited++) @(negedge clk);
endtask

task automatic write(int address, int data, int strobes = 'hF, int wanted_response = 0);
  bit address_first = $urandom % 2 != 0;
  {reg_awaddr, reg_wdata, reg_wstrb} = {8'(address), data, 4'(strobes)};
  {reg_awvalid, reg_wvalid} = {address_first, !address_first};
  pause($urandom % 3);
  {reg_awvalid, reg_wvalid} = '1;
  while (!(reg_awready && reg_wready)) pause(1);
  pause(1);
  {reg_awvalid, reg_wvalid, reg_awaddr, reg_wdata} = {2'b00, 8'($urandom), $urandom};
  pause($urandom % 3);
  reg_bready = 1;
  while (!reg_bvalid) pause(1);
  check("BRESP", longint'(reg_bresp), longint'(wanted_response));
  pause(1);
  reg_bready = 0;
endtask

int value;  // of the last read

task automatic read(int address, int wanted_response = 0);
  {reg_arvalid, reg_araddr} = {1'b1, 8'(address)};
  while (!reg_arready) pause(1);
  pause(1);
  {reg_arvalid, reg_araddr} = {1'b0, 8'($urandom)};
  pause($urandom % 3);
  reg_rready = 1;
  while (!reg_rvalid) pause(1);
  check("RRESP", longint'(reg_rresp), longint'(wanted_response));
  value = reg_rdata;
  pause(1);
  reg_rready = 0;
endtask

task automatic expect_register(int address, int wanted);
  read(address);
  check($sformatf("register %2h", 8'(address)), longint'(value), longint'(wanted));
endtask

task automatic drain();
  while (waiting.size() + inside_unit.size() != 0 || !idle) pause(1);
endtask

task automatic invalidate_by_port();
  invalidate_valid = 1;
  while (!invalidate_ready) pause(1);
  pause(1);
  invalidate_valid = 0;
endtask

task automatic invalidate_range(logic [47:0] first, logic [47:0] last);
  write(Range, first[31:0]);
  write(Range + 4, int'(first[47:32]));
  write(Range + 8, last[31:0]);
  write(Range + 12, int'(last[47:32]));
  write(Command, InvalidateRange);
endtask

task automatic restart_counters();
  drain();
  write(Command, ClearCounters);
  for (int address = 0; address < 256; address++) seen[address] = 0;
endtask

task automatic expect_counters_as_seen();
  drain();
  pause(2);
  for (int address = BusyCycles; address <= AddressStalls; address += 4) begin
    if (address inside {BusyCycles, Requests, Errors, Misses, BytesRead, RequestStalls,
                        ResponseStalls, AddressStalls}) begin
      expect_register(address, seen[address]);
    end
  end
endtask

task automatic expect_the_models(int address, string name, int more = 0);
  int wanted;
  if (!$value$plusargs({name, "=%d"}, wanted)) $fatal(1, "+%s is missing", name);
  expect_register(address, wanted + more);
endtask

int updated;

task automatic start_over(string name);
  phase = name;
  u_memory.contents.delete();
  $readmemh("memory.hex", u_memory.contents);
  updated = 0;
  invalidate_by_port();
  restart_counters();
endtask

function automatic bit update_is_due(int request);
  return updated < counts[2] && updates[updated].before_request == request;
endfunction

// No request waits for the invalidation to end: the unit must hold it back by itself.
task automatic update(int request, bit by_range);
  logic [47:0] first = '1, last = 0;
  drain();
  for (; update_is_due(request); updated++) begin
    u_memory.contents[updates[updated].address[47:5]] = updates[updated].data;
    if (updates[updated].address < first) first = updates[updated].address;
    if (updates[updated].address + 31 > last) last = updates[updated].address + 31;
  end
  if (by_range) invalidate_range(first, last);
  else if ($urandom % 2 != 0) write(Command, InvalidateAll);
  else invalidate_by_port();
endtask

task automatic play(bit by_range);
  for (int request = 0; request < counts[1]; request++) begin
    if (update_is_due(request)) update(request, by_range);
    waiting.push_back(request);
  end
  drain();
endtask

task automatic play_alone(int request);
  read_addresses.delete();
  waiting.push_back(request);
  drain();
endtask
