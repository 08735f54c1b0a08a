#include "descriptors/driver/sparse_memory.h"

#include <algorithm>
#include <cstring>

namespace texsim {

SparseMemory::Extent SparseMemory::extent(std::uint64_t address) const {
  const auto next = extents_.upper_bound(address);
  std::uint64_t gap_start = 0;
  if (next != extents_.begin()) {
    const auto& [start, pages] = *std::prev(next);
    const std::uint64_t size_bytes = pages.bytes().size();
    if (address - start < size_bytes) return {start, size_bytes, pages.bytes().data()};
    gap_start = start + size_bytes;
  }
  if (address >= kSizeBytes) return {kSizeBytes, 0 - kSizeBytes, nullptr};
  return {gap_start, (next == extents_.end() ? kSizeBytes : next->first) - gap_start, nullptr};
}

void SparseMemory::read(std::uint64_t address, std::span<std::uint8_t> out) const {
  while (!out.empty()) {
    const Extent around = extent(address);
    const std::uint64_t offset = address - around.address;
    const std::uint64_t count = std::min<std::uint64_t>(out.size(), around.size_bytes - offset);
    if (around.bytes != nullptr) {
      std::memcpy(out.data(), around.bytes + offset, count);
    } else {
      std::memset(out.data(), 0, count);
    }
    address += count;
    out = out.subspan(count);
  }
}

void SparseMemory::write(std::uint64_t address, std::span<const std::uint8_t> bytes) {
  std::copy_n(bytes.data(), bytes.size(), open(address, bytes.size()).data());
}

std::span<std::uint8_t> SparseMemory::open(std::uint64_t address, std::uint64_t size_bytes) {
  if (size_bytes == 0) return {};
  const Extent first = extent(address);
  if (first.bytes != nullptr && first.holds(address, size_bytes)) {
    return extents_.at(first.address).bytes().subspan(address - first.address, size_bytes);
  }
  // One new extent takes the place of all that the range touches.
  const Extent last = extent(address + size_bytes - 1);
  const std::uint64_t start = first.bytes != nullptr ? first.address : address;
  const std::uint64_t end =
      last.bytes != nullptr ? last.address + last.size_bytes : address + size_bytes;
  ZeroPages joined(end - start);
  for (auto old = extents_.lower_bound(start); old != extents_.end() && old->first < end;
       old = extents_.erase(old)) {
    std::ranges::copy(old->second.bytes(), &joined.bytes()[old->first - start]);
  }
  return extents_.emplace(start, std::move(joined))
      .first->second.bytes()
      .subspan(address - start, size_bytes);
}

void SparseMemory::release(std::uint64_t address, std::uint64_t size_bytes) {
  extents_.erase(extents_.lower_bound(address), extents_.lower_bound(address + size_bytes));
}

std::uint64_t SparseMemory::host_bytes(std::uint64_t address, std::uint64_t size_bytes) const {
  std::uint64_t total = 0;
  const auto end = extents_.lower_bound(address + size_bytes);
  for (auto each = extents_.lower_bound(address); each != end; ++each)
    total += each->second.bytes().size();
  return total;
}

}  // namespace texsim
