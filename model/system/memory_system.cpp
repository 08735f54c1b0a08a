#include "model/system/memory_system.h"

#include "model/system/read_details.h"

namespace texsim::system {

MemorySystem::MemorySystem(const sc_core::sc_module_name& name, const Config& config,
                           const sc_core::sc_time& clock_period, const SparseMemory* contents,
                           ModelObserver* observer)
    : sc_module(name), period_(clock_period.value()), timing_(config, observer) {
  if (contents != nullptr) contents_.emplace(*contents);
  socket.register_b_transport(this, &MemorySystem::b_transport);
}

void MemorySystem::b_transport(int /*port*/, tlm::tlm_generic_payload& payload,
                               sc_core::sc_time& delay) {
  auto* details = payload.get_extension<ReadDetails>();
  if (details == nullptr || !payload.is_read()) {
    payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
    return;
  }
  if (contents_ && details->read.data != nullptr) {
    contents_->read(payload.get_address(), {payload.get_data_ptr(), payload.get_data_length()});
  }

  const timing::LineRead& read = details->read;
  const timing::ReadAnswer answer = timing_.answer(read);
  details->queued_cycles = answer.queued_cycles;
  details->causes = answer.causes;
  details->memory_bytes = answer.memory_bytes;
  delay += sc_core::sc_time::from_value((answer.offered_cycle - read.cycle) * period_);
  payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

}  // namespace texsim::system
