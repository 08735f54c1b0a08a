#include "model/system/kernel.h"

#include <systemc>

// The library refers to it, for programs that have no main() of their own.
extern "C" [[gnu::weak, gnu::visibility("default")]] int sc_main(int /*argc*/, char** /*argv*/) {
  return 1;
}

namespace texsim::system {
namespace {

std::recursive_mutex& kernel_mutex() {
  static std::recursive_mutex mutex;
  return mutex;
}

}  // namespace

Kernel::Scope::Scope(const Kernel& kernel)
    : lock_(kernel_mutex()),
      outer_current_(sc_core::sc_curr_simcontext),
      outer_default_(sc_core::sc_default_global_context) {
  sc_core::sc_curr_simcontext = sc_core::sc_default_global_context = kernel.context_;
}

Kernel::Scope::~Scope() {
  sc_core::sc_curr_simcontext = outer_current_;
  sc_core::sc_default_global_context = outer_default_;
}

Kernel::Kernel() {
  const Scope scope(*this);
  context_ = new sc_core::sc_simcontext;
}

Kernel::~Kernel() {
  const Scope scope(*this);
  delete context_;
}

bool Kernel::skip_to(std::uint64_t time) {
  const sc_core::sc_simcontext& context = *sc_core::sc_curr_simcontext;
  sc_core::sc_time due;
  if (context.pending_activity_at_current_time() ||
      (context.next_time(due) && due.value() <= time)) {
    return false;
  }
  const_cast<sc_core::sc_time&>(context.time_stamp()) = sc_core::sc_time::from_value(time);
  return true;
}

}  // namespace texsim::system
