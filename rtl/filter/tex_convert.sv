// Stage 0 of a channel: its component of each texel, from the cache's word or from a constant.
module tex_convert
  import tex_descriptor_pkg::*;
  import tex_filter_pkg::*;
  import tex_srgb_pkg::*;
  import tex_widen_pkg::*;
(
  input  logic             clk_i,
  input  logic             load_i,
  input  field_t           field_i,
  input  logic [3:0][31:0] words_i,
  input  logic [3:0]       from_word_i,      // for each slot
  input  logic [3:0]       from_constant_i,
  input  value_t           constant_i,
  input  value_t           neutral_i,        // for a slot that has neither
  output footprint_t       texels_o
);
  function automatic value_t converted(logic [31:0] word);
    value_t value;
    value = word >> field_i.offset_bits & 32'(~(33'h1_ffff_ffff << field_i.width_bits));
    if (field_i.is_plain) return value;
    if (field_i.number == NumSrgb) return 32'(LinearOfSrgb[value[7:0]]);
    return widened(value[15:0], word[31:27], field_i.number, field_i.width_bits[3:0]);
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      for (int t = 0; t < 4; t++) begin
        if (from_word_i[t]) texels_o[t] <= converted(words_i[t]);
        else texels_o[t] <= from_constant_i[t] ? constant_i : neutral_i;
      end
    end
  end
endmodule
