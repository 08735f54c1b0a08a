// Which tiled resources and tile pools Direct3D's tier 2 accepts.
#pragma once

#include "descriptors/api/resource_desc.h"
#include "descriptors/device/reasons.h"

namespace texsim {

// Follows the rules for any resource: it looks at the mips only if `reasons` is still empty.
void check_tile_flags(Api api, const ResourceDesc& desc, Reasons& reasons);

// Neither a tiled resource nor a pool may be created with contents.
Verdict check_initial_contents(const ResourceDesc& desc);

}  // namespace texsim
