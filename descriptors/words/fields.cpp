#include "descriptors/words/fields.h"

#include <algorithm>
#include <type_traits>

#include "descriptors/formats/formats.h"
#include "descriptors/words/layout.h"

namespace texsim {
namespace {

using MutableDescriptor = std::span<std::uint32_t, kDescriptorWords>;

template <typename Type>
constexpr int kItems = 1;
template <typename Item, std::size_t Count>
constexpr int kItems<std::array<Item, Count>> = Count;

#define TEXSIM_DESCRIBE_FIELD(name, Type, low_bit, bits, kind, meaning) \
  {#name, low_bit, bits, kItems<Type>, std::is_signed_v<Type>, FieldKind::kind, meaning},
constexpr Field kViewFields[] = {TEXSIM_VIEW_FIELDS(TEXSIM_DESCRIBE_FIELD)};
constexpr Field kSamplerFields[] = {TEXSIM_SAMPLER_FIELDS(TEXSIM_DESCRIBE_FIELD)};

constexpr bool ascends_without_overlap(std::span<const Field> fields) {
  int next_bit = 0;
  for (const Field& field : fields) {
    if (field.low_bit < next_bit) return false;
    next_bit = field.high_bit() + 1;
  }
  return next_bit <= 32 * kDescriptorWords;
}
static_assert(ascends_without_overlap(kViewFields) && ascends_without_overlap(kSamplerFields));

void write_bits(MutableDescriptor words, int low_bit, int bits, std::uint64_t value) {
  for (int done = 0, taken = 0; done < bits; done += taken) {
    const int bit = low_bit + done;
    taken = std::min(bits - done, 32 - bit % 32);
    words[bit / 32] |= (value >> done & ((std::uint64_t{1} << taken) - 1)) << bit % 32;
  }
}

std::int64_t read_bits(DescriptorSpan words, int low_bit, int bits, bool is_signed) {
  std::uint64_t value = 0;
  for (int done = 0; done < bits; done += 32 - (low_bit + done) % 32) {
    const int bit = low_bit + done;
    value |= std::uint64_t{words[bit / 32]} >> bit % 32 << done;
  }
  value <<= 64 - bits;
  return is_signed ? static_cast<std::int64_t>(value) >> (64 - bits)
                   : static_cast<std::int64_t>(value >> (64 - bits));
}

template <typename Type>
void pack_field(MutableDescriptor words, int low_bit, int bits, const Type& value) {
  if constexpr (kItems<Type> > 1) {
    for (int i = 0; i < kItems<Type>; ++i) pack_field(words, low_bit + i * bits, bits, value[i]);
  } else {
    write_bits(words, low_bit, bits, static_cast<std::uint64_t>(value));
  }
}

template <typename Type>
void unpack_field(DescriptorSpan words, int low_bit, int bits, Type& value) {
  if constexpr (kItems<Type> > 1) {
    for (int i = 0; i < kItems<Type>; ++i) unpack_field(words, low_bit + i * bits, bits, value[i]);
  } else {
    value = static_cast<Type>(read_bits(words, low_bit, bits, std::is_signed_v<Type>));
  }
}

#define TEXSIM_PACK_FIELD(name, Type, low_bit, bits, ...) \
  pack_field(words, low_bit, bits, fields.name);
#define TEXSIM_UNPACK_FIELD(name, Type, low_bit, bits, ...) \
  unpack_field(words, low_bit, bits, fields.name);

std::string_view malformed_buffer(const ViewFields& view, const FormatInfo& format) {
  if (view.buffer_kind > BufferKind::kStructured) return "buffer_kind is 3";
  const bool typed = view.buffer_kind == BufferKind::kTyped;
  if (typed && format.block_width > 1) return "a typed buffer has a block or pair format";
  if (view.base_address % (typed ? std::min(format.element_bytes(), 4U) : 4) != 0) {
    return "base_address is not aligned to 4 bytes, or to a smaller element";
  }
  if (typed && view.is_tiled_resource() &&
      (format.element_bytes() == 12 || view.base_address % format.element_bytes() != 0)) {
    return "a typed element of a tiled resource could lie in two tiles";
  }
  if (view.buffer_kind == BufferKind::kStructured && view.stride_bytes % 4 != 0)
    return "stride_bytes is no multiple of 4";
  return {};
}

std::string_view malformed_texture(const ViewFields& view) {
  if (view.base_address % kTextureAlignmentBytes != 0) return "base_address is no multiple of 256";
  if (view.first_mip > view.last_mip || view.last_mip > view.resource_last_mip ||
      view.resource_last_mip >= kMaxMipLevels) {
    return "first_mip <= last_mip <= resource_last_mip <= 14 does not hold";
  }
  if (is_cube(view.dimension) && view.width_minus_1 != view.height_minus_1)
    return "a cube's width and height differ";
  return {};
}

}  // namespace

ViewWords pack(const ViewFields& given) {
  ViewFields fields = given;
  if (given.is_tiled_resource()) fields.dimension = ViewDimension{kTiledResourceDimension};
  ViewWords words{};
  TEXSIM_VIEW_FIELDS(TEXSIM_PACK_FIELD)
  return words;
}

SamplerWords pack(const SamplerFields& fields) {
  SamplerWords words{};
  TEXSIM_SAMPLER_FIELDS(TEXSIM_PACK_FIELD)
  return words;
}

ViewFields unpack(const ViewWords& words) {
  ViewFields fields;
  TEXSIM_VIEW_FIELDS(TEXSIM_UNPACK_FIELD)
  if (fields.dimension != ViewDimension{kTiledResourceDimension}) {
    fields.tiled_dimension = ViewDimension::kUnknown;
    fields.page_table_mib = 0;
  } else if (fields.is_tiled_resource()) {
    fields.dimension = fields.tiled_dimension;
  }
  return fields;
}

SamplerFields unpack(const SamplerWords& words) {
  SamplerFields fields;
  TEXSIM_SAMPLER_FIELDS(TEXSIM_UNPACK_FIELD)
  return fields;
}

std::string_view malformed_reason(const ViewFields& fields) {
  if (fields.dimension == ViewDimension::kUnknown) return "dimension is 0, the unbound view";
  if (fields.tiled_dimension > ViewDimension::kBufferEx) return "tiled_dimension is above 11";
  if (fields.dimension == ViewDimension{kTiledResourceDimension}) {
    return "dimension is 15, a tiled resource, but tiled_dimension is 0";
  }
  if (fields.dimension > ViewDimension::kBufferEx) return "dimension is above 11";
  if (std::ranges::max(fields.swizzle) > kSwizzleOne) return "a swizzle selector is above 5";
  const FormatInfo& format = format_info(fields.format);
  const bool buffer = is_buffer(fields.dimension);
  if ((!buffer || fields.buffer_kind == BufferKind::kTyped) &&
      !format.supports(format_support::kLoad)) {
    return "format is not one that shaders can read";
  }
  return buffer ? malformed_buffer(fields, format) : malformed_texture(fields);
}

std::string_view malformed_reason(const SamplerFields& fields) {
  for (const AddressMode mode : {fields.address_u, fields.address_v, fields.address_w}) {
    if (mode < AddressMode::kWrap || mode > AddressMode::kMirrorOnce)
      return "an address mode is outside 1 to 5";
  }
  return {};
}

std::int64_t Field::read(DescriptorSpan words, int item) const {
  return read_bits(words, low_bit + item * item_bits, item_bits, is_signed);
}

std::span<const Field> view_field_table() { return kViewFields; }
std::span<const Field> sampler_field_table() { return kSamplerFields; }

}  // namespace texsim
