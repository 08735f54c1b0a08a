// Percentiles of any number of values, in bounded memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace texsim::timing {

// Values below 1024 are counted exactly, and larger ones to their 10 leading bits.
class Histogram {
 public:
  void add(std::uint64_t value) {
    if (value < exact_buckets_) [[likely]] {
      ++counts_[value];
    } else {
      add_rare(value);
    }
  }
  void add(const Histogram& other);

  // All of these are 0 when there are no values.
  [[nodiscard]] std::uint64_t count() const;
  [[nodiscard]] double mean() const;
  [[nodiscard]] std::uint64_t least() const;
  [[nodiscard]] std::uint64_t most() const;
  // The least value that `percent` of all the values do not exceed.
  [[nodiscard]] std::uint64_t percentile(std::uint32_t percent) const;

 private:
  static constexpr int kKeptBits = 10;

  void add_rare(std::uint64_t value);

  std::vector<std::uint64_t> counts_;
  std::size_t exact_buckets_ = 0;  // of counts_
  // Of the values that are not counted exactly.
  std::uint64_t large_sum_ = 0;
  std::uint64_t least_large_ = ~std::uint64_t{0};
  std::uint64_t most_large_ = 0;
};

}  // namespace texsim::timing
