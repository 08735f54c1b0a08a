#include "testbench/frontends/python/native/answers.h"

#include <algorithm>

#include "support/error.h"

namespace texsim::python {
namespace {

// It passes on only what a run of definitions and requests needs.
class DivertedEngine : public engines::Engine {
 public:
  DivertedEngine(std::unique_ptr<Engine> engine, std::span<LaneResult> lanes,
                 std::span<bool> statuses)
      : engine_(std::move(engine)), room_(std::as_writable_bytes(lanes)), status_room_(statuses) {}

  void submit(const engines::Batch& batch, std::vector<Result>& /*results*/) override {
    engine_->submit(batch, results_);
    deliver();
  }
  void drain(std::vector<Result>& /*results*/) override {
    engine_->drain(results_);
    deliver();
  }
  void finish() override {
    engine_->finish();
    if (!room_.empty()) throw std::runtime_error("the engine left requests unanswered");
    if (!status_room_.empty()) throw InputError("the engine gives no status");
  }

  [[nodiscard]] bool gives_values() const override { return false; }

 private:
  void deliver() {
    if (const std::vector<engines::Skip> skips = engine_->take_skips(); !skips.empty()) {
      throw InputError("the engine gives no value: " + std::string(skips.front().reason));
    }
    const std::span<const std::byte> bytes = std::as_bytes(std::span(results_));
    const std::size_t size_bytes = std::min(bytes.size(), room_.size());
    std::copy_n(bytes.data(), size_bytes, room_.data());
    room_ = room_.subspan(size_bytes);
    results_.clear();
    if (!status_room_.empty()) deliver_statuses();
  }

  void deliver_statuses() {
    std::vector<UnmappedLanes> requests;
    engine_->take_statuses(requests);
    const std::size_t lanes = std::min(requests.size() * kLanes, status_room_.size());
    for (std::size_t i = 0; i < lanes; ++i) {
      status_room_[i] = (requests[i / kLanes] >> i % kLanes & 1) == 0;
    }
    status_room_ = status_room_.subspan(lanes);
  }

  std::unique_ptr<Engine> engine_;
  std::span<std::byte> room_;
  std::span<bool> status_room_;
  std::vector<Result> results_;
};

}  // namespace

void Answers::on_definition(const Definition& definition) {
  if (definition.kind != Definition::Kind::kResource) return;
  packed_tiles.erase(definition.id);  // a released id may come again
  if (definition.packed_tiles) packed_tiles[definition.id] = *definition.packed_tiles;
}

void Answers::on_request(const PlayedRequest& request) {
  values.push_back(request.result != nullptr ? *request.result : Result{});
  lines.push_back(request.command.line);
  const Request& asked = request.command.request;
  const bool has_status = asked.wants_status && request.result != nullptr;
  statuses.push_back(has_status ? asked.mask << kLanes | request.unmapped : 0);
}

std::unique_ptr<engines::Engine> divert_results(std::unique_ptr<engines::Engine> engine,
                                                std::span<LaneResult> lanes,
                                                std::span<bool> statuses) {
  return std::make_unique<DivertedEngine>(std::move(engine), lanes, statuses);
}

}  // namespace texsim::python
