// Descriptor words and descriptions, as people and scripts read them.
#pragma once

#include <string>

#include "descriptors/device/view.h"
#include "descriptors/words/fields.h"
#include "support/json_writer.h"

namespace texsim::explain {

// The words, a table of their fields, and a line for anything wrong with them.
std::string descriptor_text(const ViewWords& words);
std::string descriptor_text(const SamplerWords& words);

// Whether the unit would return zeros for them, though they are not the unbound view of all zeros.
bool is_malformed(const ViewWords& words);
bool is_malformed(const SamplerWords& words);
// Whether a driver could have written them: not malformed, and with no reserved bit set.
bool is_sound(const ViewWords& words);
bool is_sound(const SamplerWords& words);

// descriptor_text() as members of the open object: "words", "fields", and where they apply
// "malformed" and "reserved_bits".
void write_descriptor(JsonWriter& json, const ViewWords& words);
void write_descriptor(JsonWriter& json, const SamplerWords& words);

// One line of JSON, as a trace holds it.
std::string view_desc_text(const AnyViewDesc& desc, Api api);
std::string view_desc_text(const View& view);
// Of one tile of a tiled resource: "128x128 texels", or "65536 bytes".
std::string tile_shape_text(const ResourceDesc& desc);
// "b g r 1"
std::string swizzle_text(const Swizzle& swizzle);
// "TEXTURE2D of BC1_UNORM, 256x256, 9 mips, ..."
std::string resource_text(const Resource& resource);

}  // namespace texsim::explain
