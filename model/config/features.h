// What the `datapath` keys leave out of a unit: docs/reference/sizes.md.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "descriptors/formats/formats.h"
#include "descriptors/words/fields.h"
#include "model/config/config.h"

namespace texsim {

// Each gives the key whose value leaves the thing out, or is empty if the unit has it.
std::string_view key_against(const DatapathConfig& datapath, ViewDimension dimension);
std::string_view key_against(const DatapathConfig& datapath, Format format);
std::string_view key_against(const DatapathConfig& datapath, Op op);
std::string_view key_against(const DatapathConfig& datapath, Reduction reduction);
// For a request that its view takes. `has_clamp` is the request's.
std::string_view key_against(const DatapathConfig& datapath, Op op, const ViewFields& view,
                             const SamplerFields& sampler, bool has_clamp = false);

// The same as a message.
std::optional<std::string> why_left_out(const Config& config, Op op, const ViewWords& view,
                                        const SamplerWords& sampler, bool has_clamp = false);

// The lanes that the unit works on at a time, for such a view: 1, 2 or 4.
std::uint32_t lanes_in_part(const DatapathConfig& datapath, ViewDimension dimension);

}  // namespace texsim
