// Latency 1. A lane's slice, and which of its texels lie outside the view whatever their
// position. For a buffer, also where the lane's bytes start.
module tex_setup_lane
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;
#(
  parameter datapath_t Datapath = FullDatapath
) (
  input  logic             clk_i,
  input  logic             load_i,
  /* verilator lint_off UNUSEDSIGNAL */  // Other modules of this stage read the other fields.
  input  access_t          access_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic             is_live_i,
  input  logic [3:0][31:0] coord_i,
  input  logic [2:0]       face_i,
  input  mips_t            mips_i,
  output lane_t            lane_o,
  output logic [47:0]      start_o
);
  localparam logic [47:0] UsedStart = 48'(ones(Datapath.buffers ? Datapath.address_bits : 0));

  // The nearest slice is `below`, or with `rounds_up` the next. The caller has the adder.
  typedef struct packed {
    logic [10:0] below;
    logic        rounds_up;
  } array_index_t;

  function automatic array_index_t array_index(float_t x, logic [10:0] last);
    logic [34:0] scaled;  // 24 fraction bits
    if (x.sign || x.exponent < 8'd126 || is_nan(x[30:0])) return '0;
    scaled = 35'({1'b1, x.fraction}) << 4'(x.exponent - 8'd126);
    if (x.exponent >= 8'd138 || scaled[34:24] >= last) return {last, 1'b0};
    return {scaled[34:24], scaled[23] && (scaled[24] || scaled[22:0] != '0)};
  endfunction

  // Bit n: the nth dword from `first` lies at or past `count`.
  function automatic logic [3:0] dwords_past(logic [29:0] first, logic [31:0] count);
    logic [32:0] left;
    left = 33'(count) - 33'(first);
    return left[32] ? '1 : left[31:2] != '0 ? '0 : 4'hf << left[1:0];
  endfunction

  function automatic logic [13:0] third_size(logic [3:0] mip);
    if (access_i.coordinates.axes == 2'd3) return 14'(size_in_mip(15'(access_i.extent.depth), mip));
    if (access_i.coordinates.axes == 2'd1 || !access_i.coordinates.is_array) return '0;
    return 14'(access_i.coordinates.slices_minus_1) + 14'd1;
  endfunction

  always_ff @(posedge clk_i) begin
    if (load_i) begin
      automatic logic [3:0] outside;
      automatic logic [13:0] slice;
      automatic logic on_cube;
      on_cube = access_i.coordinates.is_cube && Datapath.cubes;
      outside = {4{mips_i.is_outside}};
      slice   = '0;
      if (is_resinfo(access_i.filtering.kind) && Datapath.wide_channels != 0) begin
        if (!mips_i.is_outside) slice = third_size(mips_i.mip);
      end else if (access_i.coordinates.is_array) begin
        automatic logic [31:0] operand;
        automatic array_index_t index;
        operand = on_cube ? coord_i[3] :
            access_i.coordinates.axes[0] ? coord_i[1] : coord_i[2];
        if (access_i.addressing.is_load) begin
          index = {operand[10:0], 1'b0};
          if (operand > 32'(access_i.coordinates.slices_minus_1)) outside = '1;
        end else begin
          index = array_index(operand, access_i.coordinates.slices_minus_1);
        end
        // A cube has six slices.
        slice = 14'(access_i.coordinates.first_slice) + (14'(index.below) << {on_cube, 1'b0}) +
            (on_cube ? 14'({index.below, 1'b0}) : '0) +
            (!index.rounds_up ? '0 : on_cube ? 14'd6 : 14'd1);
      end else if (access_i.addressing.is_buffer && Datapath.buffers) begin
        automatic logic [31:0] element;
        automatic logic [29:0] dword;
        element = coord_i[0];
        dword   = access_i.buffer.kind == BufferStructured ? coord_i[1][31:2] : '0;
        if (access_i.buffer.kind == BufferRaw) begin
          element >>= 2;
          outside = dwords_past(element[29:0], access_i.buffer.element_count);
        end else if (element >= access_i.buffer.element_count) begin
          outside = '1;
        end else if (access_i.buffer.kind == BufferStructured) begin
          outside = dwords_past(dword, 32'(access_i.buffer.stride_bytes[11:2]));
        end
        start_o <= access_i.base.address + 48'({dword[9:0], 2'b0}) +
            48'(element) * 48'(access_i.buffer.stride_bytes) & UsedStart;
      end
      if (!Datapath.buffers) start_o <= '0;
      lane_o <= '{
          is_live: is_live_i,
          is_linear: mips_i.is_linear,
          next_weight: mips_i.next_weight,
          outside: outside,
          mip: mips_i.mip,
          face: on_cube ? face_i : '0,
          slice: slice
      };
    end
  end
endmodule
