// A scoreboard for a monitor on a unit's pins. It has only what the unit has: descriptor words, a
// request's bits, and someone else's memory (docs/guides/scoreboard.md).
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

#include "descriptors/api/response.h"
#include "descriptors/words/command.h"
#include "testbench/verify/passive/settings.h"
#include "testbench/verify/passive/unpacked.h"

namespace texsim::passive {

// What crosses the request port in one transfer.
struct Stimulus {
  Request request;
  ViewWords view{};
  SamplerWords sampler{};

  bool operator==(const Stimulus&) const = default;
};

// The unit answers such words as an unbound view, mostly with zeros, as does a broken one. A
// scoreboard that took them would pass everything after its monitor was wired wrongly.
struct MalformedWords : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// These throw MalformedWords. The unbound view, which is all zeros, is not malformed.
void require_well_formed(const ViewWords& words);
void require_well_formed(const SamplerWords& words);

enum class Criterion : std::uint8_t { kBitExact, kBounds };

struct Score {
  enum class Kind : std::uint8_t { kPassed, kFailed, kNotJudged };

  Kind kind = Kind::kPassed;
  std::string reason;  // of the other two
};

// These throw MalformedWords, and whatever `read` throws. The sampler's words count only if the
// instruction takes a sampler, and the lanes' status only if the request wants it and has one.
Response predict(const Stimulus& stimulus, const ReadMemory& read, const Settings& settings = {});
Score score(const Stimulus& stimulus, const Response& response, Criterion criterion,
            const ReadMemory& read, const Settings& settings = {});

}  // namespace texsim::passive
