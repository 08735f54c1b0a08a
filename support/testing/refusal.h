// For tests of error messages.
#pragma once

#include <string>

#include "support/error.h"

namespace texsim::test {

// The message of the InputError that `action` throws.
std::string refusal_of(auto&& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(no refusal)";
}

}  // namespace texsim::test
