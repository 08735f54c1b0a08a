#include "model/system/work_target.h"

#include <algorithm>

namespace texsim::system {

using timing::Cycle;
using timing::kNever;
using timing::PortStalls;

WorkTarget::WorkTarget(const Config& config, const timing::UnitOptions& options, const Clock& clock,
                       sc_core::sc_port_b<tlm::tlm_bw_transport_if<>>& port,
                       std::function<void(Cycle)> wake)
    : clock_(clock),
      keep_values_(options.keep_values),
      max_outstanding_(config.shader.max_outstanding),
      request_stalls_(options.stall_seed, options.index, PortStalls::Port::kRequest),
      response_stalls_(options.stall_seed, options.index, PortStalls::Port::kResponse),
      wake_(std::move(wake)),
      responder_(
          clock, [&port]() -> tlm::tlm_bw_transport_if<>& { return *port.operator->(); },
          [this] {
            if (std::exchange(awaits_end_, false)) wake_(clock_.cycle_seeing(0));
          }) {}

Cycle WorkTarget::drive(Cycle now, timing::clocked::Ports& ports) {
  has_been_driven_ = true;
  Cycle next = !is_offering_ && may_offer() ? try_to_offer(now) : kNever;
  if (is_offering_) {
    ports.offer = {jobs_.front(), jobs_.front()->accepted};
    // Field by field, since the host stalls on copying what it has just written.
    ports.arrival.offered_cycle = arrival_.offered_cycle;
    ports.arrival.drain_cycles = arrival_.drain_cycles;
    ports.arrival.idle_cycles = arrival_.idle_cycles;
  }
  const Cycle ready_cycle = responder_.responses().ready_cycle(now);
  awaits_end_ = ready_cycle == kNever;
  ports.response_ready = ready_cycle == now && !response_stalls_.stalls(now);
  if (!ports.response_ready && !awaits_end_ && open_requests_ != 0) {
    next = std::min(next, response_stalls_.after(ready_cycle));
  }
  return next;
}

void WorkTarget::observe(Cycle now, const timing::clocked::Ports& ports) {
  if (ports.accepted) accept(now);
  if (ports.response.job != nullptr) respond(now, ports);
}

tlm::tlm_sync_enum WorkTarget::nb_transport_fw(tlm::tlm_generic_payload& payload,
                                               tlm::tlm_phase& phase, sc_core::sc_time& delay) {
  if (phase == tlm::END_RESP) {
    responder_.end_response(payload, delay);
    return tlm::TLM_COMPLETED;
  }
  if (phase != tlm::BEGIN_REQ || begin(payload, delay)) return tlm::TLM_ACCEPTED;
  phase = tlm::END_REQ;
  return tlm::TLM_UPDATED;
}

void WorkTarget::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
  responder_.serve_blocking(payload, [&] { begin(payload, delay); });
  delay = sc_core::SC_ZERO_TIME;
}

bool WorkTarget::begin(tlm::tlm_generic_payload& payload, const sc_core::sc_time& delay) {
  Responder::hold(payload);
  const Time time = clock_.after(delay);
  const auto* work = payload.get_extension<TextureWork>();
  const auto* details = payload.get_extension<WorkDetails>();
  const bool is_read = details != nullptr && details->read_bytes != 0;
  const tlm::tlm_response_status status = check_work(payload, keep_values_ && !is_read);
  if (status != tlm::TLM_OK_RESPONSE || work->commands.empty()) {
    payload.set_response_status(status);
    responder_.responses().send(payload, time);
    return false;
  }
  Job& job = pool_.take();
  job.commands = work->commands;
  job.results = work->results;
  job.read_bytes = is_read ? details->read_bytes : 0;
  if (is_read) job.read_addresses = details->read_addresses;
  job.payload = &payload;
  job.work = work;
  job.details = details;
  job.number = jobs_begun_++;
  // The simulation starts just before the first edge.
  job.seen_cycle = time == 0 && !has_been_driven_ ? 0 : clock_.cycle_seeing(time);
  job.accepted = job.answered = 0;
  job.masks.resize(work->statuses.size());
  for (std::size_t i = 0; i < job.masks.size(); ++i) job.masks[i] = job.commands[i].request.mask;
  jobs_.push_back(&job);
  wake_(job.seen_cycle);
  return true;
}

Cycle WorkTarget::try_to_offer(Cycle now) {
  if (max_outstanding_ != 0 && open_requests_ >= max_outstanding_) return kNever;
  const Job& job = *jobs_.front();
  const Cycle drained = std::max(next_offer_cycle_, held_until_);
  const Cycle offered = request_stalls_.after(
      std::max({now, drained, job.seen_cycle, job.commands[job.accepted].earliest_cycle}));
  if (offered > now) return offered;
  is_offering_ = true;
  arrival_ = {.offered_cycle = now,
              .drain_cycles = drained - next_offer_cycle_,
              .idle_cycles = now - drained};
  return kNever;
}

void WorkTarget::accept(Cycle now) {
  is_offering_ = false;
  next_offer_cycle_ = now + 1;
  first_accepted_cycle_ = std::min(first_accepted_cycle_, now);
  ++open_requests_;
  Job& job = *jobs_.front();
  if (++job.accepted != job.commands.size()) return;
  jobs_.pop_front();
  responder_.end_request(*job.payload);
}

void WorkTarget::respond(Cycle now, const timing::clocked::Ports& ports) {
  --open_requests_;
  last_response_cycle_ = now;
  Job& job = static_cast<Job&>(*ports.response.job);
  const TextureWork& work = *job.work;
  const std::uint32_t index = ports.response.index;
  if (!work.response_cycles.empty()) work.response_cycles[index] = now;
  if (!work.statuses.empty())
    work.statuses[index] = response_of({}, ports.response_unmapped).status;
  if (ports.response_failed) job.failed.push_back(index);
  if (job.details != nullptr && job.details->on_response) job.details->on_response(index, now);
  if (++job.answered != job.commands.size()) return;

  // Only now are all the results written.
  for (const std::uint32_t failed : job.failed) {
    answer_memory_error(work, failed, job.masks.empty() ? 0 : job.masks[failed]);
  }
  job.payload->set_response_status(job.failed.empty() ? tlm::TLM_OK_RESPONSE
                                                      : tlm::TLM_GENERIC_ERROR_RESPONSE);
  job.failed.clear();
  pool_.give_back(job);
  responder_.responses().send_now(*job.payload, clock_.time_of(now));
}

}  // namespace texsim::system
