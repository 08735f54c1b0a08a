// Stages 0 to 4 of the address pipe, for one axis of one lane: from a position to its texels.
module tex_address_axis
  import tex_datapath_pkg::*;
  import tex_front_pkg::*;
  import tex_address_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath,
  parameter bit        IsDepth  = 1'b0
) (
  input  logic               clk_i,
  input  logic [4:0]         load_i,
  input  logic               enter_wrap_i,
  // Stage 0
  input  axis_t              axis_i,
  input  mode_e              tap_mode_i,
  input  logic [14:0]        size_i,
  input  logic [3:0]         mip_i,
  input  logic               is_linear_i,
  input  logic [3:0]         tap_i,
  input  logic [3:0]         last_tap_i,
  input  logic signed [25:0] half_step_fx24_i,
  // Stages 1 to 4
  input  logic               is_load_i,
  input  logic               second_slice_i,
  input  mode_e              wrap_mode_i,
  input  mode_e              fold_mode_i,
  output logic [7:0]         fraction_o,  // of stage 1
  output pair_t              pair_o
);
  tap_t tap;
  span_t span;
  index_t offset_index_q, wrapped_index;

  tex_address_tap #(.HasTaps(Datapath.anisotropy && !IsDepth)) u_tap (
    .clk_i,
    .load_i(load_i[0]),
    .axis_i,
    .mode_i(tap_mode_i),
    .size_i,
    .mip_i,
    .is_linear_i,
    .tap_i,
    .last_tap_i,
    .half_step_fx24_i,
    .tap_o (tap)
  );

  tex_address_scale #(.SizeBits(IsDepth ? 12 : 15), .Dense(Datapath.dense)) u_scale (
    .clk_i,
    .load_i(load_i[1]),
    .is_load_i,
    .tap_i (tap),
    .span_o(span)
  );

  assign fraction_o = span.fraction;

  // Stage 2 adds the offset, and steps to this pass's depth slice.
  always_ff @(posedge clk_i) begin
    if (load_i[2]) begin
      offset_index_q <= {span.size, span.index + 23'(span.offset) + 23'(IsDepth && second_slice_i)};
    end
  end

  tex_address_wrap #(.Deep(Datapath.deep)) u_wrap (
    .clk_i,
    .enter_i(enter_wrap_i),
    .load_i (load_i[3]),
    .mode_i (wrap_mode_i),
    .index_i(offset_index_q),
    .index_o(wrapped_index)
  );

  tex_address_fold #(.IsDepth(IsDepth)) u_fold (
    .clk_i,
    .load_i (load_i[4]),
    .mode_i (fold_mode_i),
    .index_i(wrapped_index),
    .pair_o
  );
endmodule
