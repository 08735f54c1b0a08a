// The dispatcher keeps to "Several units" in docs/internals/pipeline.md, for any units and any stalls:
// which unit gets a request, when the request is taken, and when that unit is offered it, unchanged
// and in order. So no queue overflows, and none holds a request back.
`include "tex_fifo_contents.svh"

module tex_dispatch_proof #(
  parameter int unsigned Units      = 2,
  parameter int unsigned QueueDepth = 1
) (
  input logic             clk_i,
  input logic             valid_i,
  input logic             data_i,
  input logic             has_unit_i,
  input logic [1:0]       unit_i,
  input logic             has_pixel_i,
  input logic [1:0][15:0] pixel_i,
  input logic [Units-1:0] stall_i,
  input logic [Units-1:0] ready_i,
  input logic [Units-1:0] answer_i
);
  localparam int unsigned Window = Units * QueueDepth;
  localparam int unsigned TilePixels = 256;

  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  logic ready, takes, empty;
  logic [Units-1:0] queued, valid, data, answered, offered_q;

  tex_dispatch #(.Units(Units), .QueueDepth(QueueDepth), .TilePixels(TilePixels)) u_dispatch (
    .clk_i,
    .rst_ni    (rst_n),
    .valid_i,
    .ready_o   (ready),
    .data_i,
    .has_unit_i,
    .unit_i,
    .has_pixel_i,
    .pixel_i,
    .queued_o  (queued),
    .stall_i,
    .valid_o   (valid),
    .ready_i,
    .data_o    (data),
    .answered_i(answered),
    .empty_o   (empty)
  );

  typedef enum logic [1:0] {Answered, Inside, Waiting, Entering} state_e;

  typedef struct packed {
    state_e     state;
    logic [1:0] unit;
    logic       data;
  } request_t;

  request_t [Window-1:0] window_d, window_q;  // the last requests, oldest first
  logic [Units-1:0] entering, waits, oldest_data;
  logic [1:0] unit, turn_q;
  logic [9:0] tile;

  assign takes = rst_n && valid_i && ready;
  assign tile  = 10'(pixel_i[0] / TilePixels) + 10'(pixel_i[1] / TilePixels * (Units / 2));
  assign unit  = has_unit_i ? 2'(unit_i % 3'(Units)) : has_pixel_i ? 2'(tile % 10'(Units)) : turn_q;

  always_comb begin
    {entering, waits, oldest_data, answered} = '0;
    window_d = window_q;
    for (int k = 0; k < Window; k++) begin
      for (int u = 0; u < Units; u++) begin
        if (window_q[k].unit == u) begin
          if (window_q[k].state == Entering) begin
            entering[u] = 1'b1;
            window_d[k].state = Waiting;
          end else if (window_q[k].state == Waiting && !waits[u]) begin
            {waits[u], oldest_data[u]} = {1'b1, window_q[k].data};
            if (valid[u] && ready_i[u]) window_d[k].state = Inside;
          end else if (window_q[k].state == Inside && answer_i[u] && !answered[u]) begin
            answered[u] = 1'b1;
            window_d[k].state = Answered;
          end
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    window_q  <= takes ? {Entering, unit, data_i, window_d[Window-1:1]} : window_d;
    offered_q <= valid & ~ready_i;
    if (takes && !has_unit_i && !has_pixel_i) turn_q <= 2'(3'(turn_q + 1) % 3'(Units));
  end

  always_comb begin
    TakesOnceTheWindowMoves : assert (ready == (window_q[0].state == Answered));
    NamesTheUnit : assert (queued == entering);
    OffersOnTime : assert (valid == (waits & (offered_q | ~stall_i)));
    OffersTheOldest : assert ((data & valid) == (oldest_data & valid));
    KnowsWhenItIsEmpty : assert (empty == ({entering, waits} == '0));
  end

  // What makes the proof inductive. The first `unused` of the window never held a request.
  typedef logic [3:0] count_t;

  count_t unused;

  assign unused = u_dispatch.is_full_q ? '0 : count_t'(Window - u_dispatch.slot_q);

  always_comb begin
    assert (u_dispatch.slot_q < Window);
    assert (!u_dispatch.is_full_q || u_dispatch.oldest == window_q[0].unit);
    assert (turn_q == u_dispatch.turn_q && turn_q < Units && offered_q == u_dispatch.offered_q);
    assert (rst_n || {window_q, turn_q, offered_q} == '0);
    for (int k = 0; k < Window; k++) begin
      assert (window_q[k].unit < Units && (window_q[k].state != Entering || k == Window - 1));
      assert (k < unused ? window_q[k].state == Answered :
              window_q[k].unit == u_dispatch.u_window.words_q[(u_dispatch.slot_q+k)%Window]);
      for (int older = 0; older < k; older++) begin
        assert (window_q[older].unit != window_q[k].unit || window_q[older].state <= window_q[k].state);
      end
    end
  end

  for (genvar u = 0; u < Units; u++) begin : gen_unit
    logic items[Window];

    `TEX_FIFO_CONTENTS(u_dispatch.g_queue[u].u_queue, Window, items)

    always_comb begin
      count_t answers, waiting;
      {answers, waiting} = '0;
      for (int k = 0; k < Window; k++) begin
        if (k >= unused && window_q[k].unit == u) begin
          if (window_q[k].state >= Waiting) assert (items[waiting] == window_q[k].data);
          answers += count_t'(window_q[k].state == Answered);
          waiting += count_t'(window_q[k].state >= Waiting);
        end
      end
      assert (answers == u_dispatch.answers_q[u] && waiting == u_dispatch.g_queue[u].u_queue.count_q);
      assert (waits[u] == u_dispatch.waits[u]);
    end
  end
endmodule
