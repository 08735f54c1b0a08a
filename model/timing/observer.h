// What the model tells those who watch it: reports, timelines and coverage.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "descriptors/api/request.h"

namespace texsim {

// What a unit's filter did in a cycle, or what kept it waiting. See docs/reference/statistics.md.
enum class StallCause : std::uint8_t {
  kFiltering,
  kBankConflict,
  kMemoryLatency,
  kMemoryBandwidth,
  kMissesInFlight,
  kDecode,
  kEviction,
  kPageWalk,
  kPipeline,
  kOutput,
  kDrain,
  kIdle,
};
inline constexpr int kStallCauseCount = 12;
// The statistic of each is stalls.NAME.
inline constexpr std::array<std::string_view, kStallCauseCount> kStallCauseNames = {
    "filtering",        "bank_conflict", "memory_latency", "memory_bandwidth",
    "misses_in_flight", "decode",        "eviction",       "page_walk",
    "pipeline",         "output",        "drain",          "idle"};

struct CyclesByCause : std::array<std::uint64_t, kStallCauseCount> {
  std::uint64_t& of(StallCause cause) { return (*this)[static_cast<int>(cause)]; }
  [[nodiscard]] std::uint64_t of(StallCause cause) const {
    return (*this)[static_cast<int>(cause)];
  }
};

// A request, once it is answered. Summing these by response_cycle gives any time series.
struct RequestEvent {
  std::uint32_t unit = 0;
  std::uint64_t trace_line = 0;
  std::int32_t pixel_x = -1;
  std::int32_t pixel_y = -1;
  std::uint32_t view_serial = 0;
  Op op = Op::kSample;
  bool bare_read = false;  // a `read` record: it has no op, view or lanes
  std::uint8_t mask = 0;

  std::int32_t level_fx8 = -1;  // the first live lane's clamped LOD; -1 unless the request samples
  std::uint32_t taps = 0;       // 0 unless the request samples
  std::uint32_t passes = 0;
  std::uint32_t beats = 0;
  std::uint32_t accesses = 0;
  std::uint32_t misses = 0;
  std::uint32_t bytes_read = 0;  // from the L2 or the memory, with the prefetches that it set off

  std::uint64_t offered_cycle = 0;
  std::uint64_t accepted_cycle = 0;
  std::uint64_t first_tags_cycle = 0;  // its first beat left the tags
  std::uint64_t first_data_cycle = 0;  // its first beat entered the filter
  std::uint64_t last_data_cycle = 0;
  std::uint64_t response_cycle = 0;
  // The unit's cycles after the previous request's last_data_cycle, up to this one's.
  CyclesByCause cycles{};
};

// A beat, as it leaves the latency FIFO.
struct BeatEvent {
  std::uint32_t unit = 0;
  std::uint32_t beat_in_pass = 0;  // above 0: a bank conflict
  bool is_walk = false;  // it reads an entry of a page table, and does not enter the filter
  std::uint32_t accesses = 0;
  std::uint32_t misses = 0;
  std::uint32_t pending_hits = 0;    // hits on lines that were still on their way
  std::uint32_t fifo_occupancy = 0;  // beats ahead of it when it entered
  bool waited_for_fifo = false;      // the latency FIFO was full
  bool waited_for_miss_queue = false;
  bool waited_for_fill = false;
  std::uint64_t tags_cycle = 0;  // it left the tags for the latency FIFO
  std::uint64_t data_cycle = 0;  // it left that for the filter
};

// A missed line, once it is written. It comes before the beat that missed it, unless it is a
// prefetch.
struct FillEvent {
  std::uint32_t unit = 0;
  std::uint64_t address = 0;  // of the read
  std::uint32_t bytes = 0;
  std::uint32_t bank = 0;
  std::uint32_t entry = 0;             // in the L1: (set * banks + bank) * ways + way
  std::uint32_t victim_age_beats = 0;  // since the line that it replaced was last used, modulo 2^16
  std::uint32_t decode_kind = 0;       // as in docs/internals/pipeline.md
  bool is_prefetch = false;
  bool evicted = false;                // it replaced a line
  bool waited_for_fill_queue = false;  // l1.misses_in_flight was reached
  bool waited_for_victim = false;      // a queued beat still needed the line it replaced
  std::uint64_t read_cycle = 0;
  std::uint64_t data_cycle = 0;  // memory offers its first data
  std::uint64_t written_cycle = 0;
};

// A look-up in a cache, or a read of the DRAM.
struct AccessEvent {
  enum class Level : std::uint8_t { kL1, kL2, kDram };

  std::uint64_t cycle = 0;
  Level level = Level::kL1;
  std::uint32_t unit = 0;     // whose request caused it
  std::uint64_t address = 0;  // in memory, of the line's first byte as stored
  bool hit = false;           // in the DRAM: the row was open
  bool is_prefetch = false;
  std::uint32_t view_serial = 0;
  std::int32_t mip = -1;  // in the resource; -1 unless it is a texture's
};

// Work behind the units, in either timing model. Summing these by cycle gives any time series.
struct MemoryEvent {
  std::uint64_t cycle = 0;  // of the L2's look-up, or of the DRAM's last data
  std::uint32_t l2_accesses = 0;
  std::uint32_t l2_misses = 0;
  std::uint32_t dram_bytes = 0;
  std::uint32_t row_accesses = 0;  // 0 if the DRAM has no rows
  std::uint32_t row_misses = 0;
};

// Each unit's events of one kind come in order. Units interleave, and events may come a batch
// after their requests went in; after a drain all have come.
class ModelObserver {
 public:
  virtual ~ModelObserver() = default;

  virtual void on_request(const RequestEvent& /*event*/) {}

  // Beats and fills slow the model down, so they are told only to those who ask.
  [[nodiscard]] virtual bool wants_beats_and_fills() const { return false; }
  virtual void on_beat(const BeatEvent& /*event*/) {}
  virtual void on_fill(const FillEvent& /*event*/) {}

  // Only the clocked model tells of accesses, and only to those who ask.
  [[nodiscard]] virtual bool wants_accesses() const { return false; }
  virtual void on_access(const AccessEvent& /*event*/) {}

  virtual void on_memory(const MemoryEvent& /*event*/) {}

  // All events of a warm-up have come, and what counts lies in `first_cycle` or after it.
  virtual void on_warm_up_end(std::uint64_t /*first_cycle*/) {}

  // Every unit clears its tags from `first_cycle` to `last_cycle`.
  virtual void on_invalidate(std::uint64_t /*first_cycle*/, std::uint64_t /*last_cycle*/) {}
};

}  // namespace texsim
