#include "model/datapath/scalar_fetch.h"

#include <bit>
#include <cstring>

#include "descriptors/driver/sparse_memory.h"
#include "descriptors/words/page_table.h"
#include "model/datapath/lines.h"

namespace texsim::datapath {
namespace {

// One word of a slot that is read.
struct SlotWord {
  const Pack& pack;
  std::size_t index;  // among the group's words
  int corner;
  int lane;              // of the pack
  std::uint64_t offset;  // in the view
};

// `read` gives each SlotWord's value.
template <typename Read>
void fetch_each(const Work& work, const Group& group, CornerInts* words, const Read& read) {
  std::size_t index = 0;
  const auto fetch_word = [&](const Pack& pack, const Footprint& footprint, int word_bytes) {
    for (int lane = 0; lane < kPackLanes; ++lane) {
      for (int corner = 0; corner < kCorners; ++corner) {
        words[index][corner][lane] =
            footprint.offset[corner][lane] < 0
                ? 0
                : read(SlotWord{pack, index, corner, lane,
                                footprint.whole_offset(corner, lane, group.has_scalar_addresses) +
                                    word_bytes});
      }
    }
  };
  for (const Pack& pack : work.packs_of(group)) {
    for (const Footprint& footprint : work.footprints_of(pack)) {
      for (int word = 0; word < group.filter.words; ++word, ++index) {
        fetch_word(pack, footprint, 4 * (group.filter.first_word + word));
      }
    }
  }
}

std::uint32_t word_at(const std::uint8_t* bytes) {
  std::uint32_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

// Reads a few bytes at a time, and remembers the extent of the last.
class NearbyReader {
 public:
  explicit NearbyReader(const SparseMemory& memory) : memory_(memory) {}

  // They are valid until the next call.
  const std::uint8_t* bytes(std::uint64_t address, std::uint32_t count) {
    if (!extent_.holds(address, count)) extent_ = memory_.extent(address);
    if (extent_.holds(address, count)) {
      return extent_.bytes != nullptr ? extent_.bytes + (address - extent_.address) : kZeros.data();
    }
    memory_.read(address, std::span(spare_).first(count));
    return spare_.data();
  }

 private:
  using Bytes = std::array<std::uint8_t, texel::kMostBlockBytes>;
  static constexpr Bytes kZeros{};

  const SparseMemory& memory_;
  SparseMemory::Extent extent_;
  Bytes spare_{};
};

}  // namespace

void fetch_scattered(const Work& work, const Group& group, const ViewState& view,
                     const SparseMemory& memory, BlocksByContent& blocks, CornerInts* words,
                     UnmappedLanes* unmapped) {
  const texel::Codec& codec = view.codec();
  const bool has_blocks = codec.kind != DecodeKind::kNone;
  NearbyReader texels(memory);
  NearbyReader page_table(memory);
  fetch_each(work, group, words, [&](const SlotWord& slot) -> std::uint32_t {
    std::uint64_t address =
        to_memory_address(codec, view.cache_address(slot.offset)) & ~std::uint64_t{3};
    if (group.is_tiled) {
      const PageEntry entry = word_at(page_table.bytes(
          page_entry_address(view.fields.page_table_mib, address) & view.memory_mask,
          sizeof(PageEntry)));
      if (entry == kUnmappedPage) {
        if (unmapped != nullptr) {
          unmapped[slot.pack.commands[slot.lane / kLanes]] |= 1U << slot.lane % kLanes;
        }
        return 0;
      }
      address = mapped_address(entry, address) & view.memory_mask;
    }
    return has_blocks ? blocks.word(codec, texels.bytes(address, codec.block_bytes), slot.offset)
                      : word_at(texels.bytes(address, 4));
  });
}

void fetch_copied_by_slot(const Work& work, const Group& group, const SlotOffsets* copy_offsets,
                          const Plan& plan, const PlanOptions& options, BlocksByContent& blocks,
                          CornerInts* words) {
  const texel::Codec& codec = texel::codec_of(group.filter.format.decode);
  const bool has_blocks = options.lines_hold_blocks && codec.kind != DecodeKind::kNone;
  const int line_shift = std::countr_zero(options.line_bytes);
  fetch_each(work, group, words, [&](const SlotWord& slot) -> std::uint32_t {
    const std::uint32_t copy_offset = copy_offsets[slot.index][kCorners * slot.lane + slot.corner];
    const std::uint32_t access = copy_offset >> line_shift;
    const std::uint32_t copy = group.is_tiled ? plan.copy_number(access) : access;
    if (copy == Plan::kUnmapped) return 0;
    const std::uint8_t* bytes = plan.line_copy(copy) + (copy_offset & (options.line_bytes - 1));
    return has_blocks ? blocks.word(codec, bytes, slot.offset) : word_at(bytes);
  });
}

}  // namespace texsim::datapath
