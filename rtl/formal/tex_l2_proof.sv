// The tags, MSHRs and data RAM of a small L2, for any reads and any latency, keep the promise that
// tex_l2_port_proof takes for granted: a look-up gets its line two cycles later, or names a fill that
// brings that line in a later cycle. And memory is asked for each fill.
module tex_l2_proof
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Ways   = 1,
  localparam type         line_t = logic [1:0]  // memory has 4 lines, and the cache 2 sets
) (
  input logic  clk_i,
  input logic  valid_i,
  input line_t line_i,
  input logic  arready_i,
  input logic  answer_i
);
  localparam int unsigned Fills = 2;

  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  logic arvalid, rvalid, access, miss;
  logic [47:0] araddr;

  // Fills count modulo 2 * Fills: those that missed, that memory was asked for, and that it answered.
  logic [1:0] missed_q, asked_q, answered_q;
  line_t [Fills-1:0] lines_q;

  assign rvalid = asked_q != answered_q && answer_i;

  tex_l2 #(
    .Units        (1),
    .OpenReads    (Fills),
    .SizeBytes    (64 * Ways),
    .Ways         (Ways),
    .LineBytes    (32),
    .LatencyCycles(7)
  ) u_l2 (
    .clk_i,
    .rst_ni       (rst_n),
    .invalidate_i (1'b0),
    .arvalid_i    (valid_i),
    .arready_o    (),
    .araddr_i     (48'({line_i, 5'b0})),
    .arlen_i      ('0),
    .stall_data_i ('0),
    .rvalid_o     (),
    .rready_i     ('0),
    .rdata_o      (),
    .rfailed_o    (),
    .rlast_o      (),
    .axi_arvalid_o(arvalid),
    .axi_arready_i(arready_i),
    .axi_araddr_o (araddr),
    .axi_rvalid_i (rvalid),
    .axi_rdata_i  (chunk_t'(lines_q[answered_q[0]])),  // each line holds its number
    .axi_rresp_i  (2'b00),
    .axi_rlast_i  (1'b1),
    .access_o     (access),
    .miss_o       (miss)
  );

  line_t line;
  line_t [2:1] hit_lines_q;
  logic [2:1] hits_q;
  logic [1:0] open_fills, fills_ahead;
  logic missed_last_q;

  assign line        = line_t'(u_l2.stages[2].line);
  assign open_fills  = missed_q - answered_q;
  assign fills_ahead = {1'b0, u_l2.pending_fill ^ answered_q[0]};

  always_ff @(posedge clk_i) begin
    if (miss) lines_q[missed_q[0]] <= line;
    missed_q      <= missed_q + 2'(miss);
    asked_q       <= asked_q + 2'(arvalid && arready_i);
    answered_q    <= answered_q + 2'(rvalid);
    missed_last_q <= miss;
    hits_q        <= {hits_q[1], access && !u_l2.pending};
    hit_lines_q   <= {hit_lines_q[1], line};
  end

  always_comb begin
    // Each open fill has a read that waits for it, and the units' reads are limited.
    if (miss) MissHasItsMshr : assume (open_fills < Fills);
    if (miss) MissNamesItsFill : assert (access && u_l2.pending && u_l2.pending_fill == missed_q[0]);
    if (access && u_l2.pending && !miss) begin
      WaitsForItsLine : assert (lines_q[u_l2.pending_fill] == line);
      WaitsForALaterFill : assert (fills_ahead >= 2'(rvalid) && fills_ahead < open_fills);
    end
    if (hits_q[2]) HitGetsItsLine : assert (u_l2.hit_line == 257'(hit_lines_q[2]));
    FillsComeInOrder : assert (u_l2.filled == rvalid && u_l2.filled_fill == answered_q[0]);
    if (rvalid) FillBringsItsLine : assert (u_l2.filled_line == 257'(lines_q[answered_q[0]]));
    AsksOnTime : assert (arvalid == (2'(missed_q - asked_q) > 2'(missed_last_q)));
    if (arvalid) AsksForTheLine : assert (araddr == 48'({lines_q[asked_q[0]], 5'b0}));
  end
endmodule
