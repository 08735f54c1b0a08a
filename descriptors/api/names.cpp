#include "descriptors/api/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "support/names.h"

namespace texsim {
namespace {

using Entries = std::vector<NameTable::Entry>;

Entries counted_from(std::uint32_t first, std::initializer_list<const char*> names) {
  Entries entries;
  for (const char* name : names) entries.push_back({name, first++});
  return entries;
}

Entries filter_entries() {
  constexpr std::pair<const char*, Filter> kBlending[] = {
      {"MIN_MAG_MIP_POINT", Filter::kMinMagMipPoint},
      {"MIN_MAG_POINT_MIP_LINEAR", Filter::kMinMagPointMipLinear},
      {"MIN_POINT_MAG_LINEAR_MIP_POINT", Filter::kMinPointMagLinearMipPoint},
      {"MIN_POINT_MAG_MIP_LINEAR", Filter::kMinPointMagMipLinear},
      {"MIN_LINEAR_MAG_MIP_POINT", Filter::kMinLinearMagMipPoint},
      {"MIN_LINEAR_MAG_POINT_MIP_LINEAR", Filter::kMinLinearMagPointMipLinear},
      {"MIN_MAG_LINEAR_MIP_POINT", Filter::kMinMagLinearMipPoint},
      {"MIN_MAG_MIP_LINEAR", Filter::kMinMagMipLinear},
      {"ANISOTROPIC", Filter::kAnisotropic}};
  Entries entries;
  for (const auto& [prefix, reduction] :
       counted_from(0, {"", "COMPARISON_", "MINIMUM_", "MAXIMUM_"})) {
    for (const auto& [name, filter] : kBlending) {
      const Filter value = with_reduction(filter, Reduction{reduction});
      entries.push_back({prefix + name, static_cast<std::uint32_t>(value)});
    }
  }
  return entries;
}

static_assert(std::ranges::all_of(kOperations,
                                  [](const OpInfo& row) { return &row == &op_info(row.op); }),
              "an operation's row must lie at its number");

Entries operation_entries() {
  Entries entries;
  for (const OpInfo& row : kOperations) {
    entries.push_back({std::string(row.name), static_cast<std::uint32_t>(row.op)});
  }
  return entries;
}

}  // namespace

NameTable::NameTable(std::vector<std::string_view> prefixes, std::vector<Entry> entries,
                     std::vector<Entry> aliases)
    : prefixes_(std::move(prefixes)), entries_(std::move(entries)), aliases_(std::move(aliases)) {}

std::string_view NameTable::strip_prefix(std::string_view name) const {
  for (const std::string_view prefix : prefixes_) {
    if (equals_ignoring_case(name.substr(0, prefix.size()), prefix)) {
      return name.substr(prefix.size());
    }
  }
  return name;
}

std::optional<std::uint32_t> NameTable::find(std::string_view name) const {
  const std::string_view bare = strip_prefix(name);
  for (const Entry& entry : entries_) {
    if (equals_ignoring_case(entry.name, bare)) return entry.value;
  }
  for (const Entry& alias : aliases_) {
    if (equals_ignoring_case(alias.name, name)) return alias.value;
  }
  return std::nullopt;
}

std::string_view NameTable::name(std::uint32_t value) const {
  const auto found = std::ranges::find(entries_, value, &Entry::value);
  return found == entries_.end() ? std::string_view() : found->name;
}

std::string NameTable::text(std::uint32_t value) const {
  const std::string_view known = name(value);
  return known.empty() ? std::to_string(value) : std::string(known);
}

std::string NameTable::flags_text(std::uint32_t flags) const {
  std::string joined;
  for (const Entry& entry : entries_) {
    if ((flags & entry.value) == 0) continue;
    joined += '|';
    joined += entry.name;
    flags &= ~entry.value;
  }
  if (flags != 0) joined += fmt::format("|{:#x}", flags);
  return joined.empty() ? "0" : joined.substr(1);
}

std::vector<std::string_view> NameTable::names() const {
  std::vector<std::string_view> all;
  all.reserve(entries_.size());
  for (const Entry& entry : entries_) all.emplace_back(entry.name);
  return all;
}

template <>
const NameTable& names_of<Api>() {
  static const NameTable table({},
                               counted_from(0, {"d3d10", "d3d10_1", "d3d11", "d3d11_3", "d3d12"}));
  return table;
}

template <>
const NameTable& names_of<HResult>() {
  static const NameTable table(
      {}, {{"S_OK", static_cast<std::uint32_t>(HResult::kOk)},
           {"S_FALSE", static_cast<std::uint32_t>(HResult::kFalse)},
           {"E_OUTOFMEMORY", static_cast<std::uint32_t>(HResult::kOutOfMemory)},
           {"E_INVALIDARG", static_cast<std::uint32_t>(HResult::kInvalidArg)}});
  return table;
}

template <>
const NameTable& names_of<ResourceDimension>() {
  static const NameTable table(
      {"D3D11_RESOURCE_DIMENSION_", "D3D10_RESOURCE_DIMENSION_", "D3D12_RESOURCE_DIMENSION_"},
      counted_from(0, {"UNKNOWN", "BUFFER", "TEXTURE1D", "TEXTURE2D", "TEXTURE3D"}));
  return table;
}

template <>
const NameTable& names_of<ViewDimension>() {
  static const NameTable table(
      {"D3D11_SRV_DIMENSION_", "D3D10_1_SRV_DIMENSION_", "D3D10_SRV_DIMENSION_",
       "D3D_SRV_DIMENSION_", "D3D12_SRV_DIMENSION_"},
      counted_from(0, {"UNKNOWN", "BUFFER", "TEXTURE1D", "TEXTURE1DARRAY", "TEXTURE2D",
                       "TEXTURE2DARRAY", "TEXTURE2DMS", "TEXTURE2DMSARRAY", "TEXTURE3D",
                       "TEXTURECUBE", "TEXTURECUBEARRAY", "BUFFEREX"}));
  return table;
}

template <>
const NameTable& names_of<Filter>() {
  static const NameTable table({"D3D11_FILTER_", "D3D10_FILTER_"}, filter_entries());
  return table;
}

template <>
const NameTable& names_of<Reduction>() {
  static const NameTable table({"D3D11_FILTER_REDUCTION_TYPE_"},
                               counted_from(0, {"STANDARD", "COMPARISON", "MINIMUM", "MAXIMUM"}));
  return table;
}

template <>
const NameTable& names_of<AddressMode>() {
  static const NameTable table(
      {"D3D11_TEXTURE_ADDRESS_", "D3D10_TEXTURE_ADDRESS_"},
      counted_from(1, {"WRAP", "MIRROR", "CLAMP", "BORDER", "MIRROR_ONCE"}));
  return table;
}

template <>
const NameTable& names_of<Comparison>() {
  static const NameTable table({"D3D11_COMPARISON_", "D3D10_COMPARISON_"},
                               counted_from(1, {"NEVER", "LESS", "EQUAL", "LESS_EQUAL", "GREATER",
                                                "NOT_EQUAL", "GREATER_EQUAL", "ALWAYS"}));
  return table;
}

template <>
const NameTable& names_of<Stage>() {
  static const NameTable table({}, counted_from(0, {"vs", "hs", "ds", "gs", "ps", "cs"}));
  return table;
}

template <>
const NameTable& names_of<Op>() {
  static const NameTable table({}, operation_entries());
  return table;
}

const NameTable& bind_flag_names() {
  static const NameTable table({"D3D11_BIND_", "D3D10_BIND_"},
                               {{"VERTEX_BUFFER", kBindVertexBuffer},
                                {"INDEX_BUFFER", kBindIndexBuffer},
                                {"CONSTANT_BUFFER", kBindConstantBuffer},
                                {"SHADER_RESOURCE", kBindShaderResource},
                                {"STREAM_OUTPUT", kBindStreamOutput},
                                {"RENDER_TARGET", kBindRenderTarget},
                                {"DEPTH_STENCIL", kBindDepthStencil},
                                {"UNORDERED_ACCESS", kBindUnorderedAccess},
                                {"DECODER", kBindDecoder},
                                {"VIDEO_ENCODER", kBindVideoEncoder}});
  return table;
}

const NameTable& misc_flag_names() {
  static const NameTable table(
      {"D3D11_RESOURCE_MISC_", "D3D10_RESOURCE_MISC_"},
      {{"GENERATE_MIPS", kMiscGenerateMips},
       {"SHARED", kMiscShared},
       {"TEXTURECUBE", kMiscTextureCube},
       {"DRAWINDIRECT_ARGS", kMiscDrawIndirectArgs},
       {"BUFFER_ALLOW_RAW_VIEWS", kMiscBufferAllowRawViews},
       {"BUFFER_STRUCTURED", kMiscBufferStructured},
       {"RESOURCE_CLAMP", kMiscResourceClamp},
       // How a resource is shared or protected changes nothing for its views.
       {"SHARED_KEYEDMUTEX", kMiscSharedKeyedMutex},
       {"GDI_COMPATIBLE", kMiscGdiCompatible},
       {"TILE_POOL", kMiscTilePool},
       {"TILED", kMiscTiled},
       {"SHARED_NTHANDLE", 0x800},
       {"RESTRICTED_CONTENT", 0x1000},
       {"RESTRICT_SHARED_RESOURCE", 0x2000},
       {"RESTRICT_SHARED_RESOURCE_DRIVER", 0x4000},
       {"GUARDED", 0x8000}});
  return table;
}

const NameTable& buffer_ex_flag_names() {
  static const NameTable table({"D3D11_BUFFEREX_SRV_FLAG_"}, {{"RAW", kBufferExRaw}});
  return table;
}

const NameTable& buffer_flag_names() {
  static const NameTable table({"D3D12_BUFFER_SRV_FLAG_", "D3D11_BUFFEREX_SRV_FLAG_"},
                               {{"NONE", 0}, {"RAW", kBufferExRaw}});
  return table;
}

const NameTable& usage_names() {
  static const NameTable table({"D3D11_USAGE_", "D3D10_USAGE_"},
                               counted_from(0, {"DEFAULT", "IMMUTABLE", "DYNAMIC", "STAGING"}));
  return table;
}

const NameTable& cpu_access_flag_names() {
  static const NameTable table({"D3D11_CPU_ACCESS_", "D3D10_CPU_ACCESS_"},
                               {{"WRITE", 0x10000}, {"READ", 0x20000}});
  return table;
}

}  // namespace texsim
