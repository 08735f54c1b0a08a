#include "testbench/harness/verilated/cluster_shaders.h"

#include <algorithm>

namespace texsim::verilated {

ClusterShaders::ClusterShaders(const Config& config, std::uint64_t stall_seed)
    : dispatch_(config.dispatch),
      window_(std::size_t{config.units} * config.dispatch.queue_depth),
      policy_(policy::make_dispatch(config)),
      open_requests_(config.units),
      ports_(config.units) {
  using enum timing::PortStalls::Port;
  for (std::uint32_t unit = 0; unit < config.units; ++unit) {
    shaders_.push_back({.request_stalls = {stall_seed, unit, kRequest},
                        .response_stalls = {stall_seed, unit, kResponse},
                        .address_stalls = {stall_seed, unit, kReadAddress},
                        .data_stalls = {stall_seed, unit, kReadData}});
  }
}

void ClusterShaders::hand_out(const Command& command) {
  Handed& handed = requests_.emplace_back(Handed{command, *command.view, *command.sampler});
  handed.command.view = &handed.view;
  handed.command.sampler = &handed.sampler;
  const auto units = static_cast<std::uint32_t>(shaders_.size());
  std::uint32_t port = 0;
  if (has_dispatcher()) {
    fit_to_dispatcher(handed.command);
  } else if (command.unit >= 0) {
    port = command.unit % units;
  } else {
    port = policy_.checked(
        policy_->unit({command.pixel_x, command.pixel_y, command.view_serial, open_requests_}),
        units, "unit");
  }
  shaders_[port].waiting.push_back(&handed);
  if (!has_dispatcher()) ++open_requests_[port];
}

// A number that is too large for its port gives way to one that means the same unit.
void ClusterShaders::fit_to_dispatcher(Command& command) const {
  constexpr std::int32_t kLargestUnit = 3;
  constexpr std::int32_t kLargestPixel = 0xFFFF;
  const auto units = static_cast<std::int32_t>(shaders_.size());
  if (command.unit > kLargestUnit) command.unit %= units;
  for (std::int32_t* pixel : {&command.pixel_x, &command.pixel_y}) {
    if (dispatch_.policy == Dispatching::kRoundRobin) *pixel = -1;
    if (*pixel > kLargestPixel) *pixel %= units * static_cast<std::int32_t>(dispatch_.tile_pixels);
  }
}

std::uint64_t ClusterShaders::next_busy_cycle(std::uint64_t cycle) const {
  std::uint64_t earliest = timing::kNever;
  for (const Shader& shader : shaders_) {
    if (!shader.inside.empty()) return cycle;
    if (shader.waiting.empty()) continue;
    earliest = std::min(earliest, shader.waiting.front()->command.earliest_cycle);
  }
  return earliest == timing::kNever ? cycle : std::max(cycle, earliest);
}

std::span<MemberPorts> ClusterShaders::drive(std::uint64_t cycle) {
  for (std::size_t unit = 0; unit < shaders_.size(); ++unit) {
    const Shader& shader = shaders_[unit];
    MemberPorts& ports = ports_[unit];
    ports.stall_request = shader.request_stalls.stalls(cycle);
    // An offer stands until it is taken.
    if (ports.request == nullptr && !shader.waiting.empty()) {
      const Command& next = shader.waiting.front()->command;
      if (next.earliest_cycle <= cycle && (has_dispatcher() || !ports.stall_request))
        ports.request = &next;
    }
    ports.rsp_ready = !shader.response_stalls.stalls(cycle);
    ports.stall_address = shader.address_stalls.stalls(cycle);
    ports.stall_data = shader.data_stalls.stalls(cycle);
  }
  return ports_;
}

ClusterShaders::Handshakes ClusterShaders::observe(std::uint64_t cycle) {
  Handshakes seen;
  for (std::size_t unit = 0; unit < shaders_.size(); ++unit) {
    Shader& shader = shaders_[unit];
    MemberPorts& ports = ports_[unit];
    if (ports.rsp_valid && ports.rsp_ready) {
      if (shader.inside.empty()) return {.fault = "gave a response to no request"};
      shader.inside.front()->answer = {ports.response, cycle};
      shader.inside.pop_front();
      if (!has_dispatcher()) --open_requests_[unit];
      seen.answered = true;
    }
    seen.accepted |= ports.started;
    if (ports.request == nullptr || !ports.req_ready) continue;
    std::size_t taker = unit;
    if (has_dispatcher()) {
      if (std::ranges::count(ports_, true, &MemberPorts::queued) != 1) {
        return {.fault = "took a request, but not for one unit"};
      }
      taker = std::ranges::find(ports_, true, &MemberPorts::queued) - ports_.begin();
    } else {
      seen.accepted = true;
    }
    ports.request = nullptr;
    shaders_[taker].inside.push_back(shader.waiting.front());
    shader.waiting.pop_front();
  }
  return seen;
}

std::optional<ClusterShaders::Answer> ClusterShaders::take_answer() {
  if (requests_.empty() || !requests_.front().answer) return std::nullopt;
  const std::optional<Answer> answer = requests_.front().answer;
  requests_.pop_front();
  return answer;
}

}  // namespace texsim::verilated
