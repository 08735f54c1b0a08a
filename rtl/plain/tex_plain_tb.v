// Plays the files of `texsim vectors`, from the current folder, on tex_unit, or with TEX_SOC_CORE
// defined on that with its default bus. It is plain Verilog, for a four-state simulator or a netlist.
// It fails on a wrong result, and on an X or Z on any output from reset on. +requests=N stops early.
module tex_plain_tb;
  localparam MostRequests = 1 << 12, MostUpdates = 1 << 16, Buckets = 1 << 18;
  localparam MostQuietCycles = 100000;

  reg [31:0] counts[0:2];  // version, requests, updates
  reg [1990:0] requests[0:MostRequests-1];
  reg [511:0] expected[0:MostRequests-1];
  reg [133:0] core_ports[0:MostRequests-1];  // has a clamp, clamp, has a status, unmapped
  reg [335:0] updates[0:MostUpdates-1];  // before which request, address, data

  // Memory is a hash table, by address / 32. What is absent is zeros.
  reg [43:0] keys[0:Buckets-1];  // the top bit: in use
  reg [255:0] chunks[0:Buckets-1];

  function integer bucket_of(input [42:0] index);
    integer bucket;
    begin
      bucket = index % (Buckets - 5);
      while (keys[bucket][43] === 1'b1 && keys[bucket][42:0] != index) bucket = (bucket + 1) % Buckets;
      bucket_of = bucket;
    end
  endfunction

  function [255:0] load(input [42:0] index);
    load = keys[bucket_of(index)][43] === 1'b1 ? chunks[bucket_of(index)] : 256'b0;
  endfunction

  integer stored = 0;

  task store(input [42:0] index, input [255:0] chunk);
    integer bucket;
    begin
      bucket = bucket_of(index);
      stored = stored + 1;
      if (stored == Buckets) $fatal(1, "the vectors have too much memory");
      keys[bucket]   = {1'b1, index};
      chunks[bucket] = chunk;
    end
  endtask

  integer cycle = 0;
  reg clk = 0, rst_n = 1;
  reg req_valid = 0, rsp_ready = 0, invalidate_valid = 0;
  reg [1990:0] request;
  reg [128:0] clamp;
  reg [255:0] rdata;
  reg [8:0] transfers_left = 0;
  reg [1:0] rid = 0;
  wire req_ready, rsp_valid, invalidate_ready, idle, error, arvalid, rready;
  wire [511:0] rsp_data;
  wire [47:0] araddr;
  wire [7:0] arlen;
  wire [11:0] attributes;
  wire [1:0] arid;
  wire [3:0] unmapped;

`ifdef TEX_SOC_CORE
  localparam LatestVersion = 2;
  wire [57:0] others;
  assign unmapped = others[57:54];

  tex_soc_core u_top (
    .test_enable_i     (1'b0),
    .req_tag_i         (8'd0),
    .req_has_clamp_i   (clamp[128]),
    .req_clamp_i       (clamp[127:0]),
    .rsp_unmapped_o    (others[57:54]),
    .rsp_tag_o         (others[7:0]),
    .rsp_error_o       (error),
    .irq_o             (others[8]),
    .axi_arid_o        (arid),
    .axi_arqos_o       (others[12:9]),
    .axi_rid_i         (rid),
    // It reads one register after another.
    .reg_awvalid_i     (1'b0),
    .reg_awready_o     (others[13]),
    .reg_awaddr_i      (8'bx),
    .reg_wvalid_i      (1'b0),
    .reg_wready_o      (others[14]),
    .reg_wdata_i       (32'bx),
    .reg_wstrb_i       (4'bx),
    .reg_bvalid_o      (others[15]),
    .reg_bready_i      (1'b1),
    .reg_bresp_o       (others[17:16]),
    .reg_arvalid_i     (rst_n),
    .reg_arready_o     (others[18]),
    .reg_araddr_i      ({cycle[6:1], 2'b00}),
    .reg_rvalid_o      (others[19]),
    .reg_rready_i      (1'b1),
    .reg_rdata_o       (others[51:20]),
    .reg_rresp_o       (others[53:52]),
`else
  localparam LatestVersion = 1;
  wire [191:0] others;
  assign {arid, unmapped} = 0;

  tex_unit u_top (
    .error_o            (error),
    .count_requests_o   (others[0+:32]),
    .count_passes_o     (others[32+:32]),
    .count_beats_o      (others[64+:32]),
    .count_l1_accesses_o(others[96+:32]),
    .count_l1_misses_o  (others[128+:32]),
    .count_bytes_read_o (others[160+:32]),
`endif
    .clk_i             (clk),
    .rst_ni            (rst_n),
    .req_valid_i       (req_valid),
    .req_ready_o       (req_ready),
    .req_op_i          (request[1990:1986]),
    .req_mask_i        (request[1985:1982]),
    .req_channel_i     (request[1981:1980]),
    .req_offset_i      (request[1979:1968]),
    .req_coord_i       (request[1967:1456]),
    .req_scalar_i      (request[1455:1328]),
    .req_lane_offset_i (request[1327:1280]),
    .req_ddx_i         (request[1279:896]),
    .req_ddy_i         (request[895:512]),
    .req_view_i        (request[511:256]),
    .req_sampler_i     (request[255:0]),
    .rsp_valid_o       (rsp_valid),
    .rsp_ready_i       (rsp_ready),
    .rsp_data_o        (rsp_data),
    .invalidate_valid_i(invalidate_valid),
    .invalidate_ready_o(invalidate_ready),
    .idle_o            (idle),
    .axi_arvalid_o     (arvalid),
    .axi_arready_i     (transfers_left == 0),
    .axi_araddr_o      (araddr),
    .axi_arlen_o       (arlen),
    .axi_arsize_o      (attributes[2:0]),
    .axi_arburst_o     (attributes[4:3]),
    .axi_arcache_o     (attributes[8:5]),
    .axi_arprot_o      (attributes[11:9]),
    .axi_rvalid_i      (transfers_left != 0),
    .axi_rready_o      (rready),
    .axi_rdata_i       (rdata),
    .axi_rresp_i       (2'b00),
    .axi_rlast_i       (transfers_left == 1)
  );

  integer last, offered, answered, updated = 0, quiet_cycles = 0;
  reg [42:0] index;
  reg accepts, invalidates, starts_read, takes_data;
  reg [7:0] length;

  task load_files;
    integer file, words;
    reg [8*80-1:0] word;
    reg [255:0] chunk;
    begin
      $readmemh("counts.hex", counts);
      if ((counts[0] !== 1 && counts[0] !== LatestVersion) || counts[1] > MostRequests ||
          counts[2] > MostUpdates) begin
        $fatal(1, "the vectors are of another version, or too many");
      end
      $readmemh("requests.hex", requests, 0, counts[1] - 1);
      $readmemh("expected.hex", expected, 0, counts[1] - 1);
      if (counts[0] == 2) $readmemh("core_ports.hex", core_ports, 0, counts[1] - 1);
      if (counts[2] != 0) $readmemh("updates.hex", updates, 0, counts[2] - 1);
      file  = $fopen("memory.hex", "r");
      index = 0;
      while ($fscanf(file, "%s", word) == 1) begin
        if ($sscanf(word, "@%h", index) != 1) begin
          words = $sscanf(word, "%h", chunk);
          store(index, chunk);
          index = index + 1;
        end
      end
      if (!$value$plusargs("requests=%d", last) || last > counts[1]) last = counts[1];
    end
  endtask

  task check_outputs;
    begin
      if (^{req_ready, rsp_valid, rsp_data, invalidate_ready, idle, error, arvalid, arid, araddr, arlen,
            attributes, rready, others} === 1'bx) begin
        $fatal(1, "an output is X in cycle %0d, after %0d responses: flags %b, read %h, response %h",
               cycle, answered, {req_ready, rsp_valid, idle, error, arvalid, rready}, araddr, rsp_data);
      end
      if (error) $fatal(1, "an error is flagged in cycle %0d", cycle);
    end
  endtask

  // Outputs are read just before a rising edge, and inputs change after it.
  task run_cycle;
    begin
      check_outputs;
      accepts     = req_valid && req_ready;
      invalidates = invalidate_valid && invalidate_ready;
      starts_read = arvalid && transfers_left == 0;
      takes_data  = rready && transfers_left != 0;
      if (starts_read) {rid, index, length} = {arid, araddr[47:5], arlen};
      if (rsp_valid && rsp_ready) begin
        if (rsp_data !== expected[answered]) begin
          $fatal(1, "request %0d\ngave     %h\nexpected %h", answered, rsp_data, expected[answered]);
        end
        if (counts[0] == 2 && core_ports[answered][4] && unmapped !== core_ports[answered][3:0]) begin
          $fatal(1, "request %0d has the status %b", answered, unmapped);
        end
        answered     = answered + 1;
        quiet_cycles = 0;
      end
      #1 clk = 1;
      #1 clk = 0;

      cycle        = cycle + 1;
      quiet_cycles = quiet_cycles + 1;
      if (quiet_cycles > MostQuietCycles) $fatal(1, "request %0d has no answer", answered);
      if (takes_data) {index, transfers_left} = {index + 43'd1, transfers_left - 9'd1};
      if (starts_read) transfers_left = length + 1;
      if (starts_read || takes_data) rdata = transfers_left != 0 ? load(index) : 256'bx;
      // The unit takes an invalidation only when it is idle, which is when memory may change.
      while (invalidates && updated < counts[2] && updates[updated][335:304] == offered) begin
        store(updates[updated][303:261], updates[updated][255:0]);
        updated = updated + 1;
      end
      offered          = offered + accepts;
      invalidate_valid = updated < counts[2] && updates[updated][335:304] == offered;
      req_valid        = offered < last && !invalidate_valid;
      request          = req_valid ? requests[offered] : {1991{1'bx}};
      clamp            = req_valid ? {1'b0, 128'bx} : 129'bx;
      if (req_valid && counts[0] == 2 && core_ports[offered][133]) clamp = core_ports[offered][133:5];
      rsp_ready        = cycle % 7 != 0;
      #1;
    end
  endtask

  initial begin
    load_files;
    {offered, answered} = 0;
    #1 rst_n = 0;
    #1 check_outputs;
    #1 clk = 1;
    #1 clk = 0;
    #1 rst_n = 1;
    #1 while (answered < last) run_cycle;
    $display("passed: %0d requests in %0d cycles, all results match and no output is X", last, cycle);
    $finish;
  end
endmodule
