// Remembers which lines came from a read that failed, and tells for each response whether one of
// its beats read such a line, and a sweep which lines to drop. It runs beside the pipeline and never
// holds it up. RLAST must be right.
module tex_failed_lines
  import tex_cache_pkg::*;
#(
  parameter  int unsigned Banks   = 4,
  parameter  int unsigned Sets    = 16,
  parameter  int unsigned Ways    = 4,
  localparam type         bank_t  = logic [index_bits(Banks)-1:0],
  localparam type         set_t   = logic [index_bits(Sets)-1:0],
  localparam type         place_t = logic [index_bits(Sets*Ways)-1:0]
) (
  input  logic               clk_i,
  input  logic               rst_ni,

  input  logic               transfer_failed_i,
  input  logic               read_ends_i,

  input  logic               line_written_i,
  input  bank_t              write_bank_i,
  input  place_t             write_place_i,

  input  logic               beat_i,  // one leaves the latency FIFO
  input  logic [Banks-1:0]   accesses_i,
  input  place_t [Banks-1:0] places_i,
  input  logic               ends_request_i,
  output logic               beat_failed_o,  // of the beat of the cycle before

  // Never together with a beat: which lines of that set failed, in the next cycle.
  input  logic               sweep_read_i,
  input  set_t               sweep_set_i,
  output logic [Banks-1:0][Ways-1:0] swept_failed_o,

  input  logic               answered_i,
  output logic               failed_o  // of the response on offer
);
  // More than the decoder holds, and than the filter and the output hold together.
  localparam int unsigned MostLinesInDecoder = 8;
  localparam int unsigned MostRequestsInFilter = 32;

  logic read_failed_q, read_failed, line_failed;
  logic lines_have_room, line_is_known, requests_have_room, request_is_known;
  logic [Banks-1:0] accesses_q, failed_lines;
  logic request_ends_q, request_failed_q, request_failed;

  assign read_failed    = read_failed_q || transfer_failed_i;
  assign beat_failed_o  = (accesses_q & failed_lines) != '0;
  assign request_failed = request_failed_q || beat_failed_o;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {read_failed_q, accesses_q, request_ends_q, request_failed_q} <= '0;
    end else begin
      read_failed_q    <= read_failed && !read_ends_i;
      accesses_q       <= beat_i ? accesses_i : '0;
      request_ends_q   <= beat_i && ends_request_i;
      request_failed_q <= request_failed && !request_ends_q;
    end
  end

  tex_fifo #(.Depth(MostLinesInDecoder)) u_lines (
    .clk_i,
    .rst_ni,
    .valid_i(read_ends_i),
    .ready_o(lines_have_room),
    .data_i (read_failed),
    .valid_o(line_is_known),
    .ready_i(line_written_i),
    .data_o (line_failed)
  );

  typedef logic [index_bits(Ways)-1:0] way_t;

  function automatic set_t set_of(place_t place);
    return set_t'(place & place_t'(Sets - 1));
  endfunction

  function automatic way_t way_of(place_t place);
    return way_t'(place >> $clog2(Sets));
  endfunction

  for (genvar bank = 0; bank < Banks; bank++) begin : g_bank
    logic reads;
    way_t way_q;

    assign reads              = beat_i && accesses_i[bank];
    assign failed_lines[bank] = swept_failed_o[bank][way_q];

    always_ff @(posedge clk_i) begin
      if (reads) way_q <= way_of(places_i[bank]);
    end

    for (genvar way = 0; way < Ways; way++) begin : g_way
      tex_ram #(.Width(1), .Depth(Sets)) u_ram (
        .clk_i,
        .write_i        (line_written_i && write_bank_i == bank && way_of(write_place_i) == way),
        .write_address_i(set_of(write_place_i)),
        .write_data_i   (line_failed),
        .read_i         (reads || sweep_read_i),
        .read_address_i (sweep_read_i ? sweep_set_i : set_of(places_i[bank])),
        .read_data_o    (swept_failed_o[bank][way])
      );
    end
  end

  tex_fifo #(.Depth(MostRequestsInFilter)) u_requests (
    .clk_i,
    .rst_ni,
    .valid_i(request_ends_q),
    .ready_o(requests_have_room),
    .data_i (request_failed),
    .valid_o(request_is_known),
    .ready_i(answered_i),
    .data_o (failed_o)
  );

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (read_ends_i) KeepsUpWithTheDecoder : assert (lines_have_room);
    if (line_written_i) WrittenLineWasRead : assert (line_is_known);
    if (request_ends_q) KeepsUpWithTheFilter : assert (requests_have_room);
    if (answered_i) ResponseHadItsBeats : assert (request_is_known);
  end
`endif
endmodule
