// Works out, from a pass's control and its format, what each channel of a lane has to do. It has no
// latency; its only state is which channels have had a pass of the request.
module tex_filter_plan
  import tex_descriptor_pkg::*;
  import tex_pkg::*;
  import tex_filter_pkg::*;
(
  input  logic            clk_i,
  input  logic            load_i,
  input  logic            last_beat_i,
  /* verilator lint_off UNUSEDSIGNAL */  // The weights and sources are for the lanes.
  input  control_t        control_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output plan_t           plan_o,
  output field_t          fields_o    [4],
  output value_t          operands_o  [4],  // control_i's, with codes as a sign and a magnitude
  output value_t          constants_o [4]   // each channel's texel for SourceConstant
);
  localparam component_t Dword = '{number: NumUint, offset_bits: 0, width_bits: 32};

  function automatic logic [4:0] code_bits_of(number_e number, logic [4:0] width_bits);
    unique case (number)
      NumUnorm: begin
        if (width_bits == 5'd5 || width_bits == 5'd6) return width_bits << 1;
        return width_bits < 5'd8 ? 5'd8 : width_bits;
      end
      NumSnorm: return width_bits - 5'd1;
      NumSrgb: return 5'd16;
      default: return 5'd14;
    endcase
  endfunction

  function automatic logic is_plain(number_e number, logic [5:0] width_bits);
    return number == NumUnorm ? width_bits >= 6'd8 : number == NumUint || width_bits[5];
  endfunction

  function automatic value_t sign_and_magnitude(logic [31:0] operand, logic is_code);
    return is_code && operand[31] ? {NegativeZero[31:15], -operand[14:0]} : operand;
  endfunction

  /* verilator lint_off UNUSEDSIGNAL */  // The layout in memory is the address stage's business.
  format_t format;
  /* verilator lint_on UNUSEDSIGNAL */
  logic [3:0] started_q;

  assign format = format_info(control_i.format);

  always_comb begin
    automatic logic is_gather = control_i.kind == KindGather;
    automatic logic is_dwords = control_i.kind >= KindDwords;
    automatic logic compare = control_i.compare;
    // A gather or a comparison reads one component, the same in all its channels.
    automatic logic [2:0] only = compare ? 3'd0 : control_i.swizzle[0];
    automatic logic [3:0] present, used, in_word;
    automatic logic is_code;
    automatic logic [3:0][4:0] code_bits;
    automatic logic [3:0][2:0] swizzle;
    automatic select_e select;

    for (int c = 0; c < 4; c++) present[c] = format.components[c].number != NumNone;
    // Fixed-point components do not share a format with others. A missing red compares as a float.
    is_code = format.components[0].number inside {[NumUnorm : NumBlockSnorm]} ||
        !present[0] && !format.is_integer && !compare;

    for (int c = 0; c < 4; c++) begin
      automatic logic [1:0] source = is_gather ? only[1:0] : 2'(c);
      automatic component_t component = is_dwords ? Dword : format.components[source];
      automatic logic [2:0] selector = is_gather || compare ? only : control_i.swizzle[c];

      fields_o[c] = '{
        is_plain: is_plain(component.number, component.width_bits),
        follows_byte: !format.pair || source == 2'd1,
        number: component.number,
        offset_bits: component.offset_bits[4:0],
        width_bits: component.width_bits
      };
      in_word[c] = component.offset_bits[6:5] == control_i.word;
      code_bits[c] = code_bits_of(component.number, component.width_bits[4:0]);
      operands_o[c] = sign_and_magnitude(control_i.operands[c], is_code);

      if (is_dwords) swizzle[c] = 3'(c);
      else if (selector[2]) swizzle[c] = selector;
      else if (present[selector[1:0]] || compare) swizzle[c] = is_gather ? 3'(c) : selector;
      else swizzle[c] = selector == 3'd3 ? SwizzleOne : SwizzleZero;
    end

    for (int c = 0; c < 4; c++) begin
      if (compare) constants_o[c] = sign_and_magnitude(control_i.scalar, is_code);
      else constants_o[c] = operands_o[is_gather ? only[1:0] : 2'(c)];
    end

    if (is_gather || is_dwords) {used, in_word} = {4'b1111, 4'b1111};
    else if (compare) {used, in_word} = {4'b0001, 4'b0001};
    else used = present;

    unique case (control_i.kind)
      KindBlend:   select = SelectAll;
      KindMinimum: select = SelectLeast;
      KindMaximum: select = SelectGreatest;
      default:     select = SelectOne;
    endcase

    plan_o = '{
      lanes: control_i.mask,
      works: last_beat_i ? used & in_word : '0,
      restarts: control_i.first ? '1 : ~started_q,
      finishes: last_beat_i && control_i.last,
      rounds: last_beat_i && control_i.last ? used : '0,
      select: select,
      is_gather: is_gather,
      is_dwords: is_dwords,
      is_integer: format.is_integer,
      is_float: !is_code,
      compare: compare,
      compare_func: control_i.compare_func,
      code_bits: is_code && !compare ? code_bits : '0,
      swizzle: swizzle
    };
  end

  always_ff @(posedge clk_i) begin
    if (load_i) started_q <= ~plan_o.restarts | plan_o.works;
  end
endmodule
