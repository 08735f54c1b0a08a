// Steps that make one record of a failing trace plainer. They aim at a point-sampled `sample_l` of
// a small 2D texture in R8G8B8A8_UNORM, so that whatever else survives is a clue to the cause.
#pragma once

#include "testbench/verify/regress/failing_trace.h"

namespace texsim::regress {

inline constexpr Format kPlainFormat = Format::kR8G8B8A8Unorm;

// Each does nothing to a record of another kind. Ids must be unique.
void simplify_request(FailingTrace& failing, std::size_t index);
void simplify_sampler(FailingTrace& failing, std::size_t index);
void simplify_view(FailingTrace& failing, std::size_t index);
void simplify_resource(FailingTrace& failing, std::size_t index);
// Makes a tiled resource an ordinary one, and drops its mappings, which all come after it.
void simplify_tiling(FailingTrace& failing, std::size_t index);

// Fills a texture with one of the texels or blocks that the trace reads. It plays the trace on the
// golden sampler, in this process.
void simplify_contents(FailingTrace& failing, std::size_t index);

}  // namespace texsim::regress
