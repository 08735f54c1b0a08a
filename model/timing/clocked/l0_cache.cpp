#include "model/timing/clocked/l0_cache.h"

#include <cstring>

#include "descriptors/words/layout.h"

namespace texsim::timing::clocked {
namespace {

// Above any address of memory.
constexpr int kL0PartShift = 48;

}  // namespace

L0Cache::L0Cache(const Config& config)
    : sector_bytes_(config.l1.fill_bytes()),
      tags_(Config{}, {.ways = config.l0.size_bytes / kL0LineBytes}),
      blocks_(tags_.lines()) {}

// A tag is the block's address, plus which part it is where the decoded block takes several lines.
std::uint32_t L0Cache::look_up(OpenRequest& request, const PassLines& lines, std::uint32_t access,
                               std::vector<L0Use>& uses) {
  const texel::Codec& codec = *request.view->codec;
  const std::uint32_t decoded_bytes = codec.block_width * codec.block_height * codec.texel_bytes();
  std::uint32_t misses = 0;
  for (std::uint32_t index = 0, left = lines.accesses[access].blocks; left != 0; ++index) {
    if (!lines.block_masks[access][index]) continue;
    --left;
    const std::uint32_t offset_bytes = index * codec.block_bytes;
    const std::uint64_t tag = line_tag(lines.accesses[access].line * sector_bytes_ + offset_bytes,
                                       static_cast<TagKind>(codec.kind));
    const TagArray::Lookup first = tags_.access(0, tag);
    std::shared_ptr<L0Block>& block = blocks_[first.entry];
    bool hit = first.hit && !block->failed;
    for (std::uint32_t part = 1; part * kL0LineBytes < decoded_bytes; ++part) {
      hit &= tags_.access(0, tag | std::uint64_t{part} << kL0PartShift).hit;
    }
    if (!hit) {
      ++misses;
      block = std::allocate_shared<L0Block>(std::pmr::polymorphic_allocator<L0Block>(&memory_));
      block->producer = &request;
    } else if (block->producer != nullptr && block->producer != &request) {
      block->waiting.push_back(&request);
      ++request.awaited;
    }
    const std::size_t copy_offset = std::size_t{access} * sector_bytes_ + offset_bytes;
    uses.push_back({block, lines.copies != nullptr ? lines.copies + copy_offset : nullptr, !hit});
  }
  return misses;
}

void L0Cache::transfer(Beat& beat, Counters& counters) {
  OpenRequest& request = *beat.request;
  const std::size_t block_bytes = request.view->codec->block_bytes;
  for (const L0Use& use : beat.l0_uses) {
    L0Block& block = *use.block;
    ++counters.l0_accesses;
    if (use.is_miss) {
      ++counters.l0_misses;
      if (use.copy != nullptr) std::memcpy(block.stored.data(), use.copy, block_bytes);
      block.producer = nullptr;
      block.failed = request.failed;
      for (OpenRequest* waiting : block.waiting) --waiting->awaited;
    } else {
      if (use.copy != nullptr) std::memcpy(use.copy, block.stored.data(), block_bytes);
      request.failed |= block.failed;
    }
  }
  beat.l0_uses.clear();
}

void L0Cache::invalidate(const TouchedLines* lines) {
  tags_.drop_if([&](std::uint64_t tag) {
    return lines == nullptr || lines->covers((tag & kAddressMask) / sector_bytes_);
  });
}

}  // namespace texsim::timing::clocked
