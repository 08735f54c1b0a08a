// Marks the bins that a run hits: from the golden sampler's steps, and from the model's events.
#pragma once

#include <map>
#include <set>

#include "model/timing/observer.h"
#include "testbench/harness/simulator/observer.h"
#include "testbench/verify/coverage/cache_corners.h"
#include "testbench/verify/coverage/coverage_plan.h"
#include "testbench/verify/coverage/residency.h"

namespace texsim::coverage {

// It has no lock, so the run and the model must call it from one thread.
class Collector : public RunObserver, public ModelObserver {
 public:
  Collector(const CoveragePlan& plan, const Config& design)
      : plan_(plan),
        hits_(plan.bin_count()),
        latency_fifo_depth_(design.latency_fifo.depth),
        cache_corners_(plan, hits_, design),
        residency_(plan, hits_, design.tlb.entries) {}
  Collector(const Collector&) = delete;
  Collector& operator=(const Collector&) = delete;

  // After a run with the RTL.
  void mark_wraps(const Statistics& rtl) { cache_corners_.mark_wraps(rtl); }

  [[nodiscard]] const Hits& hits() const { return hits_; }

  void on_record(const Record& record) override;
  void on_definition(const Definition& definition) override;
  void on_request(const PlayedRequest& request) override;

  void on_request(const RequestEvent& /*event*/) override {}
  [[nodiscard]] bool wants_beats_and_fills() const override { return true; }
  void on_beat(const BeatEvent& event) override;
  void on_fill(const FillEvent& event) override;
  void on_invalidate(std::uint64_t first_cycle, std::uint64_t last_cycle) override;

 private:
  void mark(Cross cross, auto... values) { plan_.mark(hits_, cross, values...); }
  void mark_sequences(const PlayedRequest& request);
  void mark_unbound(const PlayedRequest& request);

  const CoveragePlan& plan_;
  Hits hits_;
  std::uint32_t latency_fifo_depth_;
  CacheCorners cache_corners_;
  Residency residency_;

  struct ViewHistory {
    std::string resource;
    bool redefines = false;
  };
  struct ResourceHistory {
    std::uint64_t first_read_line = 0;
    std::uint64_t update_line = 0;
    Format format_read = Format::kUnknown;
  };
  std::map<std::uint64_t, std::string> resource_of_line_;  // of view records
  std::map<std::uint32_t, ViewHistory> views_;             // by serial
  std::map<std::string, ResourceHistory> resources_;
  std::set<std::string> view_ids_;
  std::set<std::string> null_descriptors_;
};

}  // namespace texsim::coverage
