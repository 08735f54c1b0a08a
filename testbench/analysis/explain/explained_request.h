// The request that is being explained, with the view and the sampler that it reads.
#pragma once

#include <array>
#include <string>

#include "descriptors/driver/sparse_memory.h"
#include "testbench/harness/simulator/observer.h"

namespace texsim::explain {

struct ExplainedRequest {
  const View* view = nullptr;  // null: unbound
  SamplerDesc sampler;
  Request request;
  RequestForm form;
  ViewWords view_words{};
  SamplerWords sampler_words{};
  const SparseMemory* memory = nullptr;  // with the page table, if the resource is tiled
};

// A lane's result as numbers, which hold every float and every 32-bit integer.
using Values = std::array<double, kComponents>;

Values values_of(const LaneResult& result, ValueType type);
// "(0.5, 0, 0, 1)"
std::string values_text(const Values& values);

}  // namespace texsim::explain
