// From lowered views and samplers to descriptor fields.
#pragma once

#include <cstdint>

#include "descriptors/api/sampler_desc.h"
#include "descriptors/device/lowered_view.h"
#include "descriptors/words/fields.h"

namespace texsim {

// Resources and planes start at multiples of this, so that no cache line holds parts of two.
inline constexpr std::uint64_t kPlacementBytes = 4096;

constexpr std::uint64_t whole_placements(std::uint64_t bytes) {
  return (bytes + kPlacementBytes - 1) / kPlacementBytes * kPlacementBytes;
}

// The fields that fix the layout of one plane of a texture placed at `address`.
ViewFields plane_fields(const ResourceDesc& desc, std::uint32_t plane, std::uint64_t address,
                        bool linear);
// The addresses that a resource takes up; a tiled one's are not in memory.
std::uint64_t allocation_bytes(const ResourceDesc& desc);

// A tiled resource's address is that of its page table.
ViewFields view_fields(const LoweredView& view, std::uint64_t resource_address, bool linear);
SamplerFields sampler_fields(const SamplerDesc& desc);

}  // namespace texsim
