// The FIFO is a queue of Depth items with a latency of 2. scripts/prove runs this.
module tex_fifo_proof #(
  parameter int unsigned Width = 2,
  parameter int unsigned Depth = 4
) (
  input logic             clk_i,
  input logic             rst_ni,
  input logic             valid_i,
  input logic [Width-1:0] data_i,
  input logic             ready_i
);
  logic in_ready, out_valid;
  logic [Width-1:0] out_data;
  logic [$clog2(Depth+1)-1:0] count;
  logic [Depth-1:0][Width-1:0] items;

  tex_fifo #(.payload_t(logic [Width-1:0]), .Depth(Depth)) u_fifo (
    .clk_i,
    .rst_ni,
    .valid_i,
    .ready_o(in_ready),
    .data_i,
    .valid_o(out_valid),
    .ready_i,
    .data_o (out_data)
  );

  tex_queue_proof #(.Width(Width), .Depth(Depth), .Latency(2)) u_proof (
    .clk_i,
    .rst_ni,
    .in_valid_i (valid_i),
    .in_ready_i (in_ready),
    .in_data_i  (data_i),
    .out_valid_i(out_valid),
    .out_ready_i(ready_i),
    .out_data_i (out_data),
    .count_o    (count),
    .items_o    (items)
  );

  typedef logic [$clog2(Depth+1):0] place_t;

  // Where item k lies in the RAM, unless it is the one on offer.
  function automatic place_t address_of(place_t k);
    place_t address;
    address = place_t'(u_fifo.read_address_q) + k - place_t'(out_valid);
    return address < place_t'(Depth) ? address : address - place_t'(Depth);
  endfunction

  always_comb begin
    CountsAgree : assert (u_fifo.count_q == count);
    ReadsInside : assert (32'(u_fifo.read_address_q) < Depth);
    WritesBehind : assert (place_t'(u_fifo.write_address_q) == address_of(place_t'(count)));
  end

  for (genvar k = 0; k < Depth; k++) begin : gen_item
    always_comb begin
      if (k < count && !(k == 0 && out_valid)) begin
        RamHoldsIt : assert (u_fifo.u_ram.words_q[address_of(place_t'(k))] == items[k]);
      end
    end
  end
endmodule
