#include "descriptors/api/view_desc.h"

#include <algorithm>
#include <bit>

#include "support/names.h"

namespace texsim {
namespace {

struct PlainViewDesc {
  Format format;
  ViewDimension dimension;
  ViewValues values;
};

constexpr std::string_view kElementFields[] = {"FirstElement", "NumElements", "Flags"};
constexpr std::string_view kElementAliases[] = {"ElementOffset", "ElementWidth"};
constexpr std::string_view kArrayFields[] = {"MostDetailedMip", "MipLevels", "FirstArraySlice",
                                             "ArraySize"};
constexpr std::string_view kCubeArrayFields[] = {"MostDetailedMip", "MipLevels", "First2DArrayFace",
                                                 "NumCubes"};
constexpr std::string_view kUnusedField[] = {"UnusedField_NothingToDefine"};
constexpr auto kMipFields = std::span(kArrayFields).first(2);

// In the order of ViewDimension.
constexpr ViewMember kViewMembers[] = {
    {},
    {"Buffer", std::span(kElementFields).first(2)},
    {"Texture1D", kMipFields},
    {"Texture1DArray", kArrayFields},
    {"Texture2D", kMipFields},
    {"Texture2DArray", kArrayFields},
    {"Texture2DMS", {}},
    {"Texture2DMSArray", std::span(kArrayFields).last(2)},
    {"Texture3D", kMipFields},
    {"TextureCube", kMipFields},
    {"TextureCubeArray", kCubeArrayFields},
    {"BufferEx", kElementFields},
};

int index_of_name(std::span<const std::string_view> names, std::string_view name) {
  const auto found = std::ranges::find_if(
      names, [&](std::string_view known) { return equals_ignoring_case(known, name); });
  return found == names.end() ? -1 : static_cast<int>(found - names.begin());
}

}  // namespace

ViewDesc make_view_desc(Format format, ViewDimension dimension, const ViewValues& values) {
  return std::bit_cast<ViewDesc>(PlainViewDesc{format, dimension, values});
}

ViewValues view_values(const ViewDesc& desc) { return std::bit_cast<PlainViewDesc>(desc).values; }

int ViewMember::find(std::string_view field) const {
  if (name == "Texture2DMS") return index_of_name(kUnusedField, field);
  const int index = index_of_name(fields, field);
  return index < 0 && name.starts_with("Buffer") ? index_of_name(kElementAliases, field) : index;
}

ViewMember view_member(ViewDimension dimension) {
  const auto index = static_cast<std::size_t>(dimension);
  return index < std::size(kViewMembers) ? kViewMembers[index] : ViewMember{};
}

bool operator==(const ViewDesc& a, const ViewDesc& b) {
  const ViewValues left = view_values(a);
  const ViewValues right = view_values(b);
  const std::size_t used = view_member(a.ViewDimension).fields.size();
  return a.Format == b.Format && a.ViewDimension == b.ViewDimension &&
         std::equal(left.begin(), left.begin() + used, right.begin());
}

}  // namespace texsim
