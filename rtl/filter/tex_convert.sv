// Stage 0 of a channel: its component of each texel, from the cache's word or from a constant.
module tex_convert
  import tex_descriptor_pkg::*;
  import tex_pkg::*;
  import tex_filter_pkg::*;
  import tex_srgb_pkg::*;
(
  input  logic             clk_i,
  input  logic             load_i,
  input  field_t           field_i,
  input  source_e [3:0]    sources_i,
  input  logic [3:0][31:0] words_i,
  input  logic [3:0][1:0]  bytes_i,     // where in its word each texel starts
  input  value_t           constant_i,
  input  value_t           neutral_i,   // for a slot that takes no part
  output footprint_t       texels_o
);
  always_ff @(posedge clk_i) begin
    if (load_i) begin
      automatic logic [31:0] mask = ~(32'hffff_ffff << field_i.width_bits);
      automatic logic [3:0][1:0] bytes = field_i.follows_byte ? bytes_i : '0;
      for (int t = 0; t < 4; t++) begin
        automatic value_t value;
        if (sources_i[t] == SourceMemory) begin
          value = words_i[t] >> (field_i.offset_bits | {bytes[t], 3'd0}) & mask;
          if (!field_i.is_plain) begin
            if (field_i.number == NumSrgb) value = 32'(LinearOfSrgb[value[7:0]]);
            else value = tex_widen_pkg::widen(value[15:0], words_i[t][31:27], field_i.number,
                                              field_i.width_bits[3:0]);
          end
        end else begin
          value = sources_i[t] == SourceConstant ? constant_i : neutral_i;
        end
        texels_o[t] <= value;
      end
    end
  end
endmodule
