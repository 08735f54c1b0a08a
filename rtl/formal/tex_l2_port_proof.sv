// One unit's port of the L2, for any hits, fills and stalls: the unit gets each read's line, in order,
// however fills are shared. An offer stands, and a read whose line has come is offered soon.
module tex_l2_port_proof
  import tex_cache_pkg::*;
(
  input logic clk_i,
  input logic valid_i,
  input logic pending_i,
  input logic fill_i,
  input logic hit_data_i,  // a line is one bit
  input logic filled_i,
  input logic next_data_i,
  input logic stall_i,
  input logic ready_i
);
  localparam int unsigned OpenReads = 2, Fills = 2, MostWaitCycles = 3;

  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  typedef struct packed {
    logic waits;
    logic fill;
    logic data;
  } read_t;

  read_t [OpenReads-1:0] reads_d, reads_q;  // oldest first
  logic [1:0] open_q, waited_q;
  logic [Fills-1:0] fill_data_q;  // what each fill will bring
  logic [2:1] hit_data_q;
  logic next_fill_q, opens, closes, rvalid, rlast, offered_q;
  chunk_t rdata;

  assign opens  = rst_n && valid_i && open_q < OpenReads;
  assign closes = rvalid && ready_i;

  tex_l2_port #(.OpenReads(OpenReads), .Fills(Fills), .LineBytes(32)) u_port (
    .clk_i,
    .rst_ni        (rst_n),
    .valid_i       (opens),
    .first_part_i  ('0),
    .last_part_i   ('0),
    .pending_i,
    .pending_fill_i(fill_i),
    .hit_line_i    (257'(hit_data_q[2])),
    .filled_i,
    .filled_fill_i (next_fill_q),
    .filled_line_i (257'(fill_data_q[next_fill_q])),
    .stall_i,
    .rvalid_o      (rvalid),
    .rready_i      (ready_i),
    .rdata_o       (rdata),
    .rfailed_o     (),
    .rlast_o       (rlast)
  );

  always_comb begin
    reads_d = closes ? reads_q >> $bits(read_t) : reads_q;
    for (int k = 0; k < OpenReads; k++) begin
      if (filled_i && reads_d[k].fill == next_fill_q) reads_d[k].waits = 1'b0;
      if (opens && open_q - 2'(closes) == k) begin
        reads_d[k] = '{pending_i, fill_i, pending_i ? fill_data_q[fill_i] : hit_data_i};
      end
    end
  end

  always_ff @(posedge clk_i) begin
    reads_q    <= reads_d;
    open_q     <= open_q + 2'(opens) - 2'(closes);
    hit_data_q <= {hit_data_q[1], hit_data_i};
    offered_q  <= rvalid && !ready_i;
    waited_q   <= open_q != '0 && !reads_q[0].waits && !rvalid && !stall_i ? waited_q + 1'b1 : '0;
    if (filled_i) {next_fill_q, fill_data_q[next_fill_q]} <= {!next_fill_q, next_data_i};
  end

  always_comb begin
    if (opens && pending_i) FillComesLater : assume (!filled_i || fill_i != next_fill_q);
    if (rvalid) begin
      GetsItsLine : assert (open_q != '0 && !reads_q[0].waits && rdata[0] == reads_q[0].data && rlast);
    end
    OfferStands : assert (rvalid || !offered_q);
    OffersSoon : assert (waited_q < MostWaitCycles || rvalid || stall_i);
  end
endmodule
