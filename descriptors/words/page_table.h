// The page table of a tiled resource: docs/reference/memory-layout.md.
#pragma once

#include <cstdint>

#include "descriptors/api/tile_region.h"
#include "descriptors/words/layout.h"

namespace texsim {

// An entry is the page's address in memory over kTileBytes, little-endian.
using PageEntry = std::uint32_t;
inline constexpr PageEntry kUnmappedPage = 0;
inline constexpr int kPageTableAlignmentBits = 20;

// Where the entry lies of the page that holds `address`, which counts from the resource's start.
constexpr std::uint64_t page_entry_address(std::uint32_t page_table_mib, std::uint64_t address) {
  return ((std::uint64_t{page_table_mib} << kPageTableAlignmentBits) +
          (address >> kTileBits) * sizeof(PageEntry)) &
         kAddressMask;
}

constexpr std::uint64_t mapped_address(PageEntry entry, std::uint64_t address) {
  return (std::uint64_t{entry} << kTileBits) + address % kTileBytes;
}

}  // namespace texsim
