// The input: a skid buffer, or in a serial unit a pipe(1). Only a sample_d disturbs the
// registers of the gradients. On their way in, clamps become fixed-point and a tiled resource's view
// gets its own dimension.
module tex_input
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 valid_i,
  output logic                 ready_o,
  input  request_t             request_i,
  input  quad_t [3:0]          coord_i,
  input  quad_t                scalar_i,
  input  quad_t                clamps_i,
  input  logic [1:0][3:0][5:0] lane_offset_i,
  input  quad_t [2:0]          ddx_i,
  input  quad_t [2:0]          ddy_i,
  input  view_t                view_i,
  input  sampler_t             sampler_i,
  output logic                 valid_o,
  input  logic                 ready_i,
  output request_t             request_o,
  output quad_t [3:0]          coord_o,
  output quad_t                scalar_o,
  output lane_clamps_t         clamps_fx8_o,
  output logic [1:0][3:0][5:0] lane_offset_o,
  output quad_t [2:0]          ddx_o,
  output quad_t [2:0]          ddy_o,
  output view_t                view_o,
  output sampler_t             sampler_o
);
  function automatic view_t used_view();
    view_t used;
    used = '1;
    used.reserved1 = '0;
    used.reserved0 = '0;
    used.plane = '0;
    used.page_table_mib = {28{Datapath.tiled_resources}};
    used.element_count = {32{Datapath.buffers}};
    used.stride_bytes = {{10{Datapath.buffers}}, 2'b11};
    used.depth_minus_1 = {11{Datapath.volumes}};
    return used;
  endfunction

  function automatic sampler_t used_sampler();
    sampler_t used;
    used = '1;
    used.reserved3 = '0;
    used.reserved2 = '0;
    used.reserved1 = '0;
    used.reserved0 = '0;
    return used;
  endfunction

  localparam view_t UsedView = used_view();
  localparam sampler_t UsedSampler = used_sampler();
  localparam quad_t [3:0] UsedCoord = ones(Datapath.cubes ? 512 : 384);
  // A gradient is cut to 17 bits of mantissa before anything else is done with it.
  localparam quad_t [2:0] UsedGradient =
      {12{32'hffff_ff80}} & 384'(ones(Datapath.cubes || Datapath.volumes ? 384 : 256));

  function automatic view_t own_view();
    view_t view;
    view = view_i & UsedView;
    if (view.dimension != DimTiledResource) view.tiled_dimension = '0;
    else if (is_tiled_resource(view)) view.dimension = view.tiled_dimension;
    return view;
  endfunction

  // "Operands" in docs/internals/arithmetic.md. It rounds to a whole number only if it is one.
  function automatic logic [12:0] clamp_fx8(float_t x);
    logic [7:0] shift;
    logic [12:0] fx9;
    logic is_cut, rounds_up;
    if (x.sign || is_nan(x[30:0])) return '0;
    if (x.exponent >= 8'd131) return 13'd4096;
    shift = 8'd141 - x.exponent;
    fx9 = 13'(mantissa_of(x[30:0]) >> shift);
    is_cut = (mantissa_of(x[30:0]) & ~('1 << shift)) != '0;
    rounds_up = fx9[8:1] == '0 ? fx9[0] || is_cut : fx9[0] && fx9[8:1] != '1;
    return {1'b0, fx9[12:9], fx9[8:1] + 8'(rounds_up)};
  endfunction

  function automatic lane_clamps_t clamps_fx8();
    lane_clamps_t clamps;
    clamps = '0;
    if (Datapath.lod_clamp && request_i.has_clamp && TakesClamp[request_i.op]) begin
      for (int lane = 0; lane < 4; lane++) clamps[lane] = clamp_fx8(clamps_i[lane]);
    end
    return clamps;
  endfunction

  logic load, park, unpark;

  request_t             request_q;
  quad_t [3:0]          coord_q;
  quad_t                scalar_q;
  lane_clamps_t         clamps_q;
  logic [1:0][3:0][5:0] lane_offset_q;
  quad_t [2:0]          ddx_q, ddy_q;
  view_t                view_q;
  sampler_t             sampler_q;

  if (Datapath.is_serial) begin : g_small_register
    tex_pipe_control #(.Stages(1)) u_control (
      .clk_i,
      .rst_ni,
      .valid_i,
      .ready_o,
      .valid_o,
      .ready_i,
      .load_o(load)
    );

    assign {park, unpark} = '0;
  end else begin : g_skid_buffer
    tex_skid_control u_control (
      .clk_i,
      .rst_ni,
      .valid_i,
      .ready_o,
      .valid_o,
      .ready_i,
      .load_o  (load),
      .park_o  (park),
      .unpark_o(unpark)
    );
  end

  always_ff @(posedge clk_i) begin
    if (park) begin
      request_q     <= request_i;
      coord_q       <= coord_i & UsedCoord;
      scalar_q      <= scalar_i;
      clamps_q      <= clamps_fx8();
      lane_offset_q <= lane_offset_i;
      view_q        <= own_view();
      sampler_q     <= sampler_i & UsedSampler;
      if (request_i.op == OpSampleD) begin
        ddx_q <= ddx_i & UsedGradient;
        ddy_q <= ddy_i & UsedGradient;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load) begin
      request_o     <= request_i;
      coord_o       <= coord_i & UsedCoord;
      scalar_o      <= scalar_i;
      clamps_fx8_o  <= clamps_fx8();
      lane_offset_o <= lane_offset_i;
      view_o        <= own_view();
      sampler_o     <= sampler_i & UsedSampler;
      if (request_i.op == OpSampleD) begin
        ddx_o <= ddx_i & UsedGradient;
        ddy_o <= ddy_i & UsedGradient;
      end
    end else if (unpark) begin
      request_o     <= request_q;
      coord_o       <= coord_q;
      scalar_o      <= scalar_q;
      clamps_fx8_o  <= clamps_q;
      lane_offset_o <= lane_offset_q;
      view_o        <= view_q;
      sampler_o     <= sampler_q;
      if (request_q.op == OpSampleD) begin
        ddx_o <= ddx_q;
        ddy_o <= ddy_q;
      end
    end
  end
endmodule
