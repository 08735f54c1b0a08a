#include "support/zero_pages.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <new>
#include <utility>

#include "support/integers.h"

namespace texsim {
namespace {

// Less comes from the heap, since a process may have only so many mappings.
constexpr std::uint64_t kLeastMappedBytes = 1 << 20;
constexpr std::size_t kHostPageBytes = 4096;

std::size_t bytes_to_huge_page(const void* address) {
  return -reinterpret_cast<std::uintptr_t>(address) % kHugePageBytes;
}

// It starts with a huge page if it can hold one. Null if there is no room.
void* map_pages(std::size_t size_bytes) {
  const std::size_t spare_bytes = size_bytes < kHugePageBytes ? 0 : kHugePageBytes;
  const std::size_t pages_bytes = divide_up(size_bytes, kHostPageBytes) * kHostPageBytes;
  void* mapped = mmap(nullptr, pages_bytes + spare_bytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  if (spare_bytes == 0) return mapped;
  const std::size_t lead_bytes = bytes_to_huge_page(mapped);
  std::uint8_t* start = static_cast<std::uint8_t*>(mapped) + lead_bytes;
  if (lead_bytes != 0) munmap(mapped, lead_bytes);
  munmap(start + pages_bytes, spare_bytes - lead_bytes);
  return start;
}

}  // namespace

ZeroPages::ZeroPages(std::uint64_t size_bytes) {
  if (size_bytes == 0) return;
  void* bytes = size_bytes < kLeastMappedBytes ? std::calloc(size_bytes, 1) : map_pages(size_bytes);
  if (bytes == nullptr) throw std::bad_alloc();
  bytes_ = {static_cast<std::uint8_t*>(bytes), size_bytes};
}

ZeroPages::ZeroPages(const ZeroPages& other) : ZeroPages(other.bytes_.size()) {
  for (std::size_t at = 0; at < bytes_.size(); at += kHostPageBytes) {
    const auto page = other.bytes_.subspan(at, std::min(kHostPageBytes, bytes_.size() - at));
    if (std::ranges::max(page) != 0) std::ranges::copy(page, &bytes_[at]);
  }
}

ZeroPages::ZeroPages(ZeroPages&& other) noexcept : bytes_(std::exchange(other.bytes_, {})) {}

ZeroPages& ZeroPages::operator=(ZeroPages other) noexcept {
  std::swap(bytes_, other.bytes_);
  return *this;
}

ZeroPages::~ZeroPages() {
  if (bytes_.size() < kLeastMappedBytes) {
    std::free(bytes_.data());
  } else {
    munmap(bytes_.data(), bytes_.size());
  }
}

void prefer_huge_pages(std::span<std::uint8_t> bytes) {
  const std::size_t lead_bytes = bytes_to_huge_page(bytes.data());
  if (bytes.size() < lead_bytes + kHugePageBytes) return;
  // A host without them refuses, which changes nothing.
  madvise(bytes.data() + lead_bytes, (bytes.size() - lead_bytes) / kHugePageBytes * kHugePageBytes,
          MADV_HUGEPAGE);
}

}  // namespace texsim
