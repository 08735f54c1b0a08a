// The shaders in front of an RTL cluster: they offer it requests, and put the responses back in
// order. For a cluster without a dispatcher they also hand the requests out. They then follow
// "Several units" in docs/internals/pipeline.md, and share with the model only the policy that
// names a unit.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "model/policy/registry.h"
#include "model/timing/port_stalls.h"
#include "testbench/harness/verilated/unit.h"

namespace texsim::verilated {

class ClusterShaders {
 public:
  struct Answer {
    Response response;
    std::uint64_t cycle;
  };
  struct Handshakes {
    bool accepted = false;
    bool answered = false;
    const char* fault = nullptr;  // what the cluster did wrong
  };

  ClusterShaders(const Config& config, std::uint64_t stall_seed);

  [[nodiscard]] bool has_room() const {
    return has_dispatcher() ? shaders_[0].waiting.empty() : requests_.size() < window_;
  }
  // It may be offered in the next cycle that is run.
  void hand_out(const Command& command);
  // The first cycle from `cycle` on in which a unit has or may be offered a request.
  [[nodiscard]] std::uint64_t next_busy_cycle(std::uint64_t cycle) const;

  // The ports stay where they are.
  std::span<MemberPorts> drive(std::uint64_t cycle);
  Handshakes observe(std::uint64_t cycle);
  // The oldest request's, once it is there.
  std::optional<Answer> take_answer();

 private:
  struct Handed {
    Command command;  // its descriptors are the two below
    ViewWords view;
    SamplerWords sampler;
    std::optional<Answer> answer;
  };
  struct Shader {
    timing::PortStalls request_stalls, response_stalls, address_stalls, data_stalls;
    std::deque<Handed*> waiting;
    std::deque<Handed*> inside;
  };

  [[nodiscard]] bool has_dispatcher() const { return dispatch_.requests_per_cycle != 0; }
  void fit_to_dispatcher(Command& command) const;

  DispatchConfig dispatch_;
  std::size_t window_;
  policy::Chosen<policy::Dispatch> policy_;
  std::deque<Handed> requests_;  // in the order of the trace
  std::vector<Shader> shaders_;
  std::vector<std::uint32_t> open_requests_;  // without a dispatcher
  std::vector<MemberPorts> ports_;
};

}  // namespace texsim::verilated
