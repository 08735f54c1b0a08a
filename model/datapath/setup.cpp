#include "model/datapath/setup.h"

#include <algorithm>

#include "descriptors/formats/astc.h"
#include "model/config/features.h"
#include "model/datapath/tile_cache.h"

namespace texsim::datapath {
namespace {

using texel::ValueKind;

// The unit divides bit by bit.
constexpr int kReciprocalPasses = 26;

// A component that the format lacks is a constant, like the swizzle's own.
std::uint8_t resolve_selector(const texel::TexelFormat& format, std::uint32_t selector) {
  if (selector >= kComponents || format.components[selector].kind != ValueKind::kMissing) {
    return selector;
  }
  return format.components[selector].missing_result == 0 ? kSwizzleZero : kSwizzleOne;
}

FilterMode filter_mode(Op op, bool is_integer, Reduction reduction) {
  if (is_dword_load(op)) return FilterMode::kDwords;
  if (is_gather(op)) return FilterMode::kGather;
  if (!is_sample(op) || is_integer) return FilterMode::kTexel;
  if (compares(op) || !is_min_or_max(reduction)) return FilterMode::kBlend;
  return reduction == Reduction::kMinimum ? FilterMode::kMinimum : FilterMode::kMaximum;
}

bool narrow_channels_take(const FilterSetup& filter) {
  constexpr int kNarrowCodeBits = 16;
  if (filter.compares || filter.mode == FilterMode::kMinimum ||
      filter.mode == FilterMode::kMaximum) {
    return false;
  }
  return std::ranges::all_of(filter.format.components, [&](const texel::Component& component) {
    if (component.conversion == texel::Conversion::kSrgb) return filter.mode != FilterMode::kGather;
    return component.kind == ValueKind::kMissing ||
           (component.kind == ValueKind::kFixed && component.code_bits <= kNarrowCodeBits);
  });
}

}  // namespace

Setup::Setup(const Command& command, const DatapathConfig& datapath)
    : op(command.request.op),
      has_clamp(command.request.has_clamp && takes_clamp(op)),
      view(*command.view, std::uint64_t{1} << datapath.address_bits) {
  division.part_lanes = static_cast<int>(lanes_in_part(datapath, view.fields.dimension));
  // The reciprocals of an unbound view's sizes are not zeros.
  const bool has_answer = view.takes(op) || (op_info(op).form == QueryForm::kRcpFloat &&
                                             view.fields.dimension == ViewDimension::kUnknown);
  if (!has_answer) return;
  if (datapath != DatapathConfig() &&
      !key_against(datapath, op, view.fields, unpack(*command.sampler), has_clamp).empty()) {
    return;
  }
  if (uses_sampler(op)) {
    apply_sampler(*command.sampler);
  } else {
    route = is_load(op) ? Route::kLoad : Route::kQuery;
  }
  if (op_info(op).form == QueryForm::kRcpFloat) division.answer_passes = kReciprocalPasses;
  choose_filter(command.request.channel % kComponents);
  choose_words();
  filter.shows_unread_slots =
      !is_sample(op) || reads_nothing || has_clamp || view.format.is_integer;
  if (filter.mode == FilterMode::kBlend) prefer_bytes();
  if (filter.mode == FilterMode::kBlend) prefer_unit_halves();
  is_plain = route == Route::kSampler && view.axes == 2 && !view.is_cube &&
             !view.has_scalar_addresses && !filter.has_border && !reads_nothing && !has_clamp &&
             !is_gather(op);
  is_direct = suits_direct_sampling();
  if (datapath.channels == Channels::kMixed && route != Route::kZeros) choose_turns();
}

void Setup::choose_turns() {
  const bool reads_texels = is_sample(op) || is_gather(op) || is_texel_load(op);
  if (reads_texels && narrow_channels_take(filter)) return;
  if (!reads_texels || is_gather(op)) {
    division.turns = kComponents;
  } else if (filter.compares) {
    division.turns = 1;
  } else {
    for (const texel::Component& component : view.format.components) {
      if (component.kind == ValueKind::kMissing) continue;
      division.words[division.turns++] = component.word - filter.first_word;
    }
  }
}

void Setup::apply_sampler(const SamplerWords& words) {
  sampler = unpack(words);
  if (!malformed_reason(sampler).empty()) return;
  route = Route::kSampler;
  if (view.format.is_integer) {
    sampler.mag_linear = sampler.min_linear = sampler.mip_linear = sampler.anisotropic = false;
  }
  if (sampler.anisotropic && view.axes == 2 && !view.is_cube && uses_derivatives(op)) {
    max_taps = static_cast<int>(sampler.max_anisotropy_minus_1) + 1;
  }
  lod_matters =
      view.mips > 1 || sampler.min_linear != sampler.mag_linear || max_taps > 1 || is_lod_query(op);
  address_modes = {sampler.address_u, sampler.address_v, sampler.address_w};
  for (int axis = 0; axis < 3; ++axis) {
    if (view.is_cube || axis >= view.axes) address_modes[axis] = AddressMode::kClamp;
    filter.has_border |= address_modes[axis] == AddressMode::kBorder;
  }
  reads_nothing = view.is_empty() || (is_gather(op) && view.floor_lod_fx8 >= 256);
}

void Setup::choose_filter(int channel) {
  const texel::TexelFormat& format = view.format;
  filter.format = format;
  filter.mode = filter_mode(op, format.is_integer, sampler.reduction);
  if (filter.mode == FilterMode::kDwords) return;
  filter.compares = compares(op);
  filter.compare_func = sampler.compare_func;
  filter.one = format.is_integer ? 1 : texel::kFloatOne;
  for (int c = 0; c < kComponents; ++c) {
    const texel::Component& component = format.components[c];
    filter.border[c] = texel::border_value(component, sampler.border_color[c]);
    if (view.element_bytes < 4 || component.odd_shift_bits != component.shift_bits) {
      filter.unaligned |= 1 << c;
    }
    const std::uint32_t selector = view.fields.swizzle[is_gather(op) ? channel : c];
    filter.selectors[c] = filter.compares ? 0 : resolve_selector(format, selector);
    if (filter.selectors[c] < kComponents) filter.filtered |= 1 << filter.selectors[c];
  }
  if (is_gather(op) && filter.filtered != 0) filter.selectors = {2, 3, 1, 0};
}

void Setup::prefer_bytes() {
  if (filter.compares || filter.has_border || view.bits.pair != 0 || filter.words > 1) return;
  const bool is_srgb = view.format.components[0].conversion == texel::Conversion::kSrgb;
  std::array<std::uint8_t, kComponents> bytes = filter.selectors;
  for (std::uint8_t& selector : bytes) {
    if (selector >= kComponents) continue;
    const texel::Component& component = view.format.components[selector];
    selector = component.shift_bits / 8;
    const auto expected =
        is_srgb && selector < 3 ? texel::Conversion::kSrgb : texel::Conversion::kScale;
    if (component.conversion != expected || component.field_bits != 8 ||
        component.shift_bits % 8 != 0)
      return;
  }
  filter.selectors = bytes;
  filter.mode = is_srgb ? FilterMode::kBlendSrgbBytes : FilterMode::kBlendBytes;
}

void Setup::prefer_unit_halves() {
  const DecodeKind kind = view.format.decode;
  if (is_astc(kind) && astc_variant(kind).profile == AstcProfile::kLdr && !filter.compares &&
      !filter.has_border) {
    filter.mode = FilterMode::kBlendUnitHalves;
  }
}

bool Setup::suits_direct_sampling() const {
  using enum FilterMode;
  const bool is_exact = filter.mode == kBlendBytes || filter.mode == kBlendSrgbBytes ||
                        filter.mode == kBlendUnitHalves;
  if (!is_exact || !is_plain) return false;
  if (view.has_odd_blocks && !is_astc(view.format.decode)) return false;  // for the TileCache
  return view.has_whole_words_in_tiles() ||
         (TileTags(view).fit() &&
          (view.format.decode != DecodeKind::kNone || view.element_bytes <= 4));
}

void Setup::choose_words() {
  int first = 3;
  int last = 0;
  int chosen = -1;
  for (int c = 0; c < kComponents; ++c) {
    const texel::Component& component = view.format.components[c];
    if (component.kind == ValueKind::kMissing) continue;
    first = std::min<int>(first, component.word);
    last = std::max<int>(last, component.word);
    if (filter.filtered == 1 << c) chosen = component.word;
  }
  if (filter.mode == FilterMode::kDwords || first > last) return;
  if (is_gather(op) || filter.compares) first = last = chosen >= 0 ? chosen : first;
  filter.first_word = first;
  filter.words = last - first + 1;
}

}  // namespace texsim::datapath
