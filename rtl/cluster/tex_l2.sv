// The L2 that a cluster's units share. docs/internals/pipeline.md has its timing. Behind the
// arbiter nothing stalls, since no unit has more than OpenReads open and each has room for those.
module tex_l2
  import tex_cache_pkg::*;
#(
  parameter int unsigned Units         = 2,
  parameter int unsigned OpenReads     = 16,  // of each unit
  parameter int unsigned SizeBytes     = 65536,
  parameter int unsigned Ways          = 8,
  parameter int unsigned LineBytes     = 64,
  parameter int unsigned LatencyCycles = 20
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   invalidate_i,  // only when no read is open

  // The units' AXI ports. A read is aligned to its size, and no longer than a line.
  input  logic [Units-1:0]       arvalid_i,
  output logic [Units-1:0]       arready_o,
  input  logic [Units-1:0][47:0] araddr_i,
  input  logic [Units-1:0][7:0]  arlen_i,
  input  logic [Units-1:0]       stall_data_i,
  output logic [Units-1:0]       rvalid_o,
  input  logic [Units-1:0]       rready_i,
  output chunk_t [Units-1:0]     rdata_o,
  output logic [Units-1:0]       rfailed_o,
  output logic [Units-1:0]       rlast_o,

  // Reads of whole lines, with one ID. RREADY is always high.
  output logic                   axi_arvalid_o,
  input  logic                   axi_arready_i,
  output logic [47:0]            axi_araddr_o,
  input  logic                   axi_rvalid_i,
  input  chunk_t                 axi_rdata_i,
  input  logic [1:0]             axi_rresp_i,
  input  logic                   axi_rlast_i,

  output logic                   access_o,
  output logic                   miss_o
);
  // Of a hit: 1 in the arbiter, 2 in the tags and 4 in the port. The rest is on the way to the tags.
  localparam int unsigned LeastLatencyCycles = 7;
  localparam int unsigned WireStages = LatencyCycles - LeastLatencyCycles;
  localparam int unsigned Places = quotient(SizeBytes, LineBytes);
  localparam int unsigned Fills = 2 ** $clog2(Units * OpenReads);
  localparam int unsigned Parts = LineBytes >> Log2ChunkBytes;

  typedef logic [47-$clog2(LineBytes):0] line_t;
  typedef logic [$clog2(Places)-1:0] place_t;
  typedef logic [$clog2(Fills)-1:0] fill_t;
  typedef logic [index_bits(Parts)-1:0] part_t;

  typedef struct packed {
    line_t line;
    part_t first_part;
    part_t last_part;
  } read_t;

  read_t [Units-1:0] reads;
  logic unused_bits;

  assign unused_bits = ^{araddr_i, arlen_i};

  for (genvar u = 0; u < Units; u++) begin : g_read
    part_t first_part;
    assign first_part = part_t'(araddr_i[u] >> Log2ChunkBytes) & part_t'(Parts - 1);
    assign reads[u] = '{line_t'(araddr_i[u] >> $clog2(LineBytes)), first_part,
                        first_part | part_t'(arlen_i[u])};
  end

  // A read as it leaves the arbiter is stage 0, and as it leaves the tags the last.
  localparam int unsigned Last = WireStages + 2;

  logic [Units-1:0] picked_unit;
  read_t picked;
  logic [Last:0][Units-1:0] units;
  logic [Last:1][Units-1:0] units_q;
  read_t [Last:0] stages;
  read_t [Last:1] stages_q;

  tex_l2_arbiter #(.Units(Units), .read_t(read_t)) u_arbiter (
    .clk_i,
    .rst_ni,
    .valid_i(arvalid_i),
    .ready_o(arready_o),
    .reads_i(reads),
    .unit_o (picked_unit),
    .read_o (picked)
  );

  assign units  = {units_q, picked_unit};
  assign stages = {stages_q, picked};

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) units_q <= '0;
    else units_q <= units[Last-1:0];
  end

  always_ff @(posedge clk_i) stages_q <= stages[Last-1:0];

  place_t place;

  tex_l2_tags #(.Sets(quotient(Places, Ways)), .Ways(Ways), .line_t(line_t)) u_tags (
    .clk_i,
    .rst_ni,
    .invalidate_i,
    .valid_i(units[WireStages] != '0),
    .line_i (stages[WireStages].line),
    .miss_o,
    .place_o(place)
  );

  assign access_o = units[Last] != '0;

  logic pending, filled;
  fill_t pending_fill, filled_fill;
  place_t filled_place;
  logic [8*LineBytes:0] filled_line, hit_line;
  line_t read_line;

  tex_l2_fills #(
    .Fills    (Fills),
    .LineBytes(LineBytes),
    .line_t   (line_t),
    .place_t  (place_t)
  ) u_fills (
    .clk_i,
    .rst_ni,
    .miss_i         (miss_o),
    .line_i         (stages[Last].line),
    .place_i        (place),
    .pending_o      (pending),
    .pending_fill_o (pending_fill),
    .filled_o       (filled),
    .filled_fill_o  (filled_fill),
    .filled_place_o (filled_place),
    .filled_failed_o(filled_line[8*LineBytes]),
    .filled_data_o  (filled_line[8*LineBytes-1:0]),
    .axi_arvalid_o,
    .axi_arready_i,
    .axi_line_o     (read_line),
    .axi_rvalid_i,
    .axi_rdata_i,
    .axi_rresp_i,
    .axi_rlast_i
  );

  assign axi_araddr_o = 48'(read_line) << $clog2(LineBytes);

  // A hit reads a cycle late, and so sees a line that was filled as it left the tags. Fills come in
  // order, so one whose place a later miss has taken does no harm.
  logic hit_q;
  place_t place_q;

  always_ff @(posedge clk_i) begin
    hit_q   <= access_o && !pending;
    place_q <= place;
  end

  tex_ram #(.Width($bits(hit_line)), .Depth(Places)) u_data (
    .clk_i,
    .write_i        (filled),
    .write_address_i(filled_place),
    .write_data_i   (filled_line),
    .read_i         (hit_q),
    .read_address_i (place_q),
    .read_data_o    (hit_line)
  );

  for (genvar u = 0; u < Units; u++) begin : g_port
    tex_l2_port #(.OpenReads(OpenReads), .Fills(Fills), .LineBytes(LineBytes)) u_port (
      .clk_i,
      .rst_ni,
      .valid_i       (units[Last][u]),
      .first_part_i  (stages[Last].first_part),
      .last_part_i   (stages[Last].last_part),
      .pending_i     (pending),
      .pending_fill_i(pending_fill),
      .hit_line_i    (hit_line),
      .filled_i      (filled),
      .filled_fill_i (filled_fill),
      .filled_line_i (filled_line),
      .stall_i       (stall_data_i[u]),
      .rvalid_o      (rvalid_o[u]),
      .rready_i      (rready_i[u]),
      .rdata_o       (rdata_o[u]),
      .rfailed_o     (rfailed_o[u]),
      .rlast_o       (rlast_o[u])
    );
  end
endmodule
