// What a unit is built with: the parameters of docs/reference/sizes.md, as one that modules hand on.
//
// Structures always have room for the full unit. Synthesis takes one module at a time, so each
// module itself ignores the inputs, and zeroes the outputs, that its Datapath has no use for.
package tex_datapath_pkg;

  typedef struct packed {
    int          lanes;
    int          cube_lanes;     // these three count from lane 0, and are at most `lanes`
    int          volume_lanes;   // 3D and multisampled views
    int          buffer_lanes;
    int          least_lanes;    // in a part of a request
    int          wide_channels;  // of each lane: 4, 1 or 0
    int          address_bits;
    // With one lane, a request takes four cycles or more. That leaves time to find the derivatives
    // by x and by y with the same logic, and no need of skid buffers at the ports.
    logic        is_serial;
    logic        cubes;
    logic        volumes;
    logic        buffers;
    logic        anisotropy;
    logic        floats;
    logic        dense;
    logic        deep;           // its pipes have more and shorter stages
    logic        astc;
    logic        tiled_resources;
    logic        lod_clamp;
    logic [63:0] blocks;         // bit n: it has the block_e n
  } datapath_t;

  function automatic int fewer(int lanes, int others);
    return others < lanes ? others : lanes;
  endfunction

  function automatic int fewer_if_any(int lanes, int others);
    return others == 0 ? lanes : fewer(lanes, others);
  endfunction

  // `channels` is 0 for wide, 1 for mixed and 2 for narrow. Bit n of `codecs` is for BCn, and
  // the three above them for ETC2, EAC and ASTC.
  function automatic datapath_t datapath_of(int lanes, int cube_lanes, int volume_lanes,
                                            int buffer_lanes, int channels, int address_bits,
                                            logic dense, logic deep, logic anisotropy, logic floats,
                                            logic [10:1] codecs, logic tiled_resources,
                                            logic lod_clamp);
    datapath_t built;
    logic has_wide;
    has_wide = channels != 2;
    built.lanes = lanes;
    built.cube_lanes = fewer(lanes, cube_lanes);
    built.volume_lanes = fewer(lanes, volume_lanes);
    built.buffer_lanes = fewer(lanes, buffer_lanes);
    built.least_lanes =
        fewer_if_any(fewer_if_any(fewer_if_any(lanes, cube_lanes), volume_lanes), buffer_lanes);
    built.wide_channels = channels == 0 ? 4 : has_wide ? 1 : 0;
    built.address_bits = address_bits;
    built.is_serial = lanes == 1;
    built.cubes = cube_lanes != 0;
    built.volumes = volume_lanes != 0;
    built.buffers = buffer_lanes != 0;
    built.anisotropy = anisotropy;
    built.floats = floats && has_wide;
    built.dense = dense;
    built.deep = deep;
    built.tiled_resources = tiled_resources;
    built.lod_clamp = lod_clamp;
    built.astc = codecs[10] && has_wide;
    built.blocks = {4'b0, {14{{built.floats, 1'b1, built.floats} & {3{built.astc}}}},
                    {4{codecs[9] && has_wide}}, {3{codecs[8]}},
                    codecs[7], {2{codecs[6] && built.floats}}, {2{codecs[5] && has_wide}},
                    {2{codecs[4] && has_wide}}, codecs[3:1], 1'b1};
    return built;
  endfunction

  localparam datapath_t FullDatapath =
      datapath_of(4, 4, 4, 4, 0, 48, 1'b0, 1'b0, 1'b1, 1'b1, '1, 1'b1, 1'b1);

  // For the modules of one lane, which go by `cubes`, `volumes` and `buffers`.
  function automatic datapath_t datapath_of_lane(datapath_t whole, int lane);
    datapath_t own;
    own = whole;
    own.cubes = lane < whole.cube_lanes;
    own.volumes = lane < whole.volume_lanes;
    own.buffers = lane < whole.buffer_lanes;
    return own;
  endfunction

  /* verilator lint_off UNUSEDSIGNAL */  // It reads only the blocks.
  // The low bits of a block_e that tell its kinds apart.
  function automatic int kind_bits(datapath_t datapath);
    return datapath.blocks[63:32] != '0 ? 6 : datapath.blocks[31:16] != '0 ? 5 : 4;
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

  // A mask of so many low bits.
  function automatic logic [511:0] ones(int count);
    return ~({512{1'b1}} << count);
  endfunction

endpackage
