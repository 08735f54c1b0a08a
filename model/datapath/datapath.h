// The unit's arithmetic without its clock: planning and filtering, in batches.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

#include "descriptors/api/response.h"
#include "descriptors/words/command.h"
#include "model/config/config.h"
#include "model/datapath/plan.h"

namespace texsim {
class SparseMemory;
}

namespace texsim::datapath {

// A plan of this many commands fills the vectors and still fits the host's caches.
inline constexpr std::size_t kCommandsPerPlan = 64;
// With more, the line copies could outgrow their 31-bit copy offsets.
inline constexpr std::size_t kMostCommandsPerPlan = 512;

struct PlanOptions {
  std::uint32_t line_bytes = 64;     // a power of two, at least 16
  std::uint32_t words_per_pass = 1;  // of a texel: 1, 2 or 4
  bool lines_hold_blocks = false;    // blocks are decoded after the L1, by the filter
  bool keep_values = true;           // false: only what the timing needs, and no filter()
  DatapathConfig datapath{};
};

struct Kernels;

class Datapath {
 public:
  // With the best vector code that the host can run, or with one of runnable_kernels().
  explicit Datapath(const PlanOptions& options = {});
  Datapath(const PlanOptions& options, const Kernels& kernels);
  ~Datapath();
  Datapath(const Datapath&) = delete;
  Datapath& operator=(const Datapath&) = delete;

  void plan(std::span<const Command> commands, Plan& plan);
  // Once every access has its line_copy() or copy_number(). Writes one result for each of the
  // plan's requests.
  void filter(const Plan& plan, std::span<Result> results);

  // Plans and filters straight from memory, with no cache. Writes one result a command, and one
  // item of `unmapped` unless that is empty.
  void evaluate(std::span<const Command> commands, const SparseMemory& memory,
                std::span<Result> results, std::span<UnmappedLanes> unmapped = {});
  // Must come between a change of the memory and the next evaluate().
  void forget_memory();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace texsim::datapath
