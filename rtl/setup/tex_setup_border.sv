// Latency 2. Converts the border colour, and a comparison's references, as the format's texels are
// converted: "Texel values" in docs/internals/arithmetic.md. Requests that have neither leave it asleep.
module tex_setup_border
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic       clk_i,
  input  logic [1:0] load_i,
  input  logic       compare_i,
  input  logic       has_border_i,
  input  logic [7:0] format_i,
  input  quad_t      references_i,
  input  quad_t      border_i,
  output constants_t constants_o
);
  localparam logic [30:0] FloatOne = 31'h3f80_0000;
  localparam logic [7:0] HalfExponent = 8'd142;  // the largest that a narrow float has

  localparam constants_t UsedConstants = used_constants(Datapath);
  localparam component_t Byte = '{number: NumUnorm, offset_bits: 0, width_bits: 8};
  localparam logic HasWide = Datapath.wide_channels != 0;

  // A float as it is, or a code before its rounding: bits >> shift has one fraction bit.
  typedef struct packed {
    logic        is_code;
    logic        negative;
    logic [6:0]  shift;
    logic [31:0] bits;
  } partial_t;

  // The scalar is for comparisons, in which a unit of fewer lanes has no use for the last operand.
  localparam int ScalarPlace = Datapath.lanes < 4 && HasWide ? 3 : 4;

  partial_t [4:0] partials_q;  // the operands, then the scalar

  // 0 for what is no fixed-point number.
  function automatic logic [4:0] code_bits(number_e number, logic [4:0] width_bits);
    case (number)
      NumUnorm: return width_bits == 5 || width_bits == 6 ? width_bits << 1 :
          width_bits < 8 ? 5'd8 : width_bits;
      NumSnorm: return width_bits - 5'd1;
      NumSrgb: return 5'd16;
      NumBlockSnorm: return 5'd14;
      default: return '0;
    endcase
  endfunction

  function automatic float_t limited(float_t x, number_e number, logic [4:0] width_bits);
    logic [4:0] fraction_bits;
    logic [30:0] largest;
    if (number inside {NumNone, NumUint, NumSint}) return '0;
    if (number == NumFloat32 || is_nan(x[30:0])) return x;
    if (x.sign && number != NumFloat16) return '0;
    fraction_bits = number == NumUfloat ? width_bits - 5'd5 : number == NumFloat16 ? 5'd10 : 5'd8;
    largest = {HalfExponent, ~(23'h7f_ffff >> fraction_bits)};
    if (number == NumUnitFloat) largest = FloatOne;
    return {x.sign, x[30:0] > largest ? largest : x[30:0]};
  endfunction

  function automatic partial_t begun(float_t x, number_e number, logic [4:0] width_bits,
                                     logic is_reference);
    logic [4:0] bits;
    logic [30:0] magnitude;
    logic [47:0] mantissa;
    bits = code_bits(number, width_bits);
    if (bits == '0) return {9'b0, is_reference ? x : limited(x, number, width_bits)};
    magnitude = x[30:0] > FloatOne ? FloatOne : x[30:0];
    if (is_nan(x[30:0]) || (x.sign && !(number inside {NumSnorm, NumBlockSnorm}))) magnitude = '0;
    mantissa = 48'(mantissa_of(magnitude));
    return {1'b1, x.sign, ~magnitude[29:23], 32'((mantissa << bits) - mantissa >> 22)};
  endfunction

  function automatic logic [31:0] finished(partial_t partial);
    logic [25:0] halves;
    if (!partial.is_code) return partial.bits;
    halves = partial.bits[25:0] >> partial.shift;
    // One increment both rounds and negates.
    return (32'(halves[25:1]) ^ {32{partial.negative}}) + 32'(1'(halves[0] ^ partial.negative));
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      /* verilator lint_off UNUSEDSIGNAL */  // Only the components' kinds and widths matter here.
      automatic format_t  format;
      automatic component_t component;
      /* verilator lint_on UNUSEDSIGNAL */
      format = format_info(format_i);
      for (int c = 0; c < 5; c++) begin
        automatic logic is_reference, is_scalar;
        automatic float_t value;
        is_reference = compare_i && HasWide && c < Datapath.lanes;
        is_scalar = c == 4 || (c == ScalarPlace && compare_i);
        component = !HasWide ? Byte : format.components[is_reference || is_scalar ? 0 : c%4];
        value = is_reference ? references_i[c%4] : border_i[c%4];
        if (is_scalar) value = has_border_i ? border_i[0] : '0;
        partials_q[c] <= begun(value, component.number, component.width_bits[4:0], is_reference);
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load_i[1]) begin
      for (int c = 0; c < 4; c++) begin
        constants_o.operands[c] <= finished(partials_q[c]) & UsedConstants.operands[c];
      end
      constants_o.scalar <= finished(partials_q[ScalarPlace]) & UsedConstants.scalar;
    end
  end
endmodule
