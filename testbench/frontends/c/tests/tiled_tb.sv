// Tiled resources, the clamp and the status through the DPI-C package, so that each member of its
// structures is seen to reach its place in C's.
module tiled_tb;
  import texsim_pkg::*;

  /* verilator lint_off UNDRIVEN */  // The lint of 5.006 overlooks what goes through a class.
  /* verilator lint_off DECLFILENAME */  // The test is one file.
  class device_scoreboard extends texsim_scoreboard;
    chandle owner;  // of the memory

    virtual function int read(longint unsigned address, int unsigned size_bytes,
                              output texsim_chunk_t bytes);
      return texsim_read_memory(owner, address, bytes, 64'(size_bytes));
    endfunction
  endclass
  /* verilator lint_on DECLFILENAME */

  chandle device;
  int unsigned view, sampler;
  device_scoreboard scoreboard = new();

  // 1024x384 texels of R16_UNORM are 4x3 tiles. Only (1, 2) and (2, 2) are mapped, and texel
  // (512, 256) is 1.
  function automatic void create_view();
    texsim_resource_desc_t pool_desc = '0, desc = '0;
    texsim_view_desc_t view_desc = '0;
    texsim_tile_region_t region = '{subresource: 0, x: 1, y: 2, width: 2, height: 1};
    texsim_tiling_t tiling;
    int unsigned pool, texture;
    pool_desc.dimension = texsim_number("D3D11_RESOURCE_DIMENSION_BUFFER");
    pool_desc.width = 3 << 16;
    pool_desc.misc_flags = texsim_number("D3D11_RESOURCE_MISC_TILE_POOL");
    texsim_require(texsim_create_resource(device, pool_desc, pool));
    desc.dimension = texsim_number("D3D11_RESOURCE_DIMENSION_TEXTURE2D");
    desc.format = texsim_number("DXGI_FORMAT_R16_UNORM");
    desc.width = 1024;
    desc.height = 384;
    desc.mip_levels = 3;
    desc.bind_flags = texsim_number("D3D11_BIND_SHADER_RESOURCE");
    desc.misc_flags = texsim_number("D3D11_RESOURCE_MISC_TILED");
    texsim_require(texsim_create_resource(device, desc, texture));
    texsim_require(texsim_get_tiling(device, texture, tiling));
    assert (tiling.tile_width == 256 && tiling.tile_height == 128);
    assert (tiling.first_packed_mip == 2 && tiling.packed_tiles == 1);
    texsim_require(texsim_map_tiles(device, texture, region, pool, 1));
    texsim_require(texsim_write_resource(device, texture, 2 * (256 * 1024 + 512), 'hFFFF, 2));
    view_desc.dimension = texsim_number("D3D11_SRV_DIMENSION_TEXTURE2D");
    view_desc.members[1] = '1;  // MipLevels: all
    texsim_require(texsim_create_view(device, texture, view_desc, view));
  endfunction

  function automatic void create_sampler();
    texsim_sampler_desc_t desc = '0;
    desc.address_u = texsim_number("D3D11_TEXTURE_ADDRESS_WRAP");
    desc.address_v = desc.address_u;
    desc.address_w = desc.address_u;
    texsim_require(texsim_create_sampler(device, desc, sampler));
  endfunction

  // Lanes 0 and 1 sample that texel, but the clamp sends lane 1 to mip 1, which is not mapped.
  function automatic void check_requests();
    texsim_request_ex_t request = '0;
    texsim_result_ex_t result, predicted;
    texsim_descriptor_t view_words, sampler_words;
    int status;
    request.base.op = TEXSIM_OP_SAMPLE_D;
    request.base.mask = 'b0011;
    request.base.lanes[0].coord[0] = texsim_float_bits(512.5 / 1024);
    request.base.lanes[0].coord[1] = texsim_float_bits(256.5 / 384);
    request.base.lanes[1] = request.base.lanes[0];
    request.flags = TEXSIM_HAS_CLAMP | TEXSIM_WANTS_STATUS;
    request.clamp[1] = texsim_float_bits(1);
    texsim_require(texsim_execute_ex(device, view, sampler, request, result));
    assert (result.base[0][0] == texsim_float_bits(1) && result.base[1][0] == 0);
    assert (result.unmapped_lanes == 'b0010);
    texsim_require(texsim_judge_ex(device, view, sampler, request, result));

    texsim_require(texsim_get_descriptor(device, view, view_words));
    texsim_require(texsim_get_descriptor(device, sampler, sampler_words));
    status = scoreboard.predict_ex(view_words, sampler_words, request, predicted);
    assert (status == TEXSIM_OK && predicted == result);
    result.unmapped_lanes = 0;
    status = scoreboard.score_ex(TEXSIM_BOUNDS, view_words, sampler_words, request, result);
    assert (status == TEXSIM_NOT_ALLOWED);
  endfunction

  initial begin
    texsim_require(texsim_create_device(TEXSIM_D3D11_3, device));
    scoreboard.owner = device;
    create_view();
    create_sampler();
    check_requests();
    $finish;
  end
endmodule
