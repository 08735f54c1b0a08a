// How a program watches a run. texsim's own reports, coverage and checks do it the same way.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "descriptors/api/response.h"
#include "descriptors/device/device.h"
#include "descriptors/words/command.h"
#include "testbench/stimulus/trace/record.h"

namespace texsim {

enum class ValueType : std::uint8_t { kFloat, kUnsigned, kSigned };

// What the bits of a result mean. `view` is null when unbound.
TEXSIM_PUBLIC ValueType value_type(Op op, const View* view);
// Not public: the same for a view in that format.
ValueType value_type_in(Op op, Format format);
// Exact.
TEXSIM_PUBLIC double value_of(std::uint32_t bits, ValueType type);

// The answer to a resource, view or sampler record.
struct Definition {
  enum class Kind { kResource, kView, kSampler };

  Kind kind = Kind::kResource;
  std::uint64_t line = 0;
  std::string id;
  Verdict verdict;
  // Of a view or sampler that was created.
  ViewPtr view;
  std::uint32_t serial = 0;  // as in the commands that use it
  std::array<std::uint32_t, kDescriptorWords> words{};
  // Of a tiled resource that was created: the pool's tiles that its packed mips take.
  std::optional<std::uint32_t> packed_tiles;
};

// A request that every engine has answered. It is valid only during the call that is given it.
struct PlayedRequest {
  const Command& command;
  const RequestForm& form;
  const View* view;  // null: unbound
  const SamplerDesc& sampler;
  const Paint* paint;    // null: the view has none
  const Result* result;  // the first engine's; null if it gives no values, or skipped this request
  std::string_view skipped;    // why it did
  UnmappedLanes unmapped = 0;  // with `result`, if the request wants its status

  // The first engine's. None if it computes only timing; a request that it skipped is kUnsupported.
  // Only a request that wants its status has lanes that are kUnmapped.
  [[nodiscard]] TEXSIM_PUBLIC std::optional<Response> response() const;
};

// All calls come from the thread that plays. on_definition() and on_request() come in trace order,
// and a request comes while its resource still has the contents that it read.
class RunObserver {
 public:
  virtual ~RunObserver() = default;

  // Every record but requests, before it is played. Earlier requests may still be on their way.
  virtual void on_record(const Record& /*record*/) {}
  // As soon as a view is created, so before any ModelObserver's event has its serial. Its
  // on_definition() waits for the requests before it, and may come after such events.
  virtual void on_view_named(std::uint32_t /*serial*/, const std::string& /*id*/) {}
  virtual void on_definition(const Definition& /*definition*/) {}
  virtual void on_request(const PlayedRequest& /*request*/) {}
  // After the last request of a warm-up.
  virtual void on_warm_up_end() {}
};

}  // namespace texsim
