// Turns a random test into one of Direct3D 12 as it is written, and draws what only that Api has.
// It has random numbers of its own, so the resources and requests stay those of the seed.
#pragma once

#include <map>
#include <string>

#include "testbench/stimulus/trace/trace_writer.h"
#include "testbench/verify/random/biased_random.h"
#include "testbench/verify/random/constraints.h"

namespace texsim::random {

class D3d12Writer : public trace::TraceWriter {
 public:
  // finish() does not finish `next`.
  D3d12Writer(std::uint64_t seed, const Constraints& constraints, trace::TraceWriter& next);

 private:
  void take(Record&& record) override;
  void take(trace::RequestBatch& batch) override;
  void end() override {}

  void change(ResourceRecord& record);
  void change(ViewRecord& record);
  void change(UpdateRecord& record);
  void change_buffer_view(const ResourceDesc& buffer, ViewRecord& record);
  std::uint32_t draw_mapping();
  Box draw_box(const ResourceDesc& desc, std::uint32_t subresource);
  [[nodiscard]] bool draws(Feature feature, double chance);

  BiasedRandom rng_;
  const Constraints& constraints_;
  trace::TraceWriter& next_;
  std::map<std::string, ResourceDesc> resources_;  // as Direct3D 11.3 accepted them
};

}  // namespace texsim::random
