// In a smaller unit, the lane loop makes just the parts and items of "Parts and turns" in
// docs/internals/pipeline.md, and the pass loop runs all of a part's passes for each of its turns.
module tex_parts_proof
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
#(
  parameter int Lanes     = 2,
  parameter int CubeLanes = 1
) (
  input logic    clk_i,
  input logic    lanes_valid_i,
  input logic    per_lane_i,
  input logic    derives_i,
  input logic    is_cube_i,
  input logic    passes_valid_i,
  input passes_t passes_i,
  input logic    ready_i
);
  function automatic datapath_t smaller();
    smaller = FullDatapath;
    {smaller.lanes, smaller.volume_lanes, smaller.buffer_lanes} = {3{Lanes}};
    {smaller.cube_lanes, smaller.least_lanes} = {2{CubeLanes}};
    smaller.is_serial     = Lanes == 1;
    smaller.wide_channels = 1;
  endfunction

  logic rst_n;  // all registers start at 0
  always_ff @(posedge clk_i) rst_n <= 1'b1;

  logic lanes_ready, leads, passes_ready;
  logic [1:0] lane, turns_q;
  logic [3:0] items_q;
  quad_part_t part;
  step_t step, plain_step;

  tex_lane_loop #(.Datapath(smaller())) u_lanes (
    .clk_i,
    .rst_ni     (rst_n),
    .valid_i    (lanes_valid_i),
    .ready_o    (lanes_ready),
    .per_lane_i,
    .derives_i,
    .dimension_i(is_cube_i ? DimCube : Dim2d),
    .ready_i,
    .part_o     (part),
    .lane_o     (lane),
    .leads_o    (leads)
  );

  tex_pass_loop #(.Datapath(smaller())) u_passes (
    .clk_i,
    .rst_ni (rst_n),
    .valid_i(passes_valid_i),
    .ready_o(passes_ready),
    .passes_i,
    .ready_i,
    .step_o (step)
  );

  // The loop of tex_loops_proof, which is offered the part once for each turn.
  tex_pass_loop u_plain_passes (
    .clk_i,
    .rst_ni (rst_n),
    .valid_i(passes_valid_i),
    .ready_o(),
    .passes_i,
    .ready_i,
    .step_o (plain_step)
  );

  tex_offer_proof #(.Width(3), .Assumed(1'b1)) u_lanes_source (
    .clk_i, .rst_ni(rst_n), .valid_i(lanes_valid_i), .ready_i(lanes_ready),
    .data_i({per_lane_i, derives_i, is_cube_i})
  );
  tex_offer_proof #(.Width($bits(passes_t)), .Assumed(1'b1)) u_passes_source (
    .clk_i, .rst_ni(rst_n), .valid_i(passes_valid_i), .ready_i(passes_ready), .data_i(passes_i)
  );

  always_ff @(posedge clk_i) begin
    if (rst_n && lanes_valid_i && ready_i) items_q <= lanes_ready ? '0 : items_q + 1'b1;
    if (rst_n && passes_valid_i && ready_i && plain_step.ends_turn) begin
      turns_q <= passes_ready ? '0 : turns_q + 1'b1;
    end
  end

  logic [3:0] part_lanes, item, items;  // the last two leave out those in front
  logic is_in_front, is_last_turn;

  always_comb begin
    part_lanes = is_cube_i ? 4'(CubeLanes) : 4'(Lanes);
    items      = per_lane_i ? 4'd4 : 4'd4 / part_lanes;
    {item, is_in_front} = {items_q, 1'b0};
    if (Lanes == 1 && derives_i) begin
      is_in_front = per_lane_i ? !items_q[0] : items_q == '0;
      item        = per_lane_i ? items_q >> 1 : items_q - 4'(!is_in_front);
    end
    is_last_turn = turns_q == passes_i.turns.count_minus_1;

    if (lanes_valid_i) begin
      PartsComeInTurn : assert (part.lanes_minus_1 + 4'd1 == part_lanes &&
          part.first_lane == (per_lane_i ? item & -part_lanes : item * part_lanes));
      LanesComeInTurn : assert (lane == (per_lane_i ? (item + 4'd1) & (part_lanes - 4'd1) : '0));
      LeadsWhatDerives : assert (leads == is_in_front);
      TakesWithTheLastItem : assert (lanes_ready == (ready_i && !leads && item + 4'd1 == items));
    end
    if (passes_valid_i) begin
      TurnReadsOneWord : assume (passes_i.words_minus_1 == '0 || passes_i.turns.count_minus_1 == '0);
      TurnsComeInOrder : assert (step.turn == 2'(passes_i.turns.first + turns_q));
      EachTurnHasAllPasses : assert (
          {step.first, step.ends_turn, step.tap, step.second_mip, step.second_slice} ==
          {plain_step.first, plain_step.ends_turn, plain_step.tap, plain_step.second_mip,
           plain_step.second_slice});
      TurnReadsItsWord : assert (step.word ==
                                 2'(plain_step.word + (turns_q >> passes_i.turns.word_shift)));
      MarksTheRequestsEnd : assert (step.last == (plain_step.last && is_last_turn));
      TakesWithTheLastTurn : assert (passes_ready == (ready_i && step.ends_turn && is_last_turn));
    end
  end
endmodule
