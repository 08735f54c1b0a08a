// Hands one request a cycle out to the units: "Several units" in docs/internals/pipeline.md. Each
// unit has a FIFO, and a request is taken from the cycle after the response to the one Window before
// it. So no FIFO can overflow, and a unit that is slow holds the others up only by that rule.
module tex_dispatch #(
  parameter int unsigned Units      = 2,
  parameter int unsigned QueueDepth = 16,
  parameter int unsigned TilePixels = 16,  // a power of two
  parameter type         payload_t  = logic
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,

  input  logic                 valid_i,
  output logic                 ready_o,
  input  payload_t             data_i,
  input  logic                 has_unit_i,
  input  logic [1:0]           unit_i,
  input  logic                 has_pixel_i,
  input  logic [1:0][15:0]     pixel_i,   // [axis]
  output logic [Units-1:0]     queued_o,  // the unit of the request taken in the last cycle

  input  logic [Units-1:0]     stall_i,   // starts no offer
  output logic [Units-1:0]     valid_o,
  input  logic [Units-1:0]     ready_i,
  output payload_t [Units-1:0] data_o,
  input  logic [Units-1:0]     answered_i,
  output logic                 empty_o
);
  localparam int unsigned Window = Units * QueueDepth;
  localparam int unsigned UnitsInRow = Units == 4 ? 2 : 1;  // the square root, rounded down

  typedef logic [$clog2(Units)-1:0] unit_t;
  typedef logic [$clog2(Window)-1:0] slot_t;
  typedef logic [$clog2(Window+1)-1:0] count_t;

  logic takes;
  unit_t unit, turn_q;
  logic [17:0] tile;

  assign takes = valid_i && ready_o;
  assign tile  = (18'(pixel_i[0]) >> $clog2(TilePixels)) +
                 (18'(pixel_i[1]) >> $clog2(TilePixels)) * 18'(UnitsInRow);
  assign unit  = has_unit_i  ? unit_t'(3'(unit_i) % 3'(Units)) :
                 has_pixel_i ? unit_t'(tile % 18'(Units)) : turn_q;

  // The window: a ring with the units of the last so many requests. A unit answers in order, so
  // counting its responses tells whether the oldest has had its own.
  slot_t slot_q, next_slot;  // of the oldest, which the next request replaces
  logic is_full_q;
  count_t [Units-1:0] answers_q;  // to requests of the window
  unit_t oldest;

  assign next_slot = slot_q == slot_t'(Window - 1) ? '0 : slot_q + 1'b1;
  assign ready_o   = !is_full_q || answers_q[oldest] != '0;

  tex_ram #(.Width($bits(unit_t)), .Depth(Window)) u_window (
    .clk_i,
    .write_i        (takes),
    .write_address_i(slot_q),
    .write_data_i   (unit),
    .read_i         (takes),
    .read_address_i (next_slot),
    .read_data_o    (oldest)
  );

  logic [Units-1:0] enters, has_room, waits, offered_q;

  assign enters  = takes ? Units'(1) << unit : '0;
  assign valid_o = waits & (offered_q | ~stall_i);
  assign empty_o = queued_o == '0 && waits == '0;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {turn_q, slot_q, is_full_q, answers_q, queued_o, offered_q} <= '0;
    end else begin
      if (takes && !has_unit_i && !has_pixel_i) begin
        turn_q <= turn_q == unit_t'(Units - 1) ? '0 : turn_q + 1'b1;
      end
      if (takes) {slot_q, is_full_q} <= {next_slot, is_full_q || next_slot == '0};
      for (int u = 0; u < Units; u++) begin
        answers_q[u] <= answers_q[u] + count_t'(answered_i[u]) -
                        count_t'(takes && is_full_q && oldest == unit_t'(u));
      end
      queued_o  <= enters;
      offered_q <= valid_o & ~ready_i;
    end
  end

  for (genvar u = 0; u < Units; u++) begin : g_queue
    tex_fifo #(.payload_t(payload_t), .Depth(Window)) u_queue (
      .clk_i,
      .rst_ni,
      .valid_i(enters[u]),
      .ready_o(has_room[u]),
      .data_i,
      .valid_o(waits[u]),
      .ready_i(valid_o[u] && ready_i[u]),
      .data_o (data_o[u])
    );
  end

`ifndef SYNTHESIS
  always_ff @(posedge clk_i) begin
    if (takes) RequestHasItsRoom : assert (has_room[unit]);
  end
`endif
endmodule
