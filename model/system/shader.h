// Stands for a clocked unit's shader: it sends the unit work, one transaction after another.
#pragma once

#include <deque>
#include <functional>
#include <tlm>
#include <vector>

#include "model/system/clock.h"
#include "model/system/dispatcher.h"
#include "model/system/process.h"
#include "model/system/work_details.h"
#include "support/pool.h"

namespace texsim::system {

class Shader final : public sc_core::sc_module, tlm::tlm_bw_transport_if<>, tlm::tlm_mm_interface {
 public:
  struct Work : tlm::tlm_generic_payload {
    Work() {
      set_extension(&work);
      set_extension(&details);
    }
    ~Work() override {
      clear_extension(&work);
      clear_extension(&details);
    }
    Work(const Work&) = delete;
    Work& operator=(const Work&) = delete;

    TextureWork work;
    WorkDetails details;
    bool is_answered = false;
    // For its owner to keep what the two extensions point to.
    std::vector<Command> commands;
    std::vector<std::pair<ViewWords, SamplerWords>> descriptors;
    std::vector<std::uint64_t> read_addresses;
    std::vector<Result> results;
    std::vector<std::array<LaneStatus, kLanes>> statuses;
    std::vector<std::uint32_t> wanted_statuses;  // indices of those
    std::vector<Dispatcher::Entry*> entries;
  };
  // All three are called from the simulation's processes.
  struct Owner {
    std::function<bool(Work&)> fill;  // returns false if there is no work
    std::function<void()> on_accepted;
    std::function<void(Work&)> on_answered;  // in the order in which the work was sent
  };

  tlm::tlm_initiator_socket<> socket{"socket"};

  Shader(const sc_core::sc_module_name& name, const Clock& clock, Owner owner);

  // There is work to ask for.
  void wake() {
    if (open_ == nullptr) process_.run_after(clock_.until(ready_time_));
  }
  [[nodiscard]] bool is_idle() const { return sent_.empty(); }

 private:
  void send();
  void end_request(const sc_core::sc_time& delay);
  void take_response(Work& work);
  tlm::tlm_sync_enum nb_transport_bw(tlm::tlm_generic_payload& payload, tlm::tlm_phase& phase,
                                     sc_core::sc_time& delay) override;
  void invalidate_direct_mem_ptr(sc_dt::uint64 /*first*/, sc_dt::uint64 /*last*/) override {}
  void free(tlm::tlm_generic_payload* payload) override {
    pool_.give_back(static_cast<Work&>(*payload));
  }

  const Clock& clock_;
  Owner owner_;
  Process process_;
  Pool<Work> pool_;
  std::deque<Work*> sent_;
  const Work* open_ = nullptr;  // awaits its END_REQ
  Time ready_time_ = 0;         // of the last END_REQ
};

}  // namespace texsim::system
