// Between the core's read port (256 bits, in order) and an AXI4 bus of any width, whose reads may
// return in any order. A read has its room here before it starts, so RREADY is always high.
//
// Read n takes entry n mod Entries and the ID n mod Ids. Reads of one ID return in order, so RID
// tells the entry. A read goes to the core two cycles after its last transfer at the earliest.
module tex_axi_reader
  import tex_cache_pkg::*;
#(
  parameter  int unsigned DataBits     = 256,
  parameter  int unsigned Ids          = 4,
  parameter  int unsigned Entries      = 64,  // a power of two, at least 2 and at least Ids
  parameter  int unsigned LineBytes    = 64,  // the longest read
  parameter  type         attributes_t = logic,
  localparam type         id_t         = logic [index_bits(Ids)-1:0]
) (
  input  logic                clk_i,
  input  logic                rst_ni,

  input  logic                arvalid_i,
  output logic                arready_o,
  input  logic [47:0]         araddr_i,
  input  logic [7:0]          arlen_i,
  input  logic [2:0]          arsize_i,
  input  attributes_t         attributes_i,
  output logic                rvalid_o,
  input  logic                rready_i,
  output chunk_t              rdata_o,
  output logic [1:0]          rresp_o,  // the same in all transfers of a read
  output logic                rlast_o,
  output logic [47:0]         raddr_o,  // of the read on offer

  output logic                axi_arvalid_o,
  input  logic                axi_arready_i,
  output id_t                 axi_arid_o,
  output logic [47:0]         axi_araddr_o,
  output logic [7:0]          axi_arlen_o,
  output logic [2:0]          axi_arsize_o,
  output attributes_t         axi_attributes_o,
  input  logic                axi_rvalid_i,
  output logic                axi_rready_o,
  input  id_t                 axi_rid_i,
  input  logic [DataBits-1:0] axi_rdata_i,
  input  logic [1:0]          axi_rresp_i,
  input  logic                axi_rlast_i
);
  localparam logic [1:0] AxiOkay = 2'b00, AxiSlaveError = 2'b10;
  localparam int unsigned ChunkBits = $bits(chunk_t);
  localparam int unsigned Log2BusBytes = $clog2(DataBits / 8);
  // A row of the buffer is a chunk or a transfer, whichever is wider. Its columns are transfers.
  localparam int unsigned RowBits = DataBits > ChunkBits ? DataBits : ChunkBits;
  localparam int unsigned Columns = quotient(RowBits, DataBits);
  localparam int unsigned RowsPerEntry = (8 * LineBytes + RowBits - 1) / RowBits;

  typedef logic [$clog2(Entries)-1:0] entry_t;
  typedef logic [$clog2(Entries*RowsPerEntry)-1:0] row_t;
  typedef logic [index_bits(Columns*RowsPerEntry)-1:0] transfer_t;  // of a read on the bus
  typedef logic [index_bits(LineBytes>>Log2ChunkBytes)-1:0] part_t;  // of a read to the core

  typedef struct packed {
    logic [47:0] address;
    logic [3:0]  log2_bytes;
  } read_t;

  function automatic row_t row_of(entry_t entry, row_t row);
    return row_t'(entry) << $clog2(RowsPerEntry) | row;
  endfunction

  // The index of a read's last transfer on a bus of that width.
  function automatic logic [7:0] length_of(logic [3:0] log2_bytes, logic [2:0] log2_bus_bytes);
    return ~(8'hFF << log2_bytes) >> log2_bus_bytes;
  endfunction

  // Addresses.

  read_t entering, oldest;
  logic has_room, starts, oldest_valid, retires;
  entry_t newest_q;  // the entry of the next read
  logic [7:0] length;

  assign entering  = '{araddr_i, 4'(arsize_i) + 4'($countones(arlen_i))};
  assign length    = length_of(entering.log2_bytes, 3'(Log2BusBytes));
  assign arready_o = has_room && (!axi_arvalid_o || axi_arready_i);
  assign starts    = arvalid_i && arready_o;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      newest_q <= '0;
      {axi_arvalid_o, axi_arid_o, axi_araddr_o, axi_arlen_o, axi_arsize_o, axi_attributes_o} <= '0;
    end else begin
      axi_arvalid_o <= starts || (axi_arvalid_o && !axi_arready_i);
      if (starts) begin
        newest_q         <= newest_q + 1'b1;
        axi_arid_o       <= id_t'(newest_q) & id_t'(Ids - 1);
        axi_araddr_o     <= araddr_i;
        axi_arlen_o      <= length;
        axi_arsize_o     <= length != '0 ? 3'(Log2BusBytes) : 3'(entering.log2_bytes);
        axi_attributes_o <= attributes_i;
      end
    end
  end

  tex_fifo #(.payload_t(read_t), .Depth(Entries)) u_reads (
    .clk_i,
    .rst_ni,
    .valid_i(starts),
    .ready_o(has_room),
    .data_i (entering),
    .valid_o(oldest_valid),
    .ready_i(retires),
    .data_o (oldest)
  );

  // Data from the bus. Transfers are counted, so a wrong RLAST only fails its read.

  logic [Entries-1:0] awaited_q;
  transfer_t [Entries-1:0] lengths_q;
  logic [Entries-1:0][1:0] responses_q;
  entry_t [Ids-1:0] rounds_q;  // with the ID, the entry of its oldest open read
  transfer_t [Ids-1:0] transfers_q;  // that this read has had
  id_t id;
  entry_t arriving;
  logic arrives, completes;

  assign axi_rready_o = 1'b1;
  assign id           = axi_rid_i & id_t'(Ids - 1);
  assign arriving     = rounds_q[id] | entry_t'(id);
  assign arrives      = axi_rvalid_i && awaited_q[arriving];
  assign completes    = transfers_q[id] == lengths_q[arriving];

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {awaited_q, rounds_q, transfers_q} <= '0;
    end else begin
      if (starts) awaited_q[newest_q] <= 1'b1;
      if (arrives) transfers_q[id] <= completes ? '0 : transfers_q[id] + 1'b1;
      if (arrives && completes) begin
        awaited_q[arriving] <= 1'b0;
        rounds_q[id]        <= rounds_q[id] + entry_t'(Ids);
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (starts) begin
      lengths_q[newest_q]   <= transfer_t'(length);
      responses_q[newest_q] <= AxiOkay;
    end
    if (arrives && (axi_rresp_i != AxiOkay || axi_rlast_i != completes)) begin
      responses_q[arriving] <= axi_rresp_i != AxiOkay ? axi_rresp_i : AxiSlaveError;
    end
  end

  // Data to the core.

  entry_t oldest_q;
  part_t part_q;
  logic fetches, ends_read;
  logic [3:0] log2_bytes_q;  // of the read on offer
  logic odd_part_q;
  logic [Columns-1:0][DataBits-1:0] row;

  assign fetches   = oldest_valid && !awaited_q[oldest_q] && (!rvalid_o || rready_i);
  assign ends_read = part_q == part_t'(length_of(oldest.log2_bytes, 3'(Log2ChunkBytes)));
  assign retires   = fetches && ends_read;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {oldest_q, part_q, rvalid_o} <= '0;
    end else begin
      if (retires) oldest_q <= oldest_q + 1'b1;
      if (fetches) part_q <= ends_read ? '0 : part_q + 1'b1;
      rvalid_o <= fetches || (rvalid_o && !rready_i);
    end
  end

  always_ff @(posedge clk_i) begin
    if (fetches) begin
      {raddr_o, log2_bytes_q} <= oldest;
      odd_part_q              <= part_q[0];
      rresp_o                 <= responses_q[oldest_q];
      rlast_o                 <= ends_read;
    end
  end

  for (genvar column = 0; column < Columns; column++) begin : g_column
    tex_ram #(.Width(DataBits), .Depth(Entries * RowsPerEntry)) u_ram (
      .clk_i,
      .write_i        (arrives && 32'(transfers_q[id]) % Columns == column),
      .write_address_i(row_of(arriving, row_t'(32'(transfers_q[id]) / Columns))),
      .write_data_i   (axi_rdata_i),
      .read_i         (fetches),
      .read_address_i (row_of(oldest_q, row_t'(32'(part_q) / (RowBits / ChunkBits)))),
      .read_data_o    (row[column])
    );
  end

  if (DataBits > ChunkBits) begin : g_wide_bus
    logic unused_bytes;
    assign unused_bytes = ^log2_bytes_q;
    assign rdata_o = row[0][ChunkBits*(raddr_o[Log2ChunkBytes]||odd_part_q)+:ChunkBits];
  end else begin : g_narrow_bus
    logic unused_part;
    assign unused_part = odd_part_q;
    // A read of less than a chunk is repeated across it, and so lies in the lanes of its address.
    for (genvar column = 0; column < Columns; column++) begin : g_lanes
      assign rdata_o[DataBits*column+:DataBits] =
          row[column&32'(length_of(log2_bytes_q, 3'(Log2BusBytes)))];
    end
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      // A slave with a synchronous reset still shows RVALID at the first edge.
    end else if (axi_rvalid_i) begin
      DataFollowsItsAddress : assert (arrives && id == axi_rid_i);
    end
  end
`endif
endmodule
