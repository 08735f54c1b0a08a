#include "model/timing/histogram.h"

#include <algorithm>
#include <bit>
#include <numeric>

namespace texsim::timing {

void Histogram::add_rare(std::uint64_t value) {
  const int dropped_bits = std::bit_width(value >> kKeptBits);
  const std::size_t bucket = (dropped_bits << (kKeptBits - 1)) + (value >> dropped_bits);
  if (bucket >= counts_.size()) {
    counts_.resize(bucket + 1);
    exact_buckets_ = std::min(counts_.size(), std::size_t{1} << kKeptBits);
  }
  ++counts_[bucket];
  if (dropped_bits == 0) return;
  large_sum_ += value;
  least_large_ = std::min(least_large_, value);
  most_large_ = std::max(most_large_, value);
}

void Histogram::add(const Histogram& other) {
  counts_.resize(std::max(counts_.size(), other.counts_.size()));
  for (std::size_t i = 0; i < other.counts_.size(); ++i) counts_[i] += other.counts_[i];
  exact_buckets_ = std::max(exact_buckets_, other.exact_buckets_);
  large_sum_ += other.large_sum_;
  least_large_ = std::min(least_large_, other.least_large_);
  most_large_ = std::max(most_large_, other.most_large_);
}

std::uint64_t Histogram::count() const {
  return std::accumulate(counts_.begin(), counts_.end(), std::uint64_t{0});
}

double Histogram::mean() const {
  std::uint64_t sum = large_sum_;
  for (std::size_t value = 0; value < exact_buckets_; ++value) sum += value * counts_[value];
  return counts_.empty() ? 0 : static_cast<double>(sum) / static_cast<double>(count());
}

std::uint64_t Histogram::least() const {
  for (std::size_t value = 0; value < exact_buckets_; ++value) {
    if (counts_[value] != 0) return value;
  }
  return counts_.empty() ? 0 : least_large_;
}

// The last bucket is never empty.
std::uint64_t Histogram::most() const {
  return most_large_ != 0 || counts_.empty() ? most_large_ : counts_.size() - 1;
}

std::uint64_t Histogram::percentile(std::uint32_t percent) const {
  const std::uint64_t rank = (count() * percent + 99) / 100;
  std::uint64_t passed = 0;
  for (std::size_t bucket = 0; bucket < counts_.size(); ++bucket) {
    passed += counts_[bucket];
    if (passed < rank) continue;
    const std::size_t dropped_bits = std::max<std::size_t>(bucket >> (kKeptBits - 1), 1) - 1;
    return std::max((bucket - (dropped_bits << (kKeptBits - 1))) << dropped_bits, least());
  }
  return 0;
}

}  // namespace texsim::timing
