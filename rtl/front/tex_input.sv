// The input skid buffer. Only a sample_d disturbs the registers of the gradients.
module tex_input
  import tex_descriptor_pkg::*;
  import tex_pkg::*;
(
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 valid_i,
  output logic                 ready_o,
  input  request_t             request_i,
  input  quad_t [3:0]          coord_i,
  input  quad_t                scalar_i,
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
  output logic [1:0][3:0][5:0] lane_offset_o,
  output quad_t [2:0]          ddx_o,
  output quad_t [2:0]          ddy_o,
  output view_t                view_o,
  output sampler_t             sampler_o
);
  logic load, park, unpark;

  request_t             request_q;
  quad_t [3:0]          coord_q;
  quad_t                scalar_q;
  logic [1:0][3:0][5:0] lane_offset_q;
  quad_t [2:0]          ddx_q, ddy_q;
  view_t                view_q;
  sampler_t             sampler_q;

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

  always_ff @(posedge clk_i) begin
    if (park) begin
      request_q     <= request_i;
      coord_q       <= coord_i;
      scalar_q      <= scalar_i;
      lane_offset_q <= lane_offset_i;
      view_q        <= view_i;
      sampler_q     <= sampler_i;
      if (request_i.op == OpSampleD) begin
        ddx_q <= ddx_i;
        ddy_q <= ddy_i;
      end
    end
  end

  always_ff @(posedge clk_i) begin
    if (load) begin
      request_o     <= request_i;
      coord_o       <= coord_i;
      scalar_o      <= scalar_i;
      lane_offset_o <= lane_offset_i;
      view_o        <= view_i;
      sampler_o     <= sampler_i;
      if (request_i.op == OpSampleD) begin
        ddx_o <= ddx_i;
        ddy_o <= ddy_i;
      end
    end else if (unpark) begin
      request_o     <= request_q;
      coord_o       <= coord_q;
      scalar_o      <= scalar_q;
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
