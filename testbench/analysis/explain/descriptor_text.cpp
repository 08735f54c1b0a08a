#include "testbench/analysis/explain/descriptor_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "descriptors/device/tile_layout.h"
#include "descriptors/formats/formats.h"
#include "descriptors/words/page_table.h"
#include "descriptors/words/reserved.h"
#include "support/sizes.h"
#include "testbench/analysis/explain/text_table.h"
#include "testbench/stimulus/trace/record_json.h"

namespace texsim::explain {
namespace {

struct Descriptor {
  DescriptorSpan words;
  std::span<const Field> fields;
  std::string_view malformed;
  ViewFields view;  // of a sampler: the unbound view's

  [[nodiscard]] std::vector<int> reserved_bits() const { return reserved_bits_set(words, fields); }
};

Descriptor descriptor_of(const ViewWords& words) {
  return {words, view_field_table(), malformed_reason(unpack(words)), unpack(words)};
}

Descriptor descriptor_of(const SamplerWords& words) {
  return {words, sampler_field_table(), malformed_reason(unpack(words))};
}

template <typename Enum>
std::string enum_meaning(std::int64_t value) {
  const std::string_view name = names_of<Enum>().name(static_cast<std::uint32_t>(value));
  return std::string(name.empty() ? "invalid" : name);
}

// Empty where the number says it all.
std::string item_meaning(FieldKind kind, std::int64_t value) {
  static constexpr std::array kBufferKinds = {"typed", "raw", "structured", "invalid"};
  static constexpr std::array kSelectors = {"r", "g", "b", "a", "0", "1", "invalid", "invalid"};
  switch (kind) {
    case FieldKind::kMinusOne:
      return std::to_string(value + 1);
    case FieldKind::kLog2:
      return std::to_string(1 << value);
    case FieldKind::kFixed8:
      return fmt::format("{}", static_cast<double>(value) / 256);
    case FieldKind::kFloat:
      return format_float(std::bit_cast<float>(static_cast<std::uint32_t>(value)));
    case FieldKind::kSwizzle:
      return kSelectors.at(value);
    case FieldKind::kDimension:
      return value == 0 ? "unbound" : enum_meaning<ViewDimension>(value);
    case FieldKind::kBufferKind:
      return kBufferKinds.at(value);
    case FieldKind::kFormat:
      return enum_meaning<Format>(value);
    case FieldKind::kAddressMode:
      return enum_meaning<AddressMode>(value);
    case FieldKind::kReduction:
      return enum_meaning<Reduction>(value);
    case FieldKind::kComparison:
      return enum_meaning<Comparison>(value + 1);
    case FieldKind::kNumber:
    case FieldKind::kAddress:
      break;
  }
  return {};
}

std::string item_value(FieldKind kind, std::int64_t value) {
  if (kind == FieldKind::kAddress) return fmt::format("{:#014x}", value);
  return kind == FieldKind::kFloat ? fmt::format("{:#010x}", value) : std::to_string(value);
}

std::string each_item(const Field& field, DescriptorSpan words,
                      std::string (*show)(FieldKind, std::int64_t)) {
  std::string text = show(field.kind, field.read(words));
  for (int item = 1; item < field.items; ++item) {
    text += ' ';
    text += show(field.kind, field.read(words, item));
  }
  return text;
}

// The fields of a tiled resource mean something only together.
std::string meaning_of(const Field& field, const Descriptor& descriptor) {
  const bool is_tiled = descriptor.view.is_tiled_resource();
  if (field.name == "dimension" && field.read(descriptor.words) == kTiledResourceDimension) {
    return "tiled resource";
  }
  if (field.name == "tiled_dimension" && !is_tiled) return {};
  if (field.name == "page_table_mib" && is_tiled) {
    return fmt::format("{:#x}", page_entry_address(descriptor.view.page_table_mib, 0));
  }
  return each_item(field, descriptor.words, item_meaning);
}

// Empty unless the words lay a texture out as the driver does, so that its pages are standard
// tiles.
std::string standard_tile_text(const ViewFields& view) {
  const bool is_2d = is_cube(view.dimension) || axis_count(view.dimension) == 2;
  if (!is_2d || view.linear || view.base_address != 0 ||
      !std::has_single_bit(format_info(view.format).element_bytes())) {
    return {};
  }
  return tile_shape_text(
      {.dimension = ResourceDimension::kTexture2D,
       .width = 1,
       .height = 1,
       .mip_levels = 1,
       .sample_count = is_multisampled(view.dimension) ? 1U << view.log2_samples : 1,
       .format = view.format});
}

std::string tiled_resource_text(const ViewFields& view) {
  const std::string tile = standard_tile_text(view);
  return fmt::format(
      "  base_address counts from the resource's start, in the pages of the table at {:#x}.{}\n",
      page_entry_address(view.page_table_mib, 0), tile.empty() ? "" : " A tile is " + tile + '.');
}

std::string bits_text(const Field& field) {
  if (field.high_bit() == field.low_bit) return std::to_string(field.low_bit);
  return fmt::format("{}:{}", field.high_bit(), field.low_bit);
}

std::string text_of(const Descriptor& descriptor) {
  TextTable table;
  table.add({"bits", "field", "meaning", "value"});
  for (const Field& field : descriptor.fields) {
    table.add({bits_text(field), std::string(field.name), meaning_of(field, descriptor),
               each_item(field, descriptor.words, item_value)});
  }
  std::string text =
      fmt::format("  words {:#010x}\n{}", fmt::join(descriptor.words, " "), table.text());
  if (!descriptor.malformed.empty()) {
    text += fmt::format("  The unit returns zeros: {}.\n", descriptor.malformed);
  } else if (descriptor.view.is_tiled_resource()) {
    text += tiled_resource_text(descriptor.view);
  }
  if (const std::vector<int> bits = descriptor.reserved_bits(); !bits.empty()) {
    text += fmt::format("  Reserved bits are set, which the unit ignores: {}.\n",
                        fmt::join(bits, ", "));
  }
  return text;
}

void write_field(JsonWriter& json, const Field& field, const Descriptor& descriptor) {
  json.key(field.name).begin_object().member("bits", bits_text(field)).key("value");
  if (field.items > 1) json.begin_array();
  for (int item = 0; item < field.items; ++item) json.value(field.read(descriptor.words, item));
  if (field.items > 1) json.end_array();
  const std::string meaning = meaning_of(field, descriptor);
  if (!meaning.empty()) json.member("meaning", meaning);
  json.end_object();
}

void write_members(JsonWriter& json, const Descriptor& descriptor) {
  json.key("words").begin_array();
  for (const std::uint32_t word : descriptor.words) json.value(fmt::format("{:#010x}", word));
  json.end_array().key("fields").begin_object();
  for (const Field& field : descriptor.fields) write_field(json, field, descriptor);
  json.end_object();
  if (!descriptor.malformed.empty()) json.member("malformed", descriptor.malformed);
  if (const std::vector<int> bits = descriptor.reserved_bits(); !bits.empty()) {
    json.key("reserved_bits").array(bits);
  }
}

}  // namespace

std::string descriptor_text(const ViewWords& words) { return text_of(descriptor_of(words)); }
std::string descriptor_text(const SamplerWords& words) { return text_of(descriptor_of(words)); }

bool is_malformed(const ViewWords& words) {
  return words != kUnboundViewWords && !descriptor_of(words).malformed.empty();
}

bool is_malformed(const SamplerWords& words) { return !descriptor_of(words).malformed.empty(); }

bool is_sound(const ViewWords& words) {
  return !is_malformed(words) && descriptor_of(words).reserved_bits().empty();
}

bool is_sound(const SamplerWords& words) {
  return !is_malformed(words) && descriptor_of(words).reserved_bits().empty();
}

void write_descriptor(JsonWriter& json, const ViewWords& words) {
  write_members(json, descriptor_of(words));
}

void write_descriptor(JsonWriter& json, const SamplerWords& words) {
  write_members(json, descriptor_of(words));
}

std::string view_desc_text(const AnyViewDesc& desc, Api api) {
  JsonWriter json;
  trace::write_view_desc(json, desc, api);
  return json.text();
}

std::string view_desc_text(const View& view) { return view_desc_text(view.any_desc(), view.api()); }

std::string tile_shape_text(const ResourceDesc& desc) {
  if (desc.dimension == ResourceDimension::kBuffer) return fmt::format("{} bytes", kTileBytes);
  const TileLayout layout(desc);
  return fmt::format("{}x{} texels", layout.width_texels(), layout.height_texels());
}

std::string swizzle_text(const Swizzle& swizzle) {
  std::string text;
  for (const std::uint32_t selector : swizzle)
    text += ' ' + item_meaning(FieldKind::kSwizzle, selector);
  return text.substr(1);
}

std::string resource_text(const Resource& resource) {
  const ResourceDesc& desc = resource.desc();
  std::string text = name_of(desc.dimension);
  if (desc.dimension == ResourceDimension::kBuffer) {
    text += " of " + counted(desc.buffer_bytes(), "byte");
    if (desc.structure_byte_stride != 0) {
      text += fmt::format(", stride {}", desc.structure_byte_stride);
    }
  } else {
    text += fmt::format(" of {}, {}", name_of(desc.format), desc.width);
    if (desc.dimension != ResourceDimension::kTexture1D) text += fmt::format("x{}", desc.height);
    if (desc.dimension == ResourceDimension::kTexture3D) text += fmt::format("x{}", desc.depth);
    text += ", " + counted(desc.mip_levels, "mip");
    if (desc.array_size != 1) text += ", " + counted(desc.array_size, "slice");
    if (desc.sample_count != 1) text += ", " + counted(desc.sample_count, "sample");
  }
  text += ", BindFlags " + bind_flag_names().flags_text(desc.bind_flags);
  if (desc.misc_flags != 0) text += ", MiscFlags " + misc_flag_names().flags_text(desc.misc_flags);
  for (const char* lead = ", CastableFormats "; const Format format : resource.castable_formats()) {
    text += std::exchange(lead, "|") + name_of(format);
  }
  return text;
}

}  // namespace texsim::explain
