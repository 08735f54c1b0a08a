// What a GPU driver does: places resources in memory, tiles their contents and packs descriptors.
#pragma once

#include <cstdint>
#include <map>
#include <memory>

#include "descriptors/device/device.h"
#include "descriptors/driver/sparse_memory.h"
#include "descriptors/words/command.h"

namespace texsim {

class Driver {
 public:
  // Without `tile_contents` memory stays empty: addresses and words are all that a run needs when
  // no engine reads a texel from memory.
  explicit Driver(bool tile_contents = true) : tile_contents_(tile_contents) {}

  // Places a resource and tiles the contents that it has. E_OUTOFMEMORY if addresses run out.
  // No address is used twice, so loading needs no invalidation.
  Verdict load(const std::shared_ptr<const Resource>& resource);
  // Tiles a subresource again, after Resource::update. Drain first, and invalidate after.
  void update(const Resource& resource, std::uint32_t subresource);

  // Host memory of the resources that nobody holds any longer. Drain before releasing it.
  [[nodiscard]] std::uint64_t unused_bytes() const;
  void release_unused();

  // The resource must have been loaded.
  [[nodiscard]] std::uint64_t address(const Resource& resource) const;
  [[nodiscard]] ViewWords view_words(const View& view) const;
  // The description must be one that a Device accepts.
  [[nodiscard]] static SamplerWords sampler_words(const SamplerDesc& desc);

  [[nodiscard]] const SparseMemory& memory() const { return memory_; }

 private:
  struct Allocation {
    std::uint64_t address = 0;
    std::uint64_t size_bytes = 0;
  };
  using Owner = std::weak_ptr<const Resource>;

  bool tile_contents_;
  SparseMemory memory_;
};

}  // namespace texsim
