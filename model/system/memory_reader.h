// Reads a SparseMemory quickly, by remembering the extent of the last read.
#pragma once

#include <cstring>

#include "descriptors/driver/sparse_memory.h"

namespace texsim::system {

class MemoryReader {
 public:
  explicit MemoryReader(const SparseMemory& contents) : contents_(contents) {}

  void read(std::uint64_t address, std::span<std::uint8_t> out) {
    if (!extent_.holds(address, out.size())) extent_ = contents_.extent(address);
    if (extent_.bytes != nullptr && extent_.holds(address, out.size())) {
      const std::uint8_t* bytes = extent_.bytes + (address - extent_.address);
      // With a constant size the usual line is copied without a call.
      if (out.size() == kUsualBytes) {
        std::memcpy(out.data(), bytes, kUsualBytes);
      } else {
        std::memcpy(out.data(), bytes, out.size());
      }
    } else {
      contents_.read(address, out);
    }
  }
  // Has the host fetch the byte into its own cache.
  void prefetch(std::uint64_t address) {
    if (!ahead_.holds(address, 1)) ahead_ = contents_.extent(address);
    if (ahead_.bytes != nullptr) __builtin_prefetch(ahead_.bytes + (address - ahead_.address));
  }
  // Must come between a change of the contents and the next read.
  void forget() { extent_ = ahead_ = {}; }

 private:
  static constexpr std::size_t kUsualBytes = 64;

  const SparseMemory& contents_;
  SparseMemory::Extent extent_;
  SparseMemory::Extent ahead_;  // of the last prefetch
};

}  // namespace texsim::system
