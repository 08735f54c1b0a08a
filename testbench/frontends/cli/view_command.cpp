#include <cstdio>

#include "testbench/analysis/explain/view.h"
#include "testbench/frontends/cli/commands.h"
#include "testbench/frontends/cli/descriptor_flags.h"
#include "testbench/frontends/cli/play_flags.h"

namespace texsim::cli {
namespace {

constexpr MemberFlag kResourceFlags[] = {
    {"--dimension", "NAME", "Dimension", "BUFFER, TEXTURE1D, TEXTURE2D or TEXTURE3D"},
    {"--format", "FORMAT", "Format", "The resource's DXGI format; it re-types a file"},
    {"--width", "N", "Width", "Texels"},
    {"--height", "N", "Height", "Texels (default 1)"},
    {"--depth", "N", "Depth", "Texels of a TEXTURE3D"},
    {"--array-size", "N", "ArraySize", "The resource's slices (default 1)"},
    {"--mip-levels", "N", "MipLevels", "The resource's mips; 0 is the full chain (default 1)"},
    {"--sample-count", "N", "SampleCount", "Samples a texel (default 1)"},
    {"--byte-width", "SIZE", "ByteWidth", "The size of a BUFFER"},
    {"--structure-byte-stride", "N", "StructureByteStride", "Of a BUFFER_STRUCTURED buffer"},
    {"--bind-flags", "A|B", "BindFlags", "D3D11_BIND_ flags (default SHADER_RESOURCE)"},
    {"--misc-flags", "A|B", "MiscFlags", "D3D11_RESOURCE_MISC_ flags"},
    {"--min-lod", "LOD", "MinLOD", "As SetResourceMinLOD"},
    {"--castable-formats", "A|B", "CastableFormats", "d3d12: the formats that its views may have"},
};

constexpr MemberFlag kViewFlags[] = {
    {"--view-format", "FORMAT", "Format", "The view's format (default UNKNOWN)"},
    {"--view-dimension", "NAME", "ViewDimension",
     "A D3D11_SRV_DIMENSION (default: the resource's)"},
    {"--most-detailed-mip", "N", "MostDetailedMip", "The view's first mip (default 0)"},
    {"--view-mip-levels", "N", "MipLevels", "The view's mips (default -1: all that are left)"},
    {"--first-array-slice", "N", "FirstArraySlice", "The view's first slice (default 0)"},
    {"--view-array-size", "N", "ArraySize", "The view's slices (default -1)"},
    {"--first-2d-array-face", "N", "First2DArrayFace", "A cube array's first slice (default 0)"},
    {"--num-cubes", "N", "NumCubes", "Its cubes (default -1)"},
    {"--first-element", "N", "FirstElement", "A buffer view's first element (default 0)"},
    {"--num-elements", "N", "NumElements", "Its elements (default: all that are left)"},
    {"--view-flags", "FLAGS", "Flags", "RAW, for a raw view"},
    {"--plane-slice", "N", "PlaneSlice", "d3d11_3 and d3d12: the view's plane (default 0)"},
    {"--component-mapping", "MAPPING", "Shader4ComponentMapping",
     "d3d12: its number, or four of r, g, b, a, 0 and 1 (default rgba)"},
    {"--min-lod-clamp", "LOD", "ResourceMinLODClamp", "d3d12: the view's minimum LOD (default 0)"},
    {"--view-stride", "N", "StructureByteStride",
     "d3d12: the bytes of a structured view's element"},
};

}  // namespace

Subcommand view_command() {
  Subcommand command("view", "Validate a shader resource view, and show its descriptor words");
  auto& options = command.state<explain::ViewOptions>();
  command.positional("RESOURCE", options.resource,
                     "A DDS, KTX, .astc, PNG or JPEG file, a resource's JSON, a .json file, or "
                     "null; or use flags");
  command.option("--desc", "DESC", options.desc,
                 "The view's description: JSON, a .json file, or its bytes in hexadecimal (24; 28 "
                 "for d3d11_3; 40 for d3d12); "
                 "or use flags. With neither it is NULL");
  add_api_option(command, options.api);
  command.parsed(
      "--base-address", "ADDRESS",
      [&options](const std::string& text) { options.base_address = parse_address(text); },
      "Where the resource starts in memory, such as 0x80000000 (default 0x100000); if it is TILED, "
      "its page table");
  command
      .parsed(
          "--layout", "LAYOUT",
          [&options](const std::string& text) { options.is_linear = text == "linear"; },
          "How a texture lies in memory (default tiled)")
      .choices({"tiled", "linear"});
  command.flag("--json", options.json, "Print one line of JSON");
  add_member_flags(command, kResourceFlags, options.resource_members);
  add_member_flags(command, kViewFlags, options.desc_members);
  add_limit_option(command, options.limits);

  command.example("texsim view wall.dds --most-detailed-mip 2", "a file, without its top mips");
  command.example("texsim view --width 64 --height 64 --format NV12 --view-format R8G8_UNORM",
                  "a chroma plane");
  command.example("texsim view --api d3d12 --width 64 --format R8_UNORM --component-mapping rrr1",
                  "a grey texture");
  command.example("texsim view wall.dds --base-address 0x80000000 --layout linear",
                  "in memory of your own");
  command.example(
      "texsim view --api d3d11_3 --width 512 --height 512 --format 61 --misc-flags TILED",
      "a tiled resource");
  command.action = [&options] {
    const explain::ViewAnswer answer = explain::answer_view(options);
    std::fputs(answer.text.c_str(), stdout);
    return answer.refused ? kExitMismatch : kExitOk;
  };
  return command;
}

}  // namespace texsim::cli
