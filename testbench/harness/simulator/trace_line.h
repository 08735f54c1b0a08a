// Gives an error the place in the trace that caused it.
#pragma once

#include <cstdint>
#include <new>
#include <string>

#include "support/error.h"

namespace texsim::simulator {

// `line` is read when `work` has thrown, so the work may move it on.
void at_trace_line(const std::string& name, const std::uint64_t& line, const auto& work) {
  try {
    work();
  } catch (const InputError& error) {
    throw error.at(name, line);
  } catch (const std::bad_alloc&) {
    throw InputError(name, line, "out of memory while playing this record");
  }
}

}  // namespace texsim::simulator
