// A texture unit as its surroundings see it: one call a cycle, with the handshakes of its ports.
// The clocked model is one and the Verilated RTL another, so the same sockets serve both.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "descriptors/api/response.h"
#include "descriptors/words/address_range.h"
#include "descriptors/words/command.h"
#include "model/timing/accounts.h"
#include "model/timing/line_read.h"

namespace texsim::timing::clocked {

// Requests that come together, and are offered one after another.
struct Job {
  // Valid until the last is accepted.
  std::span<const Command> commands;
  // One a command, unless values are not kept. All are written by the last response.
  std::span<Result> results;
  // If not 0, it is a `read` record, whose one command gives only a cycle and a line.
  std::uint32_t read_bytes = 0;
  std::span<const std::uint64_t> read_addresses;
};

struct JobRequest {
  Job* job = nullptr;  // null: none
  std::uint32_t index = 0;
};

// It belongs to the core, which keeps it until it has been delivered.
struct Read {
  LineRead line;  // its data is null if values are not kept, unless it is a walk's
  bool is_prefetch = false;
  std::uint32_t view_serial = 0;
  std::int32_t mip = -1;  // known only if an observer wants accesses, or costs are kept
};

// The ports in one cycle.
struct Ports {
  // Inputs. An offer stands until it is accepted.
  JobRequest offer;
  Arrival arrival;  // of the offer, but for its accepted_cycle
  bool response_ready = false;
  bool read_ready = false;

  // Outputs: the handshakes that took place.
  bool accepted = false;
  JobRequest response;
  bool response_failed = false;  // memory answered a read that it needed with an error
  UnmappedLanes response_unmapped = 0;
  Read* read = nullptr;
};

// A queue, for waves and for the watchdog.
struct Occupancy {
  const char* queue;
  std::uint32_t items;
};

class Core {
 public:
  virtual ~Core() = default;

  // Runs a cycle, and returns the next in which it can move without news from a port: kNever if
  // there is none. The cycles in between may be left out.
  virtual Cycle tick(Cycle now, Ports& ports) = 0;
  // A read's data is in place, and its first bus transfer is offered from the answer's cycle, which
  // has not been run yet. Reads may be delivered in any order.
  virtual void deliver(Read& read, const ReadAnswer& answer) = 0;

  // It holds no request and no read, and is not clearing its tags.
  [[nodiscard]] virtual bool is_idle(Cycle now) const = 0;
  // Starts to clear the L1 in this cycle, for which it is idle and has not been ticked. With the
  // key invalidation=touched and any `written`, only the lines made from those bytes go.
  virtual void invalidate(Cycle now, std::span<const AddressRange> written) = 0;

  // Whether it gains by a memory that answers out of order.
  [[nodiscard]] virtual bool takes_any_order() const { return false; }
  [[nodiscard]] virtual bool takes_read_records() const { return true; }
  // Always the same queues, in the same order.
  virtual void list_queues(std::vector<Occupancy>& queues) const = 0;
  // Null unless it counts stalls.
  [[nodiscard]] virtual const Accounts* accounts() const { return nullptr; }
  // While it is idle: nothing so far counts. The RTL's counters cannot do that.
  virtual void restart_statistics() {}
  // Its own, for a platform that has no other unit.
  [[nodiscard]] virtual Statistics statistics() const = 0;
};

}  // namespace texsim::timing::clocked
