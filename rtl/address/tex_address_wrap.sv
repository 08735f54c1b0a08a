// Latency 1, or 2 if deep. Takes an index of WRAP or MIRROR into its period. The position was inside
// it, so only an offset and the half texel can have taken the index out, by 33 texels at most.
module tex_address_wrap
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter bit Deep = 1'b0
) (
  input  logic   clk_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Unless deep, it is load_i.
  input  logic   enter_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic   load_i,
  input  mode_e  mode_i,
  input  index_t index_i,
  output index_t index_o
);
  // An index halfway through the division.
  typedef struct packed {
    index_t     from;
    logic       is_mirror;
    logic       is_outside;
    logic [5:0] divisor;  // the period, stopped at 63
    logic [5:0] beyond;  // texels between the index and the period, less some periods
  } partial_t;

  // [8 * divisor + dividend], for numbers of three bits. A divisor of 0 leaves the dividend.
  function automatic logic [63:0][2:0] remainders();
    logic [63:0][2:0] rests;
    for (int n = 0; n < 64; n++) rests[n] = 3'(n < 8 ? n : n % 8 % (n / 8));
    return rests;
  endfunction

  localparam logic [63:0][2:0] Remainders = remainders();

  // One step of a division.
  function automatic logic [5:0] reduced(logic [5:0] rest, logic [5:0] divisor, int shift);
    return rest >> shift >= divisor ? rest - (divisor << shift) : rest;
  endfunction

  function automatic partial_t begun(index_t from, mode_e mode);
    logic [15:0] period;
    logic [5:0] divisor, beyond;
    period = 16'(from.size) << (mode == ModeMirror);
    divisor = period < 16'd64 ? period[5:0] : '1;
    // With a short period the whole index has six bits, and the division need not wait for more.
    beyond = from.index < 0 ? ~from.index[5:0] : from.index[5:0];
    if (period < 16'd8) beyond[5:3] = Remainders[{period[2:0], beyond[5:3]}];
    beyond = reduced(beyond, divisor, 2);
    if (period >= 16'd16 && from.index >= 0) beyond = from.index[5:0] - period[5:0];
    return {from, mode == ModeMirror, is_outside(from, mode), divisor, beyond};
  endfunction

  function automatic logic is_outside(index_t from, mode_e mode);
    return mode inside {ModeWrap, ModeMirror} &&
        $unsigned(from.index) >= 23'(from.size) << (mode == ModeMirror);
  endfunction

  function automatic index_t finished(partial_t partial);
    logic [15:0] period, rest;
    period = 16'(partial.from.size) << partial.is_mirror;
    rest = 16'(reduced(reduced(partial.beyond, partial.divisor, 1), partial.divisor, 0));
    return !partial.is_outside ? partial.from
                               : {partial.from.size, 7'b0, partial.from.index < 0 ? period + ~rest : rest};
  endfunction

  if (Deep) begin : g_deep
    partial_t partial_q;

    always_ff @(posedge clk_i) begin
      if (load_i) index_o <= finished(partial_q);
      if (enter_i) partial_q <= begun(index_i, mode_i);
    end
  end else begin : g_standard
    always_ff @(posedge clk_i) begin
      if (load_i) begin
        if (is_outside(index_i, mode_i)) index_o <= finished(begun(index_i, mode_i));
        else index_o <= index_i;
      end
    end
  end
endmodule
