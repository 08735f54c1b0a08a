#include "model/timing/fast/recency.h"

#include <algorithm>
#include <utility>

namespace texsim::timing::fast {

// Each has room for several times the lines, so that tidying it is rare.
Recency::Recency(std::uint32_t lines)
    : lines_(lines),
      vacancies_(lines),
      first_(1),
      horizon_(first_),
      is_last_use_(16384 + 16 * std::size_t{lines}, Flag::kYes),
      ghosts_(2 * std::size_t{lines} + 64),
      buckets_(8 * std::bit_ceil(lines)),
      bucket_shift_(64 - std::countr_zero(buckets_.size())) {}

void Recency::renumber(std::vector<Serial*> lines, Serial next) {
  for (std::size_t i = 1; i < ghost_end_; ++i) lines.push_back(&ghosts_[i].last_use);
  std::erase_if(lines, [this](const Serial* serial) { return *serial < horizon_; });
  std::ranges::sort(lines, {}, [](const Serial* serial) { return *serial; });
  first_ = horizon_ = next - lines.size();
  for (std::size_t i = 0; i < lines.size(); ++i) *lines[i] = first_ + i;
  std::ranges::fill(is_last_use_, Flag::kYes);
}

void Recency::clear(Serial next) {
  horizon_ = next;
  vacancies_ = lines_;
  seen_.clear();
}

void Recency::drop_old_ghosts() {
  std::size_t end = 1;
  for (std::size_t i = 1; i < ghost_end_; ++i) {
    ghosts_[end] = ghosts_[i];
    end += ghosts_[i].last_use >= horizon_ ? 1 : 0;
  }
  ghost_end_ = end;
  std::ranges::fill(buckets_, 0);
  for (std::uint32_t i = 1; i < end; ++i) {
    ghosts_[i].older = std::exchange(bucket(ghosts_[i].tag), i);
  }
}

}  // namespace texsim::timing::fast
