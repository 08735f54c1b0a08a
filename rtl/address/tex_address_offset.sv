// Latency 1. Adds the offsets, steps to this pass's depth slice, and weighs the pass.
module tex_address_offset
  import tex_address_pkg::*;
(
  input  logic            clk_i,
  input  logic            load_i,
  input  logic            is_query_i,
  input  logic            has_depth_i,
  input  logic            second_slice_i,
  input  spans_t          spans_i,
  input  lane_factors_t   factors_i,
  output indices_t        indices_o,
  output weighted_lanes_t lanes_o
);
  always_ff @(posedge clk_i) begin
    if (load_i) begin
      for (int lane = 0; lane < 4; lane++) begin
        automatic logic [8:0] layer_weight;
        automatic logic [16:0] weight;
        for (int axis = 0; axis < 2; axis++) begin
          indices_o[lane][axis] <= {
            spans_i[lane][axis].size, spans_i[lane][axis].index + 23'(spans_i[lane][axis].offset)
          };
        end
        layer_weight = factors_i[lane].tap_weight;
        if (has_depth_i) begin
          automatic span_t w;
          w = spans_i[lane][2];
          indices_o[lane][2] <= {w.size, w.index + 23'(w.offset) + 23'(second_slice_i)};
          layer_weight = second_slice_i ? 9'(w.fraction) : 9'd256 - 9'(w.fraction);
        end
        weight = 17'(factors_i[lane].mip_weight) * 17'(layer_weight);
        if (is_query_i) weight = 17'(factors_i[lane].image.slice);
        lanes_o[lane] <= {
          weight, spans_i[lane][1].fraction, spans_i[lane][0].fraction, factors_i[lane].image
        };
      end
    end
  end
endmodule
