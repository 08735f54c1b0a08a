// Stands for the block decoder in the proofs: the same pipe(4), for data that is not compressed.
module tex_decode
  import tex_datapath_pkg::*;
#(
  parameter datapath_t   Datapath   = FullDatapath,
  parameter int unsigned PieceBytes = 32,
  parameter int unsigned TagWidth   = 1
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                in_valid_i,
  output logic                in_ready_o,
  input  logic [5:0]          in_kind_i,
  input  logic [255:0]        in_data_i,
  input  logic [6:0]          in_chunk_i,
  input  logic [1:0]          in_piece_i,
  input  logic [TagWidth-1:0] in_tag_i,
  output logic                out_valid_o,
  input  logic                out_ready_i,
  output logic [8*PieceBytes-1:0] out_data_o,
  output logic [TagWidth-1:0] out_tag_o
);
  logic [3:0] load;
  logic [3:0][31:0] data_q;  // the proof reads one word of a chunk
  logic [3:0][TagWidth-1:0] tags_q;

  tex_pipe_control #(.Stages(4)) u_control (
    .clk_i,
    .rst_ni,
    .valid_i(in_valid_i),
    .ready_o(in_ready_o),
    .valid_o(out_valid_o),
    .ready_i(out_ready_i),
    .load_o (load)
  );

  always_ff @(posedge clk_i) begin
    if (load[0]) {data_q[0], tags_q[0]} <= {in_data_i[31:0], in_tag_i};
    for (int stage = 1; stage < 4; stage++) begin
      if (load[stage]) {data_q[stage], tags_q[stage]} <= {data_q[stage-1], tags_q[stage-1]};
    end
  end

  assign out_data_o = $bits(out_data_o)'(data_q[3]);
  assign out_tag_o  = tags_q[3];
endmodule
