// Works out from a pass's control and its format what each channel of a lane has to do, and tells
// each stage as the beat reaches it.
module tex_filter_plan
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_filter_pkg::*;
#(
  parameter  datapath_t Datapath = FullDatapath,
  localparam int        Last     = rounding_stage(Datapath.deep)
) (
  input  logic            clk_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Unless deep: they are for the stage before stage 0.
  input  logic            enter_i,
  input  logic [7:0]      entering_format_i,
  input  kind_e           entering_kind_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [Last+1:0] load_i,
  input  logic            last_beat_i,
  /* verilator lint_off UNUSEDSIGNAL */  // The weights and sources are for the lanes.
  input  control_t        control_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [Last:0][3:0] channel_loads_o,  // [stage][channel]
  // Stage 0
  output field_t [3:0]    fields_o,
  output logic            is_pair_o,
  output logic            green_byte_o,     // of a pair's even texel
  output quad_t           operands_o,       // control_i's, with codes as a sign and a magnitude
  output quad_t           constants_o,      // each channel's texel for SourceConstant; a narrow
                                            // channel's code is extended by its sign
  // Stages 1, 2, 4, 6 and 9
  output select_plan_t    select_o,
  output multiply_plan_t  multiply_o,
  output logic [3:0]      new_totals_o,
  output logic [3:0][4:0] code_bits_o,      // n of a fixed-point result, else 0
  output result_plan_t    result_o,
  output logic            ends_turn_o,      // the beat in front of stage 9 does
  output logic            finished_o        // the beat in stage 9 ends its request
);
  typedef struct packed {
    logic [3:0]      works;   // the channel takes part in this beat
    logic            ends_turn;
    logic            finishes;
    logic [3:0]      rounds;  // the beat ends a turn in which the channel took part
    logic [3:0]      new_totals;
    multiply_plan_t  multiply;
    logic [3:0][4:0] code_bits;
    result_plan_t    result;
  } plan_t;

  localparam control_t Used = used_control(Datapath);
  localparam logic HasWide = Datapath.wide_channels != 0;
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

  function automatic field_t field_of(number_e number, logic [4:0] offset_bits,
                                      logic [5:0] width_bits);
    logic is_plain;
    is_plain = number == NumUnorm ? width_bits >= 6'd8 : number == NumUint || width_bits[5];
    return {is_plain, number, offset_bits, width_bits};
  endfunction

  /* verilator lint_off UNUSEDSIGNAL */  // The layout in memory is the address stage's business.
  format_t format;
  /* verilator lint_on UNUSEDSIGNAL */
  logic is_gather, is_dwords, compare, is_code, is_signed_code, in_turn;
  logic [1:0] turn;
  logic [3:0] present;
  logic [2:0] only;  // a gather or a comparison reads one component, the same in all its channels

  if (Datapath.deep) begin : g_deep
    always_ff @(posedge clk_i) begin
      if (enter_i) begin
        format    <= format_info(entering_format_i);
        is_gather <= entering_kind_i == KindGather;
        is_dwords <= entering_kind_i >= KindDwords && HasWide;
      end
    end
  end else begin : g_standard
    assign format = format_info(control_i.format);
    assign is_gather = control_i.kind == KindGather;
    assign is_dwords = control_i.kind >= KindDwords && HasWide;
  end

  assign compare = control_i.compare && HasWide;
  assign in_turn = control_i.in_turn && Used.in_turn;
  assign turn = control_i.turn & Used.turn;
  assign only = compare ? 3'd0 : control_i.swizzle[0];
  // A format's components are all fixed-point, or none is. A8 alone lacks red, and compares floats.
  assign is_signed_code = format.components[0].number inside {NumSnorm, NumBlockSnorm};
  assign is_code = is_signed_code || format.components[0].number inside {NumUnorm, NumSrgb} ||
      !present[0] && !format.is_integer && !compare;
  assign is_pair_o = format.pair;
  assign green_byte_o = format.components[1].offset_bits[3];

  function automatic value_t sign_and_magnitude(logic [31:0] operand);
    return is_signed_code && operand[31] ? {NegativeZero[31:15], -operand[14:0]} : operand;
  endfunction

  function automatic logic [2:0] channel_for(logic [2:0] output_index, logic [2:0] view_selector);
    logic [2:0] selector;
    selector = is_gather || compare ? only : view_selector;
    if (is_dwords) return output_index;
    if (selector[2]) return selector;
    if (present[selector[1:0]] || compare) return is_gather ? output_index : selector;
    return selector == 3'd3 ? SwizzleOne : SwizzleZero;
  endfunction

  function automatic logic [2:0] channel_in_turn(logic [2:0] channel);
    return channel[2] ? channel : channel[1:0] == turn ? 3'd0 : SwizzleKeep;
  endfunction

  logic [3:0] in_word;
  logic [3:0][4:0] code_bits;
  logic [3:0][2:0] swizzle;

  for (genvar c = 0; c < 4; c++) begin : gen_channel
    component_t component;
    logic [1:0] own, source;  // the channel whose work this one does; the component that it reads
    logic [2:0] channel;

    assign own = c == 0 ? turn : 2'(c);
    assign source = is_gather ? only[1:0] : own;
    assign component = is_dwords ? Dword : format.components[source];
    assign present[c] = format.components[c].number != NumNone;
    assign in_word[c] = component.offset_bits[6:5] == control_i.word;
    assign code_bits[c] = code_bits_of(component.number, component.width_bits[4:0]);
    assign channel = channel_for(3'(c), control_i.swizzle[c]);
    assign swizzle[c] = in_turn ? channel_in_turn(channel) : channel;
    assign fields_o[c] = field_of(component.number, component.offset_bits[4:0],
                                  component.width_bits);
    assign operands_o[c] = HasWide ? sign_and_magnitude(control_i.operands[c]) : '0;

    if (c < Datapath.wide_channels) begin : g_wide
      assign constants_o[c] = compare ? sign_and_magnitude(control_i.scalar) : operands_o[source];
    end else begin : g_small_narrow
      assign constants_o[c] = control_i.operands[source] & Used.operands[c] & 32'hffff;
    end
  end

  logic [3:0] used, restarts, started_q, unmapped_q;
  logic ends_turn, blends_codes;
  select_e select;
  plan_t plan;

  // Narrow channels alone all work in step, which takes less to control than letting some rest.
  assign used = !HasWide ? 4'b1111
              : in_turn ? 4'b0001 : is_gather || is_dwords ? 4'b1111 : compare ? 4'b0001 : present;
  assign restarts = control_i.first ? '1 : HasWide ? ~started_q : '0;
  assign ends_turn = last_beat_i && (Used.ends_turn ? control_i.ends_turn : control_i.last);
  assign blends_codes = is_code && !compare;
  assign select = control_i.kind == KindBlend ? SelectAll
                : control_i.kind == KindMinimum ? SelectLeast
                : control_i.kind == KindMaximum ? SelectGreatest : SelectOne;
  assign plan = '{
    works: !last_beat_i ? '0 : is_gather || is_dwords || !HasWide ? used : used & in_word,
    ends_turn: ends_turn,
    finishes: last_beat_i && control_i.last,
    rounds: ends_turn ? used : '0,
    new_totals: select == SelectAll ? restarts : '1,
    multiply: '{is_float: !blends_codes, is_signed: !blends_codes || is_signed_code},
    code_bits: blends_codes && HasWide ? code_bits : '0,
    result: '{
      unsupported: control_i.unsupported && Used.unsupported,
      unmapped: (control_i.unmapped | (control_i.first ? '0 : unmapped_q)) & Used.unmapped,
      part: control_i.part & Used.part,
      is_integer: format.is_integer && HasWide,
      lanes: control_i.mask & Used.mask,
      swizzle: swizzle
    }
  };

  // Synthesis drops the fields that no later stage reads.
  plan_t plans_q[Last+1];

  always_ff @(posedge clk_i) begin
    if (load_i[0]) begin
      plans_q[0] <= plan;
      started_q  <= ~restarts | plan.works;
      unmapped_q <= plan.result.unmapped;
      select_o <= '{
        select: select,
        is_gather: is_gather,
        is_dwords: is_dwords,
        is_integer: format.is_integer,
        is_code: is_code,
        compare: compare,
        compare_func: control_i.compare_func,
        restarts: in_turn ? {4{restarts[0]}} : restarts
      };
    end
    for (int stage = 1; stage <= Last; stage++) begin
      if (load_i[stage]) plans_q[stage] <= plans_q[stage-1];
    end
    if (load_i[Last+1]) finished_o <= plans_q[Last].finishes;
  end

  assign channel_loads_o[0] = load_i[0] ? plan.works : '0;
  for (genvar stage = 1; stage <= Last; stage++) begin : gen_stage
    assign channel_loads_o[stage] = !load_i[stage] ? '0
                                  : stage < 6 ? plans_q[stage-1].works : plans_q[stage-1].rounds;
  end

  assign multiply_o   = plans_q[1].multiply;
  assign new_totals_o = plans_q[3].new_totals;
  assign code_bits_o  = plans_q[5].code_bits;
  assign result_o     = plans_q[Last].result;
  assign ends_turn_o  = plans_q[Last].ends_turn;
endmodule
