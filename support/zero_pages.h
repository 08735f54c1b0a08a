// Bytes that start as zeros, of which the host keeps only the pages that are written.
#pragma once

#include <cstdint>
#include <span>

namespace texsim {

class ZeroPages {
 public:
  // Both throw std::bad_alloc.
  explicit ZeroPages(std::uint64_t size_bytes);
  ZeroPages(const ZeroPages& other);
  ZeroPages(ZeroPages&& other) noexcept;
  ZeroPages& operator=(ZeroPages other) noexcept;
  ~ZeroPages();

  [[nodiscard]] std::span<std::uint8_t> bytes() { return bytes_; }
  [[nodiscard]] std::span<const std::uint8_t> bytes() const { return bytes_; }

 private:
  std::span<std::uint8_t> bytes_;
};

inline constexpr std::size_t kHugePageBytes = 2 << 20;

// For memory of which nearly all is about to be written: the host may then take one fault for each
// 2 MiB, not 512.
void prefer_huge_pages(std::span<std::uint8_t> bytes);

}  // namespace texsim
