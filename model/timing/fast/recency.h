// Tells the kinds of miss apart as MissClassifier does, but a hit costs it a single store.
//
// A fully associative, least-recently-used cache of N lines holds the N that were used last. So
// each use gets the next serial number, and a line is in that cache if the serial of its last use
// has not fallen behind a horizon. The horizon moves on past one last use whenever a line comes in.
// The tags keep the serials of their own lines; those of evicted lines are kept here, as ghosts.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <vector>

#include "model/timing/miss_classifier.h"

namespace texsim::timing::fast {

class Recency {
 public:
  using Serial = std::uint64_t;  // 0: never used

  explicit Recency(std::uint32_t lines);

  [[nodiscard]] Serial first_serial() const { return first_; }
  // Serials stay below this until renumber().
  [[nodiscard]] Serial end_serial() const { return first_ + is_last_use_.size() - kScanBytes; }
  // Closes the gaps between the serials that still count, those of the tags' `lines` among them.
  // Their order stays, and so does the next one.
  void renumber(std::vector<Serial*> lines, Serial next);

  void hit(Serial last_use) {
    if (last_use >= horizon_) [[likely]] {
      is_last_use_[last_use - first_] = Flag::kNo;
    } else {
      take_in_again();
    }
  }
  MissKind miss(std::uint64_t tag) {
    std::uint32_t index = bucket(tag);
    while (index != 0 && ghosts_[index].tag != tag) index = ghosts_[index].older;
    if (Serial& last_use = ghosts_[index].last_use; last_use >= horizon_) {
      is_last_use_[last_use - first_] = Flag::kNo;
      last_use = 0;
      return MissKind::kConflict;
    }
    take_in();
    return seen_.insert(tag) ? MissKind::kCompulsory : MissKind::kCapacity;
  }
  void evict(std::uint64_t tag, Serial last_use) {
    // Without a branch, which the host could not predict.
    const bool counts = last_use >= horizon_;
    std::uint32_t& newest = bucket(tag);
    ghosts_[ghost_end_] = {tag, last_use, newest};
    newest += (ghost_end_ - newest) * counts;
    ghost_end_ += counts;
    if (ghost_end_ == ghosts_.size()) [[unlikely]] {
      drop_old_ghosts();
    }
  }
  // After this every line is new again.
  void clear(Serial next);

 private:
  static constexpr std::size_t kScanBytes = sizeof(std::uint64_t);

  struct Ghost {
    std::uint64_t tag = 0;
    Serial last_use = 0;
    std::uint32_t older = 0;  // in its bucket; ghost 0 ends every chain
  };

  void take_in() {
    if (vacancies_ != 0) {
      --vacancies_;
      return;
    }
    static_assert(std::endian::native == std::endian::little);
    std::uint64_t flags = 0;
    for (;; horizon_ += kScanBytes) {
      std::memcpy(&flags, &is_last_use_[horizon_ - first_], kScanBytes);
      if (flags != 0) break;
    }
    horizon_ += std::countr_zero(flags) / 8 + 1;
  }
  [[gnu::noinline]] void take_in_again() { take_in(); }
  std::uint32_t& bucket(std::uint64_t tag) {
    return buckets_[tag * 0x9E3779B97F4A7C15 >> bucket_shift_];
  }
  [[gnu::noinline]] void drop_old_ghosts();

  // Not a character type, whose stores would make the compiler load everything anew.
  enum class Flag : std::uint8_t { kNo, kYes };

  std::uint32_t lines_;
  std::uint32_t vacancies_;
  Serial first_;
  Serial horizon_;
  std::vector<Flag> is_last_use_;  // from first_ on; a serial that is yet to come is one
  std::vector<Ghost> ghosts_;
  std::size_t ghost_end_ = 1;
  std::vector<std::uint32_t> buckets_;
  int bucket_shift_;
  LineSet seen_;
};

}  // namespace texsim::timing::fast
