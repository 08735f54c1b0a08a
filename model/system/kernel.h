// A SystemC kernel of one's own. The standard allows one simulation in a process; this class alone
// reaches past it, by swapping the reference implementation's global context and setting its time.
#pragma once

#include <cstdint>
#include <mutex>

namespace sc_core {
class sc_simcontext;
}

namespace texsim::system {

class Kernel {
 public:
  // While one lives, SystemC's global functions mean this kernel, and other kernels wait.
  class Scope {
   public:
    explicit Scope(const Kernel& kernel);
    ~Scope();
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    std::scoped_lock<std::recursive_mutex> lock_;
    sc_core::sc_simcontext* outer_current_;
    sc_core::sc_simcontext* outer_default_;
  };

  Kernel();
  // Its modules must be gone, and their threads ended.
  ~Kernel();
  Kernel(const Kernel&) = delete;
  Kernel& operator=(const Kernel&) = delete;

  // From a method of the current kernel, in place of waiting: moves on to `time`, if nothing else
  // is due until then. The kernel must have no signals, no waves, no end time and no pause to make.
  static bool skip_to(std::uint64_t time);

 private:
  sc_core::sc_simcontext* context_ = nullptr;
};

}  // namespace texsim::system
