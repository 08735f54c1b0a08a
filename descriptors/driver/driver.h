// What a GPU driver does: places resources in memory, tiles their contents and packs descriptors.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "descriptors/device/device.h"
#include "descriptors/driver/sparse_memory.h"
#include "descriptors/words/address_range.h"
#include "descriptors/words/command.h"

namespace texsim {

// Where a driver places its first resource, unless it is told otherwise.
inline constexpr std::uint64_t kFirstDriverAddress = std::uint64_t{1} << 20;

struct Tile;

enum class Tiling : std::uint8_t { kTiled, kLinear };

// Fills a span with the next bytes of a texture's tightly packed contents.
using ContentsReader = std::function<void(std::span<std::uint8_t>)>;

class Driver {
 public:
  // Without `tile_contents` memory has only page tables: those, addresses and words are all that a
  // run needs when no engine reads a texel from memory.
  explicit Driver(bool tile_contents = true, Tiling tiling = Tiling::kTiled,
                  std::uint64_t first_address = kFirstDriverAddress)
      : tile_contents_(tile_contents), tiling_(tiling), next_address_(first_address) {}

  // Places a resource and tiles the contents that it has. E_OUTOFMEMORY if addresses or the
  // host's memory run out. No address is used twice, so loading needs no invalidation. Load a pool
  // before what is mapped to it.
  Verdict load(const std::shared_ptr<const Resource>& resource);
  // The same for a texture that is not a tiled resource, and whose contents are to be nowhere but
  // in memory. It reads all of them, or none.
  Verdict load_from(const std::shared_ptr<const Resource>& resource, const ContentsReader& read);
  // Tiles a subresource again, after Resource::update. Drain first, and invalidate after.
  void update(const Resource& resource, std::uint32_t subresource);
  // The same after Resource::update_box. Returns the memory that the box lies in.
  std::vector<AddressRange> update_box(const Resource& resource, std::uint32_t subresource,
                                       const Box& box);

  // Writes the region's entries of the page table again, after Resource::map_tiles, and returns
  // their memory. Drain first, and invalidate after.
  std::vector<AddressRange> map_tiles(const Resource& resource, const TileRegion& region);

  // Host memory of the resources that nobody holds any longer. Drain before releasing it. Neither
  // call takes longer for the resources that live.
  [[nodiscard]] std::uint64_t unused_bytes() const;
  void release_unused();

  // The resource must have been loaded. That of a tiled one is its page table's.
  [[nodiscard]] std::uint64_t address(const Resource& resource) const;
  // The address after the last that its views need: for a tiled one, in its own addresses, its page
  // table or the tiles mapped to it so far.
  [[nodiscard]] std::uint64_t end_address(const Resource& resource) const;
  // The memory that update() writes: one range a plane, or a mapped tile.
  [[nodiscard]] std::vector<AddressRange> ranges(const Resource& resource,
                                                 std::uint32_t subresource) const;
  [[nodiscard]] ViewWords view_words(const View& view) const;
  // The same for a view of any API. An unbound one gives zeros, which the unit reads as unbound.
  [[nodiscard]] ViewWords lowered_view_words(const LoweredView& view) const;
  // The description must be one that a Device accepts.
  [[nodiscard]] static SamplerWords sampler_words(const SamplerDesc& desc);

  [[nodiscard]] const SparseMemory& memory() const { return memory_; }

 private:
  struct Allocation {
    const Resource* resource = nullptr;  // its key in addresses_; it may be gone
    std::uint64_t size_bytes = 0;
    std::uint64_t end_address = 0;
  };

  void open_if_small(const Resource& resource);
  // Without a reader, from the resource's own contents.
  void tile(const Resource& resource, std::uint32_t subresource, const ContentsReader& read = {});
  void write_buffer(const Resource& buffer, std::uint64_t first_byte, std::uint64_t end_byte);
  AddressRange write_page_entry(const Resource& resource, const Tile& tile);
  std::vector<AddressRange> update_pools(const Resource& resource, std::uint32_t subresource,
                                         const Box& elements);

  bool tile_contents_;
  Tiling tiling_;
  std::uint64_t next_address_;
  std::map<std::uint64_t, Allocation> allocations_;  // by address
  // A new resource may live where a dead one did on the host; loading it replaces the entry.
  std::map<const Resource*, std::uint64_t> addresses_;
  // The addresses of the allocations whose resources are gone.
  std::shared_ptr<Departures> departures_ = std::make_shared<Departures>();
  SparseMemory memory_;
};

}  // namespace texsim
