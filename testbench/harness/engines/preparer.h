// Plans the fast model's work and looks up its tags, apart from timing it.
//
// Neither step depends on a cycle. So a sweep does them once for many design points, on one thread:
// the first model that needs a part makes it, and the others find it made. And a single run shares
// them out between two threads: the reader's does them while the model's is behind, and the model's
// does whatever it finds undone. That keeps both busy, whichever step is the longest.
#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "descriptors/words/command.h"
#include "testbench/harness/engines/engine_options.h"

namespace texsim::timing::fast {
class PreparedWork;
}

namespace texsim::engines {

// Its own functions are for the reader's thread. All the models are on one thread.
class Preparer {
 public:
  // Whether the model then times a lone unit with the fast model. Throws as making that would.
  static bool serves(const EngineOptions& options);

  // A model runs at each design point, with the rest of `options`. They differ only in keys that
  // planning does not read.
  Preparer(const EngineOptions& options, std::span<const Config> design_points);
  ~Preparer();
  Preparer(const Preparer&) = delete;
  Preparer& operator=(const Preparer&) = delete;

  timing::fast::PreparedWork& work_of(std::size_t design_point);

  // Before the models are given the same. The commands last until they have run.
  void add(std::span<const Command> commands);
  void add_read();

  // Does a little that a model would otherwise have to. Returns false if there is nothing.
  bool work_ahead();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace texsim::engines
