// What the stages of the address pipe hand each other. Their rules are "Texel addresses" in
// docs/internals/arithmetic.md, and docs/reference/memory-layout.md.
package tex_address_pkg;
  import tex_descriptor_pkg::*;
  import tex_datapath_pkg::*;
  import tex_pkg::*;
  import tex_front_pkg::*;

  // What a pass's lanes share.
  typedef struct packed {
    logic [1:0]  turn;
    logic        ends_turn;
    logic        first;
    logic        last;
    logic        second_slice;
    logic [1:0]  word;
    addressing_t addressing;
  } shared_t;

  // A tap along one axis of a mip.
  typedef struct packed {
    logic               is_linear;
    logic signed [5:0]  offset;
    logic [14:0]        size;
    logic signed [39:0] position_fx32;
  } tap_t;

  // The same in texels.
  typedef struct packed {
    logic signed [5:0]  offset;
    logic [14:0]        size;
    logic [7:0]         fraction;
    logic signed [22:0] index;
  } span_t;

  // The first of two texels along one axis, before the address mode.
  typedef struct packed {
    logic [14:0]        size;
    logic signed [22:0] index;
  } index_t;

  typedef struct packed {
    logic        is_off;  // in the border, or off a cube's face
    logic [13:0] at;
  } texel_t;

  // The two texels after the address mode.
  typedef struct packed {
    logic [13:0]  last;  // the size less 1
    texel_t [1:0] texels;
  } pair_t;

  // Where a lane's texels lie in the resource.
  typedef struct packed {
    logic [3:0]  outside;
    logic [3:0]  mip;
    logic [2:0]  face;
    logic [13:0] slice;
  } image_t;

  // A lane until its weight is known. A lane that takes no part in the pass has a mip weight of 0.
  typedef struct packed {
    logic [8:0] mip_weight;
    logic [8:0] tap_weight;
    image_t     image;
  } factors_t;

  typedef struct packed {
    logic [16:0] weight;
    logic [7:0]  v_fraction;
    logic [7:0]  u_fraction;
  } weights_t;

  typedef struct packed {
    weights_t weights;
    image_t   image;
  } weighted_t;

  // A lane's part of control_t.
  typedef struct packed {
    logic          is_empty;  // its SourceConstant is the zero texel, whatever the border
    source_e [3:0] sources;
    weights_t      weights;
  } blend_t;

  typedef struct packed {
    logic [13:0] slice;
    logic [13:0] y;
    logic [13:0] x;
  } slot_t;

  // A mip's terms in texels: a block's 16 lie as if tiled, and a pair's 2 side by side.
  typedef struct packed {
    logic [3:0] x_bits;  // of a pair format, without the lowest
    logic [3:0] interleaved_bits;
    logic [4:0] plane_bits;       // below the depth slice or sample
    logic [1:0] low_sample_bits;  // in a tiled resource, where a texel's samples are neighbours
    logic [5:0] size_bits;
  } mip_layout_t;

  typedef struct packed {
    logic [13:0] slice;
    logic [30:0] texel;  // in its plane, as if each block were one tile
    logic [3:0]  tile;   // in its block
  } index_in_slice_t;

  // What the page loop needs of a pass before it enters the skid buffer's output register.
  typedef struct packed {
    block_e      block;
    logic [15:0] reads;  // 0 unless it is of a tiled resource
  } next_pass_t;

  // What a step of the page loop makes of the pass.
  typedef struct packed {
    logic           is_walk;
    logic [15:0]    reads;
    logic [15:0]    unmapped;       // slots, so far
    cache_address_t first_address;  // of slot 0
    logic [15:0]    slots;          // the others that get `page` in place of their `page_mask` bits
    cache_address_t page_mask;
    cache_address_t page;
  } translation_t;

  // [stage]; [slot], in a lane; [lane].
  typedef shared_t stages_shared_t[AddressStages];
  typedef slot_t slots_t[4];
  typedef index_in_slice_t slot_indices_t[4];
  typedef cache_address_t slot_addresses_t[4];
  typedef slot_addresses_t lane_addresses_t[4];
  typedef blend_t blends_t[4];

  typedef shared_t [AddressStages-1:0] stages_mask_t;

  // [stage]: what some later stage has a use for.
  /* verilator lint_off UNUSEDSIGNAL */  // It reads some of the other masks.
  function automatic stages_mask_t used_shared(datapath_t datapath);
    stages_mask_t masks;
    control_t control;
    access_t access;
    shared_t used;
    control = used_control(datapath);
    access = used_access(datapath);
    used = {control.turn, control.ends_turn, 2'b11, datapath.volumes, control.word, access.addressing};
    for (int stage = 0; stage < AddressStages; stage++) begin
      if (stage == 1) used.addressing.is_load = '0;
      if (stage == 2) used.second_slice = '0;
      if (stage == 4) used.addressing.modes[2:1] = '0;
      if (stage == 5) begin
        used.addressing.is_query = '0;
        used.addressing.has_depth = '0;
        used.addressing.all_slots = '0;
        used.addressing.modes = '0;
      end
      if (stage == 6) begin
        used.addressing.layout.x_bits = '0;
        used.addressing.layout.y_bits = '0;
        used.addressing.layout.z_bits = '0;
        used.addressing.layout.last_mip = '0;
      end
      masks[stage] = used;
    end
    return masks;
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

  function automatic logic [3:0] bits_in_mip(logic [3:0] bits, logic [3:0] mip);
    return bits > mip ? bits - mip : '0;
  endfunction

  /* verilator lint_off UNUSEDSIGNAL */  // The layout's texel_shift and footprint.
  function automatic mip_layout_t mip_layout(layout_t layout, logic [3:0] mip);
    /* verilator lint_on UNUSEDSIGNAL */
    logic [3:0] a, b, c, mips_after, block_bits;
    logic [5:0] used_bits, element_bits;
    logic has_low_samples;
    a = bits_in_mip(layout.x_bits, mip);
    b = bits_in_mip(layout.y_bits, mip);
    c = layout.is_multisampled ? layout.z_bits : bits_in_mip(layout.z_bits, mip);
    mips_after = layout.last_mip - mip;
    used_bits = 6'(a) + 6'(b) + 6'(c);
    block_bits = layout.is_block ? 4'd2 : '0;
    element_bits = 6'({layout.is_block, 1'b0, layout.is_pair});
    has_low_samples = layout.is_multisampled && layout.is_tiled_resource;
    return '{
        x_bits: a + block_bits,
        interleaved_bits: (layout.is_linear ? '0 : a < b ? a : b) + block_bits,
        plane_bits: (has_low_samples ? '0 : 5'(a) + 5'(b)) + 5'(element_bits),
        low_sample_bits: has_low_samples ? c[1:0] : '0,
        size_bits: (used_bits > 6'(mips_after) ? used_bits : 6'(mips_after)) + element_bits
    };
  endfunction

endpackage
