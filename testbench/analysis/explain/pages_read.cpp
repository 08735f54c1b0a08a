#include "testbench/analysis/explain/pages_read.h"

#include <fmt/core.h>

#include <algorithm>

#include "descriptors/driver/pages.h"
#include "testbench/analysis/explain/text_table.h"

namespace texsim::explain {

std::optional<std::uint64_t> PagesRead::in_memory(std::uint64_t address) const {
  const PageEntry entry = read_page_entry(memory_, page_table_mib_, address);
  if (entry == kUnmappedPage) return std::nullopt;
  return mapped_address(entry, address);
}

std::string PagesRead::add(std::uint64_t address, const Tile& tile) {
  tiles_.emplace(address >> kTileBits, tile);
  return fmt::format("page {}", address >> kTileBits);
}

// In the numbers that `map_tiles` takes.
std::string PagesRead::tile_text(const Tile& tile) const {
  if (resource_.is_buffer()) return std::to_string(tile.x);
  const TileLayout& layout = resource_.tile_mappings()->layout();
  if (!layout.is_packed(tile.subresource)) {
    return fmt::format("({}, {}) of subresource {}", tile.x, tile.y, tile.subresource);
  }
  return fmt::format("{} of the packed mips",
                     std::ranges::find(layout.tail(), tile) - layout.tail().begin());
}

std::string PagesRead::text() const {
  if (tiles_.empty()) return {};
  TextTable table;
  table.add({"page", "tile", "entry at", "entry", "mapped to"});
  for (const auto& [page, tile] : tiles_) {
    const std::uint64_t address = page << kTileBits;
    const PoolTile* mapped = resource_.tile_mappings()->find(tile);
    table.add({std::to_string(page), tile_text(tile),
               fmt::format("{:#x}", page_entry_address(page_table_mib_, address)),
               fmt::format("{:#x}", read_page_entry(memory_, page_table_mib_, address)),
               mapped == nullptr
                   ? "nothing"
                   : fmt::format("tile {} of its pool", mapped->offset_bytes / kTileBytes)});
  }
  return table.text();
}

}  // namespace texsim::explain
