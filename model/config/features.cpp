#include "model/config/features.h"

#include <fmt/format.h>

#include <algorithm>

#include "descriptors/formats/decoded.h"
#include "descriptors/words/page_table.h"

namespace texsim {
namespace {

constexpr std::string_view kChannelsKey = "datapath.channels";

struct LanesKey {
  std::string_view key;
  std::uint32_t lanes;
};

LanesKey lanes_key(const DatapathConfig& datapath, ViewDimension dimension) {
  if (is_cube(dimension)) return {"datapath.cube_lanes", datapath.cube_lanes};
  if (is_buffer(dimension)) return {"datapath.buffer_lanes", datapath.buffer_lanes};
  if (dimension == ViewDimension::kTexture3D || is_multisampled(dimension)) {
    return {"datapath.volume_lanes", datapath.volume_lanes};
  }
  return {"datapath.lanes", datapath.lanes};
}

std::string_view if_off(Switch value, std::string_view key) {
  return value == Switch::kOff ? key : "";
}

std::string_view key_against_codec(const DatapathConfig& datapath, Layout layout) {
  switch (layout) {
    case Layout::kBc1:
      return if_off(datapath.bc1, "datapath.bc1");
    case Layout::kBc2:
      return if_off(datapath.bc2, "datapath.bc2");
    case Layout::kBc3:
      return if_off(datapath.bc3, "datapath.bc3");
    case Layout::kBc4:
      return if_off(datapath.bc4, "datapath.bc4");
    case Layout::kBc5:
      return if_off(datapath.bc5, "datapath.bc5");
    case Layout::kBc6h:
      return if_off(datapath.bc6h, "datapath.bc6h");
    case Layout::kBc7:
      return if_off(datapath.bc7, "datapath.bc7");
    case Layout::kEtc2Rgb:
    case Layout::kEtc2RgbA1:
    case Layout::kEtc2Rgba:
      return if_off(datapath.etc2, "datapath.etc2");
    case Layout::kEacR:
    case Layout::kEacRg:
      return if_off(datapath.eac, "datapath.eac");
    case Layout::kAstc:
      return if_off(datapath.astc, "datapath.astc");
    default:
      return {};
  }
}

bool is_narrow(const DatapathConfig& datapath) { return datapath.channels == Channels::kNarrow; }

}  // namespace

std::string_view key_against(const DatapathConfig& datapath, ViewDimension dimension) {
  const auto [key, lanes] = lanes_key(datapath, dimension);
  return lanes == 0 ? key : "";
}

std::string_view key_against(const DatapathConfig& datapath, Format format) {
  using enum DecodedFormat::Number;
  for (const DecodedFormat::Component& component : decoded_format(format).components) {
    if (component.number == kNone) continue;
    if (is_narrow(datapath) && (component.number != kUnorm || component.width_bits != 8)) {
      return kChannelsKey;
    }
    if (datapath.floats == Switch::kOff && component.number >= kFloat32) return "datapath.floats";
  }
  return key_against_codec(datapath, format_info(format).layout);
}

std::string_view key_against(const DatapathConfig& datapath, Op op) {
  const bool needs_wide = compares(op) || is_query(op) || is_lod_query(op) || is_dword_load(op);
  return is_narrow(datapath) && needs_wide ? kChannelsKey : "";
}

std::string_view key_against(const DatapathConfig& datapath, Reduction reduction) {
  return is_narrow(datapath) && is_min_or_max(reduction) ? kChannelsKey : "";
}

std::string_view key_against(const DatapathConfig& datapath, Op op, const ViewFields& view,
                             const SamplerFields& sampler, bool has_clamp) {
  const bool has_format = !is_buffer(view.dimension) || view.buffer_kind == BufferKind::kTyped;
  const bool has_taps =
      uses_derivatives(op) && sampler.anisotropic && sampler.max_anisotropy_minus_1 != 0;
  for (const std::string_view key :
       {key_against(datapath, view.dimension), key_against(datapath, op),
        has_format ? key_against(datapath, view.format) : "",
        is_sample(op) ? key_against(datapath, sampler.reduction) : "",
        has_taps ? if_off(datapath.anisotropy, "datapath.anisotropy") : "",
        view.is_tiled_resource() ? if_off(datapath.tiled_resources, "datapath.tiled_resources")
                                 : "",
        has_clamp && takes_clamp(op) ? if_off(datapath.lod_clamp, "datapath.lod_clamp") : ""}) {
    if (!key.empty()) return key;
  }
  const std::uint64_t table =
      view.is_tiled_resource() ? page_entry_address(view.page_table_mib, 0) : 0;
  return (view.base_address | table) >> datapath.address_bits != 0 ? "datapath.address_bits" : "";
}

std::optional<std::string> why_left_out(const Config& config, Op op, const ViewWords& view,
                                        const SamplerWords& sampler, bool has_clamp) {
  const ViewFields fields = unpack(view);
  const std::string_view key = key_against(config.datapath, op, fields, unpack(sampler), has_clamp);
  if (key.empty()) return std::nullopt;
  return fmt::format("this {} of a {} view of {} needs what {} = {} leaves out", name_of(op),
                     name_of(fields.dimension), name_of(fields.format), key, config.get(key));
}

std::uint32_t lanes_in_part(const DatapathConfig& datapath, ViewDimension dimension) {
  const std::uint32_t lanes = lanes_key(datapath, dimension).lanes;
  return lanes == 0 ? datapath.lanes : std::min(lanes, datapath.lanes);
}

}  // namespace texsim
