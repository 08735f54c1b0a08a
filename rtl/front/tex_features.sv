// No latency. Holds a request to a smaller unit: whether that lacks something which it needs
// (docs/reference/sizes.md), and its turns ("Parts and turns" in docs/internals/pipeline.md).
module tex_features
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  op_e      op_i,
  input  logic     has_clamp_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Few fields name a feature.
  input  view_t    view_i,
  input  sampler_t sampler_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic     lacks_o,
  output turns_t   turns_o
);
  /* verilator lint_off UNUSEDSIGNAL */  // The layout in memory.
  // Bit n: the unit lacks format n. A table of its own is far shallower than logic after format_info.
  function automatic logic [255:0] lacking_formats();
    logic [255:0] lacking;
    format_t info;
    component_t first;
    for (int n = 0; n < 256; n++) begin
      info = format_info(8'(n));
      first = info.components[3];
      for (int c = 2; c >= 0; c--) begin
        if (info.components[c].number != NumNone) first = info.components[c];
      end
      lacking[n] = !Datapath.blocks[info.block] || (first.number >= NumFloat32 && !Datapath.floats) ||
          (Datapath.wide_channels == 0 && (first.number != NumUnorm || first.width_bits != 6'd8));
    end
    return lacking;
  endfunction

  localparam logic [255:0] LackingFormats = lacking_formats();

  format_t format;
  component_t component;  // the first that it has: the others are no different in what matters here
  /* verilator lint_on UNUSEDSIGNAL */
  logic [3:0] present;
  logic has_format, is_short_code, needs_wide, has_taps;

  assign format = format_info(view_i.format);
  assign has_format = !is_buffer(view_i.dimension) || view_i.buffer_kind == BufferTyped;
  for (genvar c = 0; c < 4; c++) begin : g_component
    assign present[c] = format.components[c].number != NumNone;
  end

  logic [1:0] first, last;

  assign first = present[0] ? 2'd0 : present[1] ? 2'd1 : 2'd3;
  assign last = present[3] ? 2'd3 : present[2] ? 2'd2 : 2'(present[1]);
  assign component = format.components[first];

  assign is_short_code = component.number inside {NumUnorm, NumSnorm, NumSrgb, NumBlockSnorm} &&
      component.width_bits <= 6'd16;
  assign needs_wide = Compares[op_i] || Queries[op_i] || Dwords[op_i] ||
      (Filters[op_i] && sampler_i.reduction >= ReductionMinimum);
  assign has_taps = Derives[op_i] && sampler_i.anisotropic &&
      sampler_i.max_anisotropy_minus_1 != '0;

  // An unbound view takes only resinfo's rcpFloat form, and its other fields mean nothing.
  assign lacks_o = view_i.dimension == DimUnbound ? Datapath.wide_channels == 0 :
      (is_tiled_resource(view_i) && (!Datapath.tiled_resources ||
                                     view_i.page_table_mib >> Datapath.address_bits - 20 != '0)) ||
      (has_clamp_i && TakesClamp[op_i] && !Datapath.lod_clamp) ||
      (is_cube(view_i.dimension) && !Datapath.cubes) ||
      (is_volume(view_i.dimension) && !Datapath.volumes) ||
      (is_buffer(view_i.dimension) && !Datapath.buffers) ||
      (has_taps && !Datapath.anisotropy) ||
      (has_format && LackingFormats[view_i.format]) ||
      (needs_wide && Datapath.wide_channels == 0) ||
      view_i.base_address >> Datapath.address_bits != '0;

  always_comb begin
    turns_o = '0;
    if (Datapath.wide_channels == 1 &&
        (needs_wide || !is_short_code || (Gathers[op_i] && component.number == NumSrgb))) begin
      turns_o = '{in_turn: 1'b1, first: '0, count_minus_1: 2'd3, word_shift: 2'd2};
      if (SampleCs[op_i]) begin
        turns_o.count_minus_1 = '0;
      end else if (!Gathers[op_i] && !Queries[op_i] && !Dwords[op_i]) begin
        turns_o.first = first;
        turns_o.count_minus_1 = last - first;
        if (format.last_word != format.first_word) begin
          turns_o.word_shift = 2'(!component.width_bits[5]);
        end
      end
    end
  end
endmodule
