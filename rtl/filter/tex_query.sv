// A lane's result of a query or a `lod`, from the numbers that setup has put in the pass. It has no
// latency, but a reciprocal is found over the ReciprocalPasses of its turn, and is right in the last.
module tex_query
  import tex_pkg::*;
  import tex_filter_pkg::*;
#(
  parameter int Channels = 4  // wide ones; a single one takes turns
) (
  input  logic                  clk_i,
  input  logic                  load_i,
  input  kind_e                 kind_i,
  input  logic                  first_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Without turns; and no size has 17 bits.
  input  logic [1:0]            turn_i,
  input  weight_t               weight_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [31:0]           operand_i,
  input  logic [31:0]           scalar_i,
  output value_t [Channels-1:0] answers_o
);
  localparam int Dividers = Channels == 1 ? 1 : 3;

  typedef logic [14:0] mantissa_t;  // a size, with its leading one at the top

  // Restoring division of 2^38 + mantissa / 2 by the mantissa, which gives the nearest 24 bits. The
  // dividend's low bits leave `bits` at the top as the quotient's come in.
  typedef struct packed {
    mantissa_t   remainder;
    logic [23:0] bits;
  } division_t;

  division_t [Dividers-1:0] divisions_q;
  value_t [Channels-1:0] floats;

  function automatic logic [15:0] number_of(logic [1:0] component);
    if (!component[1]) return component[0] ? operand_i[31:16] : operand_i[15:0];
    if (!is_resinfo(kind_i)) return '0;
    return component[0] ? 16'(scalar_i[3:0]) : 16'(weight_i[11:0]);
  endfunction

  // The float that equals a signed number, which is whole or has 8 fraction bits.
  function automatic value_t float_of(logic [15:0] value, logic is_whole);
    logic [15:0] magnitude;
    logic [7:0] exponent;
    magnitude = value[15] ? -value : value;
    exponent = is_whole ? 8'd142 : 8'd134;
    for (int step = 8; step > 0; step >>= 1) begin
      if (magnitude >> (16 - step) == 0) begin
        magnitude <<= step;
        exponent -= 8'(step);
      end
    end
    return magnitude[15] ? {value[15], exponent, magnitude[14:0], 8'b0} : '0;
  endfunction

  function automatic value_t reciprocal(logic [30:0] size, logic [22:0] fraction);
    if (size == '0) return Infinity;
    return size[22:0] == '0 ? {1'b0, 8'd254 - size[30:23], 23'b0}
                            : {1'b0, 8'd253 - size[30:23], fraction};
  endfunction

  always_comb begin
    logic [1:0] component;
    {floats, answers_o, component} = '0;
    if (kind_i >= KindLod) begin
      for (int c = 0; c < Channels; c++) begin
        component = Channels == 1 ? turn_i : 2'(c);
        floats[c] = float_of(number_of(component), is_resinfo(kind_i));
        case (kind_i)
          KindResinfo: answers_o[c] = 32'(number_of(component));
          KindBufinfo: answers_o[c] = scalar_i;
          KindSampleinfo: answers_o[c] = component == '0 ? scalar_i : '0;
          default: answers_o[c] = floats[c];
        endcase
        if (c < Dividers && kind_i == KindResinfoRcpFloat && component < scalar_i[5:4]) begin
          answers_o[c] = reciprocal(floats[c][30:0], divisions_q[c%Dividers].bits[22:0]);
        end
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i && kind_i == KindResinfoRcpFloat) begin
      for (int c = 0; c < Dividers; c++) begin
        automatic mantissa_t mantissa;
        automatic logic [15:0] doubled, left;
        mantissa = {1'b1, floats[c][22:9]};
        doubled = {divisions_q[c].remainder, divisions_q[c].bits[23]};
        left = doubled - 16'(mantissa);
        divisions_q[c] <= first_i ? {15'h4000, 24'(mantissa[14:1])} :
            {15'(left[15] ? doubled : left), divisions_q[c].bits[22:0], !left[15]};
      end
    end
  end
endmodule
