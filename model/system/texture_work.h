// What a shader sends to a texture unit's `requests` socket.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <tlm>

#include "descriptors/api/response.h"
#include "descriptors/words/command.h"

namespace texsim {

// The work that a transaction carries. The payload's own command, address and data mean nothing.
// Cycle n is n clock periods after time zero.
struct TextureWork : tlm::tlm_extension<TextureWork> {
  std::span<const Command> commands;
  std::span<Result> results;  // one a command, unless the unit keeps no values
  // Empty, or one a command: the cycle of its response.
  std::span<std::uint64_t> response_cycles;
  // For TextureUnit alone. The work has been waiting in a queue: the time of the call does not hold
  // it back.
  bool queued = false;
  // Empty, or one a command. A lane that read an unmapped tile gets kUnmapped, whatever its
  // request's `wants_status`. A request that needed a read which memory refused gets zeros, and
  // kMemoryError in its live lanes; its transaction gets TLM_GENERIC_ERROR_RESPONSE.
  std::span<std::array<LaneStatus, kLanes>> statuses;

  [[nodiscard]] tlm::tlm_extension_base* clone() const override { return new TextureWork(*this); }
  void copy_from(const tlm::tlm_extension_base& other) override {
    *this = static_cast<const TextureWork&>(other);
  }
};

}  // namespace texsim
