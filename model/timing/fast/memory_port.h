// What the fast model needs of the memory behind it: an answer to each read, at once.
#pragma once

#include "model/timing/line_read.h"

namespace texsim::timing::fast {

class MemoryPort {
 public:
  virtual ~MemoryPort() = default;
  virtual ReadAnswer read(const LineRead& read) = 0;
  // If no read can fail, the tags need not wait for the answers.
  [[nodiscard]] virtual bool can_fail() const { return true; }
  // These bytes will soon be read, so the host may fetch them into its own cache.
  virtual void foresee(std::uint64_t /*address*/) {}
};

}  // namespace texsim::timing::fast
