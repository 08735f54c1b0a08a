// The program's own operator new, which gives a large block whole huge pages. In a short run, the
// faults of such blocks would take a sixth of the time: a texture as it is read, and the pool that
// SystemC clears as it loads. The libraries leave their users' allocator alone.
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "support/integers.h"
#include "support/zero_pages.h"

#ifndef TEXSIM_SANITIZE
namespace {

void* allocate(std::size_t size_bytes) {
  using texsim::kHugePageBytes;
  // Beyond these, the ends of a block matter little, and rounding them all up would waste much.
  constexpr std::size_t kMostBytes = 16 * kHugePageBytes;
  constexpr std::uint64_t kMostRoundedBlocks = 8;
  static std::atomic<std::uint64_t> blocks = 0;
  if (size_bytes < kHugePageBytes || size_bytes > kMostBytes)
    return std::malloc(size_bytes == 0 ? 1 : size_bytes);
  const std::size_t rounded_bytes = texsim::divide_up(size_bytes, kHugePageBytes) * kHugePageBytes;
  auto* block = static_cast<std::uint8_t*>(std::aligned_alloc(kHugePageBytes, rounded_bytes));
  if (block != nullptr)
    texsim::prefer_huge_pages({block, blocks++ < kMostRoundedBlocks ? rounded_bytes : size_bytes});
  return block;
}

}  // namespace

void* operator new(std::size_t size_bytes) {
  while (true) {
    if (void* block = allocate(size_bytes)) return block;
    const std::new_handler handler = std::get_new_handler();
    if (handler == nullptr) throw std::bad_alloc();
    handler();
  }
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size_bytes*/) noexcept { std::free(block); }
#endif
