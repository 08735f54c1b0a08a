// Shows the decoder a read bus of 8, 16 or 64 bytes as one of 32, with each byte that a piece needs
// in the lane of its address. No latency. Where a piece or its block is wider than the bus, the
// transfers before the last are gathered here.
module tex_bus_lanes
  import tex_cache_pkg::*;
#(
  parameter  int unsigned BusBytes   = 8,
  parameter  int unsigned PieceBytes = 32,
  localparam type         bus_t      = logic [8*BusBytes-1:0]
) (
  /* verilator lint_off UNUSEDSIGNAL */  // A wide bus needs the one, and a narrow one the rest.
  input  logic       upper_half_i,        // bit 5 of the piece's address in memory
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic [2:0] log2_block_bytes_i,  // 0 for data that is not compressed
  input  logic       taken_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  bus_t       data_i,
  output logic       gathers_o,           // the transfer on offer is not the last that is needed
  output chunk_t     data_o
);
  if ($bits(bus_t) > $bits(chunk_t)) begin : g_wide
    assign gathers_o = 1'b0;
    assign data_o    = data_i[$bits(chunk_t)*upper_half_i+:$bits(chunk_t)];
  end else begin : g_narrow
    localparam int unsigned Columns = $bits(chunk_t) / $bits(bus_t);
    typedef logic [$clog2(Columns)-1:0] column_t;

    column_t last, gathered_q;
    bus_t earlier_q[Columns];

    assign last = log2_block_bytes_i == '0 ? column_t'((PieceBytes - 1) / BusBytes) :
                                             column_t'(BusBytes == 8 && log2_block_bytes_i == 3'd4);
    assign gathers_o = gathered_q != last;

    always_ff @(posedge clk_i or negedge rst_ni) begin
      if (!rst_ni) gathered_q <= '0;
      else if (taken_i) gathered_q <= gathers_o ? gathered_q + 1'b1 : '0;
    end

    always_ff @(posedge clk_i) begin
      if (taken_i) earlier_q[gathered_q] <= data_i;
    end

    // What is needed is repeated across the chunk.
    for (genvar c = 0; c < Columns; c++) begin : g_column
      column_t source;
      assign source = column_t'(c) & last;
      assign data_o[$bits(bus_t)*c+:$bits(bus_t)] = source == last ? data_i : earlier_q[source];
    end
  end
endmodule
