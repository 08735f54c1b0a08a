// Latency 1. The texel of each of a lane's slots, and where it comes from. On a cube, a texel off
// the face moves to the adjoining one.
module tex_address_place
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic        clk_i,
  input  logic        load_i,
  input  logic        is_query_i,
  input  logic        is_cube_i,
  input  logic        has_depth_i,
  input  logic        all_slots_i,
  input  layout_t     layout_i,
  /* verilator lint_off UNUSEDSIGNAL */  // A cube's faces are square, and no depth has 12 bits.
  input  pair_t       columns_i,
  input  pair_t       rows_i,
  input  texel_t      depth_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  weighted_t   lane_i,
  output slots_t      slots_o,
  output logic [10:0] depth_o,
  output mip_layout_t layout_o,
  output blend_t      blend_o
);
  localparam access_t UsedAccess = used_access(Datapath);
  localparam logic [16:0] UsedWeight = used_weight(Datapath);

  // A coordinate on the adjoining face: at one of its edges, or along the shared one.
  typedef enum logic [1:0] {
    Low,
    High,
    Along,
    Against
  } landing_e;

  typedef struct packed {
    logic [2:0] face;
    landing_e   x;
    landing_e   y;
  } crossing_t;

  // For each face: off its left, right, top and bottom edge.
  localparam crossing_t Crossings[24] = '{
    {3'd4, High, Along}, {3'd5, Low, Along}, {3'd2, High, Against}, {3'd3, High, Along},
    {3'd5, High, Along}, {3'd4, Low, Along}, {3'd2, Low, Along}, {3'd3, Low, Against},
    {3'd1, Along, Low}, {3'd0, Against, Low}, {3'd5, Against, Low}, {3'd4, Along, Low},
    {3'd1, Against, High}, {3'd0, Along, High}, {3'd4, Along, High}, {3'd5, Against, High},
    {3'd1, High, Along}, {3'd0, Low, Along}, {3'd2, Along, High}, {3'd3, Along, Low},
    {3'd0, High, Along}, {3'd1, Low, Along}, {3'd2, Against, Low}, {3'd3, Against, High}
  };

  function automatic logic [13:0] landed(landing_e landing, logic [13:0] along, logic [13:0] last);
    return landing == Low ? '0 : landing == High ? last : landing == Along ? along : last - along;
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      automatic weights_t weights;
      automatic image_t image;
      automatic layout_t layout;
      automatic logic has_depth;
      automatic logic [3:0] weighted;
      automatic source_e [3:0] sources;
      {weights, image} = lane_i;
      weights.weight &= UsedWeight;
      has_depth = has_depth_i && Datapath.volumes;
      layout = layout_i & UsedAccess.addressing.layout;
      layout.is_tiled_resource &= Datapath.volumes;

      weighted = '1;
      if (!all_slots_i && weights.u_fraction == '0) weighted &= 4'b0101;
      if (!all_slots_i && weights.v_fraction == '0) weighted &= 4'b0011;
      if (weights.weight == '0 || is_query_i) weighted = '0;

      for (int slot = 0; slot < 4; slot++) begin
        automatic texel_t x, y;
        automatic source_e source;
        automatic logic [2:0] face;
        x = columns_i.texels[slot%2];
        y = rows_i.texels[slot/2];
        face = Datapath.cubes ? image.face : '0;
        source = image.outside[slot] || (has_depth && depth_i.is_off) ?
            SourceConstant : SourceMemory;
        if (x.is_off || y.is_off) begin
          if (!is_cube_i || !Datapath.cubes) source = SourceConstant;
          else if (x.is_off && y.is_off) source = SourceCorner;
          else begin
            automatic crossing_t crossing;
            automatic logic [13:0] along;
            crossing = Crossings[{face, y.is_off, y.is_off ? 1'(slot / 2) : 1'(slot % 2)}];
            along = y.is_off ? x.at : y.at;
            face = crossing.face;
            x.at = landed(crossing.x, along, columns_i.last);
            y.at = landed(crossing.y, along, columns_i.last);
          end
        end
        sources[slot] = weighted[slot] ? source : SourceNone;
        slots_o[slot] <= {image.slice + 14'(face), y.at, x.at};
      end

      depth_o  <= has_depth ? depth_i.at[10:0] : '0;
      layout_o <= mip_layout(layout, image.mip);
      blend_o  <= {Datapath.lod_clamp && image.outside == '1, sources, weights};
    end
  end
endmodule
