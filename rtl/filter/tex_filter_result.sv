// Stage 9: the swizzle, into the result. That fills up over a request's parts and turns.
module tex_filter_result
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_filter_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic              clk_i,
  input  logic              load_i,
  input  result_plan_t      plan_i,
  input  lane_results_t     channels_i,
  output logic [15:0][31:0] result_o,  // [4 * lane of the quad + component]
  output logic [3:0]        unmapped_o,  // [lane of the quad]
  output logic              unsupported_o
);
  localparam bit TakesTurns = Datapath.wide_channels == 1;
  // What narrow channels alone give lies between 0 and 1.
  localparam value_t UsedValue = Datapath.wide_channels == 0 ? 32'h3fff_ffff : '1;

  quad_part_t part;

  assign part = known_part(2'(Datapath.lanes - 1), 2'(Datapath.least_lanes - 1), plan_i.part);

  function automatic value_t picked(quad_t channels, logic is_live, logic [2:0] selector);
    if (!is_live || selector == SwizzleZero) return '0;
    if (selector == SwizzleOne) return plan_i.is_integer ? 32'd1 : FloatOne;
    return channels[selector[1:0]] & UsedValue;
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      unsupported_o <= plan_i.unsupported;
      for (int to = 0; to < 4; to++) begin
        automatic logic [1:0] lane;  // of the unit, for lane `to` of the quad
        lane = 2'(to) & (part.lanes_minus_1 | 2'(Datapath.least_lanes - 1));
        if ((2'(to) & ~part.lanes_minus_1) == part.first_lane) begin
          unmapped_o[to] <= Datapath.tiled_resources && plan_i.unmapped[lane];
        end
        for (int c = 0; c < 4; c++) begin
          if ((2'(to) & ~part.lanes_minus_1) == part.first_lane &&
              !(TakesTurns && plan_i.swizzle[c] == SwizzleKeep && plan_i.lanes[lane])) begin
            result_o[4*to+c] <= picked(channels_i[lane], plan_i.lanes[lane], plan_i.swizzle[c]);
          end
        end
      end
    end
  end
endmodule
