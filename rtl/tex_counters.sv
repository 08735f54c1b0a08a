// Event counters, which start at 0 on reset and wrap at 2^32.
module tex_counters
  import tex_counter_start_pkg::*;
#(
  parameter int unsigned Banks  = 4,
  parameter bit          HasTlb = 1'b1  // without one, its counters stay at their start
) (
  input  logic             clk_i,
  input  logic             rst_ni,

  input  logic             request_i,
  input  logic             pass_i,
  input  logic             beat_i,
  input  logic [Banks-1:0] beat_accesses_i,
  input  logic [Banks-1:0] beat_misses_i,
  input  logic             read_i,
  input  logic [7:0]       read_length_i,  // ARLEN
  input  logic [2:0]       read_size_i,    // ARSIZE
  input  logic             tlb_lookup_i,
  input  logic             tlb_miss_i,

  output logic [31:0]      requests_o,
  output logic [31:0]      passes_o,
  output logic [31:0]      beats_o,
  output logic [31:0]      l1_accesses_o,
  output logic [31:0]      l1_misses_o,
  output logic [31:0]      bytes_read_o,
  output logic [31:0]      tlb_lookups_o,
  output logic [31:0]      tlb_misses_o
);
  // Events are registered first: handshakes settle too late in a cycle to enter a 32-bit adder.
  logic request_q, pass_q, beat_q;
  logic [$clog2(Banks+1)-1:0] accesses_q, misses_q;
  logic [8:0] bytes_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      {requests_o, passes_o, beats_o} <= {3{CounterStart}};
      {l1_accesses_o, l1_misses_o, bytes_read_o} <= {3{CounterStart}};
      {request_q, pass_q, beat_q, accesses_q, misses_q, bytes_q} <= '0;
    end else begin
      requests_o    <= requests_o + 32'(request_q);
      passes_o      <= passes_o + 32'(pass_q);
      beats_o       <= beats_o + 32'(beat_q);
      l1_accesses_o <= l1_accesses_o + 32'(accesses_q);
      l1_misses_o   <= l1_misses_o + 32'(misses_q);
      bytes_read_o  <= bytes_read_o + 32'(bytes_q);

      request_q  <= request_i;
      pass_q     <= pass_i;
      beat_q     <= beat_i;
      accesses_q <= beat_i ? $bits(accesses_q)'($countones(beat_accesses_i)) : '0;
      misses_q   <= beat_i ? $bits(misses_q)'($countones(beat_misses_i)) : '0;
      bytes_q    <= read_i ? (9'(read_length_i) + 9'd1) << read_size_i : '0;
    end
  end

  if (HasTlb) begin : g_tlb
    logic lookup_q, miss_q;

    always_ff @(posedge clk_i or negedge rst_ni) begin
      if (!rst_ni) begin
        {tlb_lookups_o, tlb_misses_o} <= {2{CounterStart}};
        {lookup_q, miss_q} <= '0;
      end else begin
        tlb_lookups_o <= tlb_lookups_o + 32'(lookup_q);
        tlb_misses_o  <= tlb_misses_o + 32'(miss_q);
        {lookup_q, miss_q} <= {tlb_lookup_i, tlb_miss_i};
      end
    end
  end else begin : g_small_no_tlb
    logic unused_tlb;
    assign unused_tlb = tlb_lookup_i ^ tlb_miss_i;
    assign {tlb_lookups_o, tlb_misses_o} = {2{CounterStart}};
  end
endmodule
