// All that follows from a view, a sampler and an instruction, worked out once for many requests.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#include "descriptors/words/command.h"
#include "model/config/config.h"
#include "model/datapath/view_state.h"

namespace texsim::datapath {

// Commands with equal keys have the same Setup. It points at the command's words, and so lasts no
// longer than they do.
struct SetupKey {
  const ViewWords* view = nullptr;
  const SamplerWords* sampler = nullptr;
  std::uint32_t instruction = 0;

  static SetupKey of(const Command& command) {
    const Op op = command.request.op;
    const std::uint32_t channel = is_gather(op) ? command.request.channel % kComponents : 0;
    return {
        command.view, command.sampler,
        static_cast<std::uint32_t>(op) | channel << 8 | (command.request.has_clamp ? 1U << 16 : 0)};
  }
  // Neighbouring commands mostly share their words, which then need not be read.
  bool operator==(const SetupKey& other) const {
    return instruction == other.instruction &&
           (view == other.view || std::memcmp(view, other.view, sizeof *view) == 0) &&
           (sampler == other.sampler || std::memcmp(sampler, other.sampler, sizeof *sampler) == 0);
  }
};

enum class FilterMode : std::uint8_t {
  kBlend,
  kBlendBytes,       // a blend of a word's four bytes, as UNORM
  kBlendSrgbBytes,   // the same with sRGB in the first three
  kBlendUnitHalves,  // of 16-bit floats that are multiples of 2^-16 from 0 to 1: LDR ASTC's
  kMinimum,
  kMaximum,
  kTexel,   // the first slot's texel: loads, and samples of an integer format
  kGather,  // one component of each slot
  kDwords,  // each slot's word
};

// The part of a Setup that the filter needs.
struct FilterSetup {
  FilterMode mode = FilterMode::kBlend;
  bool compares = false;
  bool has_border = false;
  std::uint8_t compare_func = 0;
  std::uint8_t first_word = 0;  // the words of a texel that are read
  std::uint8_t words = 1;
  std::uint8_t filtered = 0;   // bit c: component c is worked out
  std::uint8_t unaligned = 0;  // bit c: component c moves with the low two bits of a slot's offset
  // For each of x, y, z, w: a component (in some modes a slot or a byte), kSwizzleZero or
  // kSwizzleOne.
  std::array<std::uint8_t, kComponents> selectors{0, 1, 2, 3};
  std::uint32_t one = 0;
  std::array<std::uint32_t, kComponents> border{};
  texel::TexelFormat format;
  bool shows_unread_slots = true;  // if not, they have no weight, and their words may hold anything
};

enum class Route : std::uint8_t { kZeros, kQuery, kLoad, kSampler };

// How a smaller unit divides a request: "Parts and turns" in docs/internals/pipeline.md.
struct Division {
  int part_lanes = kLanes;
  int turns = 0;                                  // 0: all components go at once
  int answer_passes = 1;                          // in each turn of a request that reads nothing
  std::array<std::uint8_t, kComponents> words{};  // of each turn, from the filter's first word

  [[nodiscard]] int parts() const { return kLanes / part_lanes; }
  [[nodiscard]] bool is_whole() const { return part_lanes == kLanes && turns == 0; }
  // A bit for each of its lanes.
  [[nodiscard]] std::uint32_t lanes_of(int part) const {
    return ((1U << part_lanes) - 1) << part * part_lanes;
  }
};

struct Setup {
  explicit Setup(const Command& command, const DatapathConfig& datapath = {});

  Op op;
  bool has_clamp;
  Route route = Route::kZeros;
  ViewState view;
  SamplerFields sampler;  // as it acts on this view
  std::array<AddressMode, 3> address_modes{};
  int max_taps = 1;
  bool lod_matters = true;     // if not, any gives the same level, filter and taps
  bool reads_nothing = false;  // every texel is the zero texel
  bool is_plain = false;       // two axes, and no border, cube, clamp or gather
  bool is_direct = false;      // direct-inl.h takes it, unless a request has an offset
  FilterSetup filter;
  Division division;

 private:
  void apply_sampler(const SamplerWords& words);
  void choose_filter(int channel);
  void choose_words();
  void prefer_bytes();
  void prefer_unit_halves();
  [[nodiscard]] bool suits_direct_sampling() const;
  void choose_turns();
};

}  // namespace texsim::datapath
