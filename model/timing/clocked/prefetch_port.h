// Lets a prefetcher see a beat's accesses, and add reads to the beat's own.
#pragma once

#include <span>

#include "model/timing/clocked/l1_cache.h"

namespace texsim::timing::clocked {

class BeatPrefetches final : public policy::PrefetchPort {
 public:
  static constexpr std::uint32_t kMostLines = 16;

  BeatPrefetches(L1Cache& l1, Beat& beat, const PassLines& lines, std::uint32_t line_bytes)
      : l1_(l1),
        beat_(beat),
        lines_(lines),
        view_(lines.view),
        codec_(texel::codec_of(decode_kind(lines.tag_kind))),
        line_bytes_(line_bytes) {}

  void ask(policy::Prefetcher& prefetcher, std::span<const policy::L1Access> accesses) {
    for (const policy::L1Access& access : accesses) {
      line_ = access.line;
      in_view_ = lines_.line_in_view(line_);
      prefetcher.on_access(access, *this);
    }
  }

  [[nodiscard]] std::optional<std::uint64_t> neighbor(int right, int down) const override {
    return view_ != nullptr ? in_memory(view_->map.neighbor(in_view_, codec_, right, down))
                            : std::nullopt;
  }
  [[nodiscard]] std::optional<std::uint64_t> next_mip() const override {
    return view_ != nullptr ? in_memory(view_->map.next_mip(in_view_, codec_)) : std::nullopt;
  }
  // Memory beyond the texture may get contents without an invalidation, or not answer at all.
  void prefetch(std::uint64_t line) override {
    const bool is_safe = view_ != nullptr
                             ? is_in_reach(line_, line) &&
                                   view_->map.is_beside(in_view_, in_view_ + line - line_, codec_)
                             : line <= kAddressMask / line_bytes_;
    if (is_safe && taken_ < kMostLines && l1_.prefetch(beat_, lines_, line)) ++taken_;
  }

 private:
  // A prefetcher has no TLB, so in a tiled resource it stays within the page.
  [[nodiscard]] bool is_in_reach(std::uint64_t line, std::uint64_t other) const {
    return lines_.translated == nullptr || lines_.translated->share_a_page(line, other);
  }
  [[nodiscard]] std::optional<std::uint64_t> in_memory(std::optional<std::uint64_t> in_view) const {
    if (!in_view || !is_in_reach(in_view_, *in_view)) return std::nullopt;
    return line_ + *in_view - in_view_;
  }

  L1Cache& l1_;
  Beat& beat_;
  const PassLines& lines_;
  const ViewFacts* view_;  // null for a `read` record
  const texel::Codec& codec_;
  std::uint32_t line_bytes_;
  std::uint64_t line_ = 0;     // the access that the prefetcher is being told of
  std::uint64_t in_view_ = 0;  // the same, as the view's map counts it
  std::uint32_t taken_ = 0;
};

}  // namespace texsim::timing::clocked
