#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "descriptors/formats/formats.h"
#include "support/error.h"
#include "support/names.h"
#include "support/sizes.h"
#include "testbench/workloads/workloads.h"

namespace texsim::workloads {
namespace {

template <typename Enum>
Enum parse_name(std::string_view what, const std::string& text, const NameTable& short_names) {
  const NameTable& table = names_of<Enum>();
  auto value = short_names.find(text);
  if (!value) value = table.find(text);
  if (const auto number = parse_unsigned(text); number && *number <= 0xFFFF) value = *number;
  if (value && !table.name(*value).empty()) return static_cast<Enum>(*value);
  std::vector<std::string_view> names = table.names();
  for (const std::string_view name : short_names.names()) names.push_back(name);
  throw InputError(unknown_name(what, table.strip_prefix(text), names));
}

NameTable::Entry short_name(std::string name, auto value) {
  return {std::move(name), static_cast<std::uint32_t>(value)};
}

}  // namespace

Size parse_extent(const std::string& text) {
  const std::size_t x = text.find_first_of("xX");
  const auto width = parse_unsigned(text.substr(0, x));
  const auto height = x == std::string::npos ? width : parse_unsigned(text.substr(x + 1));
  if (!width || !height || std::min(*width, *height) < 1 ||
      std::max(*width, *height) > kMaxImageEdge) {
    throw InputError(fmt::format("{} is not WIDTHxHEIGHT, each from 1 to {}, as in 1920x1080",
                                 quote(text), kMaxImageEdge));
  }
  return {static_cast<std::uint32_t>(*width), static_cast<std::uint32_t>(*height)};
}

Vec3 parse_point(const std::string& text) {
  Vec3 point;
  std::string_view left = text;
  for (int axis = 0; axis < 3; ++axis) {
    const std::size_t comma = left.find(',');
    const std::string_view part = trim(left.substr(0, comma));
    const auto [end, error] = std::from_chars(part.begin(), part.end(), point[axis]);
    if (error != std::errc() || end != part.end() || !std::isfinite(point[axis]) ||
        (comma == std::string_view::npos) != (axis == 2)) {
      throw InputError(fmt::format("{} is not X,Y,Z, as in 0,1.7,15", quote(text)));
    }
    left.remove_prefix(comma + 1);
  }
  return point;
}

Filter parse_filter(const std::string& text) {
  static const NameTable kShort({}, {short_name("point", Filter::kMinMagMipPoint),
                                     short_name("bilinear", Filter::kMinMagLinearMipPoint),
                                     short_name("trilinear", Filter::kMinMagMipLinear)});
  return parse_name<Filter>("filter", text, kShort);
}

Format parse_texture_format(const std::string& text) {
  static const NameTable kShort(
      {}, {short_name("rgba8", Format::kR8G8B8A8Unorm), short_name("bc1", Format::kBc1Unorm),
           short_name("bc2", Format::kBc2Unorm), short_name("bc3", Format::kBc3Unorm),
           short_name("bc4", Format::kBc4Unorm), short_name("bc5", Format::kBc5Unorm),
           short_name("bc7", Format::kBc7Unorm)});
  return parse_name<Format>("format", text, kShort);
}

Order parse_order(const std::string& text) {
  constexpr std::array<std::string_view, 3> kNames = {"scanline", "tiled", "morton"};
  const auto* found = std::ranges::find(kNames, to_lower(text));
  if (found == kNames.end()) throw InputError(unknown_name("order", text, kNames));
  return static_cast<Order>(found - kNames.begin());
}

}  // namespace texsim::workloads
